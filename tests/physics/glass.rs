use std::sync::Arc;

use glam::Vec3;
use glassbox_sph::glass::{Recipe, Relaxation, Scatter};
use glassbox_sph::hydro::Scheme;
use glassbox_sph::kernel::{Kernel, Method};
use glassbox_sph::problems::Layers;
use glassbox_sph::space::{PeriodicBox, Smoothing};
use serde_json::json;

use crate::{assert_close, run};

/// A column through the paper's 8:1 band, at the paper's spacing.
#[test]
fn an_eight_to_one_glass_forms_from_a_uniform_start() {
    let domain = PeriodicBox::new(Vec3::new(0.1, 1.0, 0.1));
    let count = (4.5 * domain.volume() * 64.0_f64.powi(3)) as usize;
    let recipe =
        Recipe { scatter: Scatter::Uniform, ..Recipe::new(domain, count, Arc::new(Layers::Tanh { contrast: 8.0 })) };
    let scheme = Scheme::new(Kernel::named("C2").unwrap(), Method::Gdsph, 64, Smoothing::Nearest);
    let mut relaxation = Relaxation::new(&recipe, scheme).unwrap();
    assert!(relaxation.density_error() > 0.5);
    let glass = relaxation.finish().unwrap();
    println!("density error {} after {:?}", relaxation.density_error(), glass.effort);
    assert!(glass.effort.global_iterations > 0);
    assert_close("density error", relaxation.density_error(), 0.0, 0.02);
}

#[test]
fn the_published_self_weights_give_a_mean_density_of_one() {
    for (kernel, method, neighbours) in
        [("C2", "gdsph", 64), ("O32", "gdsph", 32), ("C4", "isph", 48), ("CM05", "gdsph", 96)]
    {
        let glass = run(
            json!({ "problem": "glass", "nx": 10, "kernel": kernel, "method": method, "neighbours": neighbours }),
            0.0,
        );
        assert_close(kernel, glass.sample().density_mean, 1.0, 2e-3);
    }
}

#[test]
fn a_glass_is_far_more_orderly_than_random_points_and_a_lattice_is_ideal() {
    for smoothing in ["nearest", "density"] {
        let [glass, random, lattice] = ["glass", "random", "lattice"].map(|start| {
            run(json!({ "problem": "glass", "nx": 10, "start": start, "smoothing": smoothing }), 0.0)
                .metrics()
                .unwrap()
                .disorder
        });
        for (glass, random) in
            [(glass.q0, random.q0), (glass.q1, random.q1), (glass.e0, random.e0), (glass.e1, random.e1)]
        {
            assert!(glass < 0.1 * random, "{smoothing}: {glass} against {random}");
        }
        assert_close("a lattice's Q0", lattice.q0, 0.0, 1e-5);
        assert_close("a lattice's Q1", lattice.q1, 0.0, 1e-5);
        assert_close("a lattice's E0", lattice.e0, 0.0, 1e-4);
        assert_close("a lattice's spacing", lattice.closest_pair, 1.0, 1e-5);
    }
}

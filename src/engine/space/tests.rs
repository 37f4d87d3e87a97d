//! Pair lists against brute force.

use glam::{DVec3, Vec3};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Boundary, Domain, Guess, Selection, Smoothing};
use crate::engine::config::Viscosity;
use crate::engine::hydro::Method;
use crate::engine::hydro::{Scheme, Solver};
use crate::engine::kernel::Kernel;
use crate::engine::math::random::Random;
use crate::engine::particles::Particles;

fn scattered(count: usize, size: Vec3, seed: u64) -> Vec<Vec3> {
    let mut random = Random::new(seed);
    (0..count).map(|_| random.in_cube().as_vec3() * size).collect()
}

/// Searches with no guess, then after a shake with stale supports and a stale order.
fn check(positions: Vec<Vec3>, size: Vec3, neighbours: u32, smoothing: Smoothing) {
    check_in(positions, Domain::periodic(size), neighbours, smoothing);
}

fn check_in(positions: Vec<Vec3>, domain: Domain, neighbours: u32, smoothing: Smoothing) {
    let scheme = Scheme::new(
        Kernel::from_name("C2").unwrap().in_dimensions(domain.dimensions()),
        Method::Gdsph,
        neighbours,
        smoothing,
    );
    let mut particles = Particles::at_rest(positions, 1.0);
    let mut solver = Solver::new(scheme, crate::engine::glass::Relaxation::PHYSICS, domain);
    solver.sort(&mut particles);
    solver.locate(particles.places(), Guess::None).unwrap();
    compare(&solver, &particles, &|_| true);

    let shake = scattered(particles.len(), 0.1 * domain.size, 7);
    particles.position.iter_mut().zip(shake).step_by(3).for_each(|(position, shake)| *position += shake);
    solver.locate(particles.places(), Guess::Within(1.02)).unwrap();
    compare(&solver, &particles, &|_| true);

    // A clump, and a few scattered ones.
    let is_chosen = |a: usize| a < 20 || a.is_multiple_of(97);
    let chosen = Selection::of(particles.len(), is_chosen);
    solver.locate_some(particles.places(), Guess::Within(1.02), &chosen, Viscosity::Fixed.dissipation()).unwrap();
    compare(&solver, &particles, &is_chosen);
}

fn compare(solver: &Solver, particles: &Particles, is_chosen: &dyn Fn(usize) -> bool) {
    let (scheme, count) = (&solver.scheme, particles.len());
    let mut listed = vec![Vec::new(); count];
    for (a, b, separation) in solver.neighbours.listed(&particles.position) {
        listed[a].push((b, separation.as_dvec3()));
    }
    for (a, listed) in listed.iter().enumerate() {
        let support = f64::from(particles.support[a]);
        // f32 positions leave a distance this uncertain.
        let blur = 3e-7 * f64::from(solver.domain.size.max_element()) + 1e-6 * support;
        let place = |b: usize| particles.position[b].as_dvec3();
        let images = |b| {
            solver.domain.images_within(place(b), place(a), support + blur).into_iter().map(move |image| (b, image))
        };
        let around: Vec<_> = (0..count).flat_map(images).collect();
        let inside = || around.iter().filter(|(_, image)| image.length() < support - blur);

        let wanted = scheme.neighbours as usize;
        if support < 10.0 * blur {
            assert!(around.len() >= wanted, "only a pile of coincident particles has so small a support");
        } else if scheme.smoothing == Smoothing::Density {
            let kernel = scheme.kernel();
            let sum: f64 = around.iter().map(|(_, image)| kernel.value(image.length() / support)).sum();
            let filled = scheme.dimensions().ball() * kernel.sigma() * (sum - 1.0 + scheme.self_weight);
            assert!(
                (filled / wanted as f64 - 1.0).abs() < 1e-3 || (filled > wanted as f64 && inside().count() < wanted),
                "{filled}"
            );
        } else {
            assert!(inside().count() < wanted && around.len() >= wanted, "particle {a} has the wrong support");
        }

        let owns = |b: usize| 1.0 / particles.support[b] >= 1.0 / particles.support[a];
        let same =
            |(b, image): &(usize, DVec3), other: &(usize, DVec3)| *b == other.0 && image.distance(other.1) < blur;
        let is_wanted = |b: usize| owns(b) && (is_chosen(a) || is_chosen(b));
        for pair in inside().filter(|(b, image)| is_wanted(*b) && (*b != a || *image != DVec3::ZERO)) {
            assert_eq!(listed.iter().filter(|other| same(pair, other)).count(), 1, "particle {a} and {pair:?}");
        }
        for pair in listed {
            assert!(owns(pair.0) && around.iter().any(|other| same(pair, other)), "particle {a} lists {pair:?}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn pairs_equal_brute_force(
        count in 1..1300_usize,
        size in prop::array::uniform3(0.1_f32..2.0),
        neighbours in 16..130_u32,
        by_density: bool,
        flat: bool,
        boundaries in prop::array::uniform3(prop::sample::select(vec![Boundary::Periodic, Boundary::Wall, Boundary::Open])),
        seed: u64,
    ) {
        let smoothing = if by_density { Smoothing::Density } else { Smoothing::Nearest };
        let size = Vec3::from(size).with_z(if flat { 0.0 } else { size[2] });
        let boundaries = [boundaries[0], boundaries[1], if flat { Boundary::Periodic } else { boundaries[2] }];
        // In open space there must be enough particles to be each other's neighbours.
        let count = count + if boundaries.contains(&Boundary::Open) { 2 * neighbours as usize } else { 0 };
        check_in(scattered(count, size, seed), Domain { size, boundaries }, neighbours, smoothing);
    }
}

#[test]
fn a_support_wider_than_the_box_counts_every_image_on_every_axis() {
    for axis in 0..3 {
        let mut size = Vec3::ONE;
        size[axis] = 0.08;
        check(scattered(600, size, 2), size, 512, Smoothing::Nearest);
    }
}

#[test]
fn a_dense_clump_in_thin_gas_loses_no_pair() {
    let positions = [scattered(1200, Vec3::splat(0.02), 3), scattered(150, Vec3::ONE, 4)].concat();
    check(positions.clone(), Vec3::ONE, 32, Smoothing::Nearest);
    check(positions, Vec3::ONE, 32, Smoothing::Density);
}

#[test]
fn coincident_particles_the_origin_and_the_edges_lose_no_pair() {
    let awkward = [Vec3::ZERO, Vec3::splat(0.5), Vec3::splat(-0.5), Vec3::new(0.5, 0.0, -0.5)];
    let positions = [&scattered(400, Vec3::ONE, 5)[..], &awkward, &awkward, &[Vec3::splat(0.25); 40]].concat();
    check(positions.clone(), Vec3::ONE, 32, Smoothing::Nearest);
    check(positions, Vec3::ONE, 32, Smoothing::Density);
}

#[test]
fn a_lattice_full_of_ties_loses_no_pair() {
    check(
        crate::engine::glass::lattice(&crate::engine::glass::Recipe::cube(8), None),
        Vec3::ONE,
        64,
        Smoothing::Nearest,
    );
    check(
        crate::engine::glass::lattice(&crate::engine::glass::Recipe::square(30), None),
        Vec3::ONE.with_z(0.0),
        24,
        Smoothing::Nearest,
    );
}

#[test]
fn wrapping_lands_inside_the_half_open_box() {
    let domain = Domain::periodic(Vec3::new(1.0, 0.3, 2.0));
    assert_eq!(domain.wrap(Vec3::new(0.5, -0.15, 3.5)), Vec3::new(-0.5, -0.15, -0.5));
    for position in scattered(2000, Vec3::splat(40.0), 6).into_iter().chain([Vec3::splat((-0.5_f32).next_down())]) {
        let wrapped = domain.wrap(position);
        assert!(wrapped.cmpge(-0.5 * domain.size).all() && wrapped.cmplt(0.5 * domain.size).all());
        let boxes = (position - wrapped) / domain.size;
        assert!((boxes - boxes.round()).abs().max_element() < 1e-4);
    }
}

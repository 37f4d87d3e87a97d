use std::f64::consts::PI;

use glassbox_sph::kernel::{Kernel, Method, automatic, entries};

use crate::assert_close;

fn kernel(name: &str) -> Kernel {
    Kernel::named(name).unwrap()
}

fn all() -> impl Iterator<Item = Kernel> {
    entries().into_iter().map(|entry| entry.name).chain(["W0.1", "W2.5", "S4.5"]).map(kernel)
}

#[test]
fn each_kernel_integrates_to_one_and_runs_from_one_to_zero() {
    for kernel in all() {
        let shell = |i: i32| {
            let q = (f64::from(i) + 0.5) / 4000.0;
            4.0 * PI * q * q * kernel.sigma() * kernel.value(q) / 4000.0
        };
        assert_close(kernel.name(), (0..4000).map(shell).sum(), 1.0, 1e-7);
        assert_close(kernel.name(), kernel.value(0.0), 1.0, 1e-9);
        assert_close(kernel.name(), kernel.value(1.0 - 1e-9), 0.0, 1e-9);
        let cut_off = if kernel.name() == "Gaussian" { -18.0 / 9.0_f64.exp_m1() } else { 0.0 };
        assert_close(kernel.name(), kernel.slope(1.0 - 1e-9), cut_off, 1e-7);
    }
}

#[test]
fn each_slope_is_the_derivative_of_the_value() {
    for kernel in all() {
        for q in (1..50).map(|i| f64::from(i) / 50.0) {
            let difference = (kernel.value(q + 1e-5) - kernel.value(q - 1e-5)) / 2e-5;
            assert_close(&format!("{} at {q}", kernel.name()), kernel.slope(q), difference, 1e-5);
        }
    }
}

#[test]
fn normalisations_equal_their_closed_forms_and_the_papers() {
    let closed =
        [("C0", 7.5 / PI), ("C2", 10.5 / PI), ("C4", 495.0 / 32.0 / PI), ("C6", 1365.0 / 64.0 / PI), ("M4", 8.0 / PI)];
    for (name, sigma) in closed {
        assert_close(name, kernel(name).sigma(), sigma, 1e-9);
    }
    for (name, sigma) in [("O32", 3.07024), ("O64", 3.11603), ("O128", 3.279), ("OI32", 3.40033), ("OG64", 3.0599)] {
        assert_close(name, kernel(name).sigma(), sigma, 2e-3);
    }
}

#[test]
fn the_generalised_wendland_function_equals_its_closed_forms() {
    let missing = |q: f64| {
        let root = (1.0 - q * q).sqrt();
        root * (1.0 + 6.5 * q * q) + 1.5 * q * q * (4.0 + q * q) * (q / (1.0 + root)).ln()
    };
    let pairs = [("W1", "C2"), ("W2", "C4"), ("W3", "C6"), ("W4", "C8")]
        .map(|(general, closed)| (kernel(general), kernel(closed)));
    let half = kernel("CM05");
    for q in [0.01, 0.2, 0.5, 0.9] {
        assert_close("CM05", half.value(q), missing(q), 1e-9);
        for (general, closed) in &pairs {
            assert_close(general.name(), general.value(q), closed.value(q), 1e-9);
        }
    }
}

#[test]
fn the_cubic_splines_transform_equals_its_closed_form() {
    // M4's 1D transform is sinc⁴(k/4), and the 3D one is proportional to its derivative over k.
    let closed = |k: f64| {
        let x = k / 4.0;
        3.0 * (x.sin() / x).powi(3) * (x.sin() - x * x.cos()) / x.powi(3)
    };
    let wavenumbers = [1.0, 7.0, 14.0, 40.0];
    for (k, transform) in wavenumbers.into_iter().zip(kernel("M4").fourier(&wavenumbers)) {
        assert_close("M4", transform, closed(k), 1e-9);
    }
}

#[test]
fn self_weights_interpolate_the_papers_tables() {
    let weights = kernel("C2").self_weights().clone();
    assert_close("a node", weights.at(Method::Gdsph, 64).unwrap(), 0.95693359, 1e-12);
    assert_close("between nodes", weights.at(Method::Gdsph, 40).unwrap(), 0.5 * (0.91347656 + 0.93349609), 1e-12);
    assert_close("ISPH", weights.at(Method::Isph, 64).unwrap(), 0.95693359 * 0.988, 1e-12);
}

#[test]
fn auto_follows_the_papers_listings() {
    assert_eq!([32, 33, 96, 97].map(|neighbours| automatic(Method::Gdsph, neighbours)), ["O32", "O64", "O64", "O256"]);
    assert_eq!([16, 64, 512].map(|neighbours| automatic(Method::Isph, neighbours)), ["OI32", "OI64", "OI256"]);
}

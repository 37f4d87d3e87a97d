//! The SIMD passes against plain sums, and conservation.

use glam::{DMat3, DVec3, Vec3};

use super::{Physics, Scheme, Solver};
use crate::kernel::{Kernel, Method};
use crate::math::random::Random;
use crate::particles::Particles;
use crate::space::{Guess, PeriodicBox, Smoothing};

const PHYSICS: Physics = Physics { gamma: 1.4, alpha: 0.7, beta: 2.0, diffusion: 0.0, courant: 0.25, correction: true };
const DIFFUSING: Physics = Physics { diffusion: 0.5, ..PHYSICS };
/// Thin enough that some particles meet two images of one neighbour.
const SIZE: Vec3 = Vec3::new(1.0, 1.0, 0.3);

/// A shaken lattice with random masses, velocities and energies.
fn rough_gas(shake: f32) -> Particles {
    let mut random = Random::new(11);
    let recipe = crate::glass::Recipe { domain: PeriodicBox::new(SIZE), count: 700, ..crate::glass::Recipe::cube(1) };
    let mut particles = Particles::at_rest(crate::glass::lattice(&recipe, None), 1.0);
    for index in 0..particles.len() {
        particles.position[index] += random.in_cube().as_vec3() * shake;
        particles.velocity[index] = random.in_cube().as_vec3();
        particles.mass[index] = (1.0 + random.unit() as f32) / 3000.0;
        particles.energy[index] = 1.0 + random.unit() as f32;
    }
    particles
}

fn located(particles: &mut Particles, kernel: &str, method: Method, physics: Physics) -> Solver {
    let scheme = Scheme::new(Kernel::named(kernel).unwrap(), method, 64, Smoothing::Nearest);
    let mut solver = Solver::new(scheme, physics, PeriodicBox::new(SIZE));
    solver.sort(particles);
    solver.locate(particles, Guess::None).unwrap();
    solver
}

/// One neighbour b of a particle a.
struct Neighbour {
    b: usize,
    /// r_b − r_a.
    r: DVec3,
    own_value: f64,
    own_slope: f64,
    mean_value: f64,
    /// ∇_a W̄.
    gradient: DVec3,
}

fn neighbours(solver: &Solver, particles: &Particles, a: usize) -> Vec<Neighbour> {
    let kernel = solver.scheme.kernel();
    let value = |r: f64, support: f64| kernel.sigma() * kernel.value(r / support) / support.powi(3);
    let slope = |r: f64, support: f64| kernel.sigma() * kernel.slope(r / support) / support.powi(4);
    let images = |b: usize| {
        let [own, other] = [a, b].map(|index| f64::from(particles.support[index]));
        let separation = particles.position[b].as_dvec3() - particles.position[a].as_dvec3();
        solver.domain.images_within(separation, own.max(other)).into_iter().filter(|r| *r != DVec3::ZERO).map(
            move |r| {
                let distance = r.length();
                let (own_value, own_slope) = (value(distance, own), slope(distance, own));
                let gradient = -0.5 * (own_slope + slope(distance, other)) * r / distance;
                Neighbour {
                    b,
                    r,
                    own_value,
                    own_slope,
                    mean_value: 0.5 * (own_value + value(distance, other)),
                    gradient,
                }
            },
        )
    };
    (0..particles.len()).flat_map(images).collect()
}

fn outer(a: DVec3, b: DVec3) -> DMat3 {
    DMat3::from_cols(a * b.x, a * b.y, a * b.z)
}

/// The density, acceleration and heating of every particle, from the textbook sums over all neighbours.
fn plain_sums(solver: &Solver, particles: &Particles, physics: Physics) -> Vec<(f64, DVec3, f64)> {
    let field = |values: &[f32]| values.iter().copied().map(f64::from).collect::<Vec<_>>();
    let (m, u, support) = (field(&particles.mass), field(&particles.energy), field(&particles.support));
    let [gamma, alpha, beta, diffusion] =
        [physics.gamma, physics.alpha, physics.beta, physics.diffusion].map(f64::from);
    let (all, scheme) = (|| 0..particles.len(), &solver.scheme);
    let v = |a: usize| particles.velocity[a].as_dvec3();
    let near: Vec<_> = all().map(|a| neighbours(solver, particles, a)).collect();
    let sum = |a: usize, term: &dyn Fn(&Neighbour) -> f64| near[a].iter().map(term).sum::<f64>();

    let own_term = |a: usize| scheme.self_weight * m[a] * scheme.kernel().sigma() / support[a].powi(3);
    let rho: Vec<_> = all().map(|a| own_term(a) + sum(a, &|n| m[n.b] * n.own_value)).collect();
    let volume = |a: usize| m[a] / rho[a];
    let f = |a: usize| match scheme.method {
        Method::Gdsph => {
            sum(a, &|n| m[n.b] / rho[a] * n.r.length() * n.own_slope)
                / sum(a, &|n| volume(n.b) * n.r.length() * n.own_slope)
        }
        Method::Isph => 1.0,
    };
    let pressure: Vec<_> = all().map(|a| f(a) * (gamma - 1.0) * rho[a] * u[a]).collect();
    let moments = |a: usize| near[a].iter().map(|n| outer(n.r, n.r) * volume(n.b) * n.mean_value).sum::<DMat3>();
    let matrix: Vec<_> = all().map(|a| moments(a).inverse()).collect();
    let diffusivity = |a: usize| {
        let jacobian = near[a].iter().map(|n| outer(v(n.b) - v(a), n.gradient) * volume(n.b)).sum::<DMat3>()
            * (3.0 / sum(a, &|n| volume(n.b) * n.r.dot(n.gradient)));
        let trace = jacobian.x_axis.x + jacobian.y_axis.y + jacobian.z_axis.z;
        let shear = (jacobian + jacobian.transpose()) * 0.5 - DMat3::IDENTITY * (trace / 3.0);
        diffusion * shear.to_cols_array().iter().map(|s| s * s).sum::<f64>().sqrt() * (0.5 * support[a]).powi(2)
    };
    let d: Vec<_> = all().map(diffusivity).collect();
    let sound = |a: usize| (gamma * (gamma - 1.0) * u[a]).sqrt();

    let rates = |a: usize| {
        let (mut acceleration, mut heating) = (DVec3::ZERO, 0.0);
        for &Neighbour { b, r, mean_value, gradient, .. } in &near[a] {
            let [g_a, g_b] =
                [a, b].map(|side| if scheme.method == Method::Isph { matrix[side] * r * mean_value } else { gradient });
            let (v_ab, h, mean_rho) = (v(a) - v(b), 0.25 * (support[a] + support[b]), 0.5 * (rho[a] + rho[b]));
            let mu = h * v_ab.dot(r).max(0.0) / (r.length_squared() + 0.01 * h * h);
            let pi = (alpha * 0.5 * (sound(a) + sound(b)) * mu + beta * mu * mu) / mean_rho;
            acceleration -=
                m[b] * ((pressure[a] * g_a + pressure[b] * g_b) / (rho[a] * rho[b]) + 0.5 * pi * (g_a + g_b));
            heating += m[b] * (pressure[a] / (rho[a] * rho[b]) + 0.5 * pi) * v_ab.dot(g_a);
            heating -=
                m[b] * (d[a] + d[b]) * (u[a] - u[b]) * r.dot(0.5 * (g_a + g_b)) / (mean_rho * r.length_squared());
        }
        (rho[a], acceleration, heating)
    };
    all().map(rates).collect()
}

/// Each method with and without diffusion, on kernels of each kind, and once on a lattice whose supports tie.
fn evaluations() -> impl Iterator<Item = (Solver, Particles, Physics)> {
    let cases = [
        ("C2", Method::Gdsph, PHYSICS, 0.06),
        ("O32", Method::Gdsph, DIFFUSING, 0.06),
        ("BUH", Method::Gdsph, DIFFUSING, 0.0),
        ("OI64", Method::Isph, PHYSICS, 0.06),
        ("C6", Method::Isph, DIFFUSING, 0.06),
        ("C2", Method::Isph, PHYSICS, 0.0),
    ];
    cases.into_iter().map(|(kernel, method, physics, shake)| {
        let mut particles = rough_gas(shake);
        let mut solver = located(&mut particles, kernel, method, physics);
        solver.accelerate(&mut particles);
        (solver, particles, physics)
    })
}

#[test]
fn simd_passes_match_plain_f64_sums() {
    for (solver, particles, physics) in evaluations() {
        let expected = plain_sums(&solver, &particles, physics);
        let rms = |size: &dyn Fn(&(f64, DVec3, f64)) -> f64| {
            (expected.iter().map(|e| size(e).powi(2)).sum::<f64>() / expected.len() as f64).sqrt()
        };
        let (force_scale, heat_scale) = (rms(&|e| e.1.length()), rms(&|e| e.2));
        for (index, &(density, acceleration, heating)) in expected.iter().enumerate() {
            let rate = particles.rate[index];
            let errors = [
                f64::from(particles.density[index]) / density - 1.0,
                rate.acceleration.as_dvec3().distance(acceleration) / force_scale,
                (f64::from(rate.heating) - heating) / heat_scale,
            ];
            assert!(
                errors.iter().all(|error| error.abs() < 1e-4),
                "{}: {errors:?} against 1e-4",
                solver.scheme.kernel().name()
            );
        }
    }
}

#[test]
fn one_evaluation_conserves_momentum_and_energy_to_rounding() {
    for (_, particles, _) in evaluations() {
        let (mut force, mut forces, mut power, mut powers) = (DVec3::ZERO, 0.0, 0.0, 0.0);
        for index in 0..particles.len() {
            let (mass, rate) = (f64::from(particles.mass[index]), particles.rate[index]);
            let own_force = mass * rate.acceleration.as_dvec3();
            let own_power = own_force.dot(particles.velocity[index].as_dvec3()) + mass * f64::from(rate.heating);
            (force, forces, power, powers) =
                (force + own_force, forces + own_force.length(), power + own_power, powers + own_power.abs());
        }
        assert!(force.length() < 1e-7 * forces, "momentum: {} against 1e-7", force.length() / forces);
        assert!(power.abs() < 1e-7 * powers, "energy: {} against 1e-7", power / powers);
    }
}

/// Without dissipation du/dt = −(P/ρ) ∇·v, so the heating shows the method's divergence.
#[test]
fn isph_is_exact_on_a_linear_field_and_gdsph_is_not() {
    let jacobian = glam::Mat3::from_cols_array(&[0.3, -1.0, 0.5, 2.0, 0.9, -0.7, 0.0, 0.0, 0.0]);
    let worst_error = |method| {
        let mut particles = rough_gas(0.06);
        let mut solver = located(&mut particles, "C2", method, Physics { alpha: 0.0, beta: 0.0, ..PHYSICS });
        particles.velocity = particles.position.iter().map(|&position| jacobian * position).collect();
        solver.accelerate(&mut particles);
        // The field jumps where the box wraps in x and y.
        let inner =
            (0..particles.len()).filter(|&index| particles.position[index].truncate().abs().max_element() < 0.25);
        let divergence =
            |index: usize| -particles.rate[index].heating / ((PHYSICS.gamma - 1.0) * particles.energy[index]);
        inner.map(|index| (divergence(index) - 1.2).abs()).reduce(f32::max).unwrap()
    };
    assert!(worst_error(Method::Isph) < 1e-5, "{} against 1e-5", worst_error(Method::Isph));
    assert!(worst_error(Method::Gdsph) > 1e-2);
}

#[test]
fn a_singular_isph_matrix_becomes_isotropic_and_is_counted() {
    let mut particles = rough_gas(0.06);
    particles.position.iter_mut().for_each(|position| position.z = 0.0);
    let mut solver = located(&mut particles, "C2", Method::Isph, DIFFUSING);
    solver.accelerate(&mut particles);
    assert_eq!(solver.isotropic_particles() as usize, particles.len());
    assert!(particles.rate.iter().all(|rate| rate.acceleration.is_finite() && rate.acceleration != Vec3::ZERO));
}

#[test]
fn coincident_particles_give_finite_rates() {
    for method in [Method::Gdsph, Method::Isph] {
        for (kernel, copies) in [("C2", 2), ("C0", 2), ("C2", 100)] {
            let mut particles = rough_gas(0.06);
            particles.position[..copies].fill(Vec3::ZERO);
            let mut solver = located(&mut particles, kernel, method, DIFFUSING);
            assert!(solver.accelerate(&mut particles).is_finite());
            let finite = particles.rate.iter().all(|rate| rate.acceleration.is_finite() && rate.heating.is_finite());
            assert!(finite, "{method:?}, {kernel}, {copies} copies");
        }
    }
}

#[test]
fn the_glass_feels_the_same_forces_as_a_gas_at_rest() {
    for method in [Method::Gdsph, Method::Isph] {
        let mut gas = rough_gas(0.06);
        gas.velocity.fill(Vec3::ZERO);
        let mut solver = located(&mut gas, "C2", method, PHYSICS);
        let mut glass = gas.clone();
        solver.accelerate(&mut gas);
        solver.accelerate_still(&mut glass);
        assert_eq!(glass.rate, gas.rate);
    }
}

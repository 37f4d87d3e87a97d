//! The SIMD passes against plain sums, and conservation.

use glam::{DMat3, DVec3, Vec3};

use super::viscosity::{Elapsed, Memory};
use super::{Method, Physics, Scheme, Solver};
use crate::engine::config::Viscosity;
use crate::engine::kernel::{Dimensions, Kernel};
use crate::engine::math::random::Random;
use crate::engine::particles::Particles;
use crate::engine::space::{Boundary, Domain, Guess, Smoothing};

const PHYSICS: Physics =
    Physics { alpha: 0.7, beta: 2.0, courant: 0.25, correction: true, ..Physics::pressure_alone(1.4) };
const DIFFUSING: Physics = Physics { diffusion: 0.5, ..PHYSICS };
const CONDUCTING: Physics = Physics { conductivity: 0.8, ..PHYSICS };
/// Thin enough that some particles meet two images of one neighbour.
const SIZE: Vec3 = Vec3::new(1.0, 1.0, 0.3);

const SQUARE: Vec3 = Vec3::new(1.0, 1.0, 0.0);
const VISCOSITIES: [Viscosity; 3] = [Viscosity::Fixed, Viscosity::Switch, Viscosity::Reconstructed];
const METHODS: [Method; 3] = [Method::Gdsph, Method::Isph, Method::Sph];

/// A shaken lattice with random masses, velocities and energies.
fn rough_gas(size: Vec3, shake: f32) -> Particles {
    let mut random = Random::new(11);
    let recipe = crate::engine::glass::Recipe {
        domain: Domain::periodic(size),
        count: 700,
        ..crate::engine::glass::Recipe::cube(1)
    };
    let mut particles = Particles::at_rest(crate::engine::glass::lattice(&recipe, None), 1.0);
    let (axes, shake) = if size.z == 0.0 { (SQUARE, 0.5 * shake) } else { (Vec3::ONE, shake) };
    for index in 0..particles.len() {
        particles.position[index] += random.in_cube().as_vec3() * axes * shake;
        particles.velocity[index] = random.in_cube().as_vec3() * axes;
        particles.mass[index] = (1.0 + random.unit() as f32) / 3000.0;
        particles.energy[index] = 1.0 + random.unit() as f32;
    }
    particles
}

fn located(particles: &mut Particles, size: Vec3, kernel: &str, method: Method, physics: Physics) -> Solver {
    located_in(particles, Domain::periodic(size), kernel, method, physics)
}

fn located_in(particles: &mut Particles, domain: Domain, kernel: &str, method: Method, physics: Physics) -> Solver {
    let neighbours = if domain.dimensions() == Dimensions::Two { 28 } else { 64 };
    let kernel = Kernel::from_name(kernel).unwrap().in_dimensions(domain.dimensions());
    let mut solver = Solver::new(Scheme::new(kernel, method, neighbours, Smoothing::Nearest), physics, domain);
    solver.sort(particles);
    solver.locate(particles.places(), Guess::None).unwrap();
    solver
}

/// Strengths from 0 to 1, in no order.
fn varied_strength(particle: usize) -> f32 {
    (particle * 7 % 11) as f32 / 10.0
}

/// One evaluation, in which a switch keeps `varied_strength`. It gives the signal's rate.
fn accelerate(solver: &mut Solver, particles: &mut Particles, viscosity: Viscosity) -> f32 {
    let mut memories: Vec<_> =
        (0..particles.len()).map(|a| Memory { strength: varied_strength(a), divergence: 0.0 }).collect();
    solver.accelerate(viscosity.dissipation(), particles, &mut memories, &|_| Some(Elapsed::NONE))
}

/// One neighbour b of a particle a.
struct Neighbour {
    b: usize,
    /// r_b − r_a.
    r: DVec3,
    own_value: f64,
    own_slope: f64,
    /// W′ with b's support.
    other_slope: f64,
    mean_value: f64,
    /// ∇_a W̄.
    gradient: DVec3,
}

fn neighbours(solver: &Solver, particles: &Particles, a: usize) -> Vec<Neighbour> {
    let (kernel, d) = (solver.scheme.kernel(), solver.domain.dimensions().count() as i32);
    let value = |r: f64, support: f64| kernel.sigma() * kernel.value(r / support) / support.powi(d);
    let slope = |r: f64, support: f64| kernel.sigma() * kernel.slope(r / support) / support.powi(d + 1);
    let images = |b: usize| {
        let [own, other] = [a, b].map(|index| f64::from(particles.support[index]));
        let [centre, place] = [a, b].map(|index| particles.position[index].as_dvec3());
        solver.domain.images_within(place, centre, own.max(other)).into_iter().filter(|r| *r != DVec3::ZERO).map(
            move |r| {
                let distance = r.length();
                let (own_value, own_slope) = (value(distance, own), slope(distance, own));
                let gradient = -0.5 * (own_slope + slope(distance, other)) * r / distance;
                Neighbour {
                    b,
                    r,
                    own_value,
                    own_slope,
                    other_slope: slope(distance, other),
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
fn plain_sums(solver: &Solver, particles: &Particles, viscosity: Viscosity) -> Vec<(f64, DVec3, f64)> {
    let (physics, dimensions) = (solver.physics, solver.domain.dimensions().count() as f64);
    let identity = DMat3::from_diagonal(DVec3::new(1.0, 1.0, dimensions - 2.0));
    let field = |values: &[f32]| values.iter().copied().map(f64::from).collect::<Vec<_>>();
    let (m, u, support) = (field(&particles.mass), field(&particles.energy), field(&particles.support));
    let [gamma, alpha, beta, diffusion] =
        [physics.gas.gamma, physics.alpha, physics.beta, physics.diffusion].map(f64::from);
    let (all, scheme) = (|| 0..particles.len(), &solver.scheme);
    let v = |a: usize| particles.velocity[a].as_dvec3();
    let near: Vec<_> = all().map(|a| neighbours(solver, particles, a)).collect();
    let sum = |a: usize, term: &dyn Fn(&Neighbour) -> f64| near[a].iter().map(term).sum::<f64>();

    let own_term = |a: usize| scheme.self_weight * m[a] * scheme.kernel().sigma() / support[a].powf(dimensions);
    let rho: Vec<_> = all().map(|a| own_term(a) + sum(a, &|n| m[n.b] * n.own_value)).collect();
    let volume = |a: usize| m[a] / rho[a];
    let f = |a: usize| match scheme.method {
        Method::Gdsph => {
            sum(a, &|n| m[n.b] / rho[a] * n.r.length() * n.own_slope)
                / sum(a, &|n| volume(n.b) * n.r.length() * n.own_slope)
        }
        Method::Isph => 1.0,
        // This is 1/Ω.
        Method::Sph => -dimensions * rho[a] / sum(a, &|n| m[n.b] * n.r.length() * n.own_slope),
    };
    let pressure: Vec<_> = all().map(|a| f(a) * (gamma - 1.0) * rho[a] * u[a]).collect();
    let inverse_spread = |a: usize, weight: &dyn Fn(&Neighbour) -> f64| {
        (near[a].iter().map(|n| outer(n.r, n.r) * volume(n.b) * weight(n)).sum::<DMat3>() + DMat3::IDENTITY - identity)
            .inverse()
    };
    let matrix: Vec<_> = all().map(|a| inverse_spread(a, &|n| n.mean_value)).collect();
    let integral =
        viscosity == Viscosity::Reconstructed || (viscosity, scheme.method) == (Viscosity::Switch, Method::Isph);
    let weight = |n: &Neighbour| if integral { n.mean_value } else { n.gradient.dot(n.r) / n.r.length_squared() };
    let jacobian = |a: usize| {
        let flow = near[a].iter().map(|n| outer(v(n.b) - v(a), n.r) * volume(n.b) * weight(n)).sum::<DMat3>();
        match integral {
            false => flow * (dimensions / sum(a, &|n| volume(n.b) * n.r.dot(n.gradient))),
            true => flow * inverse_spread(a, &weight),
        }
    };
    let jacobian: Vec<_> = all().map(jacobian).collect();
    let trace = |a: usize| jacobian[a].x_axis.x + jacobian[a].y_axis.y + jacobian[a].z_axis.z;
    let norm = |matrix: DMat3| matrix.to_cols_array().iter().map(|s| s * s).sum::<f64>().sqrt();
    let diffusivity = |a: usize| {
        let shear = (jacobian[a] + jacobian[a].transpose()) * 0.5 - identity * (trace(a) / dimensions);
        diffusion * norm(shear) * (0.5 * support[a]).powi(2)
    };
    let d: Vec<_> = all().map(diffusivity).collect();
    let sound = |a: usize| (gamma * (gamma - 1.0) * u[a]).sqrt();
    let balsara = |a: usize| {
        let curl = norm(jacobian[a] - jacobian[a].transpose()) / 2.0_f64.sqrt();
        trace(a).abs() / (trace(a).abs() + curl + 1e-4 * sound(a) / (0.5 * support[a]))
    };

    let rates = |a: usize| {
        let (mut acceleration, mut heating) = (DVec3::ZERO, 0.0);
        for &Neighbour { b, r, mean_value, gradient, own_slope, other_slope, .. } in &near[a] {
            let [g_a, g_b] =
                [a, b].map(|side| if scheme.method == Method::Isph { matrix[side] * r * mean_value } else { gradient });
            let (v_ab, h, mean_rho) = (v(a) - v(b), 0.25 * (support[a] + support[b]), 0.5 * (rho[a] + rho[b]));
            let (alpha, felt) = match viscosity {
                Viscosity::Fixed => (alpha, v_ab.dot(r)),
                Viscosity::Switch => (alpha * 0.5 * f64::from(varied_strength(a) + varied_strength(b)), v_ab.dot(r)),
                Viscosity::Reconstructed => {
                    let [s_a, s_b] = [a, b].map(|side| r.dot(jacobian[side] * r));
                    let ratio = (4.0 * s_a * s_b / (s_a + s_b).powi(2)).clamp(0.0, 1.0);
                    let limiter = ratio * (1.0 - (0.5 * (balsara(a) + balsara(b))).powi(2));
                    let [k_a, k_b] = [a, b].map(|side| sound(side) / support[side]);
                    let most = v_ab.dot(r).max(0.0) + r.length_squared() * k_a.min(k_b).powi(2) / k_a.max(k_b);
                    (alpha, (v_ab + 0.5 * limiter * (jacobian[a] + jacobian[b]) * r).dot(r).min(most))
                }
            };
            let mu = h * felt.max(0.0) / (r.length_squared() + 0.01 * h * h);
            let pi = (alpha * 0.5 * (sound(a) + sound(b)) * mu + beta * mu * mu) / mean_rho;
            let [own, other] = match scheme.method {
                Method::Sph => [(a, own_slope), (b, other_slope)]
                    .map(|(side, slope)| pressure[side] / rho[side].powi(2) * -slope * r.normalize()),
                _ => [pressure[a] * g_a, pressure[b] * g_b].map(|term| term / (rho[a] * rho[b])),
            };
            acceleration -= m[b] * (own + other + 0.5 * pi * (g_a + g_b));
            heating += m[b] * v_ab.dot(own + 0.5 * pi * g_a);
            let signal = ((gamma - 1.0) * (rho[a] * u[a] - rho[b] * u[b]).abs() / mean_rho).sqrt();
            let passing = (d[a] + d[b]) / r.length() + f64::from(physics.conductivity) * signal;
            heating -= m[b] * passing * (u[a] - u[b]) * r.normalize().dot(0.5 * (g_a + g_b)) / mean_rho;
        }
        (rho[a], acceleration, heating)
    };
    all().map(rates).collect()
}

/// Each method with and without diffusion, on kernels of each kind, and once on a lattice whose supports tie.
/// Every case is taken with each viscosity, in 3D and in 2D.
fn evaluations() -> impl Iterator<Item = (Solver, Particles, Viscosity)> {
    let cases = [
        ("C2", Method::Gdsph, PHYSICS, 0.06),
        ("O32", Method::Gdsph, DIFFUSING, 0.06),
        ("BUH", Method::Gdsph, DIFFUSING, 0.0),
        ("OI64", Method::Isph, PHYSICS, 0.06),
        ("C6", Method::Isph, DIFFUSING, 0.06),
        ("C2", Method::Isph, PHYSICS, 0.0),
        ("C2", Method::Sph, PHYSICS, 0.06),
        ("M4", Method::Sph, CONDUCTING, 0.0),
        ("O64", Method::Sph, Physics { diffusion: 0.5, ..CONDUCTING }, 0.06),
        ("C4", Method::Isph, CONDUCTING, 0.06),
    ];
    let variants = [SIZE, SQUARE].into_iter().flat_map(|size| VISCOSITIES.map(|viscosity| (size, viscosity)));
    variants.flat_map(move |(size, viscosity)| {
        cases.into_iter().map(move |(kernel, method, physics, shake)| {
            let mut particles = rough_gas(size, shake);
            let mut solver = located(&mut particles, size, kernel, method, physics);
            accelerate(&mut solver, &mut particles, viscosity);
            (solver, particles, viscosity)
        })
    })
}

#[test]
fn simd_passes_match_plain_f64_sums() {
    for (solver, particles, viscosity) in evaluations() {
        let expected = plain_sums(&solver, &particles, viscosity);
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
                "{} in {:?}, {viscosity:?}: {errors:?} against 1e-4",
                solver.scheme.kernel().name(),
                solver.domain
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
        let mut particles = rough_gas(SIZE, 0.06);
        let mut solver = located(&mut particles, SIZE, "C2", method, Physics { alpha: 0.0, beta: 0.0, ..PHYSICS });
        particles.velocity = particles.position.iter().map(|&position| jacobian * position).collect();
        accelerate(&mut solver, &mut particles, Viscosity::Fixed);
        // The field jumps where the box wraps in x and y.
        let inner =
            (0..particles.len()).filter(|&index| particles.position[index].truncate().abs().max_element() < 0.25);
        let divergence =
            |index: usize| -particles.rate[index].heating / ((PHYSICS.gas.gamma - 1.0) * particles.energy[index]);
        inner.map(|index| (divergence(index) - 1.2).abs()).reduce(f32::max).unwrap()
    };
    assert!(worst_error(Method::Isph) < 1e-5, "{} against 1e-5", worst_error(Method::Isph));
    assert!(worst_error(Method::Gdsph) > 1e-2);
}

#[test]
fn a_singular_isph_matrix_becomes_isotropic_and_is_counted() {
    let mut particles = rough_gas(SIZE, 0.06);
    particles.position.iter_mut().for_each(|position| position.z = 0.0);
    let mut solver = located(&mut particles, SIZE, "C2", Method::Isph, DIFFUSING);
    accelerate(&mut solver, &mut particles, Viscosity::Fixed);
    assert_eq!(solver.isotropic_particles(|_| true) as usize, particles.len());
    assert!(particles.rate.iter().all(|rate| rate.acceleration.is_finite() && rate.acceleration != Vec3::ZERO));
}

#[test]
fn coincident_particles_give_finite_rates() {
    for method in METHODS {
        for (kernel, copies) in [("C2", 2), ("C0", 2), ("C2", 100)] {
            let mut particles = rough_gas(SIZE, 0.06);
            particles.position[..copies].fill(Vec3::ZERO);
            let mut solver = located(&mut particles, SIZE, kernel, method, DIFFUSING);
            for viscosity in VISCOSITIES {
                assert!(accelerate(&mut solver, &mut particles, viscosity).is_finite());
                let finite =
                    particles.rate.iter().all(|rate| rate.acceleration.is_finite() && rate.heating.is_finite());
                assert!(finite, "{method:?}, {viscosity:?}, {kernel}, {copies} copies");
            }
        }
    }
}

#[test]
fn the_glass_feels_the_same_forces_as_a_gas_at_rest() {
    for method in METHODS {
        let mut gas = rough_gas(SIZE, 0.06);
        gas.velocity.fill(Vec3::ZERO);
        let mut solver = located(&mut gas, SIZE, "C2", method, PHYSICS);
        let mut glass = gas.clone();
        accelerate(&mut solver, &mut gas, Viscosity::Fixed);
        solver.accelerate_still(&mut glass);
        assert_eq!(glass.rate, gas.rate);
    }
}

#[test]
fn a_linear_shear_feels_no_reconstructed_viscosity() {
    for (size, method) in [SIZE, SQUARE].into_iter().flat_map(|size| METHODS.map(|method| (size, method))) {
        let mut gas = rough_gas(size, 0.06);
        let mut solver = located(&mut gas, size, "C2", method, PHYSICS);
        gas.velocity = gas.position.iter().map(|position| Vec3::X * 3.0 * position.y).collect();
        let mut inviscid = gas.clone();
        solver.accelerate_still(&mut inviscid);
        // The field jumps where the box wraps in y, and a neighbour's gradient reaches two supports.
        let [fixed, reconstructed] = [Viscosity::Fixed, Viscosity::Reconstructed].map(|viscosity| {
            accelerate(&mut solver, &mut gas, viscosity);
            let inner = (0..gas.len()).filter(|&a| gas.position[a].y.abs() < 0.08);
            inner.map(|a| gas.rate[a].acceleration.distance(inviscid.rate[a].acceleration)).reduce(f32::max).unwrap()
        });
        assert!(reconstructed < 1e-4 * fixed, "{method:?}: {reconstructed} beside {fixed}");
    }
}

#[test]
fn the_switchs_detector_matches_plain_f64_sums() {
    for size in [SIZE, SQUARE] {
        let mut gas = rough_gas(size, 0.06);
        let mut solver = located(&mut gas, size, "C2", Method::Gdsph, PHYSICS);
        let mut memories = vec![Memory::default(); gas.len()];
        let elapsed = Elapsed { time: 1e-3, span: 1e-3 };
        solver.accelerate(Viscosity::Switch.dissipation(), &mut gas, &mut memories, &|_| Some(elapsed));
        for (a, memory) in memories.iter().enumerate() {
            let flow = |n: &Neighbour| n.gradient * f64::from(gas.volume(n.b));
            let velocity = |n: &Neighbour| (gas.velocity[n.b] - gas.velocity[a]).as_dvec3();
            let near = neighbours(&solver, &gas, a);
            let divergence: f64 = near.iter().map(|n| flow(n).dot(velocity(n))).sum();
            let curl = near.iter().map(|n| flow(n).cross(velocity(n))).sum::<DVec3>().length();
            assert!((f64::from(memory.divergence) - divergence).abs() < 1e-3, "{memory:?} against {divergence}");
            let (squeeze, h) = ((-divergence).max(0.0), 0.5 * f64::from(gas.support[a]));
            let signal = 10.0 * h * h * squeeze / 1e-3 * squeeze.powi(2) / (squeeze.powi(2) + curl * curl);
            let wanted = (signal / f64::from(PHYSICS.gas.sound_speed(gas.density[a], gas.energy[a])).powi(2)).min(1.0);
            assert!((f64::from(memory.strength) - wanted).abs() < 2e-3, "{memory:?} against {wanted}");
        }
    }
}

/// Between walls on x and y, gas must behave as a quarter of a periodic box that also holds its three mirror images.
#[test]
fn walls_act_as_the_mirror_images_in_a_periodic_box_would() {
    let physics = Physics { diffusion: 0.5, ..CONDUCTING };
    for (size, method) in [SIZE, SQUARE].into_iter().flat_map(|size| METHODS.map(|method| (size, method))) {
        for viscosity in VISCOSITIES {
            let domain = Domain { size, boundaries: [Boundary::Wall, Boundary::Wall, Boundary::Periodic] };
            let mut walled = rough_gas(size, 0.06);
            walled.position.iter_mut().for_each(|position| *position = domain.wrap(*position));
            let (count, mut whole) = (walled.len(), Particles::default());
            whole.copy_in_order(&walled, &(0..count as u32).cycle().take(4 * count).collect::<Vec<_>>());
            for index in 0..4 * count {
                let [x, y] = [1, 2].map(|bit| if (index / count) & bit == 0 { 1.0 } else { -1.0 });
                let mirror = Vec3::new(x, y, 1.0);
                whole.position[index] = (whole.position[index] + 0.5 * size.with_z(0.0)) * mirror;
                (whole.id[index], whole.velocity[index]) = (index as u32, whole.velocity[index] * mirror);
            }
            let mut solvers = [
                located_in(&mut walled, domain, "C4", method, physics),
                located(&mut whole, size * Vec3::new(2.0, 2.0, 1.0), "C4", method, physics),
            ];
            for (solver, gas) in solvers.iter_mut().zip([&mut walled, &mut whole]) {
                let elapsed = Elapsed { time: 0.1, span: 0.1 };
                solver.accelerate(viscosity.dissipation(), gas, &mut vec![Memory::default(); gas.len()], &|_| {
                    Some(elapsed)
                });
            }
            let typical = walled.rate.iter().map(|rate| rate.acceleration.length()).sum::<f32>() / count as f32;
            for (a, b) in walled.stable_order().into_iter().zip(whole.stable_order()) {
                let (own, other) = (walled.rate[a], whole.rate[b]);
                let error = own.acceleration.distance(other.acceleration) + (own.heating - other.heating).abs();
                assert!(error < 2e-3 * typical, "{method:?}, {viscosity:?}: {own:?} against {other:?}");
            }
        }
    }
}

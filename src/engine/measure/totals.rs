use glam::DVec3;

use super::Moment;
use crate::engine::math::parallel;

/// What the equations conserve, and the mean density.
pub struct Totals {
    pub density_mean: f64,
    pub kinetic_energy: f64,
    pub internal_energy: f64,
    pub momentum: DVec3,
    /// About the z axis.
    pub angular_momentum: f64,
    /// The mass-weighted mean of P/ρ^γ.
    pub entropy: f64,
}

pub fn totals(gas: &Moment) -> Totals {
    let [mass, density, kinetic_energy, internal_energy, x, y, z, angular_momentum, entropy] =
        parallel::sums(gas.count(), |index| {
            let (mass, velocity, density) = (gas.mass(index), gas.velocity(index), gas.density(index));
            let momentum = mass * velocity;
            [
                mass,
                density,
                0.5 * momentum.dot(velocity),
                mass * f64::from(gas.particles.energy[index]),
                momentum.x,
                momentum.y,
                momentum.z,
                gas.position(index).cross(momentum).z,
                mass * gas.pressure(index) / f64::from(libm::powf(density as f32, gas.equation.gamma)),
            ]
        });
    let (density_mean, momentum) = (density / gas.count() as f64, DVec3::new(x, y, z));
    Totals { density_mean, kinetic_energy, internal_energy, momentum, angular_momentum, entropy: entropy / mass }
}

pub fn mean_density(gas: &Moment) -> f64 {
    parallel::mean(gas.count(), |index| gas.density(index))
}

/// The mean of |ρ/ρ_expected − 1|, over the particles for which a density is expected.
pub fn density_error(gas: &Moment, expected: &(dyn Fn(DVec3) -> Option<f64> + Sync)) -> Option<f64> {
    let [error, count] = parallel::sums(gas.count(), |index| {
        expected(gas.position(index)).map_or([0.0; 2], |expected| [(gas.density(index) / expected - 1.0).abs(), 1.0])
    });
    (count > 0.0).then(|| error / count)
}

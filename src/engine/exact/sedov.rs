//! The Sedov-Taylor blast: an energy of 1 set free at a point, or along a line in 2D, in cold gas of density 1.
//!
//! The shock is at R = ξ t^(2/(D+2)), and the gas behind it keeps its shape in r/R. That shape is Sedov's closed form,
//! which gives everything in terms of V = v t / r.

use super::riemann::Gas;
use crate::engine::math::Dimensions;

const POINTS: u32 = 2000;

/// The self-similar solution for a point explosion in cold gas.
#[derive(Clone, Debug)]
pub struct Blast {
    /// The exponent of time in the radius.
    growth: f64,
    /// ξ.
    scale: f64,
    /// r/R, and the gas there, with speeds in units of the shock's.
    shape: Vec<(f64, Gas)>,
}

impl Blast {
    /// Gamma must lie between 1 and 7.
    pub fn new(gamma: f64, dimensions: Dimensions) -> Self {
        let d = dimensions.count() as f64;
        // At exactly 2 the density's exponents are infinite, though its limit is not.
        let gamma = if (gamma - 2.0).abs() < 1e-6 { 2.0 + 1e-6 } else { gamma };
        // The points crowd towards the shock, where the shell is thin.
        let depth = |point: u32| 1.0 - f64::from(point) / f64::from(POINTS + 1);
        let mut shape: Vec<_> =
            (1..=POINTS + 1).map(|point| shell(1.0 - depth(point) * depth(point), gamma, d)).collect();
        shape.insert(0, (0.0, Gas { density: 0.0, velocity: 0.0, ..shape[0].1 }));

        let energy = |gas: Gas| 0.5 * gas.density * gas.velocity * gas.velocity + gas.pressure / (gamma - 1.0);
        let between = |pair: &[(f64, Gas)]| {
            0.5 * (energy(pair[0].1) + energy(pair[1].1))
                * (dimensions.volume(pair[1].0) - dimensions.volume(pair[0].0))
        };
        let (growth, total) = (2.0 / (d + 2.0), dimensions.ball() * shape.windows(2).map(between).sum::<f64>());
        Self { growth, scale: libm::pow(total * growth * growth, -0.5 * growth), shape }
    }

    /// The shock's distance from the centre.
    pub fn radius(&self, time: f64) -> f64 {
        self.scale * libm::pow(time, self.growth)
    }

    /// When the shock reaches `radius`.
    pub fn arrival(&self, radius: f64) -> f64 {
        libm::pow(radius / self.scale, 1.0 / self.growth)
    }

    /// The gas at `radius`, with its outward velocity.
    pub fn at(&self, radius: f64, time: f64) -> Gas {
        let shock = self.radius(time);
        if radius >= shock {
            return Gas { density: 1.0, velocity: 0.0, pressure: 0.0 };
        }
        let (place, speed) = (radius / shock, self.growth * shock / time);
        let next = self.shape.partition_point(|point| point.0 <= place).clamp(1, self.shape.len() - 1);
        let [(from, inner), (to, outer)] = [self.shape[next - 1], self.shape[next]];
        let blend = |field: fn(Gas) -> f64| field(inner) + (field(outer) - field(inner)) * (place - from) / (to - from);
        Gas {
            density: blend(|gas| gas.density),
            velocity: blend(|gas| gas.velocity) * speed,
            pressure: blend(|gas| gas.pressure) * speed * speed,
        }
    }
}

/// One point of the shape. `place` runs from 0 to 1, roughly as r/R does.
fn shell(place: f64, gamma: f64, d: f64) -> (f64, Gas) {
    let (growth, jump, heat) = (2.0 / (d + 2.0), (gamma + 1.0) / (gamma - 1.0), 2.0 + d * (gamma - 1.0));
    let central = (gamma - 1.0) / (2.0 * (gamma - 1.0) + d);
    let outer = (d + 2.0) * gamma / heat * (d * (2.0 - gamma) * growth / (gamma * (d + 2.0)) + central);

    // Logarithms of four factors, each linear in V and 1 at the shock. The first vanishes at the centre.
    let hollow = libm::log(place) / central;
    let flow = (1.0 + libm::exp(hollow) / jump) / gamma;
    let at_shock = 2.0 / (gamma + 1.0);
    let speed = libm::log(flow / at_shock);
    let sonic = libm::log((d + 2.0 - heat * flow) / (d + 2.0 - heat * at_shock));
    let lag = libm::log((1.0 - flow) / (1.0 - at_shock));

    let radius = libm::exp(central * hollow - growth * speed - outer * sonic);
    let shared = ((d + 2.0) * outer * sonic - 2.0 * lag) / (2.0 - gamma);
    let density = jump * libm::exp(d * central / (gamma - 1.0) * hollow + shared);
    let pressure = at_shock * libm::exp(d * growth * speed - 2.0 * outer * sonic + lag + shared);
    (radius, Gas { density, velocity: flow * radius, pressure })
}

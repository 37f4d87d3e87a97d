//! A stir from outside.

use glam::{DVec2, Vec2};
use serde::{Deserialize, Serialize};

use super::units::Units;
use crate::engine::math::parallel;
use crate::engine::particles::Particles;
use crate::engine::space::Domain;

/// At `time`, the gas at a distance d from `centre` gains `velocity` times (1 − d²/radius²)². In 3D that is a column
/// along z. It is written as [time, x, y, vx, vy, radius].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "[f64; 6]", into = "[f64; 6]")]
#[non_exhaustive]
pub struct Push {
    /// When it is given.
    pub time: f64,
    /// Where, in x and y.
    pub centre: [f64; 2],
    /// What the gas at the centre gains.
    pub velocity: [f64; 2],
    /// How far it reaches.
    pub radius: f64,
}

impl From<[f64; 6]> for Push {
    fn from([time, x, y, vx, vy, radius]: [f64; 6]) -> Self {
        Self { time, centre: [x, y], velocity: [vx, vy], radius }
    }
}

impl From<Push> for [f64; 6] {
    fn from(Push { time, centre: [x, y], velocity: [vx, vy], radius }: Push) -> Self {
        [time, x, y, vx, vy, radius]
    }
}

impl Push {
    /// From the user's units to the engine's.
    pub(crate) fn in_units(self, units: Units) -> Self {
        Self {
            time: self.time / units.time(),
            centre: self.centre.map(|coordinate| coordinate / units.length),
            velocity: self.velocity.map(|speed| speed / units.speed),
            radius: self.radius / units.length,
        }
    }

    pub(crate) fn apply(&self, particles: &mut Particles, domain: Domain) {
        let Particles { position, velocity, .. } = particles;
        parallel::update(velocity, |index, velocity| {
            let offset = position[index].truncate().as_dvec2() - DVec2::from(self.centre);
            let nearness = 1.0 - (domain.shortest(offset.extend(0.0)).truncate() / self.radius).length_squared();
            if nearness > 0.0 {
                let gain: Vec2 = (DVec2::from(self.velocity) * (nearness * nearness)).as_vec2();
                *velocity += gain.extend(0.0);
            }
        });
    }
}

//! The exact Riemann solution for an ideal gas, a vacuum between the states included.

use serde::{Deserialize, Serialize};

/// A uniform gas. It is written as [density, velocity, pressure].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "[f64; 3]", into = "[f64; 3]")]
pub struct Gas {
    /// ρ.
    pub density: f64,
    /// The velocity along the tube.
    pub velocity: f64,
    /// P.
    pub pressure: f64,
}

impl From<[f64; 3]> for Gas {
    fn from([density, velocity, pressure]: [f64; 3]) -> Self {
        Self { density, velocity, pressure }
    }
}

impl From<Gas> for [f64; 3] {
    fn from(gas: Gas) -> Self {
        [gas.density, gas.velocity, gas.pressure]
    }
}

impl Gas {
    pub(super) fn mirrored(self) -> Self {
        Self { velocity: -self.velocity, ..self }
    }
}

/// The wave that runs into the gas on the left. The right-hand wave is treated as its mirror image.
#[derive(Clone, Copy, Debug)]
struct Wave {
    ahead: Gas,
    gamma: f64,
}

impl Wave {
    fn sound_speed(self) -> f64 {
        (self.gamma * self.ahead.pressure / self.ahead.density).sqrt()
    }

    /// The gas behind the wave, given its pressure.
    fn behind(self, pressure: f64) -> Gas {
        let Self { ahead, gamma } = self;
        let ratio = pressure / ahead.pressure;
        let (compression, slowing) = if ratio > 1.0 {
            let mu = (gamma - 1.0) / (gamma + 1.0);
            ((ratio + mu) / (mu * ratio + 1.0), (pressure - ahead.pressure) / self.mass_flux(pressure))
        } else {
            let sound_ratio = libm::pow(ratio, (gamma - 1.0) / (2.0 * gamma));
            (libm::pow(ratio, 1.0 / gamma), 2.0 * self.sound_speed() / (gamma - 1.0) * (sound_ratio - 1.0))
        };
        Gas { density: ahead.density * compression, velocity: ahead.velocity - slowing, pressure }
    }

    /// The mass that crosses a shock for each unit of area and time.
    fn mass_flux(self, pressure: f64) -> f64 {
        let Self { ahead, gamma } = self;
        (0.5 * ahead.density * ((gamma + 1.0) * pressure + (gamma - 1.0) * ahead.pressure)).sqrt()
    }

    /// The speeds of the wave's front and back, which are equal for a shock.
    fn edges(self, behind: Gas) -> [f64; 2] {
        let Self { ahead, gamma } = self;
        if behind.pressure > ahead.pressure {
            return [ahead.velocity - self.mass_flux(behind.pressure) / ahead.density; 2];
        }
        let sound_behind = self.sound_speed() - 0.5 * (gamma - 1.0) * (behind.velocity - ahead.velocity);
        [ahead.velocity - self.sound_speed(), behind.velocity - sound_behind]
    }

    fn at(self, behind: Gas, speed: f64) -> Gas {
        let Self { ahead, gamma } = self;
        let [front, back] = self.edges(behind);
        if speed <= front {
            return ahead;
        }
        if speed >= back {
            return behind;
        }
        let sound = (2.0 * self.sound_speed() + (gamma - 1.0) * (ahead.velocity - speed)) / (gamma + 1.0);
        self.behind(ahead.pressure * libm::pow(sound.max(0.0) / self.sound_speed(), 2.0 * gamma / (gamma - 1.0)))
    }
}

/// The exact solution for two ideal gases that meet at x = 0.
#[derive(Clone, Copy, Debug)]
pub struct Riemann {
    left: Wave,
    right: Wave,
    /// The plateau on the left of the contact.
    pub star_left: Gas,
    /// The plateau on the right of the contact.
    pub star_right: Gas,
}

impl Riemann {
    /// Densities and pressures must be positive, and gamma above 1.
    pub fn new(left: Gas, right: Gas, gamma: f64) -> Self {
        let (left, right) = (Wave { ahead: left, gamma }, Wave { ahead: right.mirrored(), gamma });
        // How fast the two plateaus would close on each other. It falls as their pressure rises.
        let closing = |pressure| left.behind(pressure).velocity + right.behind(pressure).velocity;
        let (mut low, mut high) = (0.0, left.ahead.pressure.max(right.ahead.pressure));
        while closing(high) > 0.0 {
            high *= 2.0;
        }
        for _ in 0..200 {
            let middle = 0.5 * (low + high);
            if closing(middle) > 0.0 { low = middle } else { high = middle }
        }
        Self { left, right, star_left: left.behind(low), star_right: right.behind(low).mirrored() }
    }

    /// The gas at x/t = `speed`.
    pub fn at(&self, speed: f64) -> Gas {
        if speed <= self.star_left.velocity {
            self.left.at(self.star_left, speed)
        } else {
            self.right.at(self.star_right.mirrored(), -speed).mirrored()
        }
    }

    /// From left to right, the speeds of: the left wave's front and back, the contact, the right wave's back and front.
    pub fn wave_speeds(&self) -> [f64; 5] {
        let [left_front, left_back] = self.left.edges(self.star_left);
        let [right_front, right_back] = self.right.edges(self.star_right.mirrored());
        [left_front, left_back, self.star_left.velocity, -right_back, -right_front]
    }
}

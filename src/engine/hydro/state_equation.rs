//! The equation of state: the pressure P and the sound speed of gas with a density ρ and an internal energy u.

use serde::{Deserialize, Serialize};

/// Only the ideal gas is the paper's. Under the others P follows from ρ alone, so the heat that the viscosity makes
/// is lost. Their c is the sound speed at the rest density ρ₀.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Law {
    /// P = (γ − 1) ρ u.
    Ideal,
    /// P = c² ρ.
    Isothermal,
    /// P = c² ρ₀ (ρ/ρ₀)^γ / γ.
    Polytropic,
    /// Tait's P = c² ρ₀ ((ρ/ρ₀)⁷ − 1) / 7, but never below zero: thin water does not pull itself together.
    Water,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EquationOfState {
    pub law: Law,
    pub gamma: f32,
    pub sound: f32,
    pub rest_density: f32,
}

impl EquationOfState {
    pub const fn ideal(gamma: f32) -> Self {
        Self { law: Law::Ideal, gamma, sound: 0.0, rest_density: 1.0 }
    }

    /// The same gas, in units in which every speed and every density is greater by these factors.
    pub fn scaled(self, speed: f64, density: f64) -> Self {
        Self { sound: self.sound * speed as f32, rest_density: self.rest_density * density as f32, ..self }
    }

    /// Whether the gas keeps the heat that it is given.
    pub fn keeps_heat(self) -> bool {
        self.law == Law::Ideal
    }

    #[inline]
    pub fn pressure(self, density: f32, energy: f32) -> f32 {
        match self.law {
            Law::Water => {
                let ratio = self.compression(density);
                self.sound * self.sound * self.rest_density * (cube(ratio) * cube(ratio) * ratio - 1.0) / 7.0
            }
            // For isothermal and polytropic gas, `energy_at` sets u so that this formula gives their pressure.
            _ => (self.gamma - 1.0) * density * energy,
        }
    }

    #[inline]
    pub fn sound_speed(self, density: f32, energy: f32) -> f32 {
        match self.law {
            // A predicted energy may dip below zero within a step.
            Law::Ideal | Law::Polytropic => (self.gamma * (self.gamma - 1.0) * energy.abs()).sqrt(),
            Law::Isothermal => self.sound,
            Law::Water => self.sound * cube(self.compression(density)),
        }
    }

    /// The u at this density, for a law in which the density determines it. Except for isothermal gas it is ∫ P dρ/ρ²,
    /// the work that is stored in the compression.
    #[inline]
    pub fn energy_at(self, density: f32) -> Option<f32> {
        let (square, gamma) = (self.sound * self.sound, self.gamma);
        match self.law {
            Law::Ideal => None,
            Law::Isothermal => Some(square / (gamma - 1.0)),
            Law::Polytropic => {
                Some(square * libm::powf(density / self.rest_density, gamma - 1.0) / (gamma * (gamma - 1.0)))
            }
            Law::Water => {
                // The terms cancel to the second order in the compression, which f32 would lose.
                let ratio = f64::from(self.compression(density));
                let sixth = ratio * ratio * ratio * ratio * ratio * ratio;
                Some(square / 7.0 * ((sixth - 1.0) / 6.0 + 1.0 / ratio - 1.0).max(0.0) as f32)
            }
        }
    }

    #[inline]
    fn compression(self, density: f32) -> f32 {
        (density / self.rest_density).max(1.0)
    }
}

#[inline]
fn cube(value: f32) -> f32 {
    value * value * value
}

//! The equation of state: the pressure P and the sound speed c of gas with a density ρ and an internal energy u.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EquationOfState {
    pub gamma: f32,
}

impl EquationOfState {
    /// P = (γ − 1) ρ u.
    pub const fn ideal(gamma: f32) -> Self {
        Self { gamma }
    }

    #[inline]
    pub fn pressure(self, density: f32, energy: f32) -> f32 {
        (self.gamma - 1.0) * density * energy
    }

    /// A predicted energy may dip below zero within a step.
    #[inline]
    pub fn sound_speed(self, _density: f32, energy: f32) -> f32 {
        (self.gamma * (self.gamma - 1.0) * energy.abs()).sqrt()
    }
}

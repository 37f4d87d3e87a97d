//! The parts of a run that a config stands for.

use super::kernel_choice::KernelChoice;
use super::settings::Config;
use crate::engine::error::Result;
use crate::engine::hydro::{EquationOfState, Physics, Scheme};
use crate::engine::kernel::Kernel;

impl Config {
    /// The `kernel` key, with "auto" replaced by the kernel that it stands for.
    pub fn settled_kernel(&self) -> KernelChoice {
        self.kernel.settled_in(self.dimensions, self.method.nearest_paper(), self.neighbours)
    }

    /// That kernel, in the config's dimension.
    pub fn chosen_kernel(&self) -> Result<Kernel> {
        self.settled_kernel().to_kernel(self.dimensions)
    }

    pub fn scheme(&self) -> Result<Scheme> {
        Ok(Scheme::new(self.chosen_kernel()?, self.method, self.neighbours, self.smoothing))
    }

    pub fn physics(&self) -> Physics {
        let [gamma, alpha, beta, diffusion, courant] =
            [self.gamma, self.alpha, self.beta, self.diffusion, self.courant].map(|value| value as f32);
        Physics { gas: EquationOfState::ideal(gamma), alpha, beta, diffusion, courant, correction: self.correction }
    }
}

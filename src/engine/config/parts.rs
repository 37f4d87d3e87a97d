//! Builds the parts of a run from a config.

use super::kernel_choice::KernelChoice;
use super::settings::Config;
use crate::engine::error::Result;
use crate::engine::glass::Mould;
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
        let mut scheme = Scheme::new(self.chosen_kernel()?, self.method, self.neighbours, self.smoothing);
        if let Some(weight) = self.selfweight {
            (scheme.self_weight, scheme.weight_is_given) = (weight, true);
        }
        Ok(scheme)
    }

    /// The physics of an ideal gas. A problem may replace the equation of state.
    pub fn physics(&self) -> Physics {
        let [gamma, alpha, least_alpha, beta, diffusion, conductivity, courant] =
            [self.gamma, self.alpha, self.alphamin, self.beta, self.diffusion, self.conductivity, self.courant]
                .map(|value| value as f32);
        let (gas, correction) = (EquationOfState::ideal(gamma), self.correction);
        Physics { gas, alpha, least_alpha, beta, diffusion, conductivity, courant, correction }
    }

    /// The number of particles that the run needs memory for. A glass that is made in a mould has more than the run
    /// itself.
    pub fn most_particles(&self) -> usize {
        let recipe = self.built().recipe();
        Mould::of(&recipe).map_or(recipe.count, |mould| mould.recipe.count)
    }
}

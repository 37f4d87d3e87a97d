//! The parts of a run that a config stands for.

use std::sync::Arc;

use super::kernel_choice::KernelChoice;
use super::settings::{Config, ProblemName};
use crate::error::Result;
use crate::hydro::{Physics, Scheme};
use crate::kernel::{Dimensions, Kernel};
use crate::problems::{Flat, Gresho, Hydrostatic, KelvinHelmholtz, Layers, Problem, Sedov, Sod};

impl Config {
    /// The `kernel` key, with "auto" replaced by the kernel that it stands for.
    pub fn settled_kernel(&self) -> KernelChoice {
        self.kernel.settled_in(self.dimensions, self.method, self.neighbours)
    }

    /// That kernel, in the config's dimension.
    pub fn chosen_kernel(&self) -> Result<Kernel> {
        match self.settled_kernel() {
            KernelChoice::Own(own) => own.kernel_in(self.dimensions),
            named => Ok(named.kernel(self.method, self.neighbours)?.in_dimensions(self.dimensions)),
        }
    }

    pub fn scheme(&self) -> Result<Scheme> {
        Ok(Scheme::new(self.chosen_kernel()?, self.method, self.neighbours, self.smoothing))
    }

    pub fn physics(&self) -> Physics {
        let [gamma, alpha, beta, diffusion, courant] =
            [self.gamma, self.alpha, self.beta, self.diffusion, self.courant].map(|value| value as f32);
        Physics { gamma, alpha, beta, diffusion, courant, correction: self.correction }
    }

    pub(crate) fn problem(&self) -> Arc<dyn Problem> {
        if let Some(typed) = self.typed.0.clone().filter(|_| cfg!(feature = "tools")) {
            return typed;
        }
        if let Some(keys) = self.custom() {
            return Arc::new(keys.problem());
        }
        let (nx, depth, contrast) = (self.nx, self.depth.unwrap_or(0.0), self.contrast.unwrap_or(1.0));
        match (self.problem, self.left.zip(self.right), self.mach) {
            (ProblemName::Gresho, ..) => Arc::new(Gresho { nx, depth }),
            (ProblemName::KhMcnally, ..) => {
                Arc::new(KelvinHelmholtz { nx, depth, layers: Layers::McNally, pressure: 2.5 })
            }
            (ProblemName::Kh, _, Some(mach)) => Arc::new(KelvinHelmholtz {
                nx,
                depth,
                layers: Layers::Tanh { contrast },
                pressure: 1.0 / (self.gamma * mach * mach),
            }),
            (ProblemName::Sod, Some(states), _) => {
                Arc::new(Sod::in_dimensions(self.dimensions, nx, depth, states.into(), self.gamma, self.neighbours))
            }
            (ProblemName::Sedov, ..) => Arc::new(Sedov::new(nx, self.dimensions, self.gamma, self.neighbours)),
            _ if self.dimensions == Dimensions::Two => Arc::new(Flat(Hydrostatic { nx, contrast })),
            _ => Arc::new(Hydrostatic { nx, contrast }),
        }
    }
}

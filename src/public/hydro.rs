//! The choices that define a discretisation, and the state of a gas.

use super::kernel::{Dimensions, Kernel, Method};
use super::particles::Particles;
use super::space::Smoothing;
use crate::engine::hydro as engine;
pub use crate::engine::hydro::Timings;

/// What decides a glass: the kernel, its size and the gradient operator.
#[derive(Clone, Debug)]
pub struct Scheme {
    /// Standard SPH has no name here, and shows as GDSPH.
    pub method: Method,
    /// The particles inside each kernel.
    pub neighbours: u32,
    /// The rule that sets a kernel's size.
    pub smoothing: Smoothing,
    /// The factor on a particle's own term in its density.
    pub self_weight: f64,
    made_from: engine::Scheme,
}

impl Scheme {
    /// Takes the kernel's dimension, and its tabulated self-weight. Without one that is 1 until calibrated.
    pub fn new(kernel: Kernel, method: Method, neighbours: u32, smoothing: Smoothing) -> Self {
        Self::of(engine::Scheme::new(kernel, method.into(), neighbours, smoothing))
    }

    /// Its kernel.
    pub fn kernel(&self) -> &Kernel {
        self.made_from.kernel()
    }

    /// Its kernel's dimension.
    pub fn dimensions(&self) -> Dimensions {
        self.made_from.dimensions()
    }

    /// Whether the kernel's table lacks a self-weight for it.
    pub fn needs_calibration(&self) -> bool {
        self.engine().needs_calibration()
    }

    /// The smoothing length h where each particle takes up `volume`, in 3D.
    pub fn typical_smoothing(neighbours: u32, volume: f64) -> f64 {
        Self::typical_smoothing_in(Dimensions::Three, neighbours, volume)
    }

    /// The same in either dimension.
    pub fn typical_smoothing_in(dimensions: Dimensions, neighbours: u32, volume: f64) -> f64 {
        engine::Scheme::typical_smoothing(dimensions, neighbours, volume)
    }

    pub(super) fn of(made_from: engine::Scheme) -> Self {
        let engine::Scheme { method, neighbours, smoothing, self_weight, .. } = made_from;
        Self { method: method.nearest_paper(), neighbours, smoothing, self_weight, made_from }
    }

    pub(super) fn engine(&self) -> engine::Scheme {
        let mut scheme = self.made_from.clone();
        (scheme.neighbours, scheme.smoothing, scheme.self_weight) = (self.neighbours, self.smoothing, self.self_weight);
        if self.method != scheme.method.nearest_paper() {
            scheme.method = self.method.into();
        }
        scheme
    }
}

/// An ideal gas and its dissipation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Physics {
    /// The adiabatic index.
    pub gamma: f32,
    /// The linear coefficient of the artificial viscosity, or the most that a switch may raise it to.
    pub alpha: f32,
    /// Its quadratic coefficient.
    pub beta: f32,
    /// The coefficient C of the thermal diffusion.
    pub diffusion: f32,
    /// The time step, as a fraction of the time that a signal takes to cross h.
    pub courant: f32,
    /// Whether GDSPH applies its factor f.
    pub correction: bool,
}

/// The gas after a step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    /// Its particles.
    pub particles: Particles,
    /// The time that it has reached.
    pub time: f64,
    /// The steps that it has taken.
    pub steps: u32,
    /// The length of the next step.
    pub time_step: f64,
    /// The kinetic and internal energy of the whole gas.
    pub energy: f64,
    /// The particles whose ISPH matrix was too near singular to invert.
    pub isotropic_particles: u32,
}

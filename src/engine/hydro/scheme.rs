//! The choices that define a discretisation.

use std::f64::consts::PI;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::state_equation::EquationOfState;
use crate::engine::kernel::{Dimensions, Kernel, LineAndStep, PaperMethod, Slope, Table};
use crate::engine::space::{Smoothing, SupportRule};

/// How gradients are taken. Each has a file in `gradient`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Method {
    Gdsph,
    Isph,
    Sph,
}

impl Method {
    /// The same method, if it is one of the paper's and so has tables of self-weights.
    pub fn paper(self) -> Option<PaperMethod> {
        match self {
            Self::Gdsph => Some(PaperMethod::Gdsph),
            Self::Isph => Some(PaperMethod::Isph),
            Self::Sph => None,
        }
    }

    /// The paper's method whose optimised kernels suit it.
    pub fn nearest_paper(self) -> PaperMethod {
        self.paper().unwrap_or(PaperMethod::Gdsph)
    }
}

impl From<PaperMethod> for Method {
    fn from(method: PaperMethod) -> Self {
        match method {
            PaperMethod::Gdsph => Self::Gdsph,
            PaperMethod::Isph => Self::Isph,
        }
    }
}

/// What decides a glass: the kernel, its size and the gradient operator.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub method: Method,
    pub neighbours: u32,
    pub smoothing: Smoothing,
    /// The factor on a particle's own term in its density.
    pub self_weight: f64,
    /// Whether the user gave the self-weight, in which case it is neither looked up nor calibrated.
    pub weight_is_given: bool,
    /// No kernel grows wider than this.
    pub largest_support: f32,
    kernel: Arc<Tabulated>,
}

#[derive(Debug)]
struct Tabulated {
    kernel: Kernel,
    value: Table,
    slope: Slope,
    sums: Table<LineAndStep>,
}

impl Scheme {
    /// The scheme takes its dimensions and its self-weight from the kernel. If the kernel has no tabulated weight, that
    /// is 1 until it is calibrated.
    pub fn new(kernel: Kernel, method: Method, neighbours: u32, smoothing: Smoothing) -> Self {
        let self_weight = Self::tabulated_weight(&kernel, method, neighbours, smoothing).unwrap_or(1.0);
        let value = Table::new(|q| kernel.sigma() * kernel.value(q));
        let slope = Slope::of(&kernel);
        let sums = SupportRule::tabulate(|q| kernel.sigma() * kernel.value(q), &slope.table);
        let (kernel, largest_support) = (Arc::new(Tabulated { kernel, value, slope, sums }), f32::INFINITY);
        Self { method, neighbours, smoothing, self_weight, weight_is_given: false, largest_support, kernel }
    }

    pub fn kernel(&self) -> &Kernel {
        &self.kernel.kernel
    }

    pub fn dimensions(&self) -> Dimensions {
        self.kernel().dimensions()
    }

    pub fn needs_calibration(&self) -> bool {
        !self.weight_is_given
            && Self::tabulated_weight(self.kernel(), self.method, self.neighbours, self.smoothing).is_none()
    }

    fn tabulated_weight(kernel: &Kernel, method: Method, neighbours: u32, smoothing: Smoothing) -> Option<f64> {
        let method = method.paper()?;
        match (kernel.dimensions(), smoothing) {
            (Dimensions::Three, _) => kernel.self_weights().at(method, neighbours),
            (Dimensions::Two, Smoothing::Nearest) => kernel.self_weights().exactly_at(method, neighbours),
            (Dimensions::Two, Smoothing::Density) => None,
        }
    }

    /// The smoothing length h where each particle takes up `volume`.
    pub fn typical_smoothing(dimensions: Dimensions, neighbours: u32, volume: f64) -> f64 {
        match dimensions {
            Dimensions::Two => 0.5 * (f64::from(neighbours) * volume / PI).sqrt(),
            Dimensions::Three => 0.5 * libm::cbrt(0.75 / PI * f64::from(neighbours) * volume),
        }
    }

    /// σw.
    #[inline]
    pub(crate) fn value(&self) -> &Table {
        &self.kernel.value
    }

    /// σw′.
    #[inline]
    pub(crate) fn slope(&self) -> &Slope {
        &self.kernel.slope
    }

    pub(crate) fn support_rule(&self) -> SupportRule<'_> {
        SupportRule {
            smoothing: self.smoothing,
            neighbours: self.neighbours as usize,
            dimensions: self.dimensions(),
            value: self.value(),
            slope: &self.slope().table,
            sums: &self.kernel.sums,
            self_discount: ((1.0 - self.self_weight) * self.kernel().sigma()) as f32,
            largest: self.largest_support,
        }
    }
}

/// The gas and its dissipation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Physics {
    pub gas: EquationOfState,
    /// The linear coefficient of the artificial viscosity, or the most that a switch may raise it to.
    pub alpha: f32,
    /// The lowest α that a switch may fall to.
    pub least_alpha: f32,
    /// The quadratic coefficient of the artificial viscosity.
    pub beta: f32,
    /// The coefficient C of the thermal diffusion.
    pub diffusion: f32,
    /// The coefficient α_u of the artificial conductivity.
    pub conductivity: f32,
    pub courant: f32,
    /// Whether GDSPH applies its factor f.
    pub correction: bool,
}

impl Physics {
    /// An ideal gas with no dissipation, and no time step.
    pub const fn pressure_alone(gamma: f32) -> Self {
        let (gas, [alpha, least_alpha, beta, diffusion, conductivity, courant]) =
            (EquationOfState::ideal(gamma), [0.0; 6]);
        Self { gas, alpha, least_alpha, beta, diffusion, conductivity, courant, correction: false }
    }

    /// The factors on αc and on μ in the signal speed, c (1 + 0.6α) + 0.45 β μ, which the time step must resolve.
    pub fn signal_factors(&self) -> [f32; 2] {
        [0.6, 0.45 * self.beta]
    }

    pub fn conducts_heat(&self) -> bool {
        self.diffusion > 0.0 || self.conductivity > 0.0
    }
}

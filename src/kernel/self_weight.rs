//! The factor on a particle's own term in its density, which makes a glass's mean density right.

use serde::{Deserialize, Serialize};

use super::published::{GDSPH_SELF_WEIGHTS, ISPH_MULTIPLIERS};

/// How gradients are taken. Each method relaxes to its own glass, so each has its own self-weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// The kernel's own gradient, with the geometric mean of densities.
    Gdsph,
    /// Integral gradients, exact for linear fields.
    Isph,
}

/// The neighbour counts at which the paper tabulates self-weights.
pub const TABULATED_NEIGHBOURS: [u32; 9] = [16, 24, 32, 48, 64, 96, 128, 256, 512];

/// (neighbours, self-weight) points for each method, in rising order of neighbours.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SelfWeights {
    pub gdsph: Vec<(u32, f64)>,
    pub isph: Vec<(u32, f64)>,
}

impl SelfWeights {
    /// The paper's tables as printed; empty for a kernel that it gives none for.
    pub fn published(name: &str) -> Self {
        let row = |table: &[(&str, [f64; 9])]| table.iter().find(|row| row.0 == name).map(|row| row.1);
        let (Some(weights), Some(multipliers)) = (row(&GDSPH_SELF_WEIGHTS), row(&ISPH_MULTIPLIERS)) else {
            return Self::default();
        };
        let points = |factors: [f64; 9]| {
            let point = |i: usize| (TABULATED_NEIGHBOURS[i], weights[i] * factors[i]);
            (0..weights.len()).map(point).filter(|point| !point.1.is_nan()).collect()
        };
        Self { gdsph: points([1.0; 9]), isph: points(multipliers) }
    }

    /// The weights that a catalogue kernel runs with.
    pub(super) fn shipped(name: &str) -> Self {
        Self::published(name)
    }

    /// The weight, interpolated linearly. `None` outside the table, where a run calibrates its own.
    pub fn at(&self, method: Method, neighbours: u32) -> Option<f64> {
        let points = match method {
            Method::Gdsph => &self.gdsph,
            Method::Isph => &self.isph,
        };
        let next = points.iter().position(|point| point.0 >= neighbours)?;
        let (high, high_weight) = points[next];
        if high == neighbours {
            return Some(high_weight);
        }
        let (low, low_weight) = points[next.checked_sub(1)?];
        Some(low_weight + (high_weight - low_weight) * f64::from(neighbours - low) / f64::from(high - low))
    }
}

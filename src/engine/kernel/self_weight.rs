//! The factor on a particle's own term in its density, which makes a glass's mean density right.

use serde::{Deserialize, Serialize};

use super::published::{GDSPH_SELF_WEIGHTS, ISPH_MULTIPLIERS};
use super::{calibrated, calibrated_2d};

/// The paper's two ways to take gradients. Each method relaxes to its own glass, so each has its own self-weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum PaperMethod {
    /// The kernel's own gradient, with the geometric mean of densities.
    Gdsph,
    /// Integral gradients, exact for linear fields.
    Isph,
}

/// The neighbour counts at which the paper tabulates self-weights.
pub const TABULATED_NEIGHBOURS: [u32; 9] = [16, 24, 32, 48, 64, 96, 128, 256, 512];

/// The neighbour counts at which Glassbox has 2D self-weights. Shells of neighbours make the weight too uneven in 2D to
/// interpolate, so a run at any other count calibrates its own.
pub const TABULATED_NEIGHBOURS_2D: [u32; 7] = [16, 20, 24, 32, 40, 48, 64];

/// (neighbours, self-weight) points for each method, in rising order of neighbours.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct SelfWeights {
    /// Each neighbour count with its self-weight, under GDSPH.
    pub gdsph: Vec<(u32, f64)>,
    /// The same under ISPH.
    pub isph: Vec<(u32, f64)>,
}

fn row<const N: usize>(table: &[(&str, [f64; N])], name: &str) -> Option<[f64; N]> {
    table.iter().find(|row| row.0 == name).map(|row| row.1)
}

/// Pairs a row of weights with their neighbour counts, and leaves out the blanks.
fn points(row: Option<[f64; 9]>) -> Vec<(u32, f64)> {
    TABULATED_NEIGHBOURS.into_iter().zip(row.unwrap_or([f64::NAN; 9])).filter(|point| !point.1.is_nan()).collect()
}

impl SelfWeights {
    /// The paper's tables as printed; empty for a kernel that it gives none for.
    pub fn published(name: &str) -> Self {
        let gdsph = row(&GDSPH_SELF_WEIGHTS, name);
        let isph = gdsph.zip(row(&ISPH_MULTIPLIERS, name));
        let isph = isph.map(|(weights, multipliers)| std::array::from_fn(|at| weights[at] * multipliers[at]));
        Self { gdsph: points(gdsph), isph: points(isph) }
    }

    /// The weights that a catalogue kernel runs with: the paper's, and ours where it has none or a misprint.
    pub(super) fn shipped(name: &str) -> Self {
        let mut weights = Self::published(name);
        if weights.gdsph.is_empty() {
            return Self { gdsph: points(row(&calibrated::GDSPH, name)), isph: points(row(&calibrated::ISPH, name)) };
        }
        if let Some(point) = weights.isph.iter_mut().find(|point| (name, point.0) == ("OI128", 96)) {
            point.1 = calibrated::OI128_ISPH_96;
        }
        weights
    }

    pub(super) fn shipped_2d(name: &str) -> Self {
        let points =
            |table| row(table, name).map_or(vec![], |row| TABULATED_NEIGHBOURS_2D.into_iter().zip(row).collect());
        Self { gdsph: points(&calibrated_2d::GDSPH), isph: points(&calibrated_2d::ISPH) }
    }

    fn of(&self, method: PaperMethod) -> &[(u32, f64)] {
        match method {
            PaperMethod::Gdsph => &self.gdsph,
            PaperMethod::Isph => &self.isph,
        }
    }

    /// The weight, if it is in the table itself.
    pub fn exactly_at(&self, method: PaperMethod, neighbours: u32) -> Option<f64> {
        self.of(method).iter().find(|point| point.0 == neighbours).map(|point| point.1)
    }

    /// The weight, interpolated linearly. `None` outside the table, where a run calibrates its own.
    pub fn at(&self, method: PaperMethod, neighbours: u32) -> Option<f64> {
        let points = self.of(method);
        let next = points.iter().position(|point| point.0 >= neighbours)?;
        let (high, high_weight) = points[next];
        if high == neighbours {
            return Some(high_weight);
        }
        let (low, low_weight) = points[next.checked_sub(1)?];
        Some(low_weight + (high_weight - low_weight) * f64::from(neighbours - low) / f64::from(high - low))
    }
}

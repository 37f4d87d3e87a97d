//! The quantities that can give a picture its colour.

use super::Colours;
use serde::Deserialize;

/// One value in this many is ignored at each end of an automatic range.
const OUTLIER_SHARE: usize = 200;
/// An automatic range is judged from about this many particles.
const RANGE_SAMPLE: usize = 4096;
/// The narrowest automatic range, relative to its values, so that rounding noise is not magnified.
const MIN_SPREAD: f32 = 1e-3;

/// What a picture is coloured by.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Quantity {
    /// ρ.
    Density,
    /// P.
    Pressure,
    /// The internal energy u.
    Energy,
    /// The magnitude of the velocity.
    Speed,
    /// The velocity along x.
    Vx,
    /// The velocity along y.
    Vy,
    /// The velocity along z.
    Vz,
    /// Anticlockwise about the centre of the picture.
    Vphi,
    /// The smoothing length h.
    Smoothing,
}

impl Quantity {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Density => "density ρ",
            Self::Pressure => "pressure P",
            Self::Energy => "internal energy u",
            Self::Speed => "speed |v|",
            Self::Vx => "velocity v_x",
            Self::Vy => "velocity v_y",
            Self::Vz => "velocity v_z",
            Self::Vphi => "azimuthal velocity v_φ",
            Self::Smoothing => "smoothing length h",
        }
    }

    fn is_signed(self) -> bool {
        matches!(self, Self::Vx | Self::Vy | Self::Vz)
    }

    pub(super) fn default_colours(self) -> Colours {
        match self {
            _ if self.is_signed() => Colours::Diverging,
            Self::Speed | Self::Vphi | Self::Energy => Colours::Inferno,
            _ => Colours::Viridis,
        }
    }

    /// A rising range that holds nearly all the values.
    pub(super) fn typical_range(self, values: &[f32]) -> [f32; 2] {
        // An odd stride does not keep to one face of a lattice whose sides are even.
        let stride = (values.len() / RANGE_SAMPLE) | 1;
        let finite = values.iter().step_by(stride).filter(|v| v.is_finite());
        let mut sample: Vec<f32> = finite.copied().collect();
        let Some(last) = sample.len().checked_sub(1) else {
            return [0.0, 1.0];
        };
        let outliers = sample.len() / OUTLIER_SHARE;
        let [low, high] =
            [outliers, last - outliers].map(|rank| *sample.select_nth_unstable_by(rank, f32::total_cmp).1);
        let size = low.abs().max(high.abs());
        let reach = if size.is_normal() { size } else { 1.0 };
        if self.is_signed() {
            [-reach, reach]
        } else if !size.is_normal() {
            [0.0, reach]
        } else {
            let padding = (MIN_SPREAD * size - (high - low)).max(0.0) / 2.0;
            [low - padding, high + padding]
        }
    }
}

//! Perceptual colour maps, tabulated once for each picture.

use serde::Deserialize;

pub(super) type Pixel = [u8; 4];

/// Behind the particles, and where the field has no value. It is the same in light and dark themes.
pub(super) const BACKGROUND: Pixel = [9, 12, 18, 255];
const LEVELS: usize = 256;
/// The legend takes one level in this many. It divides `LEVELS - 1`, so both ends are included.
const STOP_SPACING: usize = 15;

/// A colour map.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Colours {
    /// From purple through green to yellow.
    Viridis,
    /// From black through red to yellow.
    Inferno,
    /// From blue to yellow.
    Cividis,
    /// Blue through white to red.
    Diverging,
}

/// A gradient, and the stretch of it that is used. Its darkest end is left out, where a particle would vanish against
/// the background.
#[derive(Clone, Copy)]
pub(super) struct Ramp(colorous::Gradient, f64, f64);

/// Blue and cream, with green where the two have mixed.
pub(super) const DYE: Ramp = Ramp(colorous::YELLOW_GREEN_BLUE, 0.76, 0.04);

/// Deep blue at rest, and white where it rushes.
pub(super) const WATER: Ramp = Ramp(colorous::BLUES, 0.82, 0.05);

impl From<Colours> for Ramp {
    fn from(colours: Colours) -> Self {
        match colours {
            Colours::Viridis => Self(colorous::VIRIDIS, 0.12, 1.0),
            Colours::Inferno => Self(colorous::INFERNO, 0.21, 0.97),
            Colours::Cividis => Self(colorous::CIVIDIS, 0.05, 1.0),
            Colours::Diverging => Self(colorous::RED_BLUE, 0.95, 0.05),
        }
    }
}

pub(super) struct Palette {
    levels: [Pixel; LEVELS],
    low: f32,
    levels_per_unit: f32,
}

impl Palette {
    pub fn new(Ramp(gradient, from, to): Ramp, [low, high]: [f32; 2]) -> Self {
        let levels = std::array::from_fn(|level| {
            let colour = gradient.eval_continuous(from + (to - from) * (level as f64 / (LEVELS - 1) as f64));
            [colour.r, colour.g, colour.b, 255]
        });
        Self { levels, low, levels_per_unit: LEVELS as f32 / (high - low) }
    }

    /// Values beyond the range take the colour of its end.
    pub fn colour(&self, value: f32) -> Pixel {
        if value.is_nan() {
            return BACKGROUND;
        }
        let level = ((value - self.low) * self.levels_per_unit) as usize;
        self.levels[level.min(LEVELS - 1)]
    }

    pub fn css_stops(&self) -> Vec<String> {
        let stops = self.levels.iter().step_by(STOP_SPACING);
        stops.map(|[red, green, blue, _]| format!("#{red:02x}{green:02x}{blue:02x}")).collect()
    }
}

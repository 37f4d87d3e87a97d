//! A density drawn as a picture, stretched over the box's x–y face.

use serde::{Deserialize, Serialize};

use crate::engine::error::{Error, Result};

const MAX_SIDE: usize = 512;

/// Shades from 0, the thinnest gas, to 255, the densest, in rows from the top.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub struct Shades {
    /// The pixels in a row.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
    /// One for each pixel.
    pub shades: Vec<u8>,
}

impl Shades {
    pub(crate) fn validate(&self) -> Result<()> {
        let Self { width, height, shades } = self;
        if !(1..=MAX_SIDE).contains(width) || !(1..=MAX_SIDE).contains(height) {
            return Err(Error::input(format!(
                "the picture is {width} × {height} pixels, but each side must be 1 to {MAX_SIDE}"
            )));
        }
        if shades.len() != width * height {
            return Err(Error::input(format!(
                "the picture is {width} × {height} pixels, but has {} shades",
                shades.len()
            )));
        }
        Ok(())
    }

    /// The shade from 0 to 1, blended between pixels, at a place given in box widths from the centre.
    pub fn shade(&self, x: f64, y: f64) -> f64 {
        let between = |place: f64, pixels: usize| {
            let centred = place * pixels as f64 - 0.5;
            let (first, fraction) = (libm::floor(centred), centred - libm::floor(centred));
            let pixel = |offset: i64| (first as i64).saturating_add(offset).rem_euclid(pixels as i64) as usize;
            [(pixel(0), 1.0 - fraction), (pixel(1), fraction)]
        };
        let columns = between(0.5 + x, self.width);
        let blend_row = |row: usize| -> f64 {
            columns.iter().map(|&(column, weight)| weight * f64::from(self.shades[row * self.width + column])).sum()
        };
        between(0.5 - y, self.height).iter().map(|&(row, weight)| weight * blend_row(row)).sum::<f64>() / 255.0
    }
}

//! What a picture may ask for beyond its [`View`](super::View).

use super::stain::Stain;
use crate::engine::error::{Error, Result};
use serde::Deserialize;

const MAX_ZOOM: f32 = 64.0;

/// A closer look. The default shows the whole box, as the view alone does.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Lens {
    /// The magnification, from 1 to 64.
    pub zoom: f32,
    /// The middle of the picture, from -0.5 to 0.5 of the box across and up. It is moved if the picture would extend
    /// beyond the box.
    pub centre: [f32; 2],
    /// Gives the colour in place of the view's quantity.
    pub stain: Option<Stain>,
}

impl Default for Lens {
    fn default() -> Self {
        Self { zoom: 1.0, centre: [0.0; 2], stain: None }
    }
}

impl Lens {
    pub(super) fn validate(&self) -> Result<()> {
        if !(1.0..=MAX_ZOOM).contains(&self.zoom) {
            return Err(Error::input(format!("The zoom is {}, but must be from 1 to {MAX_ZOOM}.", self.zoom)));
        }
        if !self.centre.iter().all(|place| (-0.5..=0.5).contains(place)) {
            let [x, y] = self.centre;
            return Err(Error::input(format!("The centre is at {x}, {y}, but must be from -0.5 to 0.5 of the box.")));
        }
        Ok(())
    }

    /// The stretch of the box that is in view, across and up, as shares of it from -0.5 to 0.5.
    pub(super) fn window(&self) -> [[f32; 2]; 2] {
        let half = 0.5 / self.zoom;
        self.centre.map(|place| place.clamp(half - 0.5, 0.5 - half)).map(|place| [place - half, place + half])
    }
}

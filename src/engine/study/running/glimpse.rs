//! A picture of the running cell, to show while the user waits.

use crate::engine::error::Result;
use crate::engine::render::{self, Frame, Quantity, Style, View};
use crate::engine::simulation::Simulation;

const PIXELS: u32 = 400;

/// A picture of a cell as it runs.
#[non_exhaustive]
pub struct Glimpse {
    /// The cell's name.
    pub cell: String,
    /// The time that it has reached, or none while the glass forms.
    pub time: Option<f64>,
    /// Its error, if it has an exact solution.
    pub l1: Option<f64>,
    /// The picture.
    pub frame: Frame,
}

impl Glimpse {
    pub(super) fn of(cell: &str, simulation: &Simulation) -> Result<Self> {
        let look = simulation.config().problem.look;
        let style = serde_json::from_value(look.draw.into()).unwrap_or(Style::Particles);
        let quantity = serde_json::from_value(look.colour.into()).unwrap_or(Quantity::Density);
        // Every kernel gets one scale of speed, from rest to the true peak of the vortex.
        let range = (quantity == Quantity::Speed).then_some([0.0, 1.0]);
        let view = View { width: PIXELS, height: PIXELS, style, quantity, range, ..View::default() };
        let sample = simulation.is_ready().then(|| simulation.sample());
        let (time, l1) = sample.map_or((None, None), |sample| (Some(sample.time), sample.l1));
        Ok(Self { cell: cell.into(), time, l1, frame: render::draw(simulation, &view)? })
    }
}

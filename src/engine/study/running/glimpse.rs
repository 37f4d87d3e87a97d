//! A look at the cell in hand, for a shell to show while it waits.

use crate::engine::error::Result;
use crate::engine::render::{self, Frame, Quantity, Style, View};
use crate::engine::simulation::Simulation;

const PIXELS: u32 = 400;

#[non_exhaustive]
pub struct Glimpse {
    pub cell: String,
    /// None while the glass forms.
    pub time: Option<f64>,
    pub l1: Option<f64>,
    pub frame: Frame,
}

impl Glimpse {
    pub(super) fn of(cell: &str, simulation: &Simulation) -> Result<Self> {
        let (style, quantity, range) = match simulation.config().problem.look.family {
            // One scale for every kernel, from rest to the vortex's true peak.
            "gresho" => (Style::Particles, Quantity::Speed, Some([0.0, 1.0])),
            "kh" => (Style::Field, Quantity::Density, None),
            _ => (Style::Particles, Quantity::Density, None),
        };
        let view = View { width: PIXELS, height: PIXELS, style, quantity, range, ..View::default() };
        let sample = simulation.is_ready().then(|| simulation.sample());
        let (time, l1) = sample.map_or((None, None), |sample| (Some(sample.time), sample.l1));
        Ok(Self { cell: cell.into(), time, l1, frame: render::draw(simulation, &view)? })
    }
}

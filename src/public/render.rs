//! Pictures of a run: a slice through its particles, or through the field that they interpolate.

use super::error::{Result, outward};
use super::kernel::Kernel;
use super::particles::Snapshot;
use super::simulation::Simulation;
use crate::engine::render as engine;
pub use crate::engine::render::{Axis, Colours, Frame, Legend, Lens, Quantity, Stain, Style, View};

/// Draws a simulation as it stands, at any stage.
pub fn draw(simulation: &Simulation, view: &View) -> Result<Frame> {
    outward(engine::draw(&simulation.inner, view))
}

/// As [`draw`], through a lens.
pub fn draw_through(simulation: &Simulation, view: &View, lens: &Lens) -> Result<Frame> {
    outward(engine::draw_through(&simulation.inner, view, lens))
}

/// Draws any set of particles in a periodic box. The kernel matters only to [`Style::Field`].
pub fn draw_snapshot(snapshot: &Snapshot, kernel: &Kernel, view: &View) -> Result<Frame> {
    outward(engine::draw_snapshot(snapshot, kernel, view))
}

//! Pictures of a run: a slice through its particles, or through the field that they interpolate.

mod dots;
mod field;
mod palette;
mod plane;
mod quantity;
#[cfg(test)]
mod tests;
mod view;

pub use palette::Colours;
pub use quantity::Quantity;
pub use view::{Axis, Frame, Legend, Style, View};

use crate::config::ProblemName;
use crate::error::Result;
use crate::kernel::Kernel;
use crate::particles::Snapshot;
use crate::simulation::Simulation;
use palette::Palette;
use plane::Plane;

/// Draws a simulation as it stands, at any stage.
pub fn draw(simulation: &Simulation, view: &View) -> Result<Frame> {
    use ProblemName::{Gresho, Kh, KhMcnally, Sod};
    // These flow in x and y, even where a coarse slab is deeper than it is wide.
    let flat = matches!(simulation.config().problem, Gresho | Kh | KhMcnally | Sod);
    let view = View { axis: view.axis.or(flat.then_some(Axis::Z)), ..view.clone() };
    draw_snapshot(&simulation.snapshot(), simulation.kernel(), &view)
}

/// Draws any set of particles. The kernel matters only to [`Style::Field`].
pub fn draw_snapshot(snapshot: &Snapshot, kernel: &Kernel, view: &View) -> Result<Frame> {
    view.validate()?;
    let plane = Plane::new(snapshot, view)?;
    let values = view.quantity.values(snapshot, &plane);
    let data_range = view.quantity.typical_range(&values);
    let range = view.range.unwrap_or(data_range);
    let colours = view.colours.unwrap_or(view.quantity.default_colours());
    let palette = Palette::new(colours, range);
    let pixels = match view.style {
        Style::Particles => dots::paint(snapshot, &plane, &values, &palette),
        Style::Field => field::paint(snapshot, &plane, &values, &palette, kernel),
    };
    let [x_label, y_label] = plane.labels.map(String::from);
    let [x_range, y_range] = plane.size.map(|length| [-length / 2.0, length / 2.0]);
    Ok(Frame {
        width: plane.pixels[0] as u32,
        height: plane.pixels[1] as u32,
        pixels: pixels.into_flattened(),
        legend: Legend {
            label: view.quantity.label().into(),
            range,
            data_range,
            colours: palette.css_stops(),
            x_label,
            y_label,
            x_range,
            y_range,
        },
    })
}

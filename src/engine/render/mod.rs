//! Pictures of a run: a slice through its particles, or through the field that they interpolate.

mod dots;
mod field;
mod lens;
mod palette;
mod plane;
mod quantity;
mod stain;
#[cfg(test)]
mod tests;
mod values;
mod view;

pub use lens::Lens;
pub use palette::Colours;
pub use quantity::Quantity;
pub use stain::Stain;
pub use view::{Axis, Frame, Legend, Style, View};

use crate::engine::error::Result;
use crate::engine::hydro::Law;
use crate::engine::kernel::Kernel;
use crate::engine::particles::Snapshot;
use crate::engine::simulation::Simulation;
use crate::engine::space::Boundary;
use palette::{Palette, Ramp};
use plane::Plane;

/// Draws a simulation as it stands, at any stage.
pub fn draw(simulation: &Simulation, view: &View) -> Result<Frame> {
    draw_through(simulation, view, &Lens::default())
}

/// As [`draw`], through a lens.
pub fn draw_through(simulation: &Simulation, view: &View, lens: &Lens) -> Result<Frame> {
    let planar = simulation.config().problem.look.planar;
    let view = View { axis: view.axis.or(planar.then_some(Axis::Z)), ..view.clone() };
    let (snapshot, mass_unit) = simulation.snapshot_and_mass_unit();
    let stain = |stain: Stain| {
        let values = stain.values(simulation, snapshot.box_size);
        Colouring {
            label: stain.label(),
            data_range: stain.range(simulation, &values),
            values,
            ramp: if stain == Stain::Dye { palette::DYE } else { Colours::Inferno.into() },
        }
    };
    let gas = simulation.equation();
    let setting = Setting {
        mass_unit,
        boundaries: simulation.domain().boundaries,
        has_surface: simulation.has_surface(),
        foams_at: (gas.law == Law::Water).then_some(FOAMING * gas.sound),
    };
    paint(&snapshot, simulation.kernel(), setting, &view, lens, lens.stain.map(stain))
}

/// Draws any set of particles. The kernel matters only to [`Style::Field`].
pub fn draw_snapshot(snapshot: &Snapshot, kernel: &Kernel, view: &View) -> Result<Frame> {
    paint(snapshot, kernel, Setting::PLAIN, view, &Lens::default(), None)
}

/// Water is drawn white at this share of its sound speed, which is about the fastest that it should flow.
const FOAMING: f32 = 0.2;

/// What a picture needs to know that a snapshot does not say.
struct Setting {
    /// The unit of the snapshot's masses.
    mass_unit: f64,
    boundaries: [Boundary; 3],
    /// Whether the gas borders on empty space.
    has_surface: bool,
    /// For water, the speed at which it is white.
    foams_at: Option<f32>,
}

impl Setting {
    /// A gas that fills a periodic box.
    const PLAIN: Self =
        Self { mass_unit: 1.0, boundaries: [Boundary::Periodic; 3], has_surface: false, foams_at: None };
}

/// What gives the particles their colours.
struct Colouring {
    label: &'static str,
    values: Vec<f32>,
    data_range: [f32; 2],
    ramp: Ramp,
}

impl Colouring {
    fn by(quantity: Quantity, snapshot: &Snapshot, plane: &Plane, setting: &Setting) -> Self {
        let values = values::of(quantity, snapshot, plane);
        let (data_range, ramp) = match setting.foams_at.filter(|_| quantity == Quantity::Speed) {
            Some(speed) => ([0.0, speed], palette::WATER),
            None => (quantity.typical_range(&values), quantity.default_colours().into()),
        };
        Self { label: quantity.label(), values, data_range, ramp }
    }
}

fn paint(
    snapshot: &Snapshot,
    kernel: &Kernel,
    setting: Setting,
    view: &View,
    lens: &Lens,
    stained: Option<Colouring>,
) -> Result<Frame> {
    view.validate()?;
    lens.validate()?;
    let plane = Plane::new(snapshot, setting.mass_unit, setting.boundaries, view, lens)?;
    let Colouring { label, values, data_range, ramp } =
        stained.unwrap_or_else(|| Colouring::by(view.quantity, snapshot, &plane, &setting));
    let range = view.range.unwrap_or(data_range);
    let palette = Palette::new(view.colours.map_or(ramp, Ramp::from), range);
    let pixels = match view.style {
        Style::Particles => dots::paint(snapshot, &plane, &values, &palette),
        Style::Field => field::paint(snapshot, &plane, &values, &palette, kernel, setting.has_surface),
    };
    let [x_label, y_label] = plane.labels.map(String::from);
    let [x_range, y_range] = [0, 1].map(|axis| plane.window[axis].map(|share| share * plane.size[axis]));
    Ok(Frame {
        width: plane.pixels[0] as u32,
        height: plane.pixels[1] as u32,
        pixels: pixels.into_flattened(),
        legend: Legend {
            label: label.into(),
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

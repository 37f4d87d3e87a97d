//! All that the config, the command and the page know of a problem. Each problem's file holds one of these.

use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::problem::Problem;
use crate::engine::error::{Code, Error, Result};
use crate::engine::glass::Start;
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Key, Recorder};
use crate::engine::text::brief;

pub struct Definition {
    pub name: &'static str,
    /// The keys that it has besides those of every problem.
    pub keys: &'static [&'static Key],
    pub defaults: Defaults,
    pub look: Look,
    /// Whether a particle that starts at a place is dyed, in a box with these sides.
    pub dye: fn([f32; 3], [f32; 3]) -> bool,
    /// Reads its keys, and sets it up.
    pub build: fn(&mut Recorder, &Basics) -> Result<Arc<dyn Problem>>,
}

/// A problem's own defaults for the keys that every problem has.
#[derive(Clone, Copy)]
pub struct Defaults {
    /// In 2D, then in 3D.
    pub nx: [u32; 2],
    pub start: Start,
    /// The α of the `fixed` viscosity. The others find the shocks, and have α = 1.
    pub fixed_alpha: f64,
    pub beta: f64,
    pub diffusion: f64,
    pub gamma: f64,
}

impl Defaults {
    pub const SHOCKS: Self =
        Self { nx: [64, 64], start: Start::Glass, fixed_alpha: 1.0, beta: 2.0, diffusion: 0.0, gamma: 5.0 / 3.0 };
    /// The paper turns its viscosity almost off wherever it expects no shock.
    pub const SMOOTH: Self = Self { fixed_alpha: 0.01, ..Self::SHOCKS };
}

/// How the page shows a problem.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Look {
    pub label: &'static str,
    /// Whether the paper runs it.
    pub paper: bool,
    /// Problems of one family are variants of each other.
    pub family: &'static str,
    /// The most informative plot: a profile's name, "growth", "kinetic" or "glass".
    pub main_plot: &'static str,
    /// The Run view's plots, in order.
    pub plots: &'static [&'static str],
    /// The measure that the plot "growth" follows in time.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Trace>,
    /// "particles" or "field".
    pub draw: &'static str,
    /// What colours the picture.
    pub colour: &'static str,
    /// Whether it flows in x and y, and so is looked at along z even where a coarse slab is deeper than it is wide.
    #[serde(skip)]
    pub planar: bool,
    /// Whether it has an exact solution.
    pub solved: bool,
    /// Whether forming the glass is its subject.
    pub relaxes: bool,
    /// Whether its gas is given by formulas.
    pub typed: bool,
    /// Whether it is offered by name. An opened file is a problem too, but is not offered.
    pub choosable: bool,
    /// In 2D, then in 3D.
    #[serde(skip)]
    #[cfg_attr(not(target_arch = "wasm32"), expect(dead_code, reason = "only the page needs it"))]
    pub preview: [Preview; 2],
}

impl Look {
    /// A problem of the paper's that flows in x and y, with no exact solution.
    pub const fn flow(family: &'static str, label: &'static str, main_plot: &'static str) -> Self {
        Self {
            label,
            paper: true,
            family,
            main_plot,
            plots: &["growth", "profile", "error", "conservation"],
            trace: None,
            draw: "particles",
            colour: "density",
            planar: true,
            solved: false,
            relaxes: false,
            typed: false,
            choosable: true,
            preview: [Preview::whole(72), Preview::whole(20)],
        }
    }
}

/// A measure that is plotted against time to show how a problem develops.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Trace {
    /// Its name in a sample.
    pub measure: &'static str,
    pub label: &'static str,
    pub logarithmic: bool,
    /// Where a sample's `expected` comes from, if it has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected: Option<&'static str>,
}

/// A size at which a problem plays smoothly on one thread, and still shows its point.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Preview {
    pub nx: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub depth: Option<u32>,
    pub start: Start,
}

impl Preview {
    pub const fn whole(nx: u32) -> Self {
        Self { nx, depth: None, start: Start::Glass }
    }

    pub const fn tiled(nx: u32) -> Self {
        Self { start: Start::Tiled, ..Self::whole(nx) }
    }

    pub const fn lattice(nx: u32) -> Self {
        Self { start: Start::Lattice, ..Self::whole(nx) }
    }

    /// A slab about one kernel deep has much the same errors as the paper's, for half the work.
    pub const fn deep(self, depth: u32) -> Self {
        Self { depth: Some(depth), ..self }
    }
}

/// The settings that a problem may build on.
#[derive(Clone, Copy, Debug)]
pub struct Basics {
    pub dimensions: Dimensions,
    pub nx: u32,
    pub neighbours: u32,
    pub start: Start,
    pub gamma: f64,
}

/// The most particles that a run may have.
pub const MAX_PARTICLES: usize = 4_000_000;
/// The limit on particles times neighbours, which sets the size of the neighbour lists.
pub const MAX_NEIGHBOUR_ENTRIES: usize = 400_000_000;

pub fn max_particles(neighbours: u32) -> usize {
    MAX_PARTICLES.min(MAX_NEIGHBOUR_ENTRIES / neighbours as usize)
}

/// Refuses the `count` particles that `nx` gives if they are past the limit, with `advice` on how to have fewer.
pub fn check_size(count: f64, nx: u32, neighbours: u32, advice: &str) -> Result<()> {
    let limit = max_particles(neighbours);
    if count > limit as f64 {
        let count = if count < 1e12 { count.to_string() } else { brief(count) };
        let reason =
            format!("{nx} gives {count} particles, and the limit at {neighbours} neighbours is {limit}. {advice}.");
        return Err(Error::bad_value("nx", reason).coded(Code::TooManyParticles));
    }
    Ok(())
}

impl std::fmt::Debug for Definition {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(self.name)
    }
}

impl PartialEq for Definition {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Serialize for Definition {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

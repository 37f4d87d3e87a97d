//! A dam break: a column of water 1 wide and 2 high stands against the left wall of a tank, and collapses under g = 1.

use std::f64::consts::SQRT_2;
use std::sync::Arc;

use glam::{DMat3, DVec2, DVec3};

use super::definition::{Defaults, Definition, Look, Preview, Trace};
use super::parts::{DEPTH, THIN_SLAB, block, in_odd_band, read_depth};
use super::problem::Problem;
use crate::engine::glass::{Filled, Patch, Recipe, Target};
use crate::engine::hydro::{EquationOfState, Law, Outside};
use crate::engine::measure::{Moment, Profile};
use crate::engine::space::{Boundary, Domain};

pub const PROBLEM: Definition = Definition {
    name: "dambreak",
    keys: &[&DEPTH],
    defaults: Defaults { nx: [24, 16], fixed_alpha: 0.05, beta: 0.0, ..Defaults::SMOOTH },
    look: Look {
        paper: false,
        trace: Some(Trace {
            measure: "front",
            label: "Front",
            logarithmic: false,
            expected: Some("Martin and Moyce (1952)"),
        }),
        plots: &["growth", "kinetic", "profile"],
        draw: "field",
        colour: "speed",
        preview: [Preview::whole(18), Preview::whole(9).deep(4)],
        ..Look::flow("dambreak", "Dam break", "growth")
    },
    dye: |[_, y, _], _| in_odd_band(2.0 * y),
    build: |keys, basics| Ok(Arc::new(DamBreak { nx: basics.nx, depth: read_depth(keys, basics, THIN_SLAB)? })),
};

const TANK: DVec2 = DVec2::new(5.0, 3.0);
const COLUMN: DVec2 = DVec2::new(1.0, 2.0);
/// Seven times the speed of a fall from the column's top, so the water is compressed by 1% or so.
const SOUND: f32 = 14.0;
/// The front's distance from the wall against t √(2g), as Martin and Moyce measured it (Phil. Trans. R. Soc. A 244,
/// 312, 1952) and PySPH digitised it.
const MEASURED: [[f64; 2]; 5] = [[0.832, 1.217], [1.219, 1.474], [1.997, 2.292], [2.547, 2.995], [3.345, 4.134]];

#[derive(Debug)]
struct Column;

impl Target for Column {
    fn density(&self, position: DVec3) -> f64 {
        f64::from(u8::from((position.truncate() + 0.5 * TANK).cmple(COLUMN).all()))
    }

    fn filled(&self) -> Option<Filled> {
        let (corner, share) = (-0.5 * TANK, (COLUMN / TANK).element_product());
        let part = Patch::between(corner.extend(-0.5), (corner + COLUMN).extend(0.5), TANK.extend(1.0));
        Some(Filled { part, share, mean: share })
    }

    fn peak(&self, _: Domain) -> f64 {
        1.0
    }
}

/// In 3D the tank is a slab, which is periodic along z.
#[derive(Debug)]
struct DamBreak {
    nx: u32,
    depth: f64,
}

impl Problem for DamBreak {
    fn recipe(&self) -> Recipe {
        let mut recipe = block(TANK, self.nx, self.depth, (COLUMN / TANK).element_product(), Arc::new(Column));
        recipe.domain.boundaries[..2].fill(Boundary::Wall);
        recipe
    }

    fn equation(&self, gamma: f32) -> EquationOfState {
        EquationOfState { law: Law::Water, gamma, sound: SOUND, rest_density: 1.0 }
    }

    fn outside(&self) -> Outside {
        Outside::pulling(DVec3::NEG_Y, DMat3::ZERO)
    }

    fn initial(&self, _: DVec3, _: f64) -> (DVec3, f64) {
        (DVec3::ZERO, 0.0)
    }

    /// The last of the measurements, just before the front meets the far wall.
    fn end_time(&self) -> f64 {
        MEASURED[MEASURED.len() - 1][0] / SQRT_2
    }

    fn expected_density(&self, _: DVec3, _: f64) -> Option<f64> {
        Some(1.0)
    }

    /// The foremost particle's distance from the left wall.
    fn front(&self, gas: &Moment) -> Option<f64> {
        (0..gas.count()).map(|index| gas.position(index).x + 0.5 * TANK.x).reduce(f64::max)
    }

    fn expected_trace(&self, time: f64) -> Option<f64> {
        let time = time * SQRT_2;
        let stretch = MEASURED.windows(2).find(|ends| (ends[0][0] - 1e-9..=ends[1][0] + 1e-9).contains(&time))?;
        let [[before, from], [after, to]] = [stretch[0], stretch[1]];
        Some(from + (to - from) * (time - before) / (after - before))
    }

    fn profiles(&self, gas: &Moment, most: usize) -> Vec<Profile> {
        let point = |index| Some((gas.position(index).y, gas.pressure(index)));
        vec![Profile::sample(gas, ["pressure", "y", "P"], most, &point)]
    }
}

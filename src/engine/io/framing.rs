//! Finds where a file's box lies relative to its particles, and makes a box for a cloud that has none.

use super::columns::{Columns, Origin};
use super::placing::{PAST_A_WALL, WIDEST_SPREAD};
use crate::engine::space::Boundary;
use crate::engine::text::brief;

/// How far a particle may have drifted out of a box whose corner is the origin, as a share of its side.
const DRIFT: f64 = 0.05;
/// A cloud's frame leaves out this share of the particles at each end of an axis, so that a stray one cannot widen it.
const STRAYS: f64 = 0.01;
/// The frame is this many times as wide as the remaining particles need.
const MARGIN: f64 = 1.5;

impl Columns {
    /// The place along `axis` below which `share` of the particles lie.
    fn quantile(&self, axis: usize, share: f64) -> f64 {
        let mut places = self.position[axis].clone();
        let rank = (share * (places.len() - 1) as f64).round() as usize;
        *places.select_nth_unstable_by(rank, f64::total_cmp).1
    }

    /// Fills in any missing side along an open axis. Such a side only frames the pictures, and does not confine the
    /// gas.
    pub fn frame(&mut self, sides: [Option<f64>; 3]) -> Option<[f64; 3]> {
        let missing: Vec<_> = (0..3).filter(|&axis| sides[axis].is_none()).collect();
        if missing.iter().any(|&axis| self.faces.0[axis] != Boundary::Open && !(axis == 2 && self.lacks_z)) {
            return None;
        }
        let ranges: Vec<_> =
            missing.iter().map(|&axis| [STRAYS, 1.0 - STRAYS].map(|share| self.quantile(axis, share))).collect();
        let (widest, mut shifts, mut reach) =
            (ranges.iter().map(|[low, high]| high - low).fold(0.0, f64::max), [0.0; 3], 0.0_f64);
        for (&axis, [low, high]) in missing.iter().zip(ranges) {
            let middle = 0.5 * (low + high);
            shifts[axis] = if middle.abs() > 0.25 * widest && !self.keeps_its_place { -middle } else { 0.0 };
            reach = reach.max((middle + shifts[axis]).abs() + 0.5 * (high - low));
        }
        let side = format!("{:.1e}", 2.0 * MARGIN * reach).parse().ok().filter(|&side| side > 0.0).unwrap_or(1.0);
        if missing.iter().any(|&axis| self.faces.0[axis] == Boundary::Open) {
            self.shift(shifts, "to the origin");
            self.origin = Origin::Centre;
            self.notes.push(format!(
                "The file has no box. One of side {} frames the pictures, and the gas may leave it.",
                brief(side)
            ));
        }
        Some(sides.map(|given| given.unwrap_or(side)))
    }

    /// The volume that the gas fills. Along an open axis the gas's own extent is used in place of the entry in `sides`.
    pub fn filled_volume(&self, sides: &[f64]) -> f64 {
        let span =
            |axis: usize| (self.quantile(axis, 1.0 - STRAYS) - self.quantile(axis, STRAYS)) / (1.0 - 2.0 * STRAYS);
        let side = |(axis, &side): (usize, &f64)| {
            (self.faces.0[axis] == Boundary::Open).then(|| span(axis)).filter(|&span| span > 0.0).unwrap_or(side)
        };
        sides.iter().enumerate().map(side).product()
    }

    /// If the origin is at the box's corner, moves the particles so that it is at the centre. `sides` may come from the
    /// user, and differ from the file's.
    pub fn centre_box(&mut self, sides: [f64; 3]) {
        let side_along = |axis: usize| match self.box_size.map(|own| own[axis]) {
            Some(own) if self.origin == Origin::Corner || self.faces.0[axis] == Boundary::Open => own,
            // GIZMO writes one side for a box of any shape, so the file's may be too short or too long.
            Some(own) if own < sides[axis] && self.spread(axis).2 <= WIDEST_SPREAD * own => own,
            None if self.faces.0[axis] == Boundary::Open => 0.0,
            _ => sides[axis],
        };
        let axes = (0..3).filter(|&axis| sides[axis] > 0.0).map(|axis| (axis, side_along(axis)));
        let mut axes: Vec<_> = axes.filter(|(_, side)| side.is_normal()).collect();
        let is_centred = |&(axis, side): &(usize, f64)| match self.faces.0[axis] {
            Boundary::Open => self.quantile(axis, 0.5) < 0.25 * side,
            _ => self.position[axis].iter().any(|&place| place < -DRIFT * side),
        };
        // A small cloud at the origin of a vast box is left there, since moving it would only lose precision.
        let is_speck =
            |&(axis, side): &(usize, f64)| self.position[axis].iter().all(|place| place.abs() < DRIFT * side);
        // A periodic box that starts at 0 can simply be wrapped, but one with walls has to be moved.
        let passes_a_wall = |&(axis, side): &(usize, f64)| {
            self.faces.0[axis] == Boundary::Wall && self.quantile(axis, 1.0) > (0.5 + PAST_A_WALL) * side
        };
        // Particles that do not fit are left unmoved, so that the later error quotes their positions as the file has
        // them.
        let overflows = |&(axis, _): &(usize, f64)| {
            self.faces.0[axis] != Boundary::Open && self.spread(axis).2 > WIDEST_SPREAD * sides[axis]
        };
        match self.origin {
            _ if axes.iter().any(overflows) => return,
            Origin::Corner => {}
            _ if axes.iter().any(is_centred) => return,
            Origin::Either if axes.iter().all(is_speck) => return,
            Origin::Either => {}
            Origin::Centre if axes.iter().any(passes_a_wall) => {
                axes.retain(|&(axis, _)| self.faces.0[axis] == Boundary::Wall)
            }
            Origin::Centre => return,
        }
        for (axis, side) in axes {
            self.position[axis].iter_mut().for_each(|place| *place -= 0.5 * side);
        }
        self.notes
            .push("The file's origin is the box's corner: moved the particles by half the box, to centre it.".into());
    }
}

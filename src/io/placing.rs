//! Putting a file's particles in their periodic box, in single precision, in two dimensions or three.

use super::columns::{AXES, Columns};
use crate::error::{Error, Result};
use crate::measure::fnv1a;
use crate::text::{at, brief};

/// Particles drift a little past the edge between wraps. Much further, and the box is wrong.
const WIDEST_SPREAD: f64 = 1.1;
/// Particles at one point are all each other's neighbours, at a cost that grows as their square.
const MOST_COINCIDENT: usize = 2000;
/// A sheet of particles in a box less deep than this many spacings is one layer of a 3D lattice.
const DEEPEST_LAYER: f64 = 3.0;
/// The spacing is looked at round this many particles, as the distance to each one's `RANK`-th nearest.
const SAMPLES: usize = 16;
const RANK: usize = 8;
/// Single precision's steps, as shares of the spacing: one that shows in a glass's errors, and one that swamps them.
const COARSE: [f64; 2] = [1e-3, 1e-2];

impl Columns {
    /// The box that the particles go in: `sides`, with a depth of 0 if they are 2D.
    /// `dimensions` is the user's word on that, if any.
    pub fn shape_box(&mut self, sides: [f64; 3], dimensions: Option<usize>) -> Result<[f64; 3]> {
        let [width, height, depth] = sides;
        let thickness = self.spread(2).2;
        let level = thickness == 0.0 && self.velocity[2].iter().flatten().all(|&speed| speed == 0.0);
        let is_layer = depth > 0.0 && depth < DEEPEST_LAYER * (width * height / self.len() as f64).sqrt();
        let why = match dimensions.or((depth == 0.0).then_some(2)) {
            Some(2) if !level => {
                let fault =
                    if thickness > 0.0 { format!("z spans {}", brief(thickness)) } else { "vz is not 0".into() };
                return Err(Error::Input(format!("the box or the key dimensions says 2D, but the particles' {fault}")));
            }
            Some(3) if self.lacks_z => {
                return Err(Error::Input("the key dimensions says 3, but the file has no z".into()));
            }
            _ if self.lacks_z => "The file has no z",
            Some(2) => "Every z is the same",
            None if level && !is_layer => "Every z is the same",
            _ => return Ok(sides),
        };
        let [width_text, height_text] = [width, height].map(brief);
        self.notes.push(format!("{why}, so it is read as 2D, in a box of {width_text} × {height_text}."));
        Ok([width, height, 0.0])
    }

    /// Refuses particles that the box or single precision cannot hold apart.
    pub fn place(&mut self, box_size: [f32; 3]) -> Result<[Vec<f32>; 3]> {
        let wrapped = self.wrapped(box_size)?;
        let [x, y, z] = &wrapped;
        self.check_resolved([x, y, z])?;
        self.check_apart([x, y, z])?;
        Ok(wrapped)
    }

    /// The particles that lie lowest and highest along an axis, and the distance between them.
    fn spread(&self, axis: usize) -> (usize, usize, f64) {
        let values = &self.position[axis];
        let order = |a: &usize, b: &usize| values[*a].total_cmp(&values[*b]);
        let low = (0..values.len()).min_by(order).unwrap_or(0);
        let high = (0..values.len()).max_by(order).unwrap_or(0);
        (low, high, values[high] - values[low])
    }

    pub fn extent(&self) -> String {
        let axes = if self.lacks_z { 0..2 } else { 0..3 };
        axes.map(|axis| brief(self.spread(axis).2)).collect::<Vec<_>>().join(" × ")
    }

    /// Positions inside the box centred on the origin. Those already inside keep their bits.
    fn wrapped(&mut self, box_size: [f32; 3]) -> Result<[Vec<f32>; 3]> {
        let mut moved = vec![false; self.len()];
        let mut wrapped: [Vec<f32>; 3] = Default::default();
        for (axis, name) in AXES.into_iter().enumerate() {
            let (side, half) = (f64::from(box_size[axis]), 0.5 * box_size[axis]);
            if side == 0.0 {
                wrapped[axis] = vec![0.0; self.len()];
                continue;
            }
            let (low, high, spread) = self.spread(axis);
            if spread > WIDEST_SPREAD * side {
                let end = |index: usize| format!("{} in row {}", brief(self.position[axis][index]), self.row(index));
                let span = format!("{name} runs from {} to {}", end(low), end(high));
                return Err(Error::Input(format!(
                    "the particles do not fit the box: {span}, but the box is {} wide",
                    brief(side)
                )));
            }
            if spread < 0.75 * side {
                self.notes.push(format!(
                    "The particles span only {}% of the box along {name}.",
                    two_digits(100.0 * spread / side)
                ));
            }
            let wrap = |(&value, moved): (&f64, &mut bool)| {
                if (-half..half).contains(&(value as f32)) {
                    return value as f32;
                }
                *moved = true;
                let inside = libm::remainder(value, side) as f32;
                if inside < half { inside } else { -half }
            };
            wrapped[axis] = self.position[axis].iter().zip(&mut moved).map(wrap).collect();
        }
        match moved.iter().filter(|&&moved| moved).count() {
            0 => {}
            count => self
                .notes
                .push(format!("Wrapped {count} of the particles into the box, which is centred on the origin.")),
        }
        Ok(wrapped)
    }

    /// Looks for a pile in one pass, by sharing the places among the buckets of a hash.
    fn check_apart(&self, [x, y, z]: [&[f32]; 3]) -> Result<()> {
        let place = |index: usize| [x[index], y[index], z[index]];
        let mut buckets = vec![(0, 0); 1 << 16];
        for index in 0..self.len() {
            let hash = fnv1a(place(index).into_iter().flat_map(f32::to_le_bytes));
            let (first, count) = &mut buckets[(hash >> 32) as usize % (1 << 16)];
            // A majority vote: the commonest place in a bucket outlasts the others.
            (*first, *count) = match *count {
                0 => (index, 1),
                _ if place(*first) == place(index) => (*first, *count + 1),
                _ => (*first, *count - 1),
            };
            if *count > MOST_COINCIDENT {
                let why = format!("more than {MOST_COINCIDENT} particles lie at the same point as this one");
                return Err(at(self.row(*first), &why));
            }
        }
        Ok(())
    }

    /// Far from the origin, single precision moves in steps that may be as long as the particles' spacing.
    fn check_resolved(&mut self, wrapped: [&[f32]; 3]) -> Result<()> {
        let coarseness = |index: usize| {
            let reach = f64::from(wrapped.iter().fold(0.0, |reach, axis| axis[index].abs().max(reach)));
            let spacing = self.spacing_at(index);
            (spacing > 0.0).then(|| (f64::from(f32::EPSILON) * reach / spacing, index, reach, spacing))
        };
        let samples = (0..self.len()).step_by(self.len().div_ceil(SAMPLES)).filter_map(coarseness);
        let Some((share, index, reach, spacing)) = samples.max_by(|a, b| a.0.total_cmp(&b.0)) else { return Ok(()) };
        let fact =
            format!("particles lie about {} apart, but {} from the box's centre", two_digits(spacing), brief(reach));
        if share > COARSE[1] {
            let why = format!("the {fact}, where single precision cannot resolve them; centre the gas on the origin");
            return Err(at(self.row(index), &why));
        }
        if share > COARSE[0] {
            self.notes.push(format!(
                "Some {fact}, where single precision has steps of {}% of their spacing.",
                two_digits(100.0 * share)
            ));
        }
        Ok(())
    }

    /// Infinite where there are too few particles to tell.
    fn spacing_at(&self, index: usize) -> f64 {
        let [x, y, z] = &self.position;
        let mut nearest = [f64::INFINITY; RANK + 1];
        for ((other_x, other_y), other_z) in x.iter().zip(y).zip(z) {
            let squared = [other_x - x[index], other_y - y[index], other_z - z[index]].map(|d| d * d).iter().sum();
            if squared < nearest[RANK] {
                nearest[RANK] = squared;
                nearest.sort_by(f64::total_cmp);
            }
        }
        nearest[RANK].sqrt()
    }
}

fn two_digits(value: f64) -> String {
    brief(format!("{value:.1e}").parse().unwrap_or(value))
}

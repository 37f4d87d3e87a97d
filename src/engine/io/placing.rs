//! Putting a file's particles in their box, in single precision, in two dimensions or three.

use super::columns::{AXES, Columns};
use crate::engine::error::{Code, Error, Result};
use crate::engine::space::Boundary;
use crate::engine::text::{at, brief};

/// Particles may span this many times the box, since they drift past its edge between wraps. A wider spread means that
/// the box is wrong.
pub(super) const WIDEST_SPREAD: f64 = 1.1;
/// Rounding may leave a particle this share of the box beyond a wall.
pub(super) const PAST_A_WALL: f64 = 1e-5;
/// Particles at one point are all each other's neighbours, at a cost that grows as their square.
const MOST_COINCIDENT: usize = 2000;
/// A sheet of particles in a box less deep than this many spacings is one layer of a 3D lattice.
const DEEPEST_LAYER: f64 = 3.0;
/// The spacing is measured at this many particles, as the distance to each one's `RANK`-th nearest neighbour.
const SAMPLES: usize = 16;
const RANK: usize = 8;
/// Two limits on the rounding of a position, as a fraction of the spacing. The first shows in a glass's errors, and the
/// second swamps them.
const COARSE: [f64; 2] = [1e-3, 1e-2];
/// A box this many times as wide as the gas is mostly empty.
const MOSTLY_EMPTY: f64 = 4.0;
/// Fewer particles than this may share a coordinate by chance.
const FEWEST_IN_A_SHEET: usize = 10;

/// The sides of the space that the gas fills: the box, unless that is mostly empty.
pub fn filled_sides(box_size: [f32; 3], positions: [&[f32]; 3]) -> Vec<f64> {
    let sides = box_size.into_iter().filter(|&side| side > 0.0).map(f64::from);
    let spans = positions.map(|places| {
        let [low, high] = places.iter().fold([f32::MAX, f32::MIN], |[low, high], &at| [low.min(at), high.max(at)]);
        f64::from(high) - f64::from(low)
    });
    let widest = spans.into_iter().fold(0.0, f64::max);
    sides.map(|side| if widest > 0.0 && side > MOSTLY_EMPTY * widest { widest } else { side }).collect()
}

/// The place where single precision is coarsest relative to the particles' spacing.
struct Coarsest {
    /// The rounding step there, as a fraction of the spacing.
    share: f64,
    index: usize,
    reach: f64,
    spacing: f64,
}

impl Columns {
    /// The box for the particles, which is `sides` with a depth of 0 if they are 2D. `dimensions` is the user's choice,
    /// if they made one.
    pub fn shape_box(&mut self, sides: [f64; 3], dimensions: Option<usize>) -> Result<[f64; 3]> {
        if dimensions.is_none() {
            self.check_spread_over_x_and_y(sides)?;
        }
        let [width, height, depth] = sides;
        let thickness = self.spread(2).2;
        let level = thickness == 0.0 && self.velocity[2].iter().flatten().all(|&speed| speed == 0.0);
        let is_layer = depth > 0.0 && depth < DEEPEST_LAYER * (width * height / self.len() as f64).sqrt();
        let why = match dimensions.or((depth == 0.0).then_some(2)) {
            Some(2) if !level => {
                let fault =
                    if thickness > 0.0 { format!("z spans {}", brief(thickness)) } else { "vz is not 0".into() };
                return Err(Error::input(format!("the box or the key dimensions says 2D, but the particles' {fault}"))
                    .coded(if dimensions.is_none() { Code::BoxNeeded } else { Code::BadInput }));
            }
            Some(3) if self.lacks_z => {
                return Err(Error::input("the key dimensions says 3, but the file has no z".into()));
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

    /// A 1D run, or a 2D one in x and z, would be measured as a thread or a sheet in empty space.
    fn check_spread_over_x_and_y(&self, sides: [f64; 3]) -> Result<()> {
        let widths = [0, 1, 2].map(|axis| self.spread(axis).2);
        let filled: Vec<_> = widths.into_iter().filter(|&width| width > 0.0).collect();
        let spacing = libm::pow(filled.iter().product::<f64>() / self.len() as f64, 1.0 / filled.len().max(1) as f64);
        let is_level = |&axis: &usize| widths[axis] == 0.0 && sides[axis] > DEEPEST_LAYER * spacing;
        let is_text = self.format == "text";
        match (0..2).find(is_level).filter(|_| self.len() >= FEWEST_IN_A_SHEET && !filled.is_empty()) {
            Some(axis) => Err(Error::input(format!(
                "every {} is the same, but a gas must spread over x and y. If it is 2D in other axes, {}map those to x \
                 and y with the option \"columns\"; to take it as it is, give {} for the key dimensions",
                AXES[axis],
                if is_text { "" } else { "save it as CSV, and " },
                if self.lacks_z { 2 } else { 3 }
            ))
            .coded(if is_text { Code::ColumnsNeeded } else { Code::BadInput })),
            None => Ok(()),
        }
    }

    /// Refuses particles that the box or single precision cannot hold apart.
    pub fn place(&mut self, box_size: [f32; 3]) -> Result<[Vec<f32>; 3]> {
        let mut coarsest = self.coarsest(box_size);
        if coarsest.is_some() && self.centre_gas(box_size) {
            coarsest = self.coarsest(box_size);
        }
        let wrapped = self.wrapped(box_size)?;
        let [x, y, z] = &wrapped;
        coarsest.map_or(Ok(()), |coarsest| self.report_coarse(&coarsest))?;
        self.check_apart([x, y, z])?;
        Ok(wrapped)
    }

    /// The particles that lie lowest and highest along an axis, and the distance between them.
    pub(super) fn spread(&self, axis: usize) -> (usize, usize, f64) {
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

    /// Positions inside the box centred on the origin, except along an open axis. Those already inside keep their bits.
    fn wrapped(&mut self, box_size: [f32; 3]) -> Result<[Vec<f32>; 3]> {
        let mut moved = vec![false; self.len()];
        let mut wrapped: [Vec<f32>; 3] = Default::default();
        for (axis, name) in AXES.into_iter().enumerate() {
            let (side, half) = (f64::from(box_size[axis]), 0.5 * box_size[axis]);
            if side == 0.0 {
                wrapped[axis] = vec![0.0; self.len()];
                continue;
            }
            let ((low, high, spread), places) = (self.spread(axis), &self.position[axis]);
            let (fits, cure) = match self.faces.0[axis] {
                Boundary::Periodic => (spread <= WIDEST_SPREAD * side, ", or the boundary \"open\""),
                Boundary::Wall => {
                    (places[high].max(-places[low]) <= (0.5 + PAST_A_WALL) * side, ", which is centred on 0")
                }
                Boundary::Open => (true, ""),
            };
            if !fits {
                let end = |index: usize| format!("{} in row {}", brief(self.position[axis][index]), self.row(index));
                let span = format!("{name} runs from {} to {}", end(low), end(high));
                return Err(Error::input(format!(
                    "the particles do not fit the box: {span}, but the box is {} wide. Give the sides of their box{cure}; \
                     they span {}",
                    brief(side),
                    self.extent()
                ))
                .coded(Code::BoxNeeded));
            }
            if self.faces.0[axis] != Boundary::Periodic {
                let limit = if self.faces.0[axis] == Boundary::Wall { half } else { f32::MAX };
                wrapped[axis] = places.iter().map(|&place| (place as f32).clamp(-limit, limit)).collect();
                continue;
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

    /// Refuses too many particles at one point, and notes coincident ones, as found in a file joined to itself or a
    /// projected lattice.
    fn check_apart(&mut self, [x, y, z]: [&[f32]; 3]) -> Result<()> {
        let place = |index: usize| ([x[index], y[index], z[index]].map(|place| (place + 0.0).to_bits()), index as u32);
        let mut places: Vec<_> = (0..self.len()).map(place).collect();
        places.sort_unstable();
        let (mut twins, mut first) = (0, usize::MAX);
        for pile in places.chunk_by(|a, b| a.0 == b.0).filter(|pile| pile.len() > 1) {
            let index = pile[0].1 as usize;
            if pile.len() > MOST_COINCIDENT {
                let why = format!("more than {MOST_COINCIDENT} particles lie at the same point as this one");
                return Err(at(self.row(index), &why));
            }
            (twins, first) = (twins + pile.len(), first.min(index));
        }
        if twins > 0 {
            let row = self.row(first);
            self.notes.push(format!("{twins} particles share their place with another, the first in row {row}."));
        }
        Ok(())
    }

    /// Far from the origin, single precision may round a position by as much as the particles' spacing. Returns the
    /// worst such place, or `None` if the rounding is negligible.
    fn coarsest(&self, box_size: [f32; 3]) -> Option<Coarsest> {
        let sample = |index: usize| {
            let distance = |axis: usize| match self.faces.0[axis] {
                Boundary::Periodic => libm::remainder(self.position[axis][index], box_size[axis].into()).abs(),
                _ => self.position[axis][index].abs(),
            };
            let reach = (0..3).filter(|&axis| box_size[axis] > 0.0).map(distance).fold(0.0, f64::max);
            let spacing = self.spacing_at(index);
            (spacing > 0.0).then(|| Coarsest {
                share: f64::from(f32::EPSILON) * reach / spacing,
                index,
                reach,
                spacing,
            })
        };
        let samples = (0..self.len()).step_by(self.len().div_ceil(SAMPLES)).filter_map(sample);
        samples.max_by(|a, b| a.share.total_cmp(&b.share)).filter(|worst| worst.share > COARSE[0])
    }

    /// Moves a small cloud to the origin, which changes nothing unless there are walls. False if there is none to move.
    fn centre_gas(&mut self, box_size: [f32; 3]) -> bool {
        let shifts = [0, 1, 2].map(|axis| {
            let (low, _, spread) = self.spread(axis);
            let middle = self.position[axis][low] + 0.5 * spread;
            let is_small = MOSTLY_EMPTY * spread < box_size[axis].into() && middle.abs() > spread;
            if is_small && self.faces.0[axis] != Boundary::Wall { -middle } else { 0.0 }
        });
        self.shift(shifts, "to the box's centre, where single precision resolves it")
    }

    /// Moves all the particles, and adds a note that says where to. Returns false if the shift is zero.
    pub(super) fn shift(&mut self, shifts: [f64; 3], whither: &str) -> bool {
        if shifts == [0.0; 3] {
            return false;
        }
        for (places, shift) in self.position.iter_mut().zip(shifts) {
            places.iter_mut().for_each(|place| *place += shift);
        }
        let shifts = shifts.map(|shift| format!("{shift:?}")).join(", ");
        self.notes.push(format!("Moved the gas by ({shifts}) {whither}."));
        true
    }

    fn report_coarse(&mut self, &Coarsest { share, index, reach, spacing }: &Coarsest) -> Result<()> {
        let fact =
            format!("particles lie about {} apart, but {} from the box's centre", two_digits(spacing), brief(reach));
        if share > COARSE[1] {
            let why = format!("the {fact}, where single precision cannot resolve them; open each cloud by itself");
            return Err(at(self.row(index), &why));
        }
        let share = two_digits(100.0 * share);
        self.notes.push(format!("Some {fact}, where single precision has steps of {share}% of their spacing."));
        Ok(())
    }

    /// The local spacing at a particle. It is infinite if there are too few particles to measure it.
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

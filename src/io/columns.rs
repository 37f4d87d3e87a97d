//! A file's particles as it holds them, and the checks that make them a snapshot.

use crate::error::{Error, Result};
use crate::measure::fnv1a;
use crate::particles::Snapshot;
use crate::problems::GasUnits;
use crate::text::{at, brief};

const AXES: [&str; 3] = ["x", "y", "z"];
/// Particles drift a little past the edge between wraps. Much further, and the box is wrong.
const WIDEST_SPREAD: f64 = 1.1;
/// Particles at one point are all each other's neighbours, at a cost that grows as their square.
const MOST_COINCIDENT: usize = 2000;

pub enum Thermal {
    Energy(Vec<f64>),
    Temperature(Vec<f64>),
    Pressure { pressure: Vec<f64>, density: Option<Vec<f64>> },
    Unknown,
}

pub struct Columns {
    pub format: String,
    pub time: f64,
    pub position: [Vec<f64>; 3],
    pub velocity: [Option<Vec<f64>>; 3],
    pub mass: Option<Vec<f64>>,
    pub thermal: Thermal,
    /// The line of each particle in a text file. Rows of a binary file count from 1.
    pub lines: Vec<usize>,
    pub notes: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Any,
    NotNegative,
    Positive,
}

impl Columns {
    fn len(&self) -> usize {
        self.position[0].len()
    }

    fn row(&self, index: usize) -> usize {
        self.lines.get(index).copied().unwrap_or(index + 1)
    }

    /// Refuses the first value that no gas can have, or that single precision cannot hold.
    pub fn check(&self) -> Result<()> {
        if !self.time.is_finite() {
            return Err(Error::Input(format!("the header's time is {}, which is not a finite number", self.time)));
        }
        for (axis, name) in AXES.into_iter().enumerate() {
            self.check_column(name, &self.position[axis], Sign::Any)?;
            self.check_column(&format!("v{name}"), self.velocity[axis].as_deref().unwrap_or(&[]), Sign::Any)?;
        }
        self.check_column("the mass", self.mass.as_deref().unwrap_or(&[]), Sign::Positive)?;
        match &self.thermal {
            Thermal::Energy(energy) => self.check_column("u", energy, Sign::NotNegative),
            Thermal::Temperature(temperature) => self.check_column("the temperature", temperature, Sign::NotNegative),
            Thermal::Pressure { pressure, density } => {
                self.check_column("P", pressure, Sign::NotNegative)?;
                self.check_column("rho", density.as_deref().unwrap_or(&[]), Sign::Positive)
            }
            Thermal::Unknown => Ok(()),
        }
    }

    fn check_column(&self, name: &str, values: &[f64], sign: Sign) -> Result<()> {
        for (index, &value) in values.iter().enumerate() {
            let fault = match value as f32 {
                _ if !value.is_finite() => "which is not a finite number",
                _ if sign == Sign::Positive && value <= 0.0 => "but must be positive",
                _ if sign == Sign::NotNegative && value < 0.0 => "but cannot be negative",
                single if single.is_infinite() || (sign == Sign::Positive && !single.is_normal()) => {
                    "which single precision cannot hold; use units nearer to 1"
                }
                _ => continue,
            };
            return Err(at(self.row(index), &format!("{name} is {}, {fault}", brief(value))));
        }
        Ok(())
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
        [0, 1, 2].map(|axis| brief(self.spread(axis).2)).join(" × ")
    }

    /// Where the file gives a pressure but no density, `u` is left empty and `pressure` filled:
    /// the energy then follows from the measured density.
    pub fn into_snapshot(
        mut self,
        box_size: [f32; 3],
        gamma: f64,
        units: &GasUnits,
    ) -> Result<(Snapshot, Vec<String>)> {
        let [x, y, z] = self.wrapped(box_size)?;
        self.check_apart([&x, &y, &z])?;
        let (u, pressure) = self.energy_or_pressure(gamma, units)?;
        let count = self.len();
        let missing: Vec<_> =
            (0..3).filter(|&axis| self.velocity[axis].is_none()).map(|axis| format!("v{}", AXES[axis])).collect();
        if !missing.is_empty() {
            self.notes.push(format!("The file has no {}: set to zero.", missing.join(", ")));
        }
        let [vx, vy, vz] =
            self.velocity.map(|column| column.map_or_else(|| vec![0.0; count], |values| single(&values)));
        let m = self.mass.as_deref().map(single).unwrap_or_else(|| {
            self.notes.push("The file has no masses: set equal, for a mean density of 1.".into());
            vec![(box_size.map(f64::from).iter().product::<f64>() / count as f64) as f32; count]
        });
        let (time, gamma) = (self.time, gamma as f32);
        Ok((Snapshot { time, box_size, gamma, x, y, z, vx, vy, vz, m, u, pressure, ..Snapshot::default() }, self.notes))
    }

    /// Positions inside the box centred on the origin. Those already inside keep their bits.
    fn wrapped(&mut self, box_size: [f32; 3]) -> Result<[Vec<f32>; 3]> {
        let mut moved = vec![false; self.len()];
        let mut wrapped: [Vec<f32>; 3] = Default::default();
        for (axis, name) in AXES.into_iter().enumerate() {
            let (side, half) = (f64::from(box_size[axis]), 0.5 * box_size[axis]);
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
                self.notes
                    .push(format!("The particles span only {:.0}% of the box along {name}.", 100.0 * spread / side));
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

    fn energy_or_pressure(&mut self, gamma: f64, units: &GasUnits) -> Result<(Vec<f32>, Vec<f32>)> {
        let energy = match std::mem::replace(&mut self.thermal, Thermal::Unknown) {
            Thermal::Energy(energy) => energy,
            Thermal::Temperature(temperature) => {
                let factor = units.energy_per_degree(gamma);
                temperature.into_iter().map(|temperature| temperature * factor).collect()
            }
            Thermal::Pressure { pressure, density: Some(density) } => {
                pressure.iter().zip(density).map(|(pressure, density)| pressure / ((gamma - 1.0) * density)).collect()
            }
            Thermal::Pressure { pressure, density: None } => return Ok((Vec::new(), single(&pressure))),
            Thermal::Unknown => {
                self.notes.push("The file has neither u nor P: the pressure is set to 1 everywhere.".into());
                return Ok((Vec::new(), vec![1.0; self.len()]));
            }
        };
        self.check_column("u", &energy, Sign::NotNegative)?;
        Ok((single(&energy), Vec::new()))
    }
}

fn single(values: &[f64]) -> Vec<f32> {
    values.iter().map(|&value| value as f32).collect()
}

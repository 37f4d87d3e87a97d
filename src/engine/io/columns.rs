//! A file's particles as it holds them, and the checks that make them a snapshot.

use super::settings::Settings;
use crate::engine::error::{Error, Result};
use crate::engine::particles::Snapshot;
use crate::engine::problems::GasUnits;
use crate::engine::problems::REPRESENTABLE;
use crate::engine::space::Boundary;
use crate::engine::text::{ColumnReading, at, brief};

pub const AXES: [&str; 3] = ["x", "y", "z"];
/// A note points out a particle that is this many times as heavy as the mean of the rest, unless many are as heavy.
const SUSPECT_MASS: f64 = 10.0;
const MOST_SUSPECTS: f64 = 0.05;
/// If masses differ by more than this ratio, no unit lets single precision compute with all of them.
const WIDEST_MASS_RATIO: f64 = 1e20;

#[derive(Default)]
pub enum Thermal {
    Energy(Vec<f64>),
    Temperature(Vec<f64>),
    Pressure {
        pressure: Vec<f64>,
        density: Option<Vec<f64>>,
    },
    #[default]
    Unknown,
}

/// Where a file's origin lies in its box.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Origin {
    #[default]
    Centre,
    Corner,
    /// The format usually puts the origin at the corner, but many files put it at the centre.
    Either,
}

/// The boundary along each axis.
#[derive(Clone, Copy)]
pub struct Faces(pub [Boundary; 3]);

impl Default for Faces {
    fn default() -> Self {
        Self([Boundary::Periodic; 3])
    }
}

#[derive(Default)]
pub struct Columns {
    pub format: String,
    pub time: f64,
    pub position: [Vec<f64>; 3],
    /// The file itself says that it is 2D. Every z is then 0.
    pub lacks_z: bool,
    pub velocity: [Option<Vec<f64>>; 3],
    pub mass: Option<Vec<f64>>,
    pub thermal: Thermal,
    /// The row of each particle in the file, if that is not simply its index counted from 1.
    pub lines: Vec<usize>,
    pub notes: Vec<String>,
    pub readings: Vec<ColumnReading>,
    /// What the file itself says of its box and its run.
    pub box_size: Option<[f64; 3]>,
    pub origin: Origin,
    /// The boundaries of the box, from the file and the user's options.
    pub faces: Faces,
    /// A force or a target depends on position, so the cloud must not be moved to centre it in the pictures.
    pub keeps_its_place: bool,
    pub settings: Settings,
    /// The physics that the file's run had and that Glassbox lacks.
    pub unmodelled: Vec<&'static str>,
    /// The γ that its P, ρ and u agree on.
    pub implied_gamma: Option<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    Any,
    NotNegative,
    Positive,
}

impl Columns {
    pub fn len(&self) -> usize {
        self.position[0].len()
    }

    pub fn row(&self, index: usize) -> usize {
        self.lines.get(index).copied().unwrap_or(index + 1)
    }

    /// Refuses the first value that no gas can have, or that single precision cannot hold.
    pub fn check(&self) -> Result<()> {
        if !self.time.is_finite() {
            return Err(Error::input(format!("the header's time is {}, which is not a finite number", self.time)));
        }
        for (axis, name) in AXES.into_iter().enumerate() {
            self.check_column(name, &self.position[axis], Sign::Any)?;
            self.check_column(&format!("v{name}"), self.velocity[axis].as_deref().unwrap_or(&[]), Sign::Any)?;
        }
        self.check_in_unit("the mass", self.mass.as_deref().unwrap_or(&[]), Sign::Positive, self.mass_unit())?;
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
        self.check_in_unit(name, values, sign, 1.0)
    }

    /// A unit of mass in which single precision can hold the masses. It is a power of two, and is 1 unless they are out
    /// of range, as masses in grams can be.
    pub fn mass_unit(&self) -> f64 {
        let masses = || self.mass.iter().flatten().copied();
        let (least, most) = (masses().fold(f64::INFINITY, f64::min), masses().fold(0.0, f64::max));
        let are_held = (least as f32).is_normal() && (most as f32).is_normal();
        let are_alike = least > 0.0 && most.is_normal() && most / least < WIDEST_MASS_RATIO;
        if are_alike && !are_held { libm::scalbn(1.0, libm::ilogb(most)) } else { 1.0 }
    }

    fn check_in_unit(&self, name: &str, values: &[f64], sign: Sign, unit: f64) -> Result<()> {
        for (index, &value) in values.iter().enumerate() {
            let fault = match (value / unit) as f32 {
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

    /// Builds the snapshot from positions inside the box and the volume that they fill. Its masses are in units of
    /// `mass_unit`. If the file gives a pressure but no density, `pressure` is filled and `u` is left empty, to be
    /// computed later from the measured density.
    pub fn into_snapshot(
        mut self,
        [x, y, z]: [Vec<f32>; 3],
        box_size: [f32; 3],
        filled: f64,
        gamma: f64,
        units: &GasUnits,
    ) -> Result<(Snapshot, Vec<String>)> {
        self.notes.extend(self.suspect_mass());
        if let Some(implied) = self.implied_gamma.filter(|implied| (implied / gamma - 1.0).abs() > 0.01) {
            let [implied, gamma] = [implied, gamma].map(brief);
            self.notes.push(format!("The file's P, rho and u imply γ = {implied}, but gamma is {gamma}; u is kept."));
        }
        let (u, pressure) = self.energy_or_pressure(gamma, units)?;
        let (count, mass_unit) = (self.len(), self.mass_unit());
        let missing: Vec<_> = (0..if box_size[2] > 0.0 { 3 } else { 2 })
            .filter(|&axis| self.velocity[axis].is_none())
            .map(|axis| format!("v{}", AXES[axis]))
            .collect();
        if !missing.is_empty() {
            self.notes.push(format!("The file has no {}: set to zero.", missing.join(", ")));
        }
        let [vx, vy, vz] =
            self.velocity.map(|column| column.map_or_else(|| vec![0.0; count], |values| single(&values)));
        let m = self.mass.map(|masses| masses.iter().map(|mass| (mass / mass_unit) as f32).collect()).unwrap_or_else(
            || {
                let share = filled / count as f64;
                // In centimetres, say, a density of 1 would need masses that single precision cannot hold.
                let density =
                    if REPRESENTABLE.contains(&share) { 1.0 } else { libm::exp10(-(0.5 * libm::log10(share)).round()) };
                self.notes
                    .push(format!("The file has no masses: set equal, for a mean density of {}.", brief(density)));
                vec![(density * share) as f32; count]
            },
        );
        let (time, gamma) = (self.time, gamma as f32);
        Ok((Snapshot { time, box_size, gamma, x, y, z, vx, vy, vz, m, u, pressure, ..Snapshot::default() }, self.notes))
    }

    /// A sink or a star that no column identifies can still be spotted by its mass.
    fn suspect_mass(&self) -> Option<String> {
        let masses = self.mass.as_ref().filter(|masses| masses.len() > 1)?;
        let (index, heaviest) = masses.iter().enumerate().max_by(|a, b| a.1.total_cmp(b.1))?;
        let rest: f64 = masses.iter().enumerate().filter(|(other, _)| *other != index).map(|(_, mass)| mass).sum();
        let times = heaviest / rest * (masses.len() - 1) as f64;
        let alike = masses.iter().filter(|&mass| SUSPECT_MASS * mass > *heaviest).count();
        (times > SUSPECT_MASS && alike as f64 <= (MOST_SUSPECTS * masses.len() as f64).ceil()).then(|| {
            let (row, times) = (self.row(index), brief(times.round()));
            format!(
                "Row {row} has {times} times the mean mass of the rest. It is read as gas: remove it if it is a sink."
            )
        })
    }

    fn energy_or_pressure(&mut self, gamma: f64, units: &GasUnits) -> Result<(Vec<f32>, Vec<f32>)> {
        let energy = match std::mem::take(&mut self.thermal) {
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

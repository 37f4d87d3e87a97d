//! A density tabulated along an axis or the radius.

use super::Coordinate;
use crate::error::{Error, Result};
use crate::text::{Schema, Table, at, brief};

const MAX_ROWS: usize = 100_000;
const MAX_TABLE_BYTES: usize = 8 << 20;

/// Straight lines between the rows. Two rows at one place make a jump.
#[derive(Clone, Debug)]
pub struct Tabulated {
    pub along: Coordinate,
    /// Never falling.
    places: Vec<f64>,
    densities: Vec<f64>,
}

fn column(name: &str) -> Option<&'static str> {
    Some(match name {
        "x" => "x",
        "y" => "y",
        "z" => "z",
        "r" | "rad" | "radius" => "r",
        "pos" | "position" | "coord" | "coordinate" | "distance" => "position",
        "rho" | "ρ" | "d" | "dens" | "density" | "target" => "rho",
        _ => return None,
    })
}

impl Tabulated {
    /// `along` may be left out where the header names one coordinate.
    pub fn read(text: &str, along: Option<Coordinate>) -> Result<Self> {
        if text.len() > MAX_TABLE_BYTES {
            return Err(Error::Input(format!("the table passes the limit of {} MiB", MAX_TABLE_BYTES >> 20)));
        }
        Self::parse(text, along).map_err(|error| Error::Input(format!("table: {error}")))
    }

    fn parse(text: &str, along: Option<Coordinate>) -> Result<Self> {
        let schema = Schema {
            column,
            is_header: |names| names.contains(&"rho") && names.iter().any(|name| *name != "rho"),
            unnamed: &["position", "rho"],
            example: "r,rho",
            max_rows: MAX_ROWS,
        };
        let mut table = Table::read(text, &schema)?;
        let named: Vec<_> = Coordinate::ALL.into_iter().filter(|coordinate| table.has(coordinate.name())).collect();
        let (along, name) = match (along, named.as_slice()) {
            (Some(along), _) if named.contains(&along) => (along, along.name()),
            (Some(along), []) => (along, "position"),
            (along, &[only]) => (along.unwrap_or(only), only.name()),
            _ => {
                return Err(Error::Input(
                    "its header does not say which way it runs; set \"along\" to x, y, z or r".into(),
                ));
            }
        };
        let mut places = table.take(name).unwrap_or_default();
        let mut densities = table.take("rho").unwrap_or_default();
        let lines = table.lines;

        if let Some(row) = densities.iter().position(|&density| density <= 0.0) {
            let (density, place) = (brief(densities[row]), brief(places[row]));
            return Err(at(
                lines[row],
                &format!("the density is {density} at {} = {place}, but must be positive", along.name()),
            ));
        }
        let falling = places.first() > places.last();
        if let Some(row) =
            places.windows(2).position(|pair| if falling { pair[1] > pair[0] } else { pair[1] < pair[0] })
        {
            let (before, after) = (brief(places[row]), brief(places[row + 1]));
            return Err(at(
                lines[row + 1],
                &format!("{} goes from {before} to {after}; put the rows in order", along.name()),
            ));
        }
        if places.first() == places.last() {
            return Err(at(lines[0], "at least two rows at different places are needed"));
        }
        if falling {
            places.reverse();
            densities.reverse();
        }
        Ok(Self { along, places, densities })
    }

    /// Past either end, the end's density holds.
    pub fn at(&self, place: f64) -> f64 {
        let above = self.places.partition_point(|&row| row <= place);
        if above == 0 || above == self.places.len() {
            return self.densities[above.saturating_sub(1)];
        }
        let fraction = (place - self.places[above - 1]) / (self.places[above] - self.places[above - 1]);
        self.densities[above - 1] * (1.0 - fraction) + self.densities[above] * fraction
    }

    pub fn range(&self) -> [f64; 2] {
        self.densities.iter().fold([f64::INFINITY, 0.0], |[low, high], &density| [low.min(density), high.max(density)])
    }

    pub fn ends(&self) -> [f64; 2] {
        [self.places[0], self.places[self.places.len() - 1]]
    }
}

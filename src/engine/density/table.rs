//! A density tabulated along an axis or the radius.

use super::coordinate::Coordinate;
use super::formula::Range;
use crate::engine::error::{Error, Result};
use crate::engine::text::{ColumnReading, Mapping, Meaning, Name, Schema, Table, at, brief};

const MAX_ROWS: usize = 100_000;
const MAX_TABLE_BYTES: usize = 8 << 20;

/// Straight lines between the rows. Two rows at one place make a jump.
#[derive(Clone, Debug)]
pub struct Tabulated {
    pub along: Coordinate,
    /// These never decrease.
    places: Vec<f64>,
    densities: Vec<f64>,
    pub readings: Vec<ColumnReading>,
}

const SCHEMA: Schema = Schema {
    meanings: |names| names.iter().map(meaning).collect(),
    is_header: |known| known.contains(&"rho") && known.iter().any(|meaning| *meaning != "rho"),
    unnamed: &["position", "rho"],
    words: &[
        ("x", "place along x"),
        ("y", "place along y"),
        ("z", "place along z"),
        ("r", "distance from the centre"),
        ("position", "place"),
        ("rho", "density"),
    ],
    example: "r,rho",
    max_rows: MAX_ROWS,
};

fn meaning(name: &Name) -> Option<Meaning> {
    Some(match name.word.as_str() {
        "x" => "x",
        "y" => "y",
        "z" => "z",
        "r" | "rad" | "radius" | "radiuscm" | "rcm" => "r",
        "pos" | "position" | "coord" | "coordinate" | "distance" => "position",
        "rho" | "ρ" | "d" | "dens" | "density" | "target" => "rho",
        _ => return None,
    })
}

/// How each column of a table would be read under `columns`, even if the table cannot be used that way.
pub fn describe_table(text: &str, columns: &serde_json::Value) -> Result<Vec<ColumnReading>> {
    let mut table = Table::open(text, &SCHEMA, &Mapping::from_json(columns)?)?;
    table.columns.iter_mut().for_each(|column| column.used = true);
    Ok(table.readings())
}

impl Tabulated {
    /// `along` may be left out where the header names one coordinate.
    pub fn read(text: &str, along: Option<Coordinate>, mapping: &Mapping) -> Result<Self> {
        if text.len() > MAX_TABLE_BYTES {
            return Err(Error::input(format!("the table passes the limit of {} MiB", MAX_TABLE_BYTES >> 20)));
        }
        Self::parse(text, along, mapping).map_err(|error| Error::input(format!("table: {error}")).coded(error.code))
    }

    fn parse(text: &str, along: Option<Coordinate>, mapping: &Mapping) -> Result<Self> {
        let mut table = Table::open(text, &SCHEMA, mapping)?;
        let density = table.pick("rho")?.ok_or_else(|| table.lacks("a density"))?;
        let (along, place) = pick_place(&mut table, along)?;
        let mut values = table.read(&[Some(place), Some(density)], |_| true)?;
        let [mut places, mut densities] = [place, density].map(|column| values.take(Some(column)).unwrap_or_default());
        let lines = values.lines;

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
        let is_grid = Coordinate::ALL.into_iter().filter(|other| table.find(other.name()).is_some()).count() > 1;
        if let Some(row) = places.windows(3).position(|three| is_grid && three[0] == three[2]) {
            let why = format!("three rows have one {}, as in a grid; a table follows one coordinate", along.name());
            return Err(at(lines[row + 2], &why));
        }
        if falling {
            places.reverse();
            densities.reverse();
        }
        Ok(Self { along, places, densities, readings: table.readings() })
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

    /// The least and greatest density from one place to another.
    pub fn over(&self, from: f64, to: f64) -> Range {
        let [first, last] = [from, to].map(|place| self.places.partition_point(|&row| row <= place));
        let densities = self.densities[first..last].iter().copied().chain([self.at(to)]);
        densities.fold(Range::point(self.at(from)), |range, density| Range {
            low: range.low.min(density),
            high: range.high.max(density),
        })
    }

    pub fn range(&self) -> [f64; 2] {
        self.densities.iter().fold([f64::INFINITY, 0.0], |[low, high], &density| [low.min(density), high.max(density)])
    }

    pub fn ends(&self) -> [f64; 2] {
        [self.places[0], self.places[self.places.len() - 1]]
    }
}

/// The coordinate that the table runs along, and the column that holds it.
fn pick_place(table: &mut Table, along: Option<Coordinate>) -> Result<(Coordinate, usize)> {
    let named = Coordinate::ALL.into_iter().filter_map(|coordinate| Some((coordinate, table.find(coordinate.name())?)));
    let mut named: Vec<_> = named.collect();
    if named.iter().any(|&(_, column)| table.columns[column].mapped) {
        named.retain(|&(_, column)| table.columns[column].mapped);
    }
    let (along, meaning) = match (along, named.as_slice()) {
        (_, []) if table.find("position").is_none() => return Err(table.lacks("a place: x, y, z or r")),
        (Some(along), _) if named.iter().any(|(coordinate, _)| *coordinate == along) => (along, along.name()),
        (Some(along), []) => (along, "position"),
        (along, &[(only, _)]) => (along.unwrap_or(only), only.name()),
        _ => {
            return Err(Error::input(
                "its header does not say which way it runs; set \"along\" to x, y, z or r".into(),
            ));
        }
    };
    let column = table.pick(meaning)?.ok_or_else(|| table.lacks(meaning))?;
    table.columns[column].meaning = Some(along.name());
    Ok((along, column))
}

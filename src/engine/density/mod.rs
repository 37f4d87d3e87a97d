//! Users' target densities: presets, formulas, tables and pictures, each checked over its whole box.

mod coordinate;
mod formula;
mod patches;
mod picture;
mod survey;
mod table;
mod voids;

use glam::DVec3;
use serde::Serialize;
use serde_json::{Value, json};

pub use coordinate::Coordinate;
pub use formula::{Cell, Formula, Range};
pub use picture::Shades;
pub use survey::MAX_CONTRAST;
pub(crate) use survey::survey;
use table::Tabulated;
pub use table::describe_table;

use crate::engine::error::{Error, Result, quoted, suggest};
use crate::engine::glass::{Filled, Patch, Target, sampled_mean};
use crate::engine::space::Domain;
use crate::engine::text::{ColumnReading, Mapping, brief};

/// The targets that have names.
pub const PRESETS: [&str; 3] = ["uniform", "slab", "sphere"];
/// A preset's edge lies a quarter of the box from the centre, and is a tanh of this width.
const EDGE_WIDTH: f64 = 0.05;

/// A target as the user gave it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum TargetSpec {
    /// A preset's name, or a formula.
    Text(String),
    /// Densities along one coordinate.
    Table {
        /// The table's text.
        table: String,
        /// The coordinate, if the table's header is not to decide it.
        along: Option<Coordinate>,
    },
    /// Densities from a picture.
    Picture {
        /// Its pixels.
        picture: Shades,
    },
}

impl TargetSpec {
    /// Whether it is the preset "uniform".
    pub fn is_uniform(&self) -> bool {
        matches!(self, Self::Text(text) if text == "uniform")
    }

    /// Whether the key `contrast` applies to it.
    pub fn has_contrast(&self) -> bool {
        matches!(self, Self::Picture { .. })
            || matches!(self, Self::Text(text) if PRESETS[1..].contains(&text.as_str()))
    }
}

enum Field {
    Formula(Formula),
    /// `from_zero` marks a table that covers [0, L). It is wrapped into the centred box, as particles are.
    Table {
        rows: Tabulated,
        from_zero: bool,
    },
    Picture(Shades),
}

/// A target that is positive and finite throughout its box. It serialises as the user gave it.
pub struct Density {
    /// The target as it was given.
    pub spec: TargetSpec,
    contrast: f64,
    box_size: DVec3,
    field: Field,
    /// The user's mapping of a table's columns, or null if there is none.
    columns: Value,
    patches: Vec<Patch>,
    /// The part of the box that holds gas. Only the density of a typed flow may leave the rest empty.
    filled: Option<Filled>,
    /// The lowest and highest density.
    pub range: [f64; 2],
}

impl Density {
    /// `contrast` is the highest density of a slab, a sphere or a picture, whose lowest is 1. `columns` maps a table's
    /// columns, and may be null.
    pub(crate) fn checked(spec: TargetSpec, columns: Value, contrast: f64, box_size: DVec3) -> Result<Self> {
        let (field, range) = match &spec {
            TargetSpec::Text(text) => {
                let formula = formula_for(text, contrast, box_size)?;
                let range = survey(&formula, box_size.into(), "density")?;
                (Field::Formula(formula), range)
            }
            TargetSpec::Table { table, along } => {
                let rows = Tabulated::read(table, *along, &Mapping::from_json(&columns)?)?;
                if rows.along == Coordinate::Z && box_size.z == 0.0 {
                    return Err(Error::input("the table runs along z, which a 2D box does not have".into()));
                }
                let (range, [first, last]) = (rows.range(), rows.ends());
                let from_zero = rows.along != Coordinate::R && first >= 0.0 && last > 0.5 * rows.along.of(box_size);
                (Field::Table { rows, from_zero }, range)
            }
            TargetSpec::Picture { picture } => {
                picture.validate()?;
                (Field::Picture(picture.clone()), [contrast.min(1.0), contrast.max(1.0)])
            }
        };
        if range[1] > MAX_CONTRAST * range[0] {
            let [low, high] = range.map(brief);
            return Err(Error::input(format!(
                "the density runs from {low} to {high}, past the limit of {MAX_CONTRAST} to 1"
            )));
        }
        let density = Self { spec, contrast, box_size, field, columns, patches: Vec::new(), filled: None, range };
        let patches = patches::for_sharp_peaks(&density, box_size, range, density.axes(), &|cell| density.over(cell));
        Ok(Self { patches, ..density })
    }

    /// Reads a formula that may be zero in places. The low end of `range` is then the lowest density that counts as
    /// gas.
    pub(crate) fn of_a_flow(text: &str, box_size: DVec3) -> Result<Self> {
        let spec = TargetSpec::Text(text.into());
        Self::checked(spec.clone(), Value::Null, 1.0, box_size).or_else(|_| {
            let formula = Formula::read(text)?;
            let (filled, peak) = voids::find_gas(&formula, box_size)?;
            let (field, range, patches) = (Field::Formula(formula), [peak / MAX_CONTRAST, peak], Vec::new());
            Ok(Self {
                spec,
                contrast: 1.0,
                box_size,
                field,
                columns: Value::Null,
                patches,
                filled: Some(filled),
                range,
            })
        })
    }

    /// An estimate of the highest density over the lowest.
    pub(crate) fn contrast(&self) -> f64 {
        let in_patches = self.patches.iter().map(|patch| patch.mean(self, self.box_size));
        in_patches.fold(self.range[1], f64::max) / self.range[0]
    }

    /// How each column of a table was read.
    pub fn table_columns(&self) -> &[ColumnReading] {
        if let Field::Table { rows, .. } = &self.field { &rows.readings } else { &[] }
    }

    /// Whether the density may change along each axis.
    fn axes(&self) -> [bool; 3] {
        let [x, y, z, r] = self.variables();
        [x || r, y || r, (z || r) && self.box_size.z > 0.0]
    }

    /// Whether it depends on each of x, y, z and r.
    fn variables(&self) -> [bool; 4] {
        let [x, y, z, r] = match &self.field {
            Field::Formula(formula) => formula.variables(),
            Field::Table { rows, .. } => Coordinate::ALL.map(|coordinate| coordinate == rows.along),
            Field::Picture(_) => [true, true, false, false],
        };
        [x, y, z && self.box_size.z > 0.0, r]
    }

    /// Bounds on the density over a cell.
    fn over(&self, cell: Cell) -> Range {
        let whole = Range { low: self.range[0], high: self.range[1] };
        match &self.field {
            Field::Formula(formula) => formula.over(cell),
            Field::Table { rows, from_zero } => match rows.along.over(cell) {
                Range { low, high } if !from_zero || low >= 0.0 => rows.over(low, high),
                Range { low, high } if high <= 0.0 => {
                    let side = rows.along.of(self.box_size);
                    rows.over(low + side, high + side)
                }
                _ => whole,
            },
            Field::Picture(_) => whole,
        }
    }

    /// The one coordinate that the density depends on, if it has just one.
    pub fn along(&self) -> Option<Coordinate> {
        Coordinate::only(self.variables())
    }
}

fn formula_for(text: &str, contrast: f64, box_size: DVec3) -> Result<Formula> {
    let dense_within = |distance: &str, side: f64| {
        let (edge, width) = (0.25 * side, EDGE_WIDTH * side);
        Formula::read(&format!("1 + {:e} * (1 - tanh(({distance} - {edge:e}) / {width:e})) / 2", contrast - 1.0))
    };
    match text {
        "uniform" => Formula::read("1"),
        "slab" => dense_within("abs(y)", box_size.y),
        "sphere" => {
            dense_within("r", if box_size.z > 0.0 { box_size.min_element() } else { box_size.x.min(box_size.y) })
        }
        _ if text.len() > 2 && text.bytes().all(|byte| byte.is_ascii_alphabetic()) => Err(Error::input(format!(
            "{} is neither a formula nor a preset. {}",
            quoted(text),
            suggest(text, &PRESETS)
        ))),
        _ => Formula::read(text),
    }
}

impl Target for Density {
    fn density(&self, position: DVec3) -> f64 {
        match &self.field {
            Field::Formula(formula) if self.filled.is_some() => {
                Some(formula.at(position.into())).filter(|&density| density >= self.range[0]).unwrap_or(0.0)
            }
            // The survey's search is bounded and can miss a fault, so the value is clamped to keep it usable.
            Field::Formula(formula) => {
                formula.at(position.into()).max(self.range[1] / MAX_CONTRAST).min(self.range[0] * MAX_CONTRAST)
            }
            Field::Table { rows, from_zero } => {
                let place = rows.along.of(position);
                rows.at(if *from_zero && place < 0.0 { place + rows.along.of(self.box_size) } else { place })
            }
            Field::Picture(picture) => {
                let place = position / self.box_size;
                1.0 + (self.contrast - 1.0) * picture.shade(place.x, place.y)
            }
        }
    }

    /// A uniform target is not sampled, because that takes milliseconds and the studies resolve hundreds of uniform
    /// glasses before they can be shown.
    fn mean(&self, domain: Domain) -> f64 {
        if self.spec.is_uniform() { 1.0 } else { sampled_mean(self, domain) }
    }

    fn patches(&self) -> &[Patch] {
        &self.patches
    }

    fn filled(&self) -> Option<Filled> {
        self.filled
    }
}

impl std::fmt::Debug for Density {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{} {} {}", json!(self), self.contrast, self.box_size)
    }
}

impl PartialEq for Density {
    fn eq(&self, other: &Self) -> bool {
        (&self.spec, &self.columns, self.contrast, self.box_size)
            == (&other.spec, &other.columns, other.contrast, other.box_size)
    }
}

impl Serialize for Density {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match &self.spec {
            TargetSpec::Table { table, along } if !self.columns.is_null() => {
                json!({ "table": table, "along": along, "columns": self.columns }).serialize(serializer)
            }
            spec => spec.serialize(serializer),
        }
    }
}

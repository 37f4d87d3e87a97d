//! The keys of a user's own glass or file: `target`, `box`, `particles`, `exponent` and `stages`.

use std::sync::Arc;

use glam::DVec3;
use serde_json::Value;

use super::reader::{Given, text};
use super::settings::{Config, ProblemName, Stages, Start};
use crate::density::{Density, PRESETS, TargetSpec};
use crate::error::{Error, Result, quoted};
use crate::glass::{Scatter, Target};
use crate::kernel::Dimensions;
use crate::problems::{Custom, Units};
use crate::space::PeriodicBox;
use crate::text::{ColumnReading, brief};

const OWN_KEYS: [&str; 5] = ["target", "box", "particles", "exponent", "stages"];
const DEFAULT_CONTRAST: f64 = 8.0;
/// Results are handed out in f32, and need room for what a run does to them.
pub(crate) const REPRESENTABLE: std::ops::RangeInclusive<f64> = 1e-34..=1e34;
/// Past this contrast the global stage stalls, so a glass starts from particles drawn from its target.
const STEEP: f64 = 200.0;

pub(crate) struct CustomKeys {
    pub(super) target: Arc<Density>,
    pub(super) box_size: [f64; 3],
    pub(super) particles: u32,
    pub(super) exponent: f64,
    pub(super) stages: Stages,
}

impl Config {
    /// Adds the keys of a user's own glass or file, if any was given.
    pub(super) fn read_custom(&mut self, given: &Given) -> Result<()> {
        if self.problem != ProblemName::File && OWN_KEYS.iter().all(|key| given.value(key).is_none()) {
            return Ok(());
        }
        if !cfg!(feature = "tools") {
            return Err(needs_whole_engine(&OWN_KEYS));
        }
        // As for the plain glass problem, a contrast alone asks for a dense layer.
        let layered = given.number("contrast", 1.0)? != 1.0;
        let spec =
            given.value("target").map_or(Ok(TargetSpec::Text(PRESETS[usize::from(layered)].into())), read_target)?;
        self.contrast = spec.has_contrast().then(|| given.number("contrast", DEFAULT_CONTRAST)).transpose()?;
        if self.contrast.is_none() && layered {
            return Err(Error::Config("contrast: only the slab, the sphere and pictures take it.".into()));
        }
        // The plain glass's config has a contrast, and a uniform one that is given it keeps that shape.
        if self.problem == ProblemName::Glass && spec.is_uniform() && given.value("contrast").is_some() {
            self.contrast = Some(1.0);
        }
        if self.start == Start::Tiled {
            return Err(Error::Config("start: \"tiled\" cannot follow a target of your own. Use \"glass\".".into()));
        }
        let box_size = self.read_box(given)?;
        self.particles = Some(self.read_particles(given, self.nx.pow(self.dimensions.count() as u32))?);
        self.exponent = Some(given.number("exponent", 2.0)?);
        let columns = given.value("target").map_or(Value::Null, |target| target["columns"].clone());
        let target = Density::with_columns(spec, columns, self.contrast.unwrap_or(1.0), box_size.into());
        let target = target.map_err(about_target)?;
        let drawn = target.spec.is_uniform() || (self.problem == ProblemName::Glass && target.contrast() > STEEP);
        self.stages = Some(given.choice("stages", if drawn { Stages::Local } else { Stages::Both })?);
        self.target = Some(Arc::new(target));
        if let Some(keys) = self.custom().filter(|_| self.problem == ProblemName::Glass) {
            keys.check_shape()?;
            keys.check_target("target")?;
        }
        Ok(())
    }

    /// Sets the box: the one given, or a unit one. In 2D its third side is 0.
    pub(super) fn read_box(&mut self, given: &Given) -> Result<[f64; 3]> {
        let box_size = read_sides(given.value("box").unwrap_or(&1.into()), self.dimensions)?;
        self.box_size = Some(box_size);
        Ok(box_size)
    }

    pub(super) fn read_particles(&self, given: &Given, default: u32) -> Result<u32> {
        let (count, limit) = (given.whole("particles", default)?, self.max_particles());
        if given.value("particles").is_some() && count as usize > limit {
            return Err(Error::Config(format!(
                "particles: {count} is past the limit at {} neighbours, {limit}.",
                self.neighbours
            )));
        }
        Ok(count)
    }

    /// Always `None` without the `tools` feature, which lets the compiler drop formulas and tables from embeds.
    pub(crate) fn custom(&self) -> Option<CustomKeys> {
        let Self { box_size, particles, exponent, stages, .. } = *self;
        Some(CustomKeys {
            target: self.target.clone().filter(|_| cfg!(feature = "tools"))?,
            box_size: box_size?,
            particles: particles?,
            exponent: exponent?,
            stages: stages?,
        })
    }
}

impl CustomKeys {
    pub(super) fn domain(&self) -> PeriodicBox {
        PeriodicBox::new(DVec3::from(self.box_size).as_vec3())
    }

    pub(crate) fn volume(&self) -> f64 {
        self.domain().volume()
    }

    pub(crate) fn table_columns(&self) -> &[ColumnReading] {
        self.target.table_columns()
    }

    pub(crate) fn mean_target(&self) -> f64 {
        // Sampling takes milliseconds, and the studies resolve hundreds of uniform glasses before they can be shown.
        if self.target.spec.is_uniform() { 1.0 } else { self.target.mean(self.domain()) }
    }

    /// In a box thinner than the particles' spacing, each would have only its own images for neighbours.
    pub(crate) fn check_shape(&self) -> Result<()> {
        let (spacing, sides) =
            (self.domain().spacing(self.particles as usize), &self.box_size[..self.domain().dimensions().count()]);
        if sides.iter().any(|&side| side < 0.5 * spacing) {
            let sides = sides.iter().map(|&side| brief(side)).collect::<Vec<_>>().join(" × ");
            let (count, spacing) = (self.particles, brief(spacing));
            return Err(Error::Config(format!(
                "box: {sides} is too thin for {count} particles, which lie {spacing} apart."
            )));
        }
        Ok(())
    }

    pub(super) fn check_target(&self, key: &str) -> Result<()> {
        let [low, high] = self.target.range;
        let mass = self.mean_target() * self.volume() / f64::from(self.particles);
        if ![low, high, mass].iter().all(|value| REPRESENTABLE.contains(value)) {
            let (density, mass) = (brief(high), brief(mass));
            return Err(Error::Config(format!(
                "{key}: densities of {density}, and in this box particle masses of {mass}, are beyond single precision. \
                 Use units nearer to 1."
            )));
        }
        Ok(())
    }

    /// The problem of making this glass.
    pub(crate) fn problem(&self) -> Custom {
        let (box_size, [low, high]) = (self.domain().size.as_dvec3(), self.target.range);
        Custom {
            box_size,
            count: self.particles as usize,
            target: self.target.clone(),
            weight: 1.0,
            scatter: if self.stages == Stages::Both { Scatter::Uniform } else { Scatter::FromTarget },
            exponent: self.exponent,
            units: Units::near(box_size.max_element(), (low * high).sqrt(), 1.0),
            imported: None,
        }
    }
}

pub(super) fn needs_whole_engine(keys: &[&str]) -> Error {
    Error::Config(format!(
        "{}: the lite engine lacks these keys. Use the whole one, with the option lite: false.",
        keys.join(", ")
    ))
}

fn about_target(error: Error) -> Error {
    Error::Config(format!("target: {error}"))
}

fn read_target(value: &Value) -> Result<TargetSpec> {
    let has_only = |names: &[&str]| {
        value.as_object().is_some_and(|entries| entries.keys().all(|key| names.contains(&key.as_str())))
    };
    let unreadable = |error: serde_json::Error| Error::Config(format!("target: {error}."));
    match (value, &value["table"], &value["picture"]) {
        (Value::String(_) | Value::Number(_), ..) => {
            let text = text(value);
            let preset = PRESETS.into_iter().find(|preset| text.trim().eq_ignore_ascii_case(preset));
            Ok(TargetSpec::Text(preset.map_or(text, str::to_owned)))
        }
        (_, Value::String(table), _) if has_only(&["table", "along", "columns"]) => {
            let along =
                value["along"].as_str().map_or(value["along"].clone(), |along| along.to_ascii_lowercase().into());
            Ok(TargetSpec::Table { table: table.clone(), along: serde_json::from_value(along).map_err(unreadable)? })
        }
        (_, _, picture @ Value::Object(_)) if has_only(&["picture"]) => {
            Ok(TargetSpec::Picture { picture: serde_json::from_value(picture.clone()).map_err(unreadable)? })
        }
        _ => Err(Error::Config(format!(
            "target: {} is not allowed. Give {}, a formula, {{ table, along, columns }} or {{ picture: {{ width, height, shades }} }}.",
            quoted(&text(value)),
            PRESETS.join(", ")
        ))),
    }
}

/// The sides, as "1,1,2" or [1, 1, 2], or one for all.
fn read_sides(value: &Value, dimensions: Dimensions) -> Result<[f64; 3]> {
    let given =
        value.as_array().map_or_else(|| text(value), |sides| sides.iter().map(text).collect::<Vec<_>>().join(","));
    let sides = given.split([',', ' ', 'x', '×']).filter(|side| !side.is_empty());
    let sides: Vec<f64> = sides.map(|side| side.parse().unwrap_or(f64::NAN)).collect();
    let sides = match (dimensions, &sides[..]) {
        (Dimensions::Two, &[x, y] | &[x, y, 0.0]) => [x, y, 0.0],
        (Dimensions::Two, &[side]) => [side, side, 0.0],
        (Dimensions::Three, &[x, y, z]) => [x, y, z],
        (Dimensions::Three, &[side]) => [side; 3],
        _ => [f64::NAN; 3],
    };
    if sides[..dimensions.count()].iter().all(|side| REPRESENTABLE.contains(side)) {
        return Ok(sides);
    }
    let wanted = match dimensions {
        Dimensions::Two => "two positive sides in 2D, such as 2,1, or one for a square",
        Dimensions::Three => "three positive sides, such as 1,1,2, or one for a cube",
    };
    Err(Error::Config(format!("box: {} is not allowed. Give {wanted}.", quoted(&given))))
}

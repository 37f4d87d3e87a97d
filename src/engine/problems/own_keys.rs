//! The keys of a user's own gas: `target`, `box`, `particles`, `exponent` and `stages`.

use std::sync::Arc;

use serde_json::Value;

use super::definition::{Basics, MAX_PARTICLES, max_particles};
use super::own_gas::{Custom, REPRESENTABLE};
use super::parts::CONTRAST;
use crate::engine::density::{Density, PRESETS, TargetSpec};
use crate::engine::error::{Code, Error, Result, quoted};
use crate::engine::glass::{Scatter, Stages, Start};
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Given, Key, Recorder, key, text};

pub const TARGET: Key =
    key("target", "Target", "The density to relax to: uniform, slab, sphere, or a formula in x, y, z and r")
        .typed_as("TargetSpec");
pub const BOX: Key = key("box", "Box sides", "The sides of the box, such as 1,1,2, or 2,1 in 2D")
    .spatial()
    .typed_as("[number, number, number]");
pub const PARTICLES: Key = key("particles", "Particles", "The number of particles, in place of what nx gives")
    .between(1.0, MAX_PARTICLES as f64);
pub const EXPONENT: Key = key(
    "exponent",
    "Pressure exponent",
    "The n of the generator's pressure (ρ/ρ_target)ⁿ; higher favours the density over E0",
)
.between(0.0, 8.0);
pub const STAGES: Key = key(
    "stages",
    "Stages",
    "The generator's stages; local needs particles that follow the target already, and draws them so",
)
.one_of(&["both", "local"], &["Both", "Local"])
.typed_as("Stages");

/// With any of these, a glass is the user's own.
pub const OWN_KEYS: &[&Key] = &[&TARGET, &BOX, &PARTICLES, &EXPONENT, &STAGES];

const DEFAULT_CONTRAST: f64 = 8.0;

/// Reads all of `OWN_KEYS`. Past the contrast `steep`, the default is to draw the particles from the target.
pub fn read_own_gas(keys: &mut Recorder, basics: &Basics, steep: f64) -> Result<Custom> {
    // As for the plain glass problem, a contrast alone asks for a dense layer.
    let (given, layered) = (keys.given, keys.given.number(&CONTRAST, 1.0)? != 1.0);
    let spec = given.value(&TARGET).map_or(Ok(TargetSpec::Text(PRESETS[usize::from(layered)].into())), read_target)?;
    let contrast = match spec.has_contrast() {
        true => keys.number(&CONTRAST, DEFAULT_CONTRAST)?,
        false if layered => {
            let reason = "only the slab, the sphere and pictures take it.".into();
            return Err(Error::bad_value(CONTRAST.name, reason).coded(Code::InapplicableKey));
        }
        false => 1.0,
    };
    if basics.start == Start::Tiled {
        return Err(Error::bad_value("start", "\"tiled\" cannot follow a target of your own. Use \"glass\".".into()));
    }
    let box_size = read_box(keys, basics)?;
    let columns = given.value(&TARGET).map_or(Value::Null, |target| target["columns"].clone());
    let target = Density::checked(spec, columns, contrast, box_size.into());
    let target = keys.keep(&TARGET, Arc::new(target.map_err(|error| error.about(TARGET.name))?));
    let count = read_particles(given, basics)?.unwrap_or(basics.nx.pow(basics.dimensions.count() as u32) as usize);
    let (count, exponent) = (keys.keep(&PARTICLES, count), keys.number(&EXPONENT, 2.0)?);
    let drawn = target.spec.is_uniform() || target.contrast() > steep;
    let scatter = match keys.choice(&STAGES, if drawn { Stages::Local } else { Stages::Both })? {
        Stages::Both => Scatter::Uniform,
        Stages::Local => Scatter::FromTarget,
    };
    Ok(Custom { scatter, exponent, ..Custom::new(box_size, count, target) })
}

/// The lite build stops here. Call it from a problem's `build` itself, so that the compiler sees that what follows is
/// unreachable, and leaves formulas and tables out.
#[inline(always)]
pub fn need_whole_engine(given: &Given, keys: &[&Key]) -> Result<()> {
    if cfg!(feature = "tools") {
        return Ok(());
    }
    let key = keys.iter().find(|key| given.value(key).is_some()).map_or("problem", |key| key.name);
    let reason = "the lite engine lacks this. Use the whole one, with the option lite: false.".into();
    Err(Error::bad_value(key, reason).coded(Code::NeedsWholeEngine))
}

/// The box that was given, or a unit one. In 2D its third side is 0.
pub fn read_box(keys: &mut Recorder, basics: &Basics) -> Result<[f64; 3]> {
    Ok(keys.keep(&BOX, read_sides(keys.given.value(&BOX).unwrap_or(&1.into()), basics.dimensions)?))
}

pub fn read_particles(given: &Given, basics: &Basics) -> Result<Option<usize>> {
    let (count, limit) = (given.whole(&PARTICLES, 0)? as usize, max_particles(basics.neighbours));
    if count > limit {
        let reason = format!("{count} is past the limit at {} neighbours, {limit}.", basics.neighbours);
        return Err(Error::bad_value(PARTICLES.name, reason).coded(Code::TooManyParticles));
    }
    Ok((count > 0).then_some(count))
}

fn read_target(value: &Value) -> Result<TargetSpec> {
    let has_only = |names: &[&str]| {
        value.as_object().is_some_and(|entries| entries.keys().all(|key| names.contains(&key.as_str())))
    };
    let unreadable = |error: serde_json::Error| Error::bad_value("target", format!("{error}."));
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
        _ => Err(Error::bad_value(
            "target",
            format!(
                "{} is not allowed. Give {}, a formula, {{ table, along, columns }} or {{ picture: {{ width, height, shades }} }}.",
                quoted(&text(value)),
                PRESETS.join(", ")
            ),
        )),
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
    Err(Error::bad_value("box", format!("{} is not allowed. Give {wanted}.", quoted(&given))))
}

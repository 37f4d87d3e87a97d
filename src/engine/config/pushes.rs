//! The `pushes` key, and its limits.

use serde_json::Value;

use crate::engine::error::{Error, Result, quoted};
use crate::engine::keys::{number, parse_json, text};
use crate::engine::problems::{Problem, Push};
use crate::engine::text::brief;

/// The most pushes in one run. Each costs about a step, and a line of a link.
pub const MAX_PUSHES: usize = 2000;
/// The fastest push, in the problem's unit of speed. A faster one would shorten the time step in proportion.
const FASTEST: f64 = 100.0;

/// A list, or a list as JSON text, put in order of time.
pub(super) fn read(value: Option<&Value>) -> Result<Vec<Push>> {
    let refusal =
        |value: &Value, shape: &str| Error::bad_value("pushes", format!("{} is not {shape}.", quoted(&text(value))));
    let parsed;
    let list = match value {
        None => return Ok(vec![]),
        Some(Value::String(json)) if json.trim().is_empty() => return Ok(vec![]),
        Some(value) => {
            parsed = value.as_str().and_then(|json| parse_json(json).ok());
            let list = parsed.as_ref().unwrap_or(value).as_array();
            list.ok_or_else(|| {
                refusal(value, "a list of [time, x, y, vx, vy, radius], such as [[0.1, 0, 0, 1, 0, 0.2]]")
            })?
        }
    };
    check_count(list.len())?;
    let mut pushes: Vec<Push> = Vec::new();
    for entry in list {
        let numbers = entry.as_array().and_then(|parts| parts.iter().map(number).collect::<Option<Vec<_>>>());
        let numbers = numbers.and_then(|numbers| <[f64; 6]>::try_from(numbers).ok());
        insert(&mut pushes, numbers.ok_or_else(|| refusal(entry, "six numbers: time, x, y, vx, vy, radius"))?.into());
    }
    Ok(pushes)
}

/// Inserts a push in order of time, after any others at the same time.
pub(crate) fn insert(pushes: &mut Vec<Push>, push: Push) {
    pushes.insert(pushes.partition_point(|other| other.time <= push.time), push);
}

pub(crate) fn check_count(count: usize) -> Result<()> {
    if count > MAX_PUSHES {
        return Err(Error::bad_value("pushes", format!("{count} is past the limit of {MAX_PUSHES} in one run.")));
    }
    Ok(())
}

/// Refuses pushes that do not suit `problem`'s box and units, or that come before `start`.
pub(crate) fn check(pushes: &[Push], problem: &dyn Problem, start: f64) -> Result<()> {
    if pushes.is_empty() {
        return Ok(());
    }
    let units = problem.units();
    let side = f64::from(problem.recipe().domain.size.truncate().max_element()) * units.length;
    let (fastest, narrowest) = (FASTEST * units.speed, 1e-6 * side);
    for &Push { time, centre: [x, y], velocity: [vx, vy], radius } in pushes {
        let limits = [
            ("time", time, start, f64::MAX),
            ("x", x, -side, side),
            ("y", y, -side, side),
            ("vx", vx, -fastest, fastest),
            ("vy", vy, -fastest, fastest),
            ("radius", radius, narrowest, side),
        ];
        if let Some((name, value, low, high)) =
            limits.into_iter().find(|(_, value, low, high)| !(low..=high).contains(&value))
        {
            let range = if high == f64::MAX { "on".into() } else { format!("to {}", brief(high)) };
            let (value, low) = (brief(value), brief(low));
            return Err(Error::bad_value(
                "pushes",
                format!("a {name} of {value} is not allowed. Give a number from {low} {range}."),
            ));
        }
    }
    Ok(())
}

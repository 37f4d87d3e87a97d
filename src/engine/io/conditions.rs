//! A run's boundaries, equation of state and outside forces, as the keys that a file would be opened with.

use glam::DVec3;
use serde_json::{Map, Value, json};

use crate::engine::hydro::Law;
use crate::engine::keys::{number, text};
use crate::engine::simulation::Simulation;
use crate::engine::space::Boundary;

pub const PULL: [&str; 3] = ["ax", "ay", "az"];
pub const CONDITIONS: [&str; 7] = ["boundary", "eos", "sound", "ax", "ay", "az", "drag"];

/// The value of the key `boundary`.
pub fn spell(boundaries: &[Boundary]) -> String {
    let count = if boundaries.iter().all(|&other| other == boundaries[0]) { 1 } else { boundaries.len() };
    boundaries[..count].iter().map(|boundary| boundary.name()).collect::<Vec<_>>().join(",")
}

/// Adds the conditions that are built into the problem, and removes keys that have no effect.
pub fn complete(keys: &mut Map<String, Value>, simulation: &Simulation) {
    let (axes, gas, problem) = (simulation.config().dimensions.count(), simulation.equation(), simulation.problem());
    let (outside, units) = (problem.outside(), problem.units());
    keys.insert("boundary".into(), spell(&simulation.domain().boundaries[..axes]).into());
    keys.entry("drag").or_insert((outside.drag / units.time()).into());
    if gas.law != Law::Ideal {
        keys.insert("eos".into(), json!(gas.law));
        keys.entry("sound").or_insert(gas.sound.to_string().parse::<f64>().ok().into());
    }
    // A problem's built-in acceleration is linear in position, so a few samples give its formula.
    for (axis, field) in (0..axes).filter_map(|axis| Some((axis, outside.field.as_ref()?))) {
        let at = |place: DVec3| field.at(place / units.length)[axis] * units.speed / units.time();
        let slopes =
            (0..axes).map(|along| (at(DVec3::AXES[along]) - at(DVec3::ZERO), format!("*{}", ["x", "y", "z"][along])));
        let terms = [(at(DVec3::ZERO), String::new())].into_iter().chain(slopes).filter(|(factor, _)| *factor != 0.0);
        let formula: String = terms.map(|(factor, variable)| format!("{factor:+}{variable}")).collect();
        keys.entry(PULL[axis]).or_insert(formula.trim_start_matches('+').into());
    }
    let says_nothing =
        |value: &Value| number(value) == Some(0.0) || ["", "periodic", "ideal"].contains(&text(value).as_str());
    keys.retain(|name, value| !(CONDITIONS.contains(&name.as_str()) && says_nothing(value)));
}

/// The outside acceleration, if there is one and it is the same everywhere.
pub fn uniform_acceleration(keys: &Map<String, Value>) -> Option<[f64; 3]> {
    let [x, y, z] = PULL.map(|name| keys.get(name).map_or(Some(0.0), number));
    Some([x?, y?, z?]).filter(|pull| *pull != [0.0; 3])
}

/// Whether every face of the box is open. Other codes support only that or a fully periodic box.
pub fn is_isolated(keys: &Map<String, Value>) -> bool {
    keys.get("boundary").is_some_and(|boundary| boundary == "open")
}

pub fn is_isothermal(keys: &Map<String, Value>) -> bool {
    keys.get("eos").is_some_and(|law| law == "isothermal")
}

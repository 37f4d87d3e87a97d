//! What an export cannot carry over to the code that reads it, and how that code must be built.

use super::conditions::{CONDITIONS, PULL, is_isolated, is_isothermal, uniform_acceleration};
use super::format::Format;
use super::hdf5::SwiftKernel;
use super::settings::{Keys, carried, shown};
use crate::engine::config::Viscosity;
use crate::engine::particles::Snapshot;
use crate::engine::simulation::Simulation;
use crate::engine::text::brief;

/// Gasoline reads 127 characters of a line.
const COMMENT_WIDTH: usize = 110;

/// A sentence for each way in which a run from the exported files would differ from this one.
pub fn export_notes(simulation: &Simulation, format: Format) -> Vec<String> {
    notes_for(simulation, &simulation.snapshot(), format)
}

pub(super) fn notes_for(simulation: &Simulation, snapshot: &Snapshot, format: Format) -> Vec<String> {
    let keys = carried(simulation);
    let mut notes = match format {
        Format::Checkpoint => return Vec::new(),
        Format::Csv => Vec::new(),
        Format::Tipsy => gasoline_build(simulation.kernel().name()),
        Format::Hdf5 => SwiftKernel::nearest(simulation.kernel().name(), snapshot).notes(snapshot, &keys),
    };
    notes.extend(lost_conditions(&keys, format));
    notes.extend(viscosity(simulation, format));
    notes.extend(diffusion(&keys, format));
    notes.extend(pushes(simulation));
    notes
}

fn gasoline_build(kernel: &str) -> Vec<String> {
    let builds = match kernel {
        "C2" => "Build Gasoline with -DWENDLAND. ChaNGa lacks C2: its \"wendland\" is C4.",
        "C4" => "Build Gasoline with -DWENDLANDC4, or ChaNGa with --enable-sph-kernel=wendland.",
        "M4" => "Build Gasoline with -DM4, or ChaNGa with its default kernel.",
        "M6" => "Build Gasoline with -DQUINTIC, or ChaNGa with --enable-sph-kernel=m6.",
        _ => {
            "Gasoline and ChaNGa lack this run's kernel, and a glass is relaxed only for the kernel that made it. Both have C4."
        }
    };
    let form = "ChaNGa needs --disable-vsigvisc for Glassbox's form of the viscosity; Gasoline2 has only the signal-speed form.";
    let pynbody = "pynbody derives a wrong u from this file's temperature, and no box size: take both from the .param.";
    [builds, form, pynbody].map(Into::into).into()
}

/// A note on the boundaries, equation of state and outside forces that are lost in this format.
fn lost_conditions(keys: &Keys, format: Format) -> Option<String> {
    let is_kept = |name: &str| match name {
        _ if format == Format::Csv => false,
        "boundary" => is_isolated(keys),
        "eos" | "sound" => is_isothermal(keys),
        _ => PULL.contains(&name) && format == Format::Hdf5 && uniform_acceleration(keys).is_some(),
    };
    let lost: Vec<_> = CONDITIONS.into_iter().filter(|name| keys.contains_key(*name) && !is_kept(name)).collect();
    let listed = lost.iter().map(|&name| format!("{name} {}", shown(&keys[name]))).collect::<Vec<_>>().join("; ");
    let instead = [("boundary", " The box is periodic there."), ("eos", " The gas is ideal there.")];
    let instead: String = instead.into_iter().filter(|(name, _)| lost.contains(name)).map(|(_, words)| words).collect();
    (!lost.is_empty()).then(|| match format {
        Format::Csv => format!("A CSV does not hold these settings, so give them when you open it: {listed}."),
        Format::Hdf5 => {
            format!("SWIFT runs without these settings, which only Glassbox reads back: {listed}.{instead}")
        }
        _ => format!(
            "Gasoline and ChaNGa run without these settings, which only Glassbox reads back: {listed}.{instead}"
        ),
    })
}

fn viscosity(simulation: &Simulation, format: Format) -> Option<String> {
    let config = simulation.config();
    let (name, alpha) = (shown(&config.to_json()["viscosity"]), brief(config.alpha));
    Some(match (format, config.viscosity) {
        (Format::Hdf5, Viscosity::Fixed) => format!(
            "SWIFT's alpha is held at {alpha}, but its viscosity has another form, with Balsara's limiter and a beta of 3 alpha."
        ),
        (Format::Hdf5, Viscosity::Switch) => format!(
            "SWIFT runs its own switch, up to an alpha of {alpha}, and starts it afresh: each particle's alpha is not saved."
        ),
        (Format::Hdf5, _) => format!("SWIFT has no {name} viscosity, and runs its own switch with its defaults."),
        (_, Viscosity::Fixed) => return None,
        (Format::Tipsy, Viscosity::Switch) => format!(
            "A stock build has no switch, and runs a constant alpha of {alpha}. For one, use -DCULLENDEHNEN and dAlphaMax = 1 \
             in Gasoline, or --enable-cullenalpha and dConstAlphaMax = 1 in ChaNGa. Each particle's alpha is not saved."
        ),
        (Format::Tipsy, _) => format!(
            "Gasoline and ChaNGa have no {name} viscosity. They run a constant alpha of {alpha}, which damps shear far more."
        ),
        _ => format!("A CSV does not say that the viscosity was {name}, or hold its state. A checkpoint does."),
    })
}

fn diffusion(keys: &Keys, format: Format) -> Vec<String> {
    let is_held = keys["viscosity"] == "fixed";
    let note = |name: &str| {
        let ours = keys.get(name)?.as_f64().filter(|&coefficient| coefficient > 0.0).map(brief)?;
        Some(match (format, name) {
            (Format::Tipsy, "diffusion") => format!(
                "dThermalDiffusionCoeff is Glassbox's {ours} over sqrt(2), since those codes take the shear as sqrt(2 S:S)."
            ),
            (Format::Tipsy, _) => format!("Gasoline and ChaNGa run without the {name} of {ours}."),
            (Format::Hdf5, _) if is_held => {
                format!("SWIFT runs without the {name} of {ours}: its own conduction is off while alpha is held.")
            }
            (Format::Hdf5, _) => format!("SWIFT runs its own conduction in place of the {name} of {ours}."),
            _ => return None,
        })
    };
    ["diffusion", "conductivity"].into_iter().filter_map(note).collect()
}

fn pushes(simulation: &Simulation) -> Option<String> {
    let (pushes, now) = (&simulation.config().pushes, simulation.status().time);
    let past = if simulation.is_ready() { pushes.partition_point(|push| push.time <= now) } else { 0 };
    let (all, left) = (pushes.len(), pushes.len() - past);
    let later = if left > 0 {
        format!(" The {left} still to come will not happen: only a checkpoint keeps them.")
    } else {
        String::new()
    };
    (all > 0).then(|| format!("Pushes already in the velocities: {past} of {all}.{later}"))
}

pub(super) fn as_comments(notes: &[String]) -> String {
    let mut text = String::new();
    for note in notes {
        let mut line = String::from("#");
        for word in note.split(' ') {
            if line.len() + word.len() >= COMMENT_WIDTH {
                text += &std::mem::replace(&mut line, "#  ".into());
                text.push('\n');
            }
            line = format!("{line} {word}");
        }
        text += &(line + "\n");
    }
    text
}

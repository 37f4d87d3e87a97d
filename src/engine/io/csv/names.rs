//! What the columns of a snapshot are called: by SPLASH, Sarracen, PySPH, ParaView and people.

use crate::engine::text::{Meaning, Name, Schema};

pub const POSITIONS: [Meaning; 3] = ["x", "y", "z"];
pub const VELOCITIES: [Meaning; 3] = ["vx", "vy", "vz"];
/// Marks a column `u` that may be a velocity or an energy, which only the user can decide.
pub const UNSURE: Meaning = "u?";

const POSITION_STEMS: [&str; 11] =
    ["", "x", "r", "pos", "position", "positions", "coord", "coords", "coordinate", "coordinates", "points"];
const VELOCITY_STEMS: [&str; 5] = ["v", "u", "vel", "velocity", "velocities"];

pub fn schema(max_rows: usize) -> Schema {
    Schema {
        meanings,
        is_header: |known| known.contains(&"x") && known.contains(&"y"),
        unnamed: &POSITIONS,
        words: &[
            ("x", "position along x"),
            ("y", "position along y"),
            ("z", "position along z"),
            ("vx", "velocity along x"),
            ("vy", "velocity along y"),
            ("vz", "velocity along z"),
            ("m", "mass"),
            ("u", "thermal energy per mass"),
            ("P", "pressure"),
            ("rho", "density"),
            ("T", "temperature"),
            ("h", "smoothing length"),
            ("time", "time, which must be the same in every row"),
            ("type", "kind of particle"),
            ("gas", "true for gas"),
            ("notgas", "true for what is not gas"),
            (UNSURE, "thermal energy, or velocity along x"),
        ],
        example: "x,y,z,vx,vy,vz,m,u",
        max_rows,
    }
}

fn word(name: &Name) -> &str {
    name.word.strip_prefix("particle").unwrap_or(&name.word)
}

fn meanings(names: &[Name]) -> Vec<Option<Meaning>> {
    let mut meanings: Vec<_> = names.iter().map(|name| alone(name, names)).collect();
    for (stems, vector) in [(&POSITION_STEMS[1..], POSITIONS), (&VELOCITY_STEMS, VELOCITIES)] {
        if !meanings.contains(&Some(vector[0])) {
            number_components(names, stems, vector, &mut meanings);
        }
        complete(names, stems, vector, &mut meanings);
    }
    settle_u(names, &mut meanings);
    meanings
}

/// The axis of a name such as `posx` or `xpos`, where `pos` is one of `stems`.
fn axis_of(word: &str, stems: &[&str]) -> Option<usize> {
    POSITIONS.iter().position(|letter| {
        let named = [word.strip_suffix(letter), word.strip_prefix(letter)];
        // `xx` and `xy` are parts of a tensor, and `ux` is a velocity but `xu` is not.
        named.iter().flatten().any(|stem| *stem != "x" && stems.contains(stem)) && word != format!("{letter}u")
    })
}

fn alone(name: &Name, line: &[Name]) -> Option<Meaning> {
    let word = word(name);
    if let Some(axis) = axis_of(word, &POSITION_STEMS) {
        return Some(POSITIONS[axis]);
    }
    if let Some(axis) = axis_of(word, &VELOCITY_STEMS) {
        return Some(VELOCITIES[axis]);
    }
    Some(match word {
        "m" | "mass" | "masses" | "pmass" => "m",
        "h" | "hsml" | "smooth" | "smoothing" | "smoothinglength" | "smoothinglengths" => "h",
        "rho" | "rhop" | "ρ" | "dens" | "density" | "densities" => "rho",
        "p" | "pr" | "pres" | "press" | "pressure" | "pressures" => "P",
        "e" | "energy" | "eint" | "uint" | "utherm" | "uthermal" | "thermalenergy" => "u",
        "internalenergy" | "internalenergies" | "specificinternalenergy" | "specificthermalenergy" => "u",
        "temp" | "tempg" | "temperature" | "temperatures" => "T",
        "t" if name.stem == "T" => "T",
        "type" | "itype" | "iphase" | "iamtype" | "ptype" | "parttype" | "kind" | "family" | "species" => "type",
        "typeid" | "phase" => "type",
        "time" => "time",
        // PySPH tags the copies that it keeps of other processes' particles, and its ghosts.
        "tag" if line.iter().any(|name| name.word == "gid" || name.word == "pid") => "type",
        // A user's `type:3` says which kind is gas.
        _ if line.len() == 1 && word.starts_with("type") => "type",
        "isgas" | "alive" | "isalive" => "gas",
        "dead" | "isdead" | "accreted" | "isaccreted" | "sink" | "issink" | "ghost" | "isghost" => "notgas",
        "isstar" | "isdust" | "isdm" | "isbh" | "isboundary" | "iswall" => "notgas",
        _ => return None,
    })
}

/// Components may be numbered from 0 or from 1, so only a complete set shows which axis is which. PySPH's lone `v0` is
/// not a component.
fn number_components(names: &[Name], stems: &[&str], vector: [Meaning; 3], meanings: &mut [Option<Meaning>]) {
    let least = if meanings.contains(&Some("z")) { 3 } else { 2 };
    for stem in stems {
        let place = |digit| names.iter().position(|name| word(name).strip_prefix(stem) == Some(digit));
        let set = match ["0", "1", "2", "3"].map(place) {
            [Some(x), Some(y), z, None] | [None, Some(x), Some(y), z] => [Some(x), Some(y), z],
            _ => continue,
        };
        if set.iter().flatten().count() >= least {
            set.into_iter().flatten().zip(vector).for_each(|(place, meaning)| meanings[place] = Some(meaning));
        }
    }
}

/// A numbered component such as `pos[2]` is also accepted if it is the only axis still missing.
fn complete(names: &[Name], stems: &[&str], vector: [Meaning; 3], meanings: &mut [Option<Meaning>]) {
    let missing: Vec<_> = (0..3).filter(|&axis| !meanings.contains(&Some(vector[axis]))).collect();
    let [axis] = missing[..] else { return };
    let fills = |name: &Name| {
        word(name).strip_suffix(["0", "1", "2"][axis]).is_some_and(|stem| stem.len() > 1 && stems.contains(&stem))
    };
    if let Some(place) = names.iter().position(fills).filter(|&place| meanings[place].is_none()) {
        meanings[place] = Some(vector[axis]);
    }
}

/// Engineers call the velocity u, v, w; astronomers call the thermal energy u.
fn settle_u(names: &[Name], meanings: &mut [Option<Meaning>]) {
    let spelled = |letter: &str| names.iter().position(|name| name.stem == letter && name.word.len() == 1);
    let Some((u, [v, w])) = [("u", ["v", "w"]), ("U", ["V", "W"])]
        .into_iter()
        .find_map(|(u, others)| Some((spelled(u)?, others.map(spelled))))
    else {
        return;
    };
    let has = |meaning| meanings.contains(&Some(meaning));
    let (moves, has_energy) = (VELOCITIES.into_iter().any(has), has("u"));
    if moves || (v.is_none() && w.is_none() && !has_energy) {
        // Beside u, an `e` may well be the total energy.
        meanings.iter_mut().filter(|meaning| **meaning == Some("u")).for_each(|meaning| *meaning = None);
        meanings[u] = Some("u");
    } else if v.is_some() && (w.is_some() || !has("z") || has_energy || has("P") || has("T")) {
        let flat = !has("z");
        // PySPH keeps a w in two dimensions too.
        let parts = [Some(u), v, w.filter(|_| !flat)];
        parts.into_iter().flatten().zip(VELOCITIES).for_each(|(place, meaning)| meanings[place] = Some(meaning));
    } else {
        meanings[u] = Some(UNSURE);
    }
}

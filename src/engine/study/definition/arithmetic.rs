//! Which releases compute a cell exactly as this one does, so that their stored cells are still valid.

use super::cell::{Cell, study_of};
use crate::engine::config::Viscosity;
use crate::engine::kernel::Dimensions;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

type Kind = fn(&Cell) -> bool;

/// The last release that changed the bits of each kind of cell. A release that changes them again, or that sets up a
/// study's cells in another way, raises a line here or adds one. The tests of the record fail until it does.
const LAST_CHANGES: [(Kind, &str); 5] = [
    // The paper's scheme keeps these bits for good.
    (|_| true, "0.2.0"),
    // At the paper's size, the glass study used to stop where the generator does.
    (|cell| study_of(&cell.id) == "glass" && cell.config.nx == 32, "0.3.0"),
    (|cell| cell.config.dimensions == Dimensions::Two, "0.3.0"),
    (|cell| cell.config.viscosity == Viscosity::Switch, "0.2.0"),
    (|cell| cell.config.viscosity == Viscosity::Reconstructed, "0.2.0"),
];

/// A version's numbers, which sort as the releases do. Text that names no release sorts before them all.
pub fn rank(version: &str) -> Option<Vec<u32>> {
    version.split('.').map(|number| number.parse().ok()).collect()
}

/// Whether Glassbox `version` gave `cell` the bits that this one gives it. Nothing is known of later versions.
pub fn is_unchanged_since(version: &str, cell: &Cell) -> bool {
    version == VERSION || (rank(version) < rank(VERSION) && has_every_change(version, cell, &LAST_CHANGES))
}

fn has_every_change(version: &str, cell: &Cell, changes: &[(Kind, &str)]) -> bool {
    changes.iter().all(|(applies, release)| !applies(cell) || rank(release) <= rank(version))
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::engine::config::Config;
    use crate::engine::study::definition::cell::Task;

    fn cell(viscosity: &str) -> Cell {
        let config = Config::from_json(&json!({ "viscosity": viscosity })).unwrap();
        Cell { id: String::new(), task: Task::Measure, config, until: 1.0 }
    }

    #[test]
    fn a_change_to_one_scheme_outdates_only_its_own_cells() {
        let changes: [(Kind, &str); 2] =
            [LAST_CHANGES[0], (|cell| cell.config.viscosity == Viscosity::Switch, "0.10.0")];
        let kept = |version| ["fixed", "switch"].map(|name| has_every_change(version, &cell(name), &changes));
        assert_eq!(["0.1.0", "0.9.0", "0.10.0"].map(kept), [[false, false], [true, false], [true, true]]);
    }

    #[test]
    fn a_later_or_unknown_version_is_not_trusted() {
        let trusted =
            ["0.2.0", VERSION, "99.0.0", "0.2.0-mine"].map(|version| is_unchanged_since(version, &cell("fixed")));
        assert_eq!(trusted, [true, true, false, false]);
    }
}

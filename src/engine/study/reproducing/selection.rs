//! Which cells to run.

use crate::engine::config::Viscosity;
use crate::engine::error::{Error, Result, quoted};
use crate::engine::study::definition::cell::{Cell, SEEDS, Size, id_on_seed};
use crate::engine::study::definition::pattern::{covers, matches};
use crate::engine::study::definition::plan::Conditions;
use crate::engine::study::studies::{Study, every_study};

#[derive(Clone, Debug)]
pub struct Selection {
    /// Names of studies, or patterns of cells such as `gresho/*/C2,C4/64`. None means the paper's studies.
    pub patterns: Vec<String>,
    pub size: Size,
    /// Whether a study's name stands for all its cells, and not only its key ones.
    pub all: bool,
    pub seed: u32,
}

impl Selection {
    pub(super) fn touches(&self, study: &Study, viscosity: Viscosity) -> bool {
        match self.patterns.is_empty() {
            true => !study.is_ours() && (viscosity == Viscosity::Fixed || study.has_flow()),
            false => self.patterns.iter().any(|pattern| matches(pattern, study.name)),
        }
    }

    pub(super) fn cells_under(&self, viscosity: Viscosity) -> Result<Vec<Cell>> {
        let conditions = Conditions { size: self.size, seed: self.seed, viscosity };
        let studies = every_study().filter(|study| self.touches(study, viscosity));
        let mut chosen: Vec<(f64, Cell)> = Vec::new();
        for planned in studies.flat_map(|study| study.cells(conditions)) {
            let usual = self.all || planned.key;
            for nth in 1..=SEEDS {
                let id = id_on_seed(&planned.cell.id, nth);
                // A run on another seed is picked only by a pattern that asks for the seed by name.
                let picks = |pattern: &String| match nth {
                    1 => (usual || pattern.contains('/')) && covers(pattern, &id),
                    _ => pattern.to_lowercase().contains("/seed") && covers(pattern, &id),
                };
                if (usual && nth == 1 && self.patterns.is_empty()) || self.patterns.iter().any(picks) {
                    let work = planned.cell.work();
                    chosen.insert(chosen.partition_point(|other| other.0 <= work), (work, planned.cell.on_seed(nth)));
                }
            }
        }
        let idle = |pattern: &&String| !chosen.iter().any(|(_, cell)| covers(pattern, &cell.id));
        match self.patterns.iter().find(idle) {
            None => Ok(chosen.into_iter().map(|(_, cell)| cell).collect()),
            Some(pattern) => Err(Error::config(format!(
                "No cell matches {}. Cells are named study/method/kernel/neighbours, as in gresho/gdsph/C2/64.",
                quoted(pattern)
            ))),
        }
    }
}

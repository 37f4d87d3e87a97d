//! Which cells to run.

use serde_json::Value;

use super::cell::{Cell, Size};
use super::json::{named, shown, whole};
use super::plan::Study;
use super::studies::STUDIES;
use crate::error::{Error, Result, quoted, suggest};

#[derive(Clone, Debug)]
pub struct Selection {
    /// Names of studies, or patterns of cells such as `gresho/*/C2,C4/64`. None means every study.
    pub patterns: Vec<String>,
    pub size: Size,
    /// Whether a study's name stands for all its cells, and not only its key ones.
    pub all: bool,
    pub seed: u32,
}

impl Selection {
    /// Reads `{ studies, size, all, seed }`, given the size and seed to default to.
    pub(crate) fn read(json: &Value, size: Size, seed: u32) -> Result<Self> {
        let mut selection = Self { patterns: vec![], size, all: false, seed };
        for (key, value) in json.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null()) {
            let refusal = |allowed| Error::Config(format!("{key}: {} is not allowed. Give {allowed}.", shown(value)));
            let texts = || value.as_array()?.iter().map(|text| text.as_str().map(String::from)).collect();
            match key.as_str() {
                "studies" => selection.patterns = Option::ok_or_else(texts(), || refusal("a list of names"))?,
                "size" => selection.size = named(value, &Size::NAMES).ok_or_else(|| refusal("quick or paper"))?,
                "all" => selection.all = value.as_bool().ok_or_else(|| refusal("true or false"))?,
                "seed" => selection.seed = whole(value).ok_or_else(|| refusal("a whole number from 0"))?,
                _ => {
                    let help = suggest(key, &["studies", "size", "all", "seed"]);
                    return Err(Error::Config(format!("Unknown option {}. {help}.", quoted(key))));
                }
            }
        }
        for pattern in &selection.patterns {
            let name = pattern.split('/').next().unwrap_or_default();
            if !STUDIES.iter().any(|study| matches(name, study.name)) {
                let names: Vec<_> = STUDIES.iter().map(|study| study.name).collect();
                return Err(Error::Config(format!("{} is not a study. {}.", quoted(name), suggest(name, &names))));
            }
        }
        Ok(selection)
    }

    /// The studies that it touches.
    pub fn studies(&self) -> impl Iterator<Item = &'static Study> {
        let named = |study: &Study| self.patterns.iter().any(|pattern| matches(pattern, study.name));
        STUDIES.iter().filter(move |study| self.patterns.is_empty() || named(study))
    }

    /// The chosen cells, cheapest first, so that a run that is cut short has as many as it could.
    pub fn cells(&self) -> Result<Vec<Cell>> {
        let mut chosen: Vec<(f64, Cell)> = Vec::new();
        for planned in self.studies().flat_map(|study| study.cells(self.size, self.seed)) {
            let (usual, cell) = (self.all || planned.key, planned.cell);
            let picks = |pattern: &String| (usual || pattern.contains('/')) && covers(pattern, &cell.id);
            if (usual && self.patterns.is_empty()) || self.patterns.iter().any(picks) {
                let work = cell.work();
                chosen.insert(chosen.partition_point(|other| other.0 <= work), (work, cell));
            }
        }
        let idle = |pattern: &&String| !chosen.iter().any(|(_, cell)| covers(pattern, &cell.id));
        match self.patterns.iter().find(idle) {
            None => Ok(chosen.into_iter().map(|(_, cell)| cell).collect()),
            Some(pattern) => Err(Error::Config(format!(
                "No cell matches {}. Cells are named study/method/kernel/neighbours, as in gresho/gdsph/C2/64.",
                quoted(pattern)
            ))),
        }
    }

    /// The cells of job `index` (from 0) of `jobs`. Each cell goes to one job, and the jobs take about equally long.
    pub fn share(&self, index: usize, jobs: usize) -> Result<Vec<Cell>> {
        let cells = self.cells()?;
        let mut loads = vec![0.0; jobs.min(cells.len())];
        let mut ours = Vec::new();
        for cell in cells.into_iter().rev() {
            let lightest = (0..loads.len()).fold(0, |best, job| if loads[job] < loads[best] { job } else { best });
            loads[lightest] += cell.work();
            if lightest == index {
                ours.insert(0, cell);
            }
        }
        Ok(ours)
    }
}

/// Whether the parts that the two have in common match. A part may be `*`, or alternatives between commas.
fn matches(pattern: &str, id: &str) -> bool {
    let allows = |(choices, part): (&str, &str)| {
        choices.split(',').any(|choice| choice == "*" || choice.eq_ignore_ascii_case(part))
    };
    pattern.split('/').zip(id.split('/')).all(allows)
}

/// Whether `id` is what the pattern names, or lies under it.
pub(crate) fn covers(pattern: &str, id: &str) -> bool {
    pattern.split('/').count() <= id.split('/').count() && matches(pattern, id)
}

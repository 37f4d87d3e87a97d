//! A cell is one run of a study, and what to measure in it.

use serde::Serialize;

use crate::engine::config::Config;

/// How many times a [`Task::Growth`] samples the mode.
pub const GROWTH_SAMPLES: u32 = 15;
/// A close call is judged on this many seeds: that of the results, and those that follow it.
pub const SEEDS: u32 = 3;

/// How large a study's runs are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Size {
    /// Runs that are too coarse to compare with the paper, and so get no verdicts.
    Quick,
    /// The paper's own resolution.
    Paper,
}

impl Size {
    pub(crate) const NAMES: [(&str, Self); 2] = [("quick", Self::Quick), ("paper", Self::Paper)];

    /// "quick" or "paper".
    pub fn name(self) -> &'static str {
        self.pick("quick", "paper")
    }

    pub(crate) fn pick<T>(self, quick: T, paper: T) -> T {
        if self == Self::Quick { quick } else { paper }
    }
}

/// What a cell keeps of its run, besides the usual measures at its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Task {
    /// It keeps nothing more.
    Measure,
    /// The velocity profile at the end, and the noise behind a shock.
    Profile,
    /// The density, half-way and at the end.
    Pictures,
    /// The mode amplitude against time.
    Growth,
    /// The self-weight, found afresh in a cube of the config's nx.
    Calibrate,
    /// Every number of its report, and its warning. A study keeps a fixed few, so that its cells outlive a version.
    Report,
    /// The errors of a glass, which is relaxed past the generator's own end until they stop changing.
    Settle,
}

impl Task {
    pub(crate) const NAMES: [(&str, Self); 7] = [
        ("measure", Self::Measure),
        ("profile", Self::Profile),
        ("pictures", Self::Pictures),
        ("growth", Self::Growth),
        ("calibrate", Self::Calibrate),
        ("report", Self::Report),
        ("settle", Self::Settle),
    ];
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Cell {
    /// study/method/kernel/neighbours, then a variant where the study has them.
    pub id: String,
    pub task: Task,
    pub config: Config,
    pub until: f64,
}

impl Cell {
    /// The same run on the `nth` seed, where the cell's own is the first.
    pub fn on_seed(&self, nth: u32) -> Self {
        let mut cell = Self { id: id_on_seed(&self.id, nth), ..self.clone() };
        cell.config.seed = cell.config.seed.wrapping_add(nth - 1);
        cell
    }

    /// Whether the two are the same run in all that the paper states of it, whatever settings we chose for ourselves.
    pub fn is_comparable_with(&self, other: &Self) -> bool {
        let stated = |Self { task, config, until, .. }: &Self| {
            let Config { problem, dimensions, nx, method, neighbours, viscosity, seed, .. } = *config;
            // Where a glass stops relaxing is one of our own settings.
            let task = if *task == Task::Settle { Task::Measure } else { *task };
            (task, *until, problem, dimensions, nx, method, config.kernel.clone(), neighbours, viscosity, seed)
        };
        stated(self) == stated(other)
    }
}

/// The name of the cell `id` on its `nth` seed.
pub fn id_on_seed(id: &str, nth: u32) -> String {
    if nth == 1 { id.into() } else { format!("{id}/seed{nth}") }
}

/// The cell that `id` repeats, and on which seed. A cell that repeats none is its own, on the first seed.
pub fn first_seed_of(id: &str) -> (&str, u32) {
    (2..=SEEDS).find_map(|nth| Some((id.strip_suffix(&id_on_seed("", nth))?, nth))).unwrap_or((id, 1))
}

/// The name of the study that the cell `id` belongs to.
pub fn study_of(id: &str) -> &str {
    id.split('/').next().unwrap_or_default()
}

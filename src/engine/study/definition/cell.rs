//! A cell is one run of a study, and what to measure in it.

use serde::Serialize;

use crate::engine::config::Config;

/// How many times a [`Task::Growth`] samples the mode.
pub const GROWTH_SAMPLES: u32 = 15;

/// How large a study's runs are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Size {
    /// Too coarse to compare with the paper, so it gets no verdicts.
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
    /// Nothing more.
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
}

impl Task {
    pub(crate) const NAMES: [(&str, Self); 6] = [
        ("measure", Self::Measure),
        ("profile", Self::Profile),
        ("pictures", Self::Pictures),
        ("growth", Self::Growth),
        ("calibrate", Self::Calibrate),
        ("report", Self::Report),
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
    /// Whether the two are the same run in all that the paper states of it, whatever settings we chose for ourselves.
    pub fn is_comparable_with(&self, other: &Self) -> bool {
        let stated = |Self { task, config, until, .. }: &Self| {
            let Config { problem, dimensions, nx, method, neighbours, viscosity, seed, .. } = *config;
            (*task, *until, problem, dimensions, nx, method, config.kernel.clone(), neighbours, viscosity, seed)
        };
        stated(self) == stated(other)
    }
}

/// The name of the study that the cell `id` belongs to.
pub fn study_of(id: &str) -> &str {
    id.split('/').next().unwrap_or_default()
}

//! The paper's optimiser: fold two kernels at a time into a running blend, choosing their two coefficients by
//! differential evolution. It ends by checking the winner on seeds that it never saw.

mod blends;
mod evolution;
mod forecast;
mod history;
mod provenance;
mod report;
mod settings;
mod trial;

use serde_json::Value;

use blends::Blends;
pub use evolution::Member;
use history::History;
use provenance::Provenance;
pub use provenance::Stint;
use report::Saved;
pub use report::{Evaluation, SearchReport, SeedCheck, Standing};
pub use settings::{Objective, SearchSettings};
use trial::{Score, Trial};

use crate::engine::config::KernelChoice;
use crate::engine::error::{Error, Result};
use crate::engine::kernel::{Dimensions, OwnKernel, SelfWeights};
use crate::engine::simulation::GlassCache;
use crate::engine::space::Smoothing;

const CHECK_SEEDS: usize = 3;
/// The winner, C2 and the paper's kernel.
const CONTENDERS: usize = 3;
/// The check's seeds start this far past the search's own.
const UNSEEN: u32 = 1000;

/// Work comes in small units, as a simulation's does, so that a shell can save and stop between any two.
#[derive(Debug)]
pub struct Search {
    settings: SearchSettings,
    history: History,
    checks: Vec<SeedCheck>,
    provenance: Provenance,
    /// The work in hand, and the coefficients that it scores, unless it is a check.
    trial: Option<(Trial, Option<[f64; 2]>)>,
    /// Saves the check from calibrating a kernel again for each seed.
    check_glasses: GlassCache,
}

impl Search {
    pub fn new(settings: SearchSettings) -> Result<Self> {
        let sources = std::iter::once(&settings.start).chain(&settings.pool);
        let sources: Result<Vec<_>> = sources
            .map(|choice| {
                choice.settled_in(Dimensions::Three, settings.method, settings.neighbours).to_kernel(Dimensions::Three)
            })
            .collect();
        let history = History::new(Blends::new(&sources?, settings.dimensions)?);
        let (provenance, check_glasses) = (Provenance::default(), GlassCache::default());
        Ok(Self { settings, history, checks: Vec::new(), provenance, trial: None, check_glasses })
    }

    /// Goes on from a report. If its budget has been raised, the search goes on too, and is checked afresh.
    pub fn resume(report: &Value) -> Result<Self> {
        let Saved { settings, evaluations, mut checks, provenance } = Saved::read(report)?;
        let mut search = Self::new(settings)?;
        evaluations.into_iter().try_for_each(|evaluation| search.history.replay(evaluation))?;
        search.winner()?;
        checks.truncate(if search.is_searching() { 0 } else { CHECK_SEEDS * CONTENDERS });
        for check in checks {
            // The verdict identifies each check by its position, so their order must be right.
            if (check.kernel.clone(), check.seed) != search.next_check() {
                return Err(Error::input("This saved search is damaged: its checks do not fit its settings.".into()));
            }
            search.checks.push(check);
        }
        search.provenance = provenance;
        search.provenance.truncate(search.finished_runs());
        Ok(search)
    }

    pub fn settings(&self) -> &SearchSettings {
        &self.settings
    }

    /// The evaluations and checks that have finished. A report is worth saving whenever this grows.
    pub fn finished_runs(&self) -> usize {
        self.history.evaluations.len() + self.checks.len()
    }

    pub fn is_done(&self) -> bool {
        self.checks.len() == CHECK_SEEDS * CONTENDERS
    }

    /// One glass iteration or time step. True once the search and its check are done.
    pub fn advance(&mut self) -> Result<bool> {
        if self.is_done() {
            return Ok(true);
        }
        let (outcome, candidate) = match &mut self.trial {
            Some((trial, candidate)) => (trial.advance(), *candidate),
            None => {
                let candidate = self.next_candidate()?;
                let started = candidate.map_or_else(|| self.start_check(), |candidate| self.start_scoring(candidate));
                (started.map(|trial| self.trial = Some((trial, candidate))).map(|()| None), candidate)
            }
        };
        match outcome {
            Ok(None) => {}
            Ok(Some(score)) => self.finish(candidate, Some(score)),
            // If one kernel's run fails for any reason, the search continues.
            Err(_) => self.finish(candidate, None),
        }
        Ok(self.is_done())
    }

    pub fn report(&self) -> Result<SearchReport> {
        let History { blends, evaluations, population, .. } = &self.history;
        let (stage, finished, total) = match self.is_searching() {
            true => ("searching", evaluations.len(), self.settings.evaluations as usize),
            false => (if self.is_done() { "done" } else { "checking" }, self.checks.len(), CHECK_SEEDS * CONTENDERS),
        };
        let mut weights = SelfWeights::default();
        let SearchSettings { dimensions, smoothing, .. } = self.settings;
        // A 2D table of self-weights holds only for the `nearest` rule.
        let suits_table = dimensions == Dimensions::Three || smoothing == Smoothing::Nearest;
        let found = self.checks.first().and_then(|check| check.self_weight).filter(|_| suits_table);
        weights.points_mut(self.settings.method).extend(found.map(|weight| (self.settings.neighbours, weight)));
        Ok(SearchReport {
            format: report::FORMAT,
            version: report::VERSION,
            settings: self.settings.clone(),
            stage,
            progress: (finished as f64 + self.trial.as_ref().map_or(0.0, |trial| trial.0.progress())) / total as f64,
            kernel: self.winner()?.with_self_weights_in(dimensions, weights),
            cost: self.history.best_cost(),
            blend: blends
                .names
                .iter()
                .cloned()
                .zip(self.history.best_shares().clone())
                .filter(|part| part.1 != 0.0)
                .collect(),
            folding: self.history.pair().map(|source| blends.names[source].clone()),
            population: population.members.clone(),
            verdict: if self.is_done() { self.verdict() } else { Vec::new() },
            checks: self.checks.clone(),
            evaluations: evaluations.clone(),
            made_by: self.provenance.stints(),
            notes: self.provenance.notes(evaluations.len()),
        })
    }

    fn is_searching(&self) -> bool {
        self.history.evaluations.len() < self.settings.evaluations as usize
    }

    fn winner(&self) -> Result<OwnKernel> {
        self.history.blends.kernel(self.history.best_shares())
    }

    /// `None` once the budget is spent, and there is a winner to check.
    fn next_candidate(&mut self) -> Result<Option<[f64; 2]>> {
        if self.is_searching() {
            return Ok(Some(self.history.propose(self.settings.seed, self.settings.evaluations as usize)));
        }
        let advice = "Every candidate was unstable. Try another start, or more neighbours.";
        self.history.best_cost().map(|_| None).ok_or_else(|| Error::unstable(advice.into()))
    }

    fn start_scoring(&self, coefficients: [f64; 2]) -> Result<Trial> {
        let kernel = self.history.blends.kernel(&self.history.shares(coefficients))?;
        let config = self.settings.scoring_config(&KernelChoice::Own(kernel))?;
        match self.settings.objective {
            Objective::Glass => Trial::glass(&config),
            objective => Trial::run(config, objective, &GlassCache::default()),
        }
    }

    /// The name of the next kernel to check, and its seed.
    fn next_check(&self) -> (String, u32) {
        let (round, contender) = (self.checks.len() / CONTENDERS, self.checks.len() % CONTENDERS);
        let names = [blends::NAME.into(), "C2".into(), self.settings.published_rival()];
        (names[contender].clone(), self.settings.seed.wrapping_add(UNSEEN + round as u32))
    }

    fn start_check(&self) -> Result<Trial> {
        let (name, seed) = self.next_check();
        let kernel = if name == blends::NAME { KernelChoice::Own(self.winner()?) } else { KernelChoice::Named(name) };
        Trial::run(self.settings.checking_config(&kernel, seed)?, self.settings.objective, &self.check_glasses)
    }

    fn finish(&mut self, candidate: Option<[f64; 2]>, score: Option<Score>) {
        self.trial = None;
        self.provenance.add_run();
        let cost = score.map(|score| score.cost);
        if let Some(coefficients) = candidate {
            return self.history.record(coefficients, cost);
        }
        let (kernel, seed) = self.next_check();
        self.checks.push(SeedCheck { kernel, seed, cost, self_weight: score.map(|score| score.self_weight) });
    }

    fn verdict(&self) -> Vec<Standing> {
        let mean = |contender: usize| {
            let costs = self.checks[contender..].iter().step_by(CONTENDERS).map(|check| check.cost);
            costs.sum::<Option<f64>>().map(|total| total / CHECK_SEEDS as f64)
        };
        let verdict = |contender: usize| Standing {
            kernel: self.checks[contender].kernel.clone(),
            cost: mean(contender),
            ratio: mean(contender).zip(mean(1)).map(|(cost, baseline)| cost / baseline),
        };
        (0..CONTENDERS).map(verdict).collect()
    }
}

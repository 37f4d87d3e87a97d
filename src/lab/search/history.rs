//! Where a search stands. It follows from the list of evaluations alone, which is why a search can be resumed.

use super::blends::{Blends, Shares, fold};
use super::evolution::{Member, POPULATION, Population, UNCHANGED};
use super::forecast::{Forecast, Traits};
use super::report::Evaluation;
use crate::error::{Error, Result};
use crate::math::random::Random;

/// More than this would be better spent on another pass through the pool.
const EVALUATIONS_PER_FOLD: usize = 15;

#[derive(Debug)]
pub struct History {
    pub blends: Blends,
    pub evaluations: Vec<Evaluation>,
    pub population: Population,
    fold: u32,
    /// The blend that this fold began with.
    running: Shares,
    /// Each candidate scored, and the logarithm of its cost.
    known: Vec<(Traits, f64)>,
}

impl History {
    pub fn new(blends: Blends) -> Self {
        Self {
            running: blends.start(),
            blends,
            evaluations: Vec::new(),
            population: Population::new(None),
            fold: 0,
            known: Vec::new(),
        }
    }

    /// The sources that this fold takes in. Each pass through the pool starts one further on, to pair it afresh.
    pub fn pair(&self) -> [usize; 2] {
        let (pool, fold) = (self.running.len() - 1, self.fold as usize);
        let (pass, place) = (fold / self.folds_per_pass(), fold % self.folds_per_pass());
        [0, 1].map(|offset| 1 + (pass + 2 * place + offset) % pool)
    }

    pub fn shares(&self, coefficients: [f64; 2]) -> Shares {
        fold(&self.running, self.pair(), coefficients)
    }

    pub fn best(&self) -> Shares {
        self.shares(self.population.best().coefficients)
    }

    /// The next candidate, yet to be scored. This opens the next fold if the present one has had its share.
    pub fn propose(&mut self, seed: u32, budget: usize) -> Evaluation {
        if self.evaluations.is_empty() {
            return Evaluation { fold: 0, coefficients: UNCHANGED, cost: None };
        }
        let pass = self.folds_per_pass() * EVALUATIONS_PER_FOLD;
        let folds = self.folds_per_pass() * ((budget + pass / 2) / pass).max(1);
        if self.population.offered >= (budget - 1).div_ceil(folds).max(2 * POPULATION - 1) {
            self.open_next_fold();
        }
        // A stream for each evaluation, so that there is no generator's state to save.
        let mut random = Random::new(u64::from(seed) << 32 | self.evaluations.len() as u64);
        Evaluation {
            fold: self.fold,
            coefficients: self.most_promising(self.population.brood(&mut random)),
            cost: None,
        }
    }

    fn most_promising(&self, brood: Vec<[f64; 2]>) -> [f64; 2] {
        let forecast = Forecast::new(&self.known);
        let mut choice = (f64::INFINITY, self.population.best().coefficients);
        for point in brood {
            let shares = self.shares(point);
            let hope = if self.known.is_empty() { 0.0 } else { forecast.hope(&self.blends.traits(&shares)) };
            if hope < choice.0 && self.blends.is_plausible(&shares) {
                choice = (hope, point);
            }
        }
        choice.1
    }

    pub fn record(&mut self, evaluation: Evaluation) -> Result<()> {
        let Evaluation { fold, coefficients, cost } = evaluation;
        if fold == self.fold + 1 && !self.evaluations.is_empty() {
            self.open_next_fold();
        }
        if fold != self.fold {
            return Err(Error::Input("This saved search is damaged: its evaluations are out of order.".into()));
        }
        match self.evaluations.is_empty() {
            true => self.population = Population::new(cost),
            false => self.population.offer(Member { coefficients, cost }),
        }
        // An unstable candidate counts as the worst yet.
        let worst = self.known.iter().map(|point| point.1).reduce(f64::max).map(|worst| worst + 0.1);
        let logarithm = cost.filter(|&cost| cost > 0.0).map(libm::log).or(worst);
        let traits = self.blends.traits(&self.shares(coefficients));
        self.known.extend(logarithm.map(|logarithm| (traits, logarithm)));
        self.evaluations.push(evaluation);
        Ok(())
    }

    fn open_next_fold(&mut self) {
        self.running = self.best();
        self.population = Population::new(self.population.best().cost);
        self.fold += 1;
    }

    fn folds_per_pass(&self) -> usize {
        (self.running.len() - 1).div_ceil(2)
    }
}

//! The state of a search. It follows from the list of evaluations alone, which is why a search can be resumed.

use super::blends::{Blends, Shares, fold};
use super::evolution::{Member, POPULATION, Population, UNCHANGED};
use super::forecast::{Forecast, Traits};
use super::report::Evaluation;
use crate::engine::error::{Error, Result};
use crate::engine::math::random::Random;

/// The most evaluations in one fold. Any more would be better spent on another pass through the pool.
const LONGEST_FOLD: usize = 15;
/// A fold ends early once no candidate is likely to gain this many times the noise.
const WORTHWHILE_GAIN: f64 = 1.5;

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
    /// Each evaluation's blend.
    tried: Vec<Shares>,
}

impl History {
    pub fn new(blends: Blends) -> Self {
        let (running, population) = (blends.start(), Population::new(None));
        Self { blends, evaluations: Vec::new(), population, fold: 0, running, known: Vec::new(), tried: Vec::new() }
    }

    /// The two source kernels that this fold mixes in. Each pass through the pool starts one kernel later, so that the
    /// pairs differ.
    pub fn pair(&self) -> [usize; 2] {
        let (pool, fold) = (self.running.len() - 1, self.fold as usize);
        let (pass, place) = (fold / self.folds_per_pass(), fold % self.folds_per_pass());
        [0, 1].map(|offset| 1 + (pass + 2 * place + offset) % pool)
    }

    pub fn shares(&self, coefficients: [f64; 2]) -> Shares {
        fold(&self.running, self.pair(), coefficients)
    }

    pub fn best_shares(&self) -> &Shares {
        self.tried.get(self.best()).unwrap_or(&self.running)
    }

    pub fn best_cost(&self) -> Option<f64> {
        self.evaluations.get(self.best())?.cost
    }

    /// The next coefficients to score. This opens the next fold if the present one has no more to give.
    pub fn propose(&mut self, seed: u32, budget: usize) -> [f64; 2] {
        if self.evaluations.is_empty() {
            return UNCHANGED;
        }
        // Each evaluation has its own random stream, so that there is no generator state to save.
        let mut random = Random::new(u64::from(seed) << 32 | self.evaluations.len() as u64);
        let share = (budget - 1).div_ceil(self.folds_per_pass()).clamp(2 * POPULATION - 1, LONGEST_FOLD);
        let (point, is_worthwhile) = self.most_promising(&mut random);
        if self.population.offered < POPULATION || (self.population.offered < share && is_worthwhile) {
            return point;
        }
        self.open_next_fold();
        self.most_promising(&mut random).0
    }

    /// Records a score, and decides again which kernel is best. The lowest cost is often just luck, so each kernel is
    /// judged together with the costs of similar ones.
    pub fn record(&mut self, coefficients: [f64; 2], cost: Option<f64>) {
        let before = self.best();
        self.push(Evaluation { fold: self.fold, coefficients, cost, best: before });
        let forecast = Forecast::new(&self.known);
        let contenders = self.evaluations.iter().enumerate();
        let contenders = contenders.filter(|(at, one)| one.cost.is_some() && (*at == before || one.fold == self.fold));
        let guesses = contenders.map(|(at, _)| (forecast.guess(&self.blends.traits(&self.tried[at])), at));
        let (_, best) = guesses.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or((0.0, before));
        self.evaluations[self.tried.len() - 1].best = best;
    }

    /// Takes in a saved evaluation as it stands, whichever version of the search chose it.
    pub fn replay(&mut self, evaluation: Evaluation) -> Result<()> {
        if evaluation.fold == self.fold + 1 && !self.evaluations.is_empty() {
            self.open_next_fold();
        }
        if evaluation.fold != self.fold || evaluation.best > self.evaluations.len() {
            return Err(Error::input("This saved search is damaged: its evaluations are out of order.".into()));
        }
        self.push(evaluation);
        Ok(())
    }

    fn best(&self) -> usize {
        self.evaluations.last().map_or(0, |last| last.best)
    }

    /// The most promising of a new set of candidates, and whether it is worth a run.
    fn most_promising(&self, random: &mut Random) -> ([f64; 2], bool) {
        let (forecast, best) = (Forecast::new(&self.known), self.evaluations[self.best()]);
        let best = if best.fold == self.fold { best.coefficients } else { UNCHANGED };
        let mut choice = (f64::INFINITY, best);
        for point in self.population.brood(best, random) {
            let shares = self.shares(point);
            let hope =
                if self.known.is_empty() { 0.0 } else { forecast.optimistic_guess(&self.blends.traits(&shares)) };
            if hope < choice.0 && self.blends.is_plausible(&shares) {
                choice = (hope, point);
            }
        }
        let to_beat = forecast.guess(&self.blends.traits(self.best_shares())) - WORTHWHILE_GAIN * forecast.noise;
        (choice.1, choice.0 < to_beat)
    }

    fn push(&mut self, evaluation: Evaluation) {
        let Evaluation { coefficients, cost, .. } = evaluation;
        match self.evaluations.is_empty() {
            true => self.population = Population::new(cost),
            false => self.population.offer(Member { coefficients, cost }),
        }
        // An unstable candidate counts as the worst yet.
        let worst = self.known.iter().map(|point| point.1).reduce(f64::max).map(|worst| worst + 0.1);
        let logarithm = cost.filter(|&cost| cost > 0.0).map(libm::log).or(worst);
        let shares = self.shares(coefficients);
        self.known.extend(logarithm.map(|logarithm| (self.blends.traits(&shares), logarithm)));
        self.tried.push(shares);
        self.evaluations.push(evaluation);
    }

    fn open_next_fold(&mut self) {
        self.running = self.best_shares().clone();
        self.population = Population::new(self.best_cost());
        self.fold += 1;
    }

    fn folds_per_pass(&self) -> usize {
        (self.running.len() - 1).div_ceil(2)
    }
}

//! Differential evolution (best/1/bin) in the plane of one fold's two coefficients. It knows no SPH.

use serde::Serialize;

use crate::engine::math::random::Random;

pub const POPULATION: usize = 5;
pub const BOUND: f64 = 3.0;
/// The coefficients that leave the running blend as it is.
pub const UNCHANGED: [f64; 2] = [1.0, 1.0];
/// Low costs lie along a diagonal valley, which a trial usually leaves if it keeps one old coefficient. The crossover
/// rate is therefore high.
const CROSSOVER: f64 = 0.9;
/// How many points are drawn for each one that is scored.
const BROOD: usize = 64;

/// A candidate in the population.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Member {
    /// How much of each of the two kernels is folded in.
    pub coefficients: [f64; 2],
    /// Absent if the candidate was unstable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cost: Option<f64>,
}

impl Member {
    fn rank(&self) -> f64 {
        self.cost.unwrap_or(f64::INFINITY)
    }
}

#[derive(Clone, Debug)]
pub struct Population {
    pub members: Vec<Member>,
    /// The number of members offered after the first.
    pub offered: usize,
}

impl Population {
    /// The running blend is the first member, so that a fold never ends worse than it began.
    pub fn new(running_cost: Option<f64>) -> Self {
        Self { members: vec![Member { coefficients: UNCHANGED, cost: running_cost }], offered: 0 }
    }

    /// Draws candidate points within the bounds. Costs are noisy, so the caller says which member is the best.
    pub fn brood(&self, best: [f64; 2], random: &mut Random) -> Vec<[f64; 2]> {
        let draw = |_| if self.members.len() < POPULATION { scatter(random) } else { self.breed(best, random) };
        (0..BROOD).map(draw).filter(|point| point.iter().all(|coefficient| coefficient.abs() <= BOUND)).collect()
    }

    /// Adds a scored point while the population has room. After that, the point replaces its target member if it is
    /// better.
    pub fn offer(&mut self, member: Member) {
        let target = self.target();
        match self.members.get_mut(target) {
            None => self.members.push(member),
            Some(rival) if member.rank() <= rival.rank() => *rival = member,
            Some(_) => {}
        }
        self.offered += 1;
    }

    fn target(&self) -> usize {
        (self.offered + 1) % POPULATION
    }

    fn breed(&self, best: [f64; 2], random: &mut Random) -> [f64; 2] {
        let mut below = |count: usize| (random.unit() * count as f64) as usize;
        let first = below(POPULATION);
        let second = (first + 1 + below(POPULATION - 1)) % POPULATION;
        let always_crossed = below(2);
        // A scale above 1 lets a population that has collapsed to one point spread out again.
        let scale = 0.3 * libm::pow(8.0, random.unit());
        let [first, second, target] = [first, second, self.target()].map(|member| self.members[member].coefficients);
        [0, 1].map(|axis| match axis == always_crossed || random.unit() < CROSSOVER {
            true => best[axis] + scale * (first[axis] - second[axis]),
            false => target[axis],
        })
    }
}

/// Anywhere within the bounds, but more often near the running blend, which is the best so far.
fn scatter(random: &mut Random) -> [f64; 2] {
    UNCHANGED.map(|centre| centre + libm::pow(0.05, random.unit()) * (BOUND * (2.0 * random.unit() - 1.0) - centre))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A slanting bowl, beside ground where every run fails. The choice from each brood, which is the forecast's
    /// in a search, is by turns blind and perfect.
    #[test]
    fn finds_a_known_minimum_past_failures() {
        let cost = |[a, b]: [f64; 2]| (a < 2.0).then(|| (a + b + 0.5).powi(2) + 4.0 * (a - b + 1.5).powi(2));
        let best = |all: &Population| *all.members.iter().min_by(|a, b| a.rank().total_cmp(&b.rank())).unwrap();
        let mut found = 0;
        for seed in 0..20 {
            let (mut random, mut population) = (Random::new(seed), Population::new(cost(UNCHANGED)));
            for turn in 0..120 {
                let before = best(&population);
                let brood = population.brood(before.coefficients, &mut random);
                assert!(brood.as_flattened().iter().all(|c| c.abs() <= BOUND));
                let members = brood.into_iter().map(|coefficients| Member { coefficients, cost: cost(coefficients) });
                let seen = members.take(if turn % 2 == 0 { 1 } else { BROOD });
                population.offer(seen.min_by(|a, b| a.rank().total_cmp(&b.rank())).unwrap());
                assert!(best(&population).rank() <= before.rank());
            }
            let [a, b] = best(&population).coefficients;
            found += usize::from((a + 1.0).hypot(b - 0.5) < 0.05);
        }
        assert!(found >= 15, "only {found} of 20 seeds found the minimum");
    }
}

//! Guesses a candidate's cost from those already scored, by Gaussian-process regression on the logarithm.
//! The evolution breeds many candidates for each run, and the guess decides only which of them gets it.

/// A point at which distance stands for how unlike two kernels are.
pub type Traits = Vec<f64>;

/// The fit costs the cube of this.
const MOST_KNOWN: usize = 120;
/// How far a cost's logarithm moves from one random glass to the next.
const NOISE: f64 = 0.02;
/// The distances over which costs may be correlated. The likeliest is taken.
const REACHES: [f64; 6] = [0.05, 0.1, 0.2, 0.4, 0.8, 1.6];

#[derive(Debug)]
pub struct Forecast<'a> {
    known: &'a [(Traits, f64)],
    /// Unexplored ground is taken to be as bad as the worst so far, which keeps the search near what works.
    prior: f64,
    spread: f64,
    reach: f64,
    /// The rows of the Cholesky factor L of the correlations, and L⁻¹ times the departures from the prior.
    factor: Vec<Vec<f64>>,
    whitened: Vec<f64>,
}

impl<'a> Forecast<'a> {
    /// `known` holds the logarithms of costs, the latest last.
    pub fn new(known: &'a [(Traits, f64)]) -> Self {
        let known = &known[known.len().saturating_sub(MOST_KNOWN)..];
        let fits = REACHES.map(|reach| Self::with_reach(known, reach));
        fits.into_iter()
            .reduce(|best, fit| if fit.surprise() < best.surprise() { fit } else { best })
            .expect("not empty")
    }

    /// The guess less its uncertainty. The lower, the more a candidate deserves a run.
    pub fn hope(&self, traits: &Traits) -> f64 {
        let row = self.solve(traits);
        self.prior + self.spread * (dot(&row, &self.whitened) - (1.0 - dot(&row, &row)).max(0.0).sqrt())
    }

    fn with_reach(known: &'a [(Traits, f64)], reach: f64) -> Self {
        let (best, prior) =
            known.iter().fold((f64::MAX, f64::MIN), |(low, high), point| (low.min(point.1), high.max(point.1)));
        let spread = (0.6 * (prior - best)).max(10.0 * NOISE);
        let mut fit = Self { known, prior, spread, reach, factor: Vec::new(), whitened: Vec::new() };
        for (traits, cost) in known {
            let mut row = fit.solve(traits);
            let diagonal = ((1.0 - dot(&row, &row)).max(0.0) + (NOISE / spread) * (NOISE / spread)).sqrt();
            fit.whitened.push(((cost - prior) / spread - dot(&row, &fit.whitened)) / diagonal);
            row.push(diagonal);
            fit.factor.push(row);
        }
        fit
    }

    /// L⁻¹ times the correlations of `traits` with the points in the factor so far.
    fn solve(&self, traits: &Traits) -> Vec<f64> {
        let mut solved = Vec::with_capacity(self.factor.len() + 1);
        for (row, (other, _)) in self.factor.iter().zip(self.known) {
            let squared: f64 = traits.iter().zip(other).map(|(a, b)| (a - b) * (a - b)).sum();
            // Matérn's 5/2 function.
            let x = (5.0 * squared).sqrt() / self.reach;
            let correlation = (1.0 + x + x * x / 3.0) * libm::exp(-x);
            solved.push((correlation - dot(row, &solved)) / row[solved.len()]);
        }
        solved
    }

    /// The negative logarithm of the known costs' likelihood, but for a constant.
    fn surprise(&self) -> f64 {
        let volume: f64 = self.factor.iter().enumerate().map(|(at, row)| libm::log(row[at])).sum();
        0.5 * dot(&self.whitened, &self.whitened) + volume
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::random::Random;

    #[test]
    fn points_to_the_bottom_of_a_noisy_bowl() {
        let mut random = Random::new(5);
        let bowl = |at: &Traits| 4.0 * (at[0] - 0.3).powi(2) + (at[1] - 0.6).powi(2);
        let sample = |_| {
            let at = vec![random.unit(), random.unit()];
            (at.clone(), bowl(&at) + NOISE * (random.unit() - 0.5))
        };
        let known: Vec<_> = (0..40).map(sample).collect();
        let forecast = Forecast::new(&known);
        let grid = (0..400).map(|cell| vec![f64::from(cell % 20) / 20.0, f64::from(cell / 20) / 20.0]);
        let chosen = grid.min_by(|a, b| forecast.hope(a).total_cmp(&forecast.hope(b))).unwrap();
        assert!(bowl(&chosen) < 0.03, "chose {chosen:?}");
    }
}

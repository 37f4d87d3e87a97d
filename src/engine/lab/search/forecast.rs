//! Predicts a candidate's cost from those already scored, by Gaussian-process regression on the logarithm of the cost.
//! The prediction chooses which of the evolution's candidates gets a run, and tells a good kernel from a lucky one.

/// A kernel's features. The distance between two such points measures how much the kernels differ.
pub type Traits = Vec<f64>;

/// The most points that the regression uses. Its cost grows as the cube of this.
const MOST_KNOWN: usize = 120;
/// The possible noise levels in a cost's logarithm, and the possible correlation lengths. The regression uses the
/// likeliest pair.
const NOISES: [f64; 3] = [0.004, 0.01, 0.03];
const REACHES: [f64; 4] = [0.05, 0.1, 0.2, 0.4];
/// The smallest spread that is assumed for the costs of unexplored kernels.
const LEAST_SPREAD: f64 = 0.2;

#[derive(Debug)]
pub struct Forecast<'a> {
    known: &'a [(Traits, f64)],
    /// Unexplored kernels are assumed to be as bad as the worst so far, which keeps the search near what works.
    prior: f64,
    spread: f64,
    reach: f64,
    pub noise: f64,
    /// The rows of the Cholesky factor L of the correlations, and L⁻¹ times the departures from the prior.
    factor: Vec<Vec<f64>>,
    whitened: Vec<f64>,
}

impl<'a> Forecast<'a> {
    /// `known` holds the logarithms of costs, the latest last.
    pub fn new(known: &'a [(Traits, f64)]) -> Self {
        let known = &known[known.len().saturating_sub(MOST_KNOWN)..];
        let fits = REACHES.iter().flat_map(|&reach| NOISES.map(|noise| Self::with(known, reach, noise)));
        fits.min_by(|one, other| one.negative_log_likelihood().total_cmp(&other.negative_log_likelihood()))
            .expect("the lists are not empty")
    }

    pub fn guess(&self, traits: &Traits) -> f64 {
        self.prior + self.spread * dot(&self.solve(traits), &self.whitened)
    }

    /// The prediction minus twice its uncertainty. The lower this is, the more a candidate deserves a run.
    pub fn optimistic_guess(&self, traits: &Traits) -> f64 {
        let row = self.solve(traits);
        self.prior + self.spread * (dot(&row, &self.whitened) - 2.0 * (1.0 - dot(&row, &row)).max(0.0).sqrt())
    }

    fn with(known: &'a [(Traits, f64)], reach: f64, noise: f64) -> Self {
        let (best, prior) =
            known.iter().fold((f64::MAX, f64::MIN), |(low, high), point| (low.min(point.1), high.max(point.1)));
        let spread = (0.6 * (prior - best)).max(LEAST_SPREAD);
        let mut fit = Self { known, prior, spread, reach, noise, factor: Vec::new(), whitened: Vec::new() };
        for (traits, cost) in known {
            let mut row = fit.solve(traits);
            let diagonal = ((1.0 - dot(&row, &row)).max(0.0) + (noise / spread) * (noise / spread)).sqrt();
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

    /// The negative log-likelihood of the known costs, up to a constant.
    fn negative_log_likelihood(&self) -> f64 {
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
    use crate::engine::math::random::Random;

    #[test]
    fn points_to_the_bottom_of_a_noisy_bowl() {
        let mut random = Random::new(5);
        let bowl = |at: &Traits| 4.0 * (at[0] - 0.3).powi(2) + (at[1] - 0.6).powi(2);
        let sample = |_| {
            let at = vec![random.unit(), random.unit()];
            (at.clone(), bowl(&at) + 0.02 * (random.unit() - 0.5))
        };
        let known: Vec<_> = (0..40).map(sample).collect();
        let forecast = Forecast::new(&known);
        let grid = (0..400).map(|cell| vec![f64::from(cell % 20) / 20.0, f64::from(cell / 20) / 20.0]);
        let chosen = grid.min_by(|a, b| forecast.guess(a).total_cmp(&forecast.guess(b))).unwrap();
        assert!(bowl(&chosen) < 0.03, "chose {chosen:?}");
        let uncertainty = |at: &Traits| forecast.guess(at) - forecast.optimistic_guess(at);
        assert!(uncertainty(&vec![2.0, 2.0]) > 10.0 * uncertainty(&known[0].0));
    }
}

//! Means over seeds, their standard errors, and what can be concluded from them.

use crate::engine::study::running::fit;

/// Student's t for 95% confidence on both sides, from 1 degree of freedom on.
const STUDENT: [f64; 12] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228, 2.201, 2.179];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub mean: f64,
    /// The standard error of the mean, which one value cannot give.
    pub error: Option<f64>,
    pub count: usize,
}

impl Estimate {
    pub fn of(values: &[f64]) -> Option<Self> {
        // Offsets are taken from the first value, so that equal values give exactly their own mean, and no error.
        let (first, count) = (*values.first()?, values.len());
        let mean = first + fit::mean(values.iter().map(|value| value - first));
        let variance = fit::mean(values.iter().map(|value| (value - mean) * (value - mean)));
        Some(Self { mean, error: (count > 1).then(|| (variance / (count - 1) as f64).sqrt()), count })
    }

    /// Whether the two means are further apart than their scatter explains, by Welch's test at 95%.
    pub fn differs_from(self, other: Self) -> bool {
        let Some((one, two)) = self.error.zip(other.error).map(|(one, two)| (one * one, two * two)) else {
            return false;
        };
        let freedom =
            (one + two).powi(2) / (one * one / (self.count - 1) as f64 + two * two / (other.count - 1) as f64);
        (self.mean - other.mean).abs() > student(freedom.max(1.0)) * (one + two).sqrt()
    }
}

fn student(freedom: f64) -> f64 {
    match STUDENT.get(freedom as usize - 1..=freedom as usize) {
        Some(&[below, above]) => below + (above - below) * freedom.fract(),
        // The first term of its expansion about the normal distribution's.
        _ => 1.96 + 2.6 / freedom,
    }
}

/// The p of y ∝ xᵖ through the means, and its standard error from theirs. There is none unless every mean is positive.
pub fn power(points: &[(f64, Estimate)]) -> Option<(f64, Option<f64>)> {
    let slope = fit::power(&points.iter().map(|(x, y)| (*x, y.mean)).collect::<Vec<_>>())?;
    let centre = fit::mean(points.iter().map(|point| libm::log(point.0)));
    let lever = |x: f64| (libm::log(x) - centre).powi(2);
    let variance: Option<f64> = points.iter().map(|(x, y)| Some(lever(*x) * (y.error? / y.mean).powi(2))).sum();
    Some((slope, variance.map(|variance| variance.sqrt() / points.iter().map(|point| lever(point.0)).sum::<f64>())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::math::random::Random;

    /// Three values about `mean`, each near enough normal, with a standard deviation of `scatter`.
    fn drawn(random: &mut Random, mean: f64, scatter: f64) -> Estimate {
        let mut normal = || (0..12).map(|_| random.unit()).sum::<f64>() - 6.0;
        Estimate::of(&[(); 3].map(|()| mean + scatter * normal())).unwrap()
    }

    #[test]
    fn the_standard_error_is_the_textbooks() {
        let Estimate { mean, error, .. } = Estimate::of(&[1.0, 2.0, 6.0]).unwrap();
        assert!(mean == 3.0 && (error.unwrap() - (7.0_f64 / 3.0).sqrt()).abs() < 1e-12);
        assert_eq!([&[0.1; 3][..], &[0.1]].map(|values| Estimate::of(values).unwrap().error), [Some(0.0), None]);
    }

    #[test]
    fn scatter_alone_is_a_tie_at_least_nineteen_times_in_twenty_and_a_real_gap_is_seen() {
        let mut random = Random::new(1);
        let mut share = |gap: f64| {
            let is_seen = |_: &u32| drawn(&mut random, 0.0, 1.0).differs_from(drawn(&mut random, gap, 1.0));
            (0..4000).filter(is_seen).count() as f64 / 4000.0
        };
        let [none, large] = [share(0.0), share(6.0)];
        assert!((0.02..0.05).contains(&none) && large > 0.99, "{none} {large}");
    }

    #[test]
    fn a_slopes_error_is_its_scatter_over_many_sweeps() {
        let mut random = Random::new(2);
        let mut fitted = || power(&[16.0, 32.0, 128.0].map(|x| (x, drawn(&mut random, 1.0 / x, 0.05 / x)))).unwrap();
        let fits: Vec<_> = (0..4000).map(|_| fitted()).collect();
        let scatter = fit::mean(fits.iter().map(|fit| (fit.0 + 1.0).powi(2))).sqrt();
        let claimed = fit::mean(fits.iter().map(|fit| fit.1.unwrap().powi(2))).sqrt();
        assert!((claimed / scatter - 1.0).abs() < 0.05, "{claimed} {scatter}");
    }
}

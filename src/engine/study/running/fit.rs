//! Trends in points, and the noise about them.

pub fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

/// The p of y ∝ xᵖ, by least squares on the logarithms. `None` unless the points have two different x.
pub fn power(points: &[(f64, f64)]) -> Option<f64> {
    let logarithms = || points.iter().map(|&(x, y)| (libm::log(x), libm::log(y)));
    let centre = mean(logarithms().map(|(x, _)| x));
    let spread = mean(logarithms().map(|(x, _)| (x - centre) * (x - centre)));
    Some(mean(logarithms().map(|(x, y)| (x - centre) * y)) / spread).filter(|slope| slope.is_finite())
}

/// The rms scatter of y about any smooth curve, from the steps between points that are next to each other in x.
pub fn noise(points: &mut [(f64, f64)]) -> f64 {
    points.sort_by(|one, other| one.0.total_cmp(&other.0));
    mean(points.windows(2).map(|pair| pair[1].1 - pair[0].1).map(|step| 0.5 * step * step)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::math::random::Random;

    #[test]
    fn noise_is_told_from_a_much_larger_wave() {
        let mut random = Random::new(1);
        let point = |_| {
            let x = random.unit();
            (x, libm::sin(10.0 * x) + 0.1 * random.unit())
        };
        let found = noise(&mut (0..10_000).map(point).collect::<Vec<_>>());
        // The standard deviation of a uniform distribution is its width over √12.
        assert!((found / (0.1 / 12.0_f64.sqrt()) - 1.0).abs() < 0.03, "{found}");
    }

    #[test]
    fn a_power_law_gives_its_exponent_and_one_point_gives_none() {
        assert!((power(&[(4.0, 1.5), (16.0, 0.75), (64.0, 0.375)]).unwrap() + 0.5).abs() < 1e-12);
        assert!(power(&[(4.0, 1.5)]).is_none() && power(&[]).is_none());
    }
}

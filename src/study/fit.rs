//! Least-squares straight lines.

pub struct Line {
    pub slope: f64,
    /// The mean of y.
    pub mean: f64,
    /// The rms distance of y from the line.
    pub scatter: f64,
}

/// `None` unless the points have two different x.
pub fn line(points: &[(f64, f64)]) -> Option<Line> {
    let mean =
        |term: &dyn Fn(f64, f64) -> f64| points.iter().map(|&(x, y)| term(x, y)).sum::<f64>() / points.len() as f64;
    let (centre, level) = (mean(&|x, _| x), mean(&|_, y| y));
    let slope = mean(&|x, y| (x - centre) * (y - level)) / mean(&|x, _| (x - centre) * (x - centre));
    let residual = |x: f64, y: f64| y - level - slope * (x - centre);
    let scatter = mean(&|x, y| residual(x, y) * residual(x, y)).sqrt();
    slope.is_finite().then_some(Line { slope, mean: level, scatter })
}

/// The p of y ∝ xᵖ.
pub fn power(points: &[(f64, f64)]) -> Option<f64> {
    let logarithms: Vec<_> = points.iter().map(|&(x, y)| (libm::log(x), libm::log(y))).collect();
    Some(line(&logarithms)?.slope)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_told_from_the_scatter_about_it() {
        // The offsets +, −, −, + are orthogonal to both 1 and x.
        let points = [(0.0, 1.1), (1.0, 2.9), (2.0, 4.9), (3.0, 7.1)];
        let Line { slope, mean, scatter } = line(&points).unwrap();
        assert!((slope - 2.0).abs() + (mean - 4.0).abs() + (scatter - 0.1).abs() < 1e-12);
    }

    #[test]
    fn a_power_law_gives_its_exponent_and_one_point_gives_none() {
        assert!((power(&[(4.0, 1.5), (16.0, 0.75), (64.0, 0.375)]).unwrap() + 0.5).abs() < 1e-12);
        assert!(power(&[(4.0, 1.5)]).is_none() && power(&[]).is_none());
    }
}

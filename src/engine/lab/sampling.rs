//! Looking at a function of q on a grid.

/// `count + 1` evenly spaced values from 0 to `end`.
pub fn grid(count: u32, end: f64) -> Vec<f64> {
    (0..=count).map(|step| end * f64::from(step) / f64::from(count)).collect()
}

/// The largest value of `f` over 0 ≤ q < 1, or zero if `f` is negative throughout.
pub fn largest(f: impl Fn(f64) -> f64) -> f64 {
    (0..200).map(|step| f(f64::from(step) / 200.0)).fold(0.0, f64::max)
}

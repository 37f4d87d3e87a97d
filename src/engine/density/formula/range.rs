//! Interval arithmetic: bounds on a formula over a whole cell, where samples could miss a zero or a pole.

use std::f64::consts::{FRAC_PI_2, PI, TAU};
use std::ops::{Add, Mul, Neg};

/// Every value that an expression may take. Both ends are NaN if it may be undefined.
#[derive(Clone, Copy, Debug, Default)]
pub struct Range {
    /// The lower bound.
    pub low: f64,
    /// The upper bound.
    pub high: f64,
}

/// A box, as the range of each coordinate.
pub type Cell = [Range; 3];

pub fn halves(cell: Cell, axis: usize) -> [Cell; 2] {
    let middle = 0.5 * (cell[axis].low + cell[axis].high);
    let [mut below, mut above] = [cell; 2];
    (below[axis].high, above[axis].low) = (middle, middle);
    [below, above]
}

impl Range {
    const UNKNOWN: Self = Self { low: f64::NAN, high: f64::NAN };

    /// The range that holds one value.
    pub fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// The narrowest range that holds all of these, of which there must be at least one.
    pub fn spanning(values: &[f64]) -> Self {
        if values.iter().any(|value| value.is_nan()) {
            return Self::UNKNOWN;
        }
        let widen = |range: Self, &value: &f64| Self { low: range.low.min(value), high: range.high.max(value) };
        values.iter().fold(Self::point(values[0]), widen)
    }

    /// Whether no bounds could be found.
    pub fn is_unknown(self) -> bool {
        self.low.is_nan()
    }

    /// Whether the value is within the bounds, or on one.
    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    /// Bounds on a function that only rises or only falls.
    pub fn monotonic(self, f: fn(f64) -> f64) -> Self {
        Self::spanning(&[f(self.low), f(self.high)])
    }

    /// Bounds on a function of two arguments that is monotonic in each.
    pub fn corners(self, other: Self, f: fn(f64, f64) -> f64) -> Self {
        if self.is_unknown() || other.is_unknown() {
            return Self::UNKNOWN;
        }
        Self::spanning(&[
            f(self.low, other.low),
            f(self.low, other.high),
            f(self.high, other.low),
            f(self.high, other.high),
        ])
    }

    /// Bounds on the magnitude.
    pub fn abs(self) -> Self {
        let ends = self.monotonic(f64::abs);
        if self.contains(0.0) { Self { low: 0.0, ..ends } } else { ends }
    }

    /// Bounds on 1/x, which are unknown if x can be 0.
    pub fn reciprocal(self) -> Self {
        if self.contains(0.0) { Self::UNKNOWN } else { self.monotonic(f64::recip) }
    }

    /// Bounds on x to the power `exponent`.
    pub fn power(self, exponent: Self) -> Self {
        let whole = exponent.low == exponent.high && exponent.low.fract() == 0.0;
        match whole {
            true if exponent.low < 0.0 => self.power(-exponent).reciprocal(),
            true if exponent.low % 2.0 == 0.0 => self.abs().corners(exponent, libm::pow),
            false if self.low < 0.0 => Self::UNKNOWN,
            _ => self.corners(exponent, libm::pow),
        }
    }

    /// Bounds on the sine.
    pub fn sin(self) -> Self {
        self.wave(libm::sin, FRAC_PI_2)
    }

    /// Bounds on the cosine.
    pub fn cos(self) -> Self {
        self.wave(libm::cos, 0.0)
    }

    fn wave(self, f: fn(f64) -> f64, crest: f64) -> Self {
        let reaches = |phase: f64| libm::ceil((self.low - phase) / TAU) * TAU + phase <= self.high;
        let extreme = |phase: f64, value: f64| if reaches(phase) { value } else { f(self.low) };
        Self::spanning(&[f(self.low), f(self.high), extreme(crest, 1.0), extreme(crest + PI, -1.0)])
    }

    /// atan2(self, x)
    pub fn angle(self, x: Self) -> Self {
        if self.contains(0.0) && x.low <= 0.0 { Self { low: -PI, high: PI } } else { self.corners(x, libm::atan2) }
    }

    /// 1 where this is below `other`, else 0. A tie may go either way.
    pub fn below(self, other: Self) -> Self {
        if self.is_unknown() || other.is_unknown() {
            return Self::UNKNOWN;
        }
        Self { low: f64::from(u8::from(self.high < other.low)), high: f64::from(u8::from(self.low <= other.high)) }
    }

    /// 1 where the two are equal, else 0.
    pub(super) fn equals(self, other: Self) -> Self {
        let apart = self + -other;
        let truth = |holds: bool| f64::from(u8::from(holds));
        let equal = Self { low: truth(apart.low == 0.0 && apart.high == 0.0), high: truth(apart.contains(0.0)) };
        if apart.is_unknown() { apart } else { equal }
    }

    /// Bounds on a value that is `yes` where this is not 0, and `no` where it is.
    pub fn choose(self, yes: Self, no: Self) -> Self {
        match self.contains(0.0) {
            _ if self.is_unknown() => self,
            false => yes,
            true if self.low == self.high => no,
            true => Self::spanning(&[yes.low, yes.high, no.low, no.high]),
        }
    }
}

impl Add for Range {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.corners(other, |a, b| a + b)
    }
}

impl Mul for Range {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.corners(other, |a, b| a * b)
    }
}

impl Neg for Range {
    type Output = Self;
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

//! A shape's arithmetic, as assignments to `x` and `p` that add up in `f`.

use std::f64::consts::PI;

use super::approximation;
use super::quantity::Quantity;
use super::syntax::Syntax;
use crate::engine::kernel::Shape;

/// Keeps logarithms and quotients finite at q = 0, where their terms vanish.
const TINY: f64 = 1e-30;

pub fn body(shape: &Shape, quantity: Quantity, syntax: &Syntax) -> String {
    let mut writer = Writer { syntax, quantity, lines: Vec::new() };
    writer.shape(1.0, shape);
    writer.lines.join("\n")
}

struct Writer<'a> {
    syntax: &'a Syntax,
    quantity: Quantity,
    lines: Vec<String>,
}

impl Writer<'_> {
    fn shape(&mut self, weight: f64, shape: &Shape) {
        let (syntax, is_slope) = (self.syntax, self.quantity == Quantity::Slope);
        let number = |value| syntax.number(value);
        let rest = format!("{} - q", number(1.0));
        match shape {
            // Expanded about q = ½, a long polynomial stays accurate even if the code is changed to single precision.
            Shape::Polynomial { taper: 0, coefficients } => {
                let centred = about_half(coefficients);
                self.set("x", &format!("q - {}", number(0.5)));
                self.horner("x", &if is_slope { derivative(&centred) } else { centred });
                self.add(weight, "p");
            }
            Shape::Polynomial { taper, coefficients } => {
                self.horner(
                    "q",
                    &if is_slope { tapered_derivative(*taper, coefficients) } else { coefficients.clone() },
                );
                self.set("x", &rest);
                self.add(weight, &format!("p * {}", product(taper - u32::from(is_slope))));
            }
            Shape::Spline { degree, pieces } => {
                for &(height, radius) in pieces {
                    self.set("x", &format!("{}({} - q, {})", syntax.max, number(radius), number(0.0)));
                    self.set("p", &product(degree - u32::from(is_slope)));
                    self.add(weight * height * if is_slope { -f64::from(*degree) } else { 1.0 }, "p");
                }
            }
            Shape::Wendland { k } => {
                let (edge_power, coefficients) = approximation::wendland(*k, self.quantity);
                let root = syntax.call("sqrt", &syntax.call("sqrt", "q"));
                self.set("x", &format!("{} * {root} - {}", number(2.0), number(1.0)));
                self.horner("x", &coefficients);
                self.add(weight, &format!("p * {}", syntax.power(&rest, edge_power)));
            }
            Shape::Buhmann => {
                let (series, logarithm) = match self.quantity {
                    Quantity::Value => (&[1.0, 0.0, -12.0, 32.0, -21.0][..], format!("{} * q", number(12.0))),
                    Quantity::Slope => (&[0.0, -24.0, 96.0, -72.0][..], number(48.0)),
                };
                self.horner("q", series);
                self.set("x", &format!("{}({}(q, {}))", syntax.log, syntax.max, number(TINY)));
                self.add(weight, &format!("(p + {logarithm} * q * q * q * x)"));
            }
            Shape::Sinc { exponent } => {
                self.set("x", &format!("{} * {}(q, {})", number(PI), syntax.max, number(TINY)));
                self.set("p", &format!("{} / x", syntax.call("sin", "x")));
                if is_slope {
                    let (outer, cosine) = (syntax.power("p", exponent - 1.0), syntax.call("cos", "x"));
                    self.add(weight * exponent * PI, &format!("{outer} * ({cosine} - p) / x"));
                } else {
                    self.add(weight, &syntax.power("p", *exponent));
                }
            }
            Shape::Gaussian => {
                self.set("x", &format!("{} * q * q", number(-9.0)));
                self.set("p", &syntax.call("exp", "x"));
                let term = if is_slope { "q * p".into() } else { format!("(p - {})", number(Shape::GAUSSIAN_EDGE)) };
                self.add(weight / (1.0 - Shape::GAUSSIAN_EDGE) * if is_slope { -18.0 } else { 1.0 }, &term);
            }
            Shape::Blend { parts } => {
                for (share, kernel) in parts {
                    self.lines.push(format!("    {} {}", syntax.comment, kernel.name()));
                    self.shape(weight * share, kernel.shape());
                }
            }
        }
    }

    fn set(&mut self, variable: &str, expression: &str) {
        self.lines.push(self.syntax.assign(variable, expression));
    }

    fn add(&mut self, weight: f64, term: &str) {
        let factor = if weight == 1.0 { "+".into() } else { format!("{} *", self.syntax.signed(weight)) };
        self.set("f", &format!("f {factor} {term}"));
    }

    /// Sets `p` to a polynomial in `variable`.
    fn horner(&mut self, variable: &str, coefficients: &[f64]) {
        for (place, &c) in coefficients.iter().rev().enumerate() {
            match (place, c) {
                (0, _) => self.set("p", &self.syntax.number(c)),
                (_, 0.0) => self.set("p", &format!("p * {variable}")),
                _ => self.set("p", &format!("p * {variable} {}", self.syntax.signed(c))),
            }
        }
    }
}

/// A whole power of `x`, multiplied out because that is faster than a call.
fn product(exponent: u32) -> String {
    vec!["x"; exponent as usize].join(" * ")
}

/// The same polynomial, in powers of q − ½.
fn about_half(coefficients: &[f64]) -> Vec<f64> {
    let mut shifted = coefficients.to_vec();
    for settled in 0..shifted.len() {
        for power in (settled..shifted.len() - 1).rev() {
            shifted[power] += 0.5 * shifted[power + 1];
        }
    }
    shifted
}

fn derivative(coefficients: &[f64]) -> Vec<f64> {
    // Never a bare constant, which would leave `x` unused and draw a compiler's warning.
    (1..coefficients.len().max(3)).map(|power| power as f64 * coefficients.get(power).unwrap_or(&0.0)).collect()
}

/// The R in d/dq (1 − q)ⁿ P = (1 − q)ⁿ⁻¹ R, which is (1 − q) P′ − nP.
fn tapered_derivative(taper: u32, coefficients: &[f64]) -> Vec<f64> {
    let term = |power: usize| {
        let next = coefficients.get(power + 1).unwrap_or(&0.0);
        (power + 1) as f64 * next - (power as f64 + f64::from(taper)) * coefficients[power]
    };
    (0..coefficients.len()).map(term).collect()
}

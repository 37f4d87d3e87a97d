//! A kernel's formula, as plain text for people.

use crate::engine::kernel::Shape;

/// The right-hand side of w(q) = …, with numbers to six decimals.
pub fn formula(shape: &Shape) -> String {
    match shape {
        Shape::Polynomial { taper, coefficients } => {
            let series = sum(&mut (0..).zip(coefficients).map(|(n, &c)| (c, power("q", n))));
            match (*taper, coefficients.len()) {
                (0, _) => series,
                (taper, 1) => power("(1 − q)", taper),
                (taper, _) => format!("{} ({series})", power("(1 − q)", taper)),
            }
        }
        Shape::Spline { degree, pieces } => {
            let bracket = |radius| power(&format!("({} − q)₊", number(radius)), *degree);
            sum(&mut pieces.iter().map(|&(weight, radius)| (weight, bracket(radius))))
        }
        Shape::Wendland { k } => {
            let l = Shape::wendland_order(*k);
            let (taper, beta) = (power("(1 − t)", l - 1), number(2.0 * k + 1.0));
            format!("∫ (t² − q²)^{k} {taper} dt / B({beta}, {l}), from t = q to 1")
        }
        Shape::Buhmann => "1 − 12q² + 32q³ − 21q⁴ + 12q⁴ ln q".into(),
        Shape::Sinc { exponent } => format!("(sin πq / πq)^{exponent}"),
        Shape::Gaussian => "(exp(−9q²) − exp(−9)) / (1 − exp(−9))".into(),
        Shape::Blend { parts } => {
            sum(&mut parts.iter().map(|(weight, kernel)| (*weight, format!(" {}(q)", kernel.name()))))
        }
    }
}

fn sum(terms: &mut dyn Iterator<Item = (f64, String)>) -> String {
    let mut text = String::new();
    for (weight, factor) in terms {
        let size = number(weight.abs());
        if size == "0" {
            continue;
        }
        text += match (text.is_empty(), weight < 0.0) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        text += &if size == "1" && !factor.is_empty() { factor } else { size + &factor };
    }
    text
}

fn number(value: f64) -> String {
    format!("{value:.6}").trim_end_matches('0').trim_end_matches('.').into()
}

fn power(base: &str, exponent: u32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    match exponent {
        0 => String::new(),
        1 => base.into(),
        _ => base.chars().chain(exponent.to_string().bytes().map(|digit| RAISED[usize::from(digit - b'0')])).collect(),
    }
}

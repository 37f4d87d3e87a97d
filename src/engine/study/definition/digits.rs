//! Numbers as the tables show them.

/// To three significant digits.
pub fn number(value: f64) -> String {
    let text = match libm::log10(value.abs()).floor() {
        _ if value == 0.0 => "0".into(),
        power @ -5.0..=4.0 => format!("{value:.*}", (2.0 - power).max(0.0) as usize),
        _ => format!("{value:.2e}"),
    };
    text.replace('-', "−")
}

/// With its sign, unless it rounds to zero.
pub fn signed(value: f64, decimals: usize) -> String {
    let text = format!("{value:+.decimals$}");
    if text.parse() == Ok(0.0) { text[1..].into() } else { text.replace('-', "−") }
}

pub fn percent(fraction: f64, decimals: usize) -> String {
    signed(100.0 * fraction, decimals) + "%"
}

#[cfg(test)]
mod tests {
    use super::percent;

    #[test]
    fn a_change_that_rounds_to_zero_has_no_sign() {
        assert_eq!([-0.006, -0.004, 0.004, 0.006].map(|change| percent(change, 0)), ["−1%", "0%", "0%", "+1%"]);
    }
}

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

pub fn signed(value: f64, decimals: usize) -> String {
    format!("{value:+.decimals$}").replace('-', "−")
}

pub fn percent(fraction: f64, decimals: usize) -> String {
    signed(100.0 * fraction, decimals) + "%"
}

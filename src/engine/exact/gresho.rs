//! The steady Gresho-Chan vortex, in gas of density 1.

/// The azimuthal velocity at radius `r`.
pub fn velocity(r: f64) -> f64 {
    (5.0 * r).min(2.0 - 5.0 * r).max(0.0)
}

/// The pressure that holds the vortex together: dP/dr = v²/r.
pub fn pressure(r: f64) -> f64 {
    let r = r.min(0.4);
    if r < 0.2 { 5.0 + 12.5 * r * r } else { 9.0 + 12.5 * r * r - 20.0 * r + 4.0 * libm::log(5.0 * r) }
}

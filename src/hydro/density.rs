use super::Scheme;
use crate::math::lanes::{self, Lane};
use crate::space::Found;

/// ρ_a = Σ_b m_b W(r, H_a), with the particle's own term multiplied by the self-weight.
pub fn estimator<'a>(
    scheme: &'a Scheme,
    masses: &'a [f32],
    equal_masses: bool,
) -> impl Fn(usize, &Found) -> f32 + Sync + 'a {
    let (table, discount) = (scheme.value(), scheme.support_rule().self_discount);
    move |particle, found| {
        let inverse = 1.0 / found.support;
        let weights = found.squared.iter().map(|squared| table.at(squared.sqrt() * Lane::splat(inverse)));
        let add = |total: Lane, term: Lane| total + term;
        let mass = if equal_masses {
            masses[particle] * lanes::sum(weights.fold(Lane::ZERO, add))
        } else {
            lanes::sum(
                weights.enumerate().map(|(lane, weight)| weight * found.gather(masses, lane)).fold(Lane::ZERO, add),
            )
        };
        (mass - masses[particle] * discount) * (inverse * inverse * inverse)
    }
}

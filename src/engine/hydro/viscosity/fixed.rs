//! The paper's viscosity. Every pair has the same α, which acts on its whole velocity of approach.

use super::law::{Damping, Memory, Needs, Viscosity};
use crate::engine::hydro::prepared::Prepared;
use crate::engine::math::fields::Number;
use crate::engine::space::Pair;

#[derive(Default)]
pub struct Fixed;

impl Viscosity for Fixed {
    type Reads<T: Number, const D: usize> = ();

    const NEEDS: Needs = Needs::Nothing;

    #[inline(always)]
    fn read<const D: usize>(_: &Prepared, _: &[Memory], _: usize) {}

    #[inline(always)]
    fn damp<const D: usize>(&self, _: &Pair<D>, _: &(), _: &(), actual: Damping) -> Damping {
        actual
    }
}

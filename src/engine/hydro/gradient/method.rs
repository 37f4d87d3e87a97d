//! What a method gives the force loop.

use crate::engine::hydro::prepared::{Prepared, Workspace};
use crate::engine::hydro::scheme::{Physics, Scheme};
use crate::engine::math::fields::{Fields, Number, fields};
use crate::engine::math::lanes::Lane;
use crate::engine::math::vector::Lanes;
use crate::engine::space::{Gather, Pair, Weight};

/// The defaults are for a method whose G is the kernel's own gradient, and so lies along the pair's separation.
pub trait Gradient: Sync {
    /// What a pair needs of each particle to find its G.
    type Reads<T: Number, const D: usize>: Fields<T>;

    /// Whether it needs the matrices C, which the pass that finds the velocity gradient can make at no cost.
    const KEEPS_MATRICES: bool = false;

    /// The sums that the neighbour search must gather for this method.
    fn gathers(_: &Physics) -> Gather {
        Gather::Nothing
    }

    /// Any pass of its own that must come before the forces.
    fn prepare<const D: usize>(_: &mut Workspace) {}

    /// The kernel factor in G_a and G_b.
    fn weight(scheme: &Scheme) -> Weight<'_>;

    fn read<const D: usize>(gas: &Prepared, particle: usize) -> Self::Reads<f32, D>;

    /// The factor on a particle's pressure.
    fn pressure_factor<const D: usize>(gas: &Prepared, particle: usize) -> f32;

    /// The factors p_a and p_b on a pair's two gradients. They include the kernel factor, and `extra` is added to both
    /// pressures.
    #[inline(always)]
    fn strengths<const D: usize>(
        pair: &Pair<D>,
        [a, b]: [&Pressed<Lane, Self::Reads<Lane, D>>; 2],
        extra: Lane,
    ) -> [Lane; 2] {
        let contact = pair.contact(a.volume, b.volume);
        [(a.pressure + extra) * contact, (b.pressure + extra) * contact]
    }

    /// The force and heating that follow from p_a and p_b. `velocity` is v_a − v_b.
    #[inline(always)]
    fn thrust<const D: usize>(
        pair: &Pair<D>,
        _: [&Self::Reads<Lane, D>; 2],
        [a, b]: [Lane; 2],
        velocity: Lanes<D>,
    ) -> Thrust<D> {
        let approach = velocity.dot(pair.separation);
        Thrust { force: pair.separation * (a + b), powers: [a * approach, b * approach] }
    }

    /// `strength` times r·(G_a + G_b)/r², without the kernel factor.
    #[inline(always)]
    fn outward<const D: usize>(_: &Pair<D>, _: [&Self::Reads<Lane, D>; 2], strength: Lane) -> Lane {
        strength + strength
    }
}

fields! {
    /// What the pressure force reads of a particle.
    pub struct Pressed<T, G> {
        pub volume: T,
        /// The pressure times the method's factor.
        pub pressure: T,
        pub gradient: G,
    }
}

pub struct Thrust<const D: usize> {
    /// p_a G_a + p_b G_b.
    pub force: Lanes<D>,
    /// p_a v_ab·G_a and p_b v_ab·G_b.
    pub powers: [Lane; 2],
}

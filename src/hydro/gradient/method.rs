use crate::math::fields::{Fields, Number};
use crate::math::lanes::Lane;
use crate::math::vector::Lanes;
use crate::space::{Pair, Weight};

pub trait Gradient<const D: usize>: Sync {
    /// What a pair needs of each particle to find its G.
    type Reads<T: Number>: Fields<T>;

    /// The kernel factor that G_a and G_b share. The methods below leave it out.
    fn weight(&self) -> Weight<'_>;

    fn read(&self, particle: usize) -> Self::Reads<f32>;

    /// The factor on a particle's pressure.
    fn pressure_factor(&self, particle: usize, density: f32) -> f32;

    /// What `strengths` p_a and p_b do to a pair whose velocities differ by `velocity`, v_a − v_b.
    fn push(pair: &Pair<D>, reads: [&Self::Reads<Lane>; 2], strengths: [Lane; 2], velocity: Lanes<D>) -> Push<D>;

    /// `strength` times r·(G_a + G_b)/r².
    fn outward(pair: &Pair<D>, reads: [&Self::Reads<Lane>; 2], strength: Lane) -> Lane;
}

pub struct Push<const D: usize> {
    /// p_a G_a + p_b G_b.
    pub force: Lanes<D>,
    /// p_a v_ab·G_a and p_b v_ab·G_b.
    pub powers: [Lane; 2],
}

//! Who is near whom.
//!
//! Particles lie in the order of a k-d tree whose leaves hold eight. The work is cut into tiles,
//! each with its own copy of the leaves around it, with the periodic and mirror images among them. A
//! pair belongs to its particle with the larger support, which always finds the other, and is
//! evaluated once. Nothing depends on which thread takes which tile.

mod buffer;
mod cloud;
mod company;
mod density;
mod descent;
mod domain;
mod ledger;
mod neighbours;
mod order;
mod ownership;
mod pairs;
mod reach;
mod search;
mod support;
mod term;
mod tile;
mod tree;
mod weigh;

pub(crate) use company::{Selection, Wanted};
pub use domain::{Boundary, Domain, OpenFaces};
pub(crate) use neighbours::{Neighbours, Summed};
pub(crate) use order::cell_order;
pub(crate) use search::{Gather, Guess};
pub use support::Smoothing;
pub(crate) use support::SupportRule;
pub(crate) use term::{Exchange, Pair, PairTerm, Weight, power};

use crate::engine::math::Dimensions;

/// Particles in a leaf of the tree.
const LEAF: usize = 8;
/// Particles in a tile, at most: a leaf times a power of four.
const TILE: usize = 512;
/// Where padding sits, beyond any support.
const FAR: f32 = 1e9;

/// The number of particles in a tile. A 2D tile has far fewer leaves round it, so it can be smaller at little cost,
/// which gives a small run enough tiles for many threads.
fn tile_size(domain: Domain, count: usize) -> usize {
    if domain.dimensions() == Dimensions::Two && count < 128 * TILE { TILE / 4 } else { TILE }
}

/// The largest of some supports, or 0.
#[inline]
fn largest(supports: &[f32]) -> f32 {
    // Positive floats order as their bits do, and integers vectorise.
    f32::from_bits(supports.iter().map(|support| support.to_bits()).max().unwrap_or(0))
}

#[cfg(test)]
mod tests;

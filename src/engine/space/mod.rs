//! Who is near whom.
//!
//! Particles lie in the order of a k-d tree whose leaves hold eight. The work is cut into tiles of
//! `TILE` particles, each with its own copy of the leaves around it, with the periodic and mirror images among them. A
//! pair belongs to its particle with the larger support, which always finds the other, and is
//! evaluated once. Nothing depends on which thread takes which tile.

mod buffer;
mod cloud;
mod density;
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

pub use domain::{Boundary, Domain};
pub(crate) use neighbours::{Neighbours, Summed};
pub(crate) use order::cell_order;
pub(crate) use search::{Gather, Guess};
pub use support::Smoothing;
pub(crate) use support::SupportRule;
pub(crate) use term::{Exchange, Pair, PairTerm, Weight, power};

/// Particles in a leaf of the tree.
const LEAF: usize = 8;
/// Particles in a tile: a leaf times a power of four.
const TILE: usize = 512;
/// Where padding sits, beyond any support.
const FAR: f32 = 1e9;

#[cfg(test)]
mod tests;

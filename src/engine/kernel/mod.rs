//! Smoothing kernels: W(r, H) = σ w(r/H) / H³, with w(0) = 1 and support H = 2h. In 2D it is σ w / H², with another σ.

mod calibrated;
mod calibrated_2d;
mod catalogue;
mod definition;
mod normalised;
mod own;
mod published;
mod self_weight;
mod shape;
mod table;

pub use catalogue::{KernelEntry, automatic, automatic_in, entries};
pub use definition::{Kernel, Shape};
pub use own::OwnKernel;
pub use self_weight::{PaperMethod, SelfWeights, TABULATED_NEIGHBOURS, TABULATED_NEIGHBOURS_2D};
pub(crate) use table::{LineAndStep, Slope, Spot, Table};

pub use crate::engine::math::Dimensions;

//! Finds a kernel's self-weight: the one at which its own glass has a mean density of 1.

use super::{Recipe, Relaxation};
use crate::engine::error::Result;
use crate::engine::hydro::Scheme;
use crate::engine::kernel::Dimensions;

/// The size of the cube in which a run calibrates a kernel that has no weight for it.
pub const CALIBRATION_NX: u32 = 12;

/// The same for the scheme's dimension. A square needs to be wider, or its lattice fits the box too well.
pub fn calibration_nx(dimensions: Dimensions) -> u32 {
    if dimensions == Dimensions::Two { 40 } else { CALIBRATION_NX }
}

/// A relaxation of nx³ particles, or nx² in 2D, that adjusts the self-weight as it goes. Its glass holds the result.
pub fn calibration(mut scheme: Scheme, nx: u32, seed: u64) -> Result<Relaxation> {
    // A tabulated weight must not steer the search that is meant to check it.
    scheme.self_weight = 1.0;
    let mut relaxation = Relaxation::new(&Recipe { seed, ..Recipe::unit(scheme.dimensions(), nx) }, scheme)?;
    relaxation.calibrating = true;
    Ok(relaxation)
}

//! Finds a kernel's self-weight: the one at which its own glass has a mean density of 1.

use super::{Recipe, Relaxation};
use crate::engine::error::Result;
use crate::engine::hydro::Scheme;
use crate::engine::kernel::Dimensions;

/// The nx of the cube in which a run calibrates a self-weight that no table gives.
pub const CALIBRATION_NX: u32 = 12;

/// That nx in these dimensions. A square must be wider than the cube, or its particles freeze into a lattice that fits
/// the box.
pub fn calibration_nx(dimensions: Dimensions) -> u32 {
    if dimensions == Dimensions::Two { 40 } else { CALIBRATION_NX }
}

/// A relaxation of nx³ particles, or nx² in 2D, that adjusts the self-weight as it goes. Its glass holds the result.
pub fn calibration(mut scheme: Scheme, nx: u32, seed: u64) -> Result<Relaxation> {
    // The search starts from 1, so that a tabulated weight cannot steer the calibration that is meant to check it.
    scheme.self_weight = 1.0;
    let mut relaxation = Relaxation::new(&Recipe { seed, ..Recipe::unit(scheme.dimensions(), nx) }, scheme)?;
    relaxation.calibrating = true;
    Ok(relaxation)
}

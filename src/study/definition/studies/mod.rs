//! One file for each study, with the cells that it runs.

pub mod convergence;
pub mod glass;
pub mod gresho;
pub mod kh;
pub mod pairing;
pub mod self_weights;
pub mod sod;

use super::plan::Study;

pub static STUDIES: [Study; 7] =
    [glass::STUDY, gresho::STUDY, convergence::STUDY, kh::STUDY, sod::STUDY, self_weights::STUDY, pairing::STUDY];

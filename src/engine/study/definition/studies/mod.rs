//! One file for each study, with the cells that it runs.

pub mod convergence;
pub mod dissipation;
pub mod glass;
pub mod gresho;
pub mod kh;
pub mod pairing;
pub mod plane;
pub mod self_weights;
pub mod sod;

use super::plan::Study;

/// The paper's, which are what runs when no study is named.
pub static STUDIES: [Study; 7] =
    [glass::STUDY, gresho::STUDY, convergence::STUDY, kh::STUDY, sod::STUDY, self_weights::STUDY, pairing::STUDY];

/// Those that go past the paper, and so have nothing of it to check.
pub static OUR_STUDIES: &[Study] = &[dissipation::STUDY, plane::STUDY];

pub fn every_study() -> impl Iterator<Item = &'static Study> {
    STUDIES.iter().chain(OUR_STUDIES)
}

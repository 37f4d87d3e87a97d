//! One file for each study: the cells that it runs, the paper's numbers, and what it shows.

mod convergence;
mod dissipation;
mod glass;
mod gresho;
pub mod kh;
mod pairing;
mod parts;
mod plane;
mod self_weights;
mod sod;

pub use parts::Study;

/// The paper's studies, which are what runs when no study is named.
pub static STUDIES: [Study; 7] =
    [glass::STUDY, gresho::STUDY, convergence::STUDY, kh::STUDY, sod::STUDY, self_weights::STUDY, pairing::STUDY];

/// The studies that go past the paper, and so have nothing of it to check.
pub static OUR_STUDIES: &[Study] = &[dissipation::STUDY, plane::STUDY];

/// The paper's studies, then ours.
pub fn every_study() -> impl Iterator<Item = &'static Study> {
    STUDIES.iter().chain(OUR_STUDIES)
}

//! One file for each study, with the paper's numbers and what it shows.

mod convergence;
mod dissipation;
mod glass;
mod gresho;
mod kh;
mod pairing;
mod plane;
mod self_weights;
mod sod;

use super::sheet::Sheet;
use crate::engine::study::definition::plan::Subject;

pub fn present(subject: Subject, sheet: &mut Sheet) {
    match subject {
        Subject::Convergence => convergence::present(sheet),
        Subject::Dissipation => dissipation::present(sheet),
        Subject::Glass => glass::present(sheet),
        Subject::Gresho => gresho::present(sheet),
        Subject::Kh => kh::present(sheet),
        Subject::Pairing => pairing::present(sheet),
        Subject::Plane => plane::present(sheet),
        Subject::SelfWeights => self_weights::present(sheet),
        Subject::Sod => sod::present(sheet),
    }
}

//! The paper's results, recomputed, and studies of our own.
//!
//! A [`Study`] is a list of [`Cell`]s, each one run, and a [`Selection`] picks among them. A [`Batch`] runs cells into
//! [`Results`]. [`review`] turns those into verdicts and figures, and [`export`] into files.

mod choosing;
mod results;
mod running;

pub use choosing::{Request, Selection};
pub use results::{Cell, Outcome, Results, StudyReview, export, review};
pub use running::{Batch, measure_speed};

pub use crate::engine::study::{
    BatchProgress, Chart, Check, ClaimVerdict, Comparison, Figure, Finding, Glimpse, Grid, Machine, OUR_STUDIES,
    STUDIES, Size, Study, StudyFile, Verdict, every_study,
};

//! The paper's results, recomputed.
//!
//! A study is a list of [`Cell`]s, each one run. A [`Selection`] picks cells, a [`Batch`] runs them into
//! [`Results`], and [`review`] turns those into verdicts and figures.

mod batch;
mod cell;
mod check;
mod estimate;
mod export;
mod figure;
mod fit;
mod reader;
mod results;
mod review;
mod run;
mod selection;
mod sheet;
mod studies;

pub use batch::{Batch, BatchProgress};
pub use cell::{Cell, Size};
pub use check::{Check, Verdict};
pub use estimate::measure_speed;
pub use export::{StudyFile, export};
pub use figure::{Chart, Figure, Grid};
pub use results::{Comparison, Outcome, Results};
pub use review::{StudyReview, review};
pub use selection::Selection;
pub use studies::{STUDIES, Study};

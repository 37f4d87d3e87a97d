//! The paper's results, recomputed, and studies of our own.
//!
//! Three folders, each of which imports only from those before it:
//! - `definition`: a [`Study`] is a list of [`Cell`]s, each one run, and a [`Selection`] picks among them.
//! - `running`: a [`Batch`] runs cells into [`Results`].
//! - `presenting`: [`review`] turns results into verdicts and figures, and [`export`] into files.

mod definition;
mod presenting;
mod running;

pub use definition::cell::{Cell, Size, Task};
pub use definition::check::{Check, Verdict};
pub use definition::plan::Study;
pub use definition::request::Request;
pub use definition::selection::Selection;
pub use definition::studies::{OUR_STUDIES, STUDIES, every_study};
pub use presenting::export::{StudyFile, export};
pub use presenting::figure::{Chart, Figure, Grid};
pub use presenting::finding::{ClaimVerdict, Finding};
pub use presenting::review::{StudyReview, review};
pub use running::batch::{Batch, BatchProgress};
pub use running::glimpse::Glimpse;
pub use running::results::{Comparison, Curve, Machine, Outcome, Results};
pub use running::speed::measure_speed;

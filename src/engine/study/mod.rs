//! The paper's results, recomputed, and studies of our own.
//!
//! Each folder imports only from those before it:
//! - `definition`: a [`Cell`] is one run. It has a cost, and belongs to the arithmetic of some releases.
//! - `running`: a [`Batch`] runs cells into [`Outcome`]s, which [`Results`] keep.
//! - `presenting`: verdicts, tables and charts, and the last two as SVG.
//! - `studies`: each [`Study`] in a file of its own.
//! - `sweep`: a user's own study, of any keys against any others.
//! - `reproducing`: a [`Request`] picks among the studies' cells, [`review`] judges them, and [`export`] writes files.

mod definition;
mod presenting;
mod reproducing;
mod running;
mod studies;
#[cfg(any(feature = "tools", not(target_arch = "wasm32")))]
pub mod sweep;

pub use definition::cell::{Cell, Size, Task};
pub use definition::check::{Check, Verdict};
pub use presenting::figure::{Chart, Figure, Grid};
pub use presenting::finding::{ClaimVerdict, Finding};
pub use reproducing::export::{StudyFile, export};
pub use reproducing::request::Request;
pub use reproducing::review::{StudyReview, review};
pub use reproducing::selection::Selection;
pub use running::batch::{Batch, BatchProgress};
pub use running::glimpse::Glimpse;
pub use running::outcome::{Curve, Outcome};
pub use running::results::{Comparison, Machine, Results};
pub use running::speed::measure_speed;
pub use studies::{OUR_STUDIES, STUDIES, Study, every_study};

#[cfg(not(target_arch = "wasm32"))]
pub use {
    definition::arithmetic::VERSION,
    definition::cell::first_seed_of,
    definition::cost::{deal, share},
    definition::digits::{number, percent, signed},
    presenting::chart::draw as draw_chart,
    presenting::figure::{ChartAxis, ChartSeries, Mark},
    reproducing::review::close_calls,
};

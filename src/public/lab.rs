//! The kernel lab: inspect, calibrate, fit, optimise and export kernels.

use serde_json::Value;

use super::error::{Result, outward};
use super::kernel::{Dimensions, Kernel, OwnKernel};
use crate::engine::lab as engine;
pub use crate::engine::lab::{KernelCurves, KernelInspection, KernelSource, LANGUAGES, NegativeStretch, inspect};

/// As [`inspect`], in 2D or 3D.
pub fn inspect_in(own: &OwnKernel, dimensions: Dimensions) -> Result<KernelInspection> {
    outward(engine::inspect_in(own, dimensions))
}

/// The kernel as source code in one of [`LANGUAGES`].
pub fn export(kernel: &Kernel, language: &str) -> Result<KernelSource> {
    outward(engine::export(kernel, language))
}

/// The polynomial of the paper's form that is nearest to the kernel.
pub fn fit(kernel: &Kernel) -> Result<OwnKernel> {
    outward(engine::fit(kernel))
}

/// A catalogue name or a user's kernel, as a kernel of one's own.
pub fn read_kernel(json: &Value) -> Result<OwnKernel> {
    outward(engine::read_kernel(json))
}

/// The option `dimensions`, as a config takes it.
pub fn read_dimensions(given: &Value) -> Result<Dimensions> {
    outward(engine::read_dimensions(given))
}

/// Fills the gaps in a kernel's table of self-weights, one glass iteration at a time.
#[derive(Debug)]
pub struct Calibration(engine::Calibration);

impl Calibration {
    /// `method` and `neighbours` are each one value or a list, as a config takes them. Null means both methods,
    /// or the paper's nine counts. A weight that the kernel's table already gives is kept.
    pub fn new(kernel: OwnKernel, method: &Value, neighbours: &Value) -> Result<Self> {
        Self::in_dimensions(kernel, Dimensions::Three, method, neighbours)
    }

    /// The same in 2D or 3D. In 2D, null counts are `TABULATED_NEIGHBOURS_2D`.
    pub fn in_dimensions(
        kernel: OwnKernel,
        dimensions: Dimensions,
        method: &Value,
        neighbours: &Value,
    ) -> Result<Self> {
        outward(engine::Calibration::new(kernel, dimensions, method, neighbours)).map(Self)
    }

    /// One unit of work. True once every weight is there.
    pub fn advance(&mut self) -> Result<bool> {
        outward(self.0.advance())
    }

    /// How far it has come, from 0 to 1.
    pub fn progress(&self) -> f64 {
        self.0.progress()
    }

    /// The kernel, with the weights found so far.
    pub fn kernel(&self) -> OwnKernel {
        self.0.kernel()
    }
}

/// The search for a better kernel.
pub mod search {
    use super::{Result, Value, outward};
    use crate::engine::lab::search as engine;
    pub use crate::engine::lab::search::{
        Evaluation, Member, Objective, SearchReport, SearchSettings, SeedCheck, Standing, Stint,
    };

    impl SearchSettings {
        /// Checks the settings and fills in their defaults.
        pub fn from_json(json: &Value) -> Result<Self> {
            outward(Self::read(json))
        }

        /// The particles in the largest of the search's runs.
        pub fn most_particles(&self) -> Result<usize> {
            outward(self.largest_run())
        }
    }

    /// A search in progress.
    #[derive(Debug)]
    pub struct Search(engine::Search);

    impl Search {
        /// A search that has scored nothing yet.
        pub fn new(settings: SearchSettings) -> Result<Self> {
            outward(engine::Search::new(settings)).map(Self)
        }

        /// Goes on from a saved report.
        pub fn resume(report: &Value) -> Result<Self> {
            outward(engine::Search::resume(report)).map(Self)
        }

        /// Its settings.
        pub fn settings(&self) -> &SearchSettings {
            self.0.settings()
        }

        /// The runs that it has finished.
        pub fn finished_runs(&self) -> usize {
            self.0.finished_runs()
        }

        /// Whether the search and its final check are over.
        pub fn is_done(&self) -> bool {
            self.0.is_done()
        }

        /// One unit of work. True once it is done.
        pub fn advance(&mut self) -> Result<bool> {
            outward(self.0.advance())
        }

        /// All that it has found, in a form that can be saved and resumed.
        pub fn report(&self) -> Result<SearchReport> {
            outward(self.0.report())
        }
    }
}

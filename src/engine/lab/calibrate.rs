//! Fills the gaps in a kernel's table of self-weights, one glass iteration at a time.

use serde_json::{Value, json};

use super::reading::paper_method;
use crate::engine::config::Config;
use crate::engine::error::Result;
use crate::engine::glass::{self, Phase, Relaxation};
use crate::engine::hydro::Scheme;
use crate::engine::kernel::{
    Dimensions, OwnKernel, PaperMethod, SelfWeights, TABULATED_NEIGHBOURS, TABULATED_NEIGHBOURS_2D,
};
use crate::engine::math::parallel::in_pool;
use crate::engine::space::Smoothing;

#[derive(Debug)]
pub struct Calibration {
    kernel: OwnKernel,
    dimensions: Dimensions,
    weights: SelfWeights,
    missing: Vec<(PaperMethod, u32)>,
    finished: usize,
    relaxation: Option<Relaxation>,
}

impl Calibration {
    /// `method` and `neighbours` are each one value or a list, as a config takes them. Null means both methods,
    /// or the paper's nine counts. A weight that the kernel's table already gives is kept.
    /// In 2D, null counts are `TABULATED_NEIGHBOURS_2D`.
    pub fn new(kernel: OwnKernel, dimensions: Dimensions, method: &Value, neighbours: &Value) -> Result<Self> {
        let each = |given: &Value, all: Value| {
            let given = if given.is_null() { all } else { given.clone() };
            given.as_array().cloned().unwrap_or_else(|| vec![given])
        };
        let shaped = kernel.to_kernel(dimensions)?;
        let usual = if dimensions == Dimensions::Two { &TABULATED_NEIGHBOURS_2D[..] } else { &TABULATED_NEIGHBOURS };
        let mut missing = Vec::new();
        for method in each(method, json!(["gdsph", "isph"])) {
            for count in each(neighbours, json!(usual)) {
                let Config { method, neighbours, .. } =
                    Config::from_json(&json!({ "method": method, "neighbours": count }))?;
                let scheme = Scheme::new(shaped.clone(), method, neighbours, Smoothing::Nearest);
                let method = paper_method(method)?;
                if scheme.needs_calibration() && !missing.contains(&(method, neighbours)) {
                    missing.push((method, neighbours));
                }
            }
        }
        Ok(Self { kernel, dimensions, weights: shaped.self_weights().clone(), missing, finished: 0, relaxation: None })
    }

    /// Does one unit of work, and returns true once every weight has been found.
    pub fn advance(&mut self) -> Result<bool> {
        let Some(&(method, neighbours)) = self.missing.get(self.finished) else { return Ok(true) };
        let Some(relaxation) = &mut self.relaxation else {
            // This is the same glass in which a run would calibrate the kernel, so that saving a weight changes no
            // result.
            let bare =
                self.kernel.to_kernel(self.dimensions)?.with_self_weights(self.dimensions, SelfWeights::default());
            let scheme = Scheme::new(bare, method.into(), neighbours, Smoothing::Nearest);
            self.relaxation = Some(glass::calibration(scheme, glass::calibration_nx(self.dimensions), 1)?);
            return Ok(false);
        };
        in_pool(|| relaxation.iterate())?;
        if relaxation.phase() == Phase::Done {
            let points = self.weights.points_mut(method);
            let place = points.partition_point(|point| point.0 < neighbours);
            points.insert(place, (neighbours, relaxation.glass().self_weight));
            (self.relaxation, self.finished) = (None, self.finished + 1);
        }
        Ok(self.finished == self.missing.len())
    }

    /// The progress from 0 to 1. A glass's cost is proportional to its number of neighbours.
    pub fn progress(&self) -> f64 {
        let cost = |jobs: &[(PaperMethod, u32)]| jobs.iter().map(|job| f64::from(job.1)).sum::<f64>();
        let Some(current) = self.missing.get(self.finished) else { return 1.0 };
        let part = self.relaxation.as_ref().map_or(0.0, Relaxation::progress) * f64::from(current.1);
        (cost(&self.missing[..self.finished]) + part) / cost(&self.missing)
    }

    /// The kernel, with the weights found so far.
    pub fn kernel(&self) -> OwnKernel {
        self.kernel.clone().with_self_weights_in(self.dimensions, self.weights.clone())
    }
}

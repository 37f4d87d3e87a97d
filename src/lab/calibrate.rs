//! Fills the gaps in a kernel's table of self-weights, one glass iteration at a time.

use serde_json::{Value, json};

use crate::config::Config;
use crate::error::Result;
use crate::glass::{self, CALIBRATION_NX, Phase, Relaxation};
use crate::hydro::Scheme;
use crate::kernel::{Method, OwnKernel, SelfWeights, TABULATED_NEIGHBOURS};
use crate::math::parallel::in_pool;
use crate::space::Smoothing;

#[derive(Debug)]
pub struct Calibration {
    kernel: OwnKernel,
    weights: SelfWeights,
    missing: Vec<(Method, u32)>,
    finished: usize,
    relaxation: Option<Relaxation>,
}

impl Calibration {
    /// `method` and `neighbours` are each one value or a list, as a config takes them. Null means both methods,
    /// or the paper's nine counts. A weight that the kernel's table already gives is kept.
    pub fn new(kernel: OwnKernel, method: &Value, neighbours: &Value) -> Result<Self> {
        let each = |given: &Value, all: Value| {
            let given = if given.is_null() { all } else { given.clone() };
            given.as_array().cloned().unwrap_or_else(|| vec![given])
        };
        let weights = kernel.kernel().self_weights().clone();
        let mut missing = Vec::new();
        for method in each(method, json!(["gdsph", "isph"])) {
            for count in each(neighbours, json!(TABULATED_NEIGHBOURS)) {
                let Config { method, neighbours, .. } =
                    Config::from_json(&json!({ "method": method, "neighbours": count }))?;
                if weights.at(method, neighbours).is_none() && !missing.contains(&(method, neighbours)) {
                    missing.push((method, neighbours));
                }
            }
        }
        Ok(Self { kernel, weights, missing, finished: 0, relaxation: None })
    }

    /// One unit of work. True once every weight is there.
    pub fn advance(&mut self) -> Result<bool> {
        let Some(&(method, neighbours)) = self.missing.get(self.finished) else { return Ok(true) };
        let Some(relaxation) = &mut self.relaxation else {
            // The very glass in which a run would calibrate the kernel, so that a saved weight changes no result.
            let bare = self.kernel.clone().with_self_weights(SelfWeights::default()).kernel();
            let scheme = Scheme::new(bare, method, neighbours, Smoothing::Nearest);
            self.relaxation = Some(glass::calibration(scheme, CALIBRATION_NX, 1)?);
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

    /// From 0 to 1. A glass costs in proportion to its neighbours.
    pub fn progress(&self) -> f64 {
        let cost = |jobs: &[(Method, u32)]| jobs.iter().map(|job| f64::from(job.1)).sum::<f64>();
        let Some(current) = self.missing.get(self.finished) else { return 1.0 };
        let part = self.relaxation.as_ref().map_or(0.0, Relaxation::progress) * f64::from(current.1);
        (cost(&self.missing[..self.finished]) + part) / cost(&self.missing)
    }

    /// The kernel, with the weights found so far.
    pub fn kernel(&self) -> OwnKernel {
        self.kernel.clone().with_self_weights(self.weights.clone())
    }
}

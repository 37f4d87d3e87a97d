//! What a simulation says about itself.

use serde::{Deserialize, Serialize};

use crate::engine::config::Config;
use crate::engine::glass::Effort;
use crate::engine::measure::Disorder;
use crate::engine::text::ColumnReading;

/// What a simulation is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stage {
    /// Finding the self-weight of a kernel that has none for this method and neighbour count.
    Calibrating,
    /// The glass generator's global stage.
    Global,
    /// Its local stage.
    Local,
    /// The particles are in place, and time can run.
    Ready,
}

/// Where a simulation stands. It costs little to ask.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Status {
    /// What it is doing.
    pub stage: Stage,
    /// Iterations of the glass so far.
    pub iteration: u32,
    /// How far the glass has come, from 0 to 1.
    pub progress: f64,
    /// The glass was stopped by its cap on iterations.
    pub capped: bool,
    /// The time of the state that is shown.
    pub time: f64,
    /// The steps that led to it.
    pub steps: u32,
    /// The time at which the problem is usually judged.
    pub end_time: f64,
    /// The number of particles.
    pub particles: usize,
    /// The third side is 0 in 2D.
    #[serde(rename = "box")]
    pub box_size: [f32; 3],
    /// "periodic", "wall" or "open" for each axis. It is left out where the whole box is periodic.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub boundaries: Option<[&'static str; 3]>,
    /// The sound speed, if the fluid is water. Water should flow at no more than a fifth of it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub water_sound: Option<f32>,
    /// The kernel's name, with "auto" resolved.
    pub kernel: String,
    /// Why the run is no longer compared with its exact solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// Why the result is not to be trusted, and what to try.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub warning: Option<String>,
    /// When and why the run went unstable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<String>,
}

/// The measures that need no neighbours.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Sample {
    /// The time at which these were measured.
    pub time: f64,
    /// The mean of the particles' densities.
    pub density_mean: f64,
    /// The mean relative departure from the problem's density, or from the mean where that is uniform.
    pub density_error: f64,
    /// Kinetic and internal, and the potential energy where the outside acceleration has a potential.
    pub energy: f64,
    /// Σ m v²/2.
    pub kinetic_energy: f64,
    /// |E − E₀| over the energy in the frame of the centre of mass. Where energy is not conserved, as under drag or in
    /// water, there is no drift to speak of: it is then left out of JSON and JavaScript, and is NaN in Rust.
    #[serde(skip_serializing_if = "is_nan")]
    pub energy_drift: f64,
    /// The length of the total momentum.
    pub momentum: f64,
    /// About the z axis.
    pub angular_momentum: f64,
    /// The mass-weighted mean of P/ρ^γ.
    pub entropy: f64,
    /// The mean error of the velocity, or of what the key `exact` names, while there is an exact solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub l1: Option<f64>,
    /// For a shock tube, the x between which `l1` and the density error are taken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub valid_region: Option<[f64; 2]>,
    /// The radius of Sedov's dense shell.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shock_radius: Option<f64>,
    /// The amplitude of the mode that the problem seeds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mode_amplitude: Option<f64>,
    /// How much of its corners the square has kept: 1 at the start, and 0 for a disc.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub squareness: Option<f64>,
    /// How far the water of the dam break is from the left wall.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub front: Option<f64>,
    /// What theory or an experiment gives now for the mode's amplitude, the squareness or the front.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expected: Option<f64>,
}

fn is_nan(value: &f64) -> bool {
    value.is_nan()
}

/// Every measure in a report.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Metrics {
    /// The measures that are cheap enough for every frame.
    #[serde(flatten)]
    pub sample: Sample,
    /// How far the particles are from perfect order.
    #[serde(flatten)]
    pub disorder: Disorder,
    /// Particles whose ISPH matrix was too near singular, and was replaced by an isotropic one.
    pub isotropic_particles: u32,
}

/// What a report says of the file that its particles came from.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FileInfo {
    /// The kind of file.
    pub format: String,
    /// Everything that was skipped, assumed or changed, a sentence each.
    pub notes: Vec<String>,
}

/// The measures and warnings that can only be taken at the start. A checkpoint keeps them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct FirstLook {
    /// Why the starting state is not the one that was asked for.
    pub doubt: Option<String>,
    /// Whether that is because the glass missed its target.
    pub missed_target: bool,
    /// What the squareness is measured against.
    pub corners: Option<f64>,
}

/// Wall-clock time.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Seconds {
    /// Seconds spent in making the glass and the starting state.
    pub setup: f64,
    /// Seconds spent in steps.
    pub run: f64,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Report {
    /// The version of Glassbox, and so of this format.
    pub version: &'static str,
    /// With every default filled in, and "auto" resolved.
    pub config: Config,
    pub particles: usize,
    pub steps: u32,
    pub time: f64,
    pub seconds: Seconds,
    pub metrics: Metrics,
    pub glass: Effort,
    pub self_weight: f64,
    /// A hash of the particles. For one version, config and time it is the same everywhere.
    pub fingerprint: String,
    /// The file that the particles came from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<FileInfo>,
    /// How each column of that file was read.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<ColumnReading>,
    /// How each column of the target's table was read.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub table_columns: Vec<ColumnReading>,
    /// Why the run is no longer compared with its exact solution.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    /// Why the result is not to be trusted, and what to try.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub warning: Option<String>,
    /// When and why the run went unstable. The rest describes its last good state.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<String>,
}

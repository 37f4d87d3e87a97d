//! What a search is asked to do.

use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::engine::config::{Config, KernelChoice, Viscosity};
use crate::engine::error::{Error, Result, quoted, suggest};
use crate::engine::glass::calibration_nx;
use crate::engine::hydro::Scheme;
use crate::engine::kernel::{Dimensions, PaperMethod};
use crate::engine::lab::reading::paper_method;
use crate::engine::lab::reading::read_kernel;
use crate::engine::problems::SLAB_DEPTH;
use crate::engine::space::Smoothing;

/// Broad and peaked kernels alternate, so that every pair can change the blend's width as well as its shape.
const GLASS_POOL: &str = "WU2,C4,BUH,WU4,CM04,C8,CM05,C6";
/// As in the paper, the vortex's search builds on the glass's winners. Neither pool holds its own objective's answer.
const GRESHO_POOL: &str = "OG32,WU4,OG128,CM05,BUH,C4,WU2,C6";

const KEYS: [&str; 12] = [
    "objective",
    "dimensions",
    "method",
    "neighbours",
    "smoothing",
    "viscosity",
    "nx",
    "seed",
    "start",
    "pool",
    "evaluations",
    "checkNx",
];
const MOST_EVALUATIONS: u32 = 5000;
const LARGEST_POOL: usize = 64;

/// What a search makes as small as it can.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Objective {
    /// Density error + E0 + E1/4, of a relaxed glass.
    Glass,
    /// The Gresho vortex's L1 at t = 1.
    Gresho,
}

/// Valid settings, with every default filled in.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SearchSettings {
    /// What is to be made small.
    pub objective: Objective,
    /// Whether the runs are in 2D or 3D.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "2 | 3"))]
    pub dimensions: Dimensions,
    /// How the runs take gradients.
    pub method: PaperMethod,
    /// The particles inside each kernel.
    pub neighbours: u32,
    /// How the runs set a kernel's size.
    pub smoothing: Smoothing,
    /// The viscosity, which affects only the vortex.
    pub viscosity: Viscosity,
    /// The resolution at which candidates are scored.
    pub nx: u32,
    /// Seeds the evolution, and every candidate's glass.
    pub seed: u32,
    /// The kernel that the search starts from.
    pub start: KernelChoice,
    /// The kernels to fold in, two at a time.
    pub pool: Vec<KernelChoice>,
    /// How many candidates to score, the start among them.
    pub evaluations: u32,
    /// The resolution of the final check.
    pub check_nx: u32,
}

impl SearchSettings {
    pub(crate) fn read(json: &Value) -> Result<Self> {
        let given = by_known_key(json)?;
        // The keys that a run also has are validated as a run's config.
        let mut run =
            json!({ "dimensions": given.get("dimensions"), "viscosity": given.get("viscosity"), "kernel": "C2" });
        let Config { dimensions, viscosity, .. } = Config::from_json(&run)?;
        let objective = read_objective(given.get("objective"), viscosity)?;
        let usual_nx = match (objective, dimensions) {
            (Objective::Glass, Dimensions::Three) => 10,
            (Objective::Glass, Dimensions::Two) | (Objective::Gresho, Dimensions::Three) => 32,
            (Objective::Gresho, Dimensions::Two) => 64,
        };
        (run["problem"], run["nx"]) = (json!(objective), usual_nx.into());
        for key in ["method", "neighbours", "smoothing", "nx", "seed"] {
            if let Some(value) = given.get(key) {
                run[key] = value.clone();
            }
        }
        let Config { method, neighbours, smoothing, nx, seed, .. } = Config::from_json(&run)?;
        let method = paper_method(method)?;
        if let Some(check_nx) = given.get("checkNx") {
            run["nx"] = check_nx.clone();
        }
        let check = Config::from_json(&run).map_err(|error| Error::config(format!("checkNx, as a run's {error}")))?;
        let start = read_member(given.get("start").unwrap_or(&"C2".into()))?;
        let usual_pool = if objective == Objective::Glass { GLASS_POOL } else { GRESHO_POOL };
        let pool = read_pool(given.get("pool").unwrap_or(&usual_pool.into()))?;
        let evaluations = given.get("evaluations").map_or(Ok(120), read_budget)?;
        Ok(Self {
            objective,
            dimensions,
            method,
            neighbours,
            smoothing,
            viscosity,
            nx,
            seed,
            start,
            pool,
            evaluations,
            check_nx: check.nx,
        })
    }

    /// Whether the two differ in nothing but their budgets and final checks, so that one can go on from the other.
    pub fn scores_like(&self, other: &Self) -> bool {
        *self == Self { evaluations: self.evaluations, check_nx: self.check_nx, ..other.clone() }
    }

    /// The particles in the largest of the search's runs.
    pub(crate) fn largest_run(&self) -> Result<usize> {
        let run = Config::from_json(&self.run(&KernelChoice::Named("C2".into()), self.nx.max(self.check_nx), 1))?;
        let calibrating = self.dimensions.volume(calibration_nx(self.dimensions).into());
        Ok(run.built().recipe().count.max(calibrating as usize))
    }

    /// The run that scores a candidate. In 3D the vortex uses a thin slab of tiled glass, which costs a third as much.
    pub(super) fn scoring_config(&self, kernel: &KernelChoice) -> Result<Config> {
        let mut run = self.run(kernel, self.nx, self.seed);
        if (self.objective, self.dimensions) == (Objective::Gresho, Dimensions::Three) {
            let support = 2.0 * Scheme::typical_smoothing(self.dimensions, self.neighbours, 1.0);
            (run["start"], run["depth"]) = ("tiled".into(), (2.4 * support).min(SLAB_DEPTH).into());
        }
        Config::from_json(&run)
    }

    /// The run of the final check, which takes no short cuts.
    pub(super) fn checking_config(&self, kernel: &KernelChoice, seed: u32) -> Result<Config> {
        Config::from_json(&self.run(kernel, self.check_nx, seed))
    }

    /// The paper's kernel for this objective and method, at the nearest of its neighbour counts. In 2D that is
    /// the count of a ball as wide as the disc.
    pub(super) fn published_rival(&self) -> String {
        let family = match (self.objective, self.method) {
            (Objective::Glass, _) => "OG",
            (_, PaperMethod::Gdsph) => "O",
            (_, PaperMethod::Isph) => "OI",
        };
        let radius = self.dimensions.side(f64::from(self.neighbours) / self.dimensions.ball());
        let in_ball = (Dimensions::Three.ball() * Dimensions::Three.volume(radius)).round() as u32;
        let count = [32, 64, 128].into_iter().find(|count| 2 * in_ball < 3 * count).unwrap_or(256);
        format!("{family}{count}")
    }

    fn run(&self, kernel: &KernelChoice, nx: u32, seed: u32) -> Value {
        json!({
            "problem": self.objective, "dimensions": self.dimensions, "method": self.method,
            "neighbours": self.neighbours, "smoothing": self.smoothing, "viscosity": self.viscosity,
            "kernel": kernel, "nx": nx, "seed": seed,
        })
    }
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

fn by_known_key(json: &Value) -> Result<Map<String, Value>> {
    let entries = json.as_object().ok_or_else(|| {
        Error::config(format!("A search's settings are an object of keys and values, not {}.", quoted(&text(json))))
    })?;
    let mut given = Map::new();
    for (name, value) in entries.iter().filter(|entry| !entry.1.is_null()) {
        let spelling = name.trim().to_ascii_lowercase().replace("neighbors", "neighbours");
        let Some(key) = KEYS.iter().find(|key| key.eq_ignore_ascii_case(&spelling)) else {
            return Err(Error::config(format!("Unknown search setting {}. {}.", quoted(name), suggest(name, &KEYS))));
        };
        given.insert((*key).into(), value.clone());
    }
    Ok(given)
}

/// The default objective is the glass. If a viscosity is chosen it is the vortex, since a glass has no viscosity.
fn read_objective(given: Option<&Value>, viscosity: Viscosity) -> Result<Objective> {
    match (given.map(|name| text(name).trim().to_ascii_lowercase()).as_deref(), viscosity) {
        (None | Some("glass"), Viscosity::Fixed) => Ok(Objective::Glass),
        (None | Some("gresho"), _) => Ok(Objective::Gresho),
        (Some("glass"), _) => Err(Error::bad_value(
            "viscosity",
            format!("{} cannot change a glass, which is at rest. Give objective \"gresho\".", json!(viscosity)),
        )),
        (Some(other), _) => {
            let advice = suggest(other, &["glass", "gresho"]);
            Err(Error::bad_value("objective", format!("{} is not allowed. {advice}.", quoted(other))))
        }
    }
}

fn read_member(value: &Value) -> Result<KernelChoice> {
    read_kernel(value).and_then(|_| KernelChoice::from_json(Some(value)))
}

fn read_pool(value: &Value) -> Result<Vec<KernelChoice>> {
    let members = match value {
        Value::Array(members) => members.clone(),
        names => text(names).split(',').map(Value::from).collect(),
    };
    if !(2..=LARGEST_POOL).contains(&members.len()) {
        return Err(Error::bad_value(
            "pool",
            format!("kernels are folded in two at a time, so give 2 to {LARGEST_POOL} of them, not {}.", members.len()),
        ));
    }
    members.iter().map(read_member).collect()
}

fn read_budget(value: &Value) -> Result<u32> {
    let budget = text(value).trim().parse::<f64>().ok();
    let budget = budget.filter(|budget| budget.fract() == 0.0 && (1.0..=MOST_EVALUATIONS.into()).contains(budget));
    budget.map(|budget| budget as u32).ok_or_else(|| {
        let given = quoted(&text(value));
        Error::bad_value(
            "evaluations",
            format!("{given} is not allowed. Give a whole number from 1 to {MOST_EVALUATIONS}."),
        )
    })
}

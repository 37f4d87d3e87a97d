//! The runs that answer "Should I switch?": a code's kernel and its likeliest rivals, on three problems.

use serde_json::{Map, Value, json};

use super::codes::{SwitchFrom, Width};
use super::grid::{Point, check_count};
use super::options::SweepOptions;
use crate::engine::config::Config;
use crate::engine::error::{Error, Result};
use crate::engine::kernel::{Dimensions, Kernel};
use crate::engine::math::quadrature::over_unit;
use crate::engine::study::definition::lineup::{GRESHO_KERNELS, NEIGHBOURS};
use crate::engine::study::definition::plan::settings_of;
use crate::engine::study::running::outcome::Outcome;
use crate::engine::study::studies::kh::REFERENCE;

pub struct Trial {
    /// The problem's name, as it stands in a sentence.
    pub name: &'static str,
    /// A sentence on how its error is measured.
    pub measure: &'static str,
    settings: &'static str,
    until: f64,
    pub error: fn(&Outcome) -> Option<f64>,
}

/// How many kernels run against the user's.
const RIVALS: usize = 2;

/// The sizes let three kernels run each problem on three seeds in about two minutes, in a browser on two cores.
pub const TRIALS: [Trial; 3] = [
    Trial {
        name: "the vortex",
        measure: "The mean error of the speed round Gresho's vortex, at t = 1.",
        settings: "problem=gresho nx=32",
        until: 1.0,
        error: |run| run.value("l1"),
    },
    Trial {
        name: "the tube",
        measure: "The mean error of the velocity in Sod's shock tube, at t = 0.2.",
        settings: "problem=sod nx=48 depth=8",
        until: 0.2,
        error: |run| run.value("l1"),
    },
    Trial {
        name: "the shear layer",
        measure: "How far the Kelvin–Helmholtz mode is at t = 1 from 0.047, its amplitude in McNally, Lyra and Passy (2012).",
        // On a coarser grid every kernel loses the mode altogether, so the box is made thin and nx is kept high.
        settings: "problem=kh-mcnally nx=64 depth=3 start=tiled",
        until: REFERENCE[1].0,
        error: |run| Some((run.value("modeAmplitude")? - REFERENCE[1].1).abs()),
    },
];

/// For each trial in turn, the user's kernel and then its rivals. All have one neighbour count, and so one cost.
pub fn points(from: SwitchFrom, options: &SweepOptions) -> Result<Vec<Point>> {
    check(options)?;
    let code = from.code();
    let mut shared = settings_of(code.scheme);
    shared.extend(code.kernel.map(|(name, _)| ("kernel".into(), name.into())));
    shared.extend(options.config.clone());
    if !shared.contains_key("kernel") {
        return Err(Error::bad_value("kernel", "name the kernel that you use now.".into()));
    }
    let mut usual = Config::from_json(&json!({ "kernel": shared["kernel"], "method": shared["method"] }))?;
    if !shared.contains_key("neighbours") {
        let given = options.hfact.map(Width::Hfact).or(options.eta.map(Width::Eta));
        let missing = || Error::bad_value("neighbours", "give your kernel's neighbours, hfact or eta.".into());
        let width = given.or(code.kernel.map(|kernel| kernel.1)).ok_or_else(missing)?;
        shared.insert("neighbours".into(), neighbours(width, &usual.chosen_kernel()?)?.into());
    }
    usual = Config::from_json(&shared.clone().into())?;
    if usual.dimensions != Dimensions::Three {
        return Err(Error::bad_value("dimensions", "\"Should I switch?\" runs in 3D. Use a sweep for 2D.".into()));
    }

    let mut own = shared.clone();
    own.insert("kernel".into(), json!(usual.settled_kernel()));
    if code.plain_sum {
        own.entry("selfweight").or_insert(1.into());
    }
    shared.remove("selfweight");
    let rival = |name: &str| shared.clone().into_iter().chain([("kernel".into(), name.into())]).collect();
    let rivals = rivals(&usual).into_iter().filter(|&name| own["kernel"] != name).take(RIVALS).map(rival);
    let schemes: Vec<Map<String, Value>> = std::iter::once(own.clone()).chain(rivals).collect();
    check_count((TRIALS.len() * schemes.len()) as f64, options.seeds)?;
    let on_trial = |trial: &'static Trial| {
        let given = |scheme: &Map<_, _>| settings_of(trial.settings).into_iter().chain(scheme.clone()).collect();
        schemes.iter().map(move |scheme| Point::new(given(scheme), Some(trial.until), &["problem", "kernel"]))
    };
    TRIALS.iter().flat_map(on_trial).collect()
}

fn check(options: &SweepOptions) -> Result<()> {
    let own_choices = [
        ("vary", !options.vary.is_empty()),
        ("until", options.until.is_some()),
        ("problem", options.config.contains_key("problem")),
    ];
    if let Some((key, _)) = own_choices.into_iter().find(|choice| choice.1) {
        return Err(Error::bad_value(key, "\"Should I switch?\" chooses its own problems, times and kernels.".into()));
    }
    if options.seeds < 2 {
        return Err(Error::bad_value("seeds", "it takes at least 2 to tell a difference from the scatter.".into()));
    }
    let widths = [options.hfact.is_some(), options.eta.is_some(), options.config.contains_key("neighbours")];
    if widths.into_iter().filter(|&given| given).count() > 1 {
        return Err(Error::config("Give only one of neighbours, hfact and eta.".into()));
    }
    Ok(())
}

/// The optimised kernel that was made for the nearest count, and the Wendland kernel that is usual there. The third,
/// which was made for the next nearest count, stands in if the user already has one of those.
fn rivals(usual: &Config) -> [&'static str; 3] {
    let distance = |column: usize| libm::log2(f64::from(NEIGHBOURS[column]) / f64::from(usual.neighbours)).abs();
    let mut columns = [3, 2, 1, 0];
    columns.sort_by(|&one, &other| distance(one).total_cmp(&distance(other)));
    let family = GRESHO_KERNELS[usual.method.nearest_paper() as usize];
    [family[columns[0]], if usual.neighbours < 128 { "C2" } else { "C4" }, family[columns[1]]]
}

/// The particles within the support, to the nearest whole one.
fn neighbours(width: Width, kernel: &Kernel) -> Result<f64> {
    let (key, given, support) = match width {
        Width::Neighbours(count) => return Ok(count),
        // Phantom's B-splines reach half their order in h, and all its other kernels 2h.
        Width::Hfact(hfact) => match kernel.name() {
            "M5" => ("hfact", hfact, 2.5 * hfact),
            "M6" => ("hfact", hfact, 3.0 * hfact),
            _ => ("hfact", hfact, 2.0 * hfact),
        },
        Width::Eta(eta) => {
            let moment = |power: i32| over_unit(|q| kernel.value(q) * libm::pow(q, power.into()));
            ("eta", eta, eta / (2.0 * (moment(4) / moment(2) / 3.0).sqrt()))
        }
    };
    let count = (Dimensions::Three.ball() * Dimensions::Three.volume(support)).round();
    let refusal = |error: Error| {
        Error::bad_value(key, format!("{given} gives {} {count} neighbours, and {}", kernel.name(), error.reason))
    };
    Config::from_json(&json!({ "neighbours": count })).map(|_| count).map_err(refusal)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The counts are (4π/3) H³, with the H of Phantom's radkern and of SWIFT's kernel_gamma.
    #[test]
    fn widths_give_the_counts_that_their_codes_quote() {
        for (kernel, width, count) in [
            ("M4", Width::Hfact(1.2), 58.0),
            ("M6", Width::Hfact(1.0), 113.0),
            ("C2", Width::Hfact(1.4), 92.0),
            ("M4", Width::Eta(1.2348), 48.0),
            ("C2", Width::Eta(1.2348), (4.18879 * (1.2348_f64 * 1.936492).powi(3)).round()),
            ("C6", Width::Eta(1.5), (4.18879 * (1.5_f64 * 2.449490).powi(3)).round()),
        ] {
            assert_eq!(neighbours(width, &Kernel::from_name(kernel).unwrap()).unwrap(), count, "{kernel} {width:?}");
        }
    }
}

//! The `.param` file: `key = value` lines that hold a tipsy snapshot's box, gas law and units.

use std::f64::consts::SQRT_2;

use super::ignored::changes_the_result;
use crate::engine::error::{Error, Result, quoted};
use crate::engine::io::settings::{Keys, Settings, to_plain_json};
use crate::engine::io::unmodelled::{self, GRAVITY, PARAM};
use crate::engine::problems::GasUnits;
use crate::engine::space::Boundary;
use crate::engine::text::{brief, decode, lines, listed, parse_number};

/// How every parameter file of ours begins.
pub const SIGNATURE: &str = "# Written by Glassbox";
/// Begins each of the comments that together hold the run's settings as JSON.
const SETTINGS_COMMENT: &str = "# Glassbox's settings (1):";
/// Gasoline reads 127 characters of a line.
const SETTINGS_WIDTH: usize = 90;
/// Version 0.2.0 carried only the viscosity's name, after this.
const VISCOSITY_COMMENT: &str = "# Glassbox's viscosity:";
/// Our diffusion coefficient over theirs: Gasoline and ChaNGa take the shear as √(2 S:S), and we as √(S:S).
pub(super) const DIFFUSION_RATIO: f64 = SQRT_2;
/// The signature of version 0.1.0, which wrote its diffusion coefficient without converting it.
const UNCONVERTED: &str = "# Written by Glassbox 0.1.0,";
const MAX_PARAM_BYTES: usize = 1 << 20;
/// Gasoline spells "this axis is not periodic" as a period of 0 or near the largest float.
const OPEN_PERIOD: f64 = 1e37;

impl GasUnits {
    /// u / T
    pub fn energy_per_degree(&self, gamma: f64) -> f64 {
        // Gasoline's own rounded cgs constants: better ones would disagree with its files.
        const KPC: f64 = 3.085678e21;
        const BOLTZMANN: f64 = 1.38e-16;
        const HYDROGEN: f64 = 1.67e-24;
        const NEWTON: f64 = 6.67e-8;
        const SUN: f64 = 1.99e33;
        let gas_constant = match (self.kpc, self.solar_masses) {
            (Some(kpc), Some(suns)) => kpc * KPC * BOLTZMANN / (HYDROGEN * NEWTON * suns * SUN),
            _ => self.gas_constant.unwrap_or(1.0),
        };
        gas_constant / ((gamma - 1.0) * self.molecular_weight.unwrap_or(1.0))
    }
}

/// What a `.param` file says. A field is `None` where its key is absent.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Param {
    periods: [Option<f64>; 3],
    period: Option<f64>,
    periodic: Option<bool>,
    gravity: Option<bool>,
    /// `iViscosityLimiter`, and the older `bViscosityLimiter` that it overrules.
    limiter: [Option<bool>; 2],
    constant_diffusion: bool,
    /// The settings that Glassbox wrote in the file's comments.
    carried: Settings,
    /// Keys that would change a run, and that Glassbox passes over.
    ignored: Vec<String>,
    /// What reading the file changed or assumed.
    remarks: Vec<String>,
    steps: Option<f64>,
    step: Option<f64>,
    /// `dConstGamma`.
    pub gamma: Option<f64>,
    /// What turns its temperatures into energies.
    pub units: GasUnits,
    /// `nSmooth`.
    pub neighbours: Option<f64>,
    /// `dConstAlpha`.
    pub alpha: Option<f64>,
    /// `dConstBeta`.
    pub beta: Option<f64>,
    /// As Glassbox defines it, which is √2 times `dThermalDiffusionCoeff`.
    pub diffusion: Option<f64>,
    /// `bDoublePos`.
    pub double_positions: bool,
    /// `bDoubleVel`.
    pub double_velocities: bool,
    /// Physics that the file asks for and Glassbox does not have.
    pub unmodelled: Vec<&'static str>,
    /// The snapshot that the run starts from.
    pub input: Option<String>,
    /// The stem of the snapshots that it writes.
    pub output: Option<String>,
}

impl Param {
    /// Keys ignore case. One that is absent takes the default of Gasoline and ChaNGa.
    pub(crate) fn parse(bytes: &[u8]) -> Result<Self> {
        let in_param = |why: String| Error::input(format!(".param: {why}"));
        if bytes.len() > MAX_PARAM_BYTES {
            return Err(in_param(format!("the file passes the limit of {MAX_PARAM_BYTES} bytes")));
        }
        let text = decode(bytes).map_err(|error| in_param(error.to_string()))?;
        let mut param = Self::default();
        let (mut settings, mut json) = (0, String::new());
        for (number, line) in lines(&text) {
            if let Some(viscosity) = line.strip_prefix(VISCOSITY_COMMENT) {
                param.carried.keys.insert("viscosity".into(), viscosity.trim().into());
            }
            json += line.strip_prefix(SETTINGS_COMMENT).unwrap_or_default().trim();
            let Some((key, value)) = line.split('#').next().and_then(|line| line.split_once('=')) else { continue };
            let (key, value) = (key.trim(), value.trim().trim_matches(['"', '\'']));
            settings += 1;
            param.set(key, value).map_err(|expected| {
                in_param(format!("row {number}: {key} is {}, but must be {expected}", quoted(value)))
            })?;
        }
        if settings == 0 {
            return Err(in_param("the file has no key = value lines".into()));
        }
        if !json.is_empty() {
            param.carried = Settings::from_json(&json).map_err(|error| in_param(error.to_string()))?;
        }
        if param.gravity.unwrap_or(true) {
            param.unmodelled.insert(0, GRAVITY);
        }
        param.convert_diffusion(text.starts_with(UNCONVERTED));
        Ok(param)
    }

    fn convert_diffusion(&mut self, is_ours: bool) {
        let Some(theirs) = self.diffusion.filter(|&coefficient| coefficient > 0.0) else { return };
        let remark = if self.constant_diffusion {
            self.diffusion = None;
            "With bConstantDiffusion, the .param's diffusion has no match in Glassbox, and is left out."
        } else if is_ours {
            "Version 0.1.0 wrote this .param, so its diffusion is Glassbox's own; Gasoline would run it √2 stronger."
        } else {
            // Rounded, so that what Glassbox wrote comes back as it was given.
            self.diffusion = format!("{:.6e}", DIFFUSION_RATIO * theirs).parse().ok();
            "Glassbox's diffusion is √2 times dThermalDiffusionCoeff, as it defines the shear without that factor."
        };
        self.remarks.push(remark.into());
    }

    pub(in crate::engine::io) fn settings(&self) -> Settings {
        let mut settings = Settings { duration: self.duration(), ..self.carried.clone() };
        let Self { gamma, neighbours, alpha, beta, diffusion, .. } = *self;
        let neighbours = neighbours.map(f64::round);
        for (name, value) in
            [("gamma", gamma), ("neighbours", neighbours), ("alpha", alpha), ("beta", beta), ("diffusion", diffusion)]
        {
            // If the user has deleted a line, its default applies, and not the value in our comments.
            if value.is_none() {
                settings.keys.remove(name);
            }
            settings.offer(name, value);
        }
        if self.periodic.is_some() {
            settings.offer_boundaries(&self.sides().map(|side| side.map_or(Boundary::Open, |_| Boundary::Periodic)));
        }
        settings
    }

    /// The comments that carry a run's settings.
    pub(in crate::engine::io) fn comments(keys: &Keys) -> String {
        let line = |part: &[u8]| format!("{SETTINGS_COMMENT} {}\n", String::from_utf8_lossy(part));
        to_plain_json(keys).as_bytes().chunks(SETTINGS_WIDTH).map(line).collect()
    }

    /// Every way in which Glassbox's run of this file differs from the one that it describes.
    pub(in crate::engine::io) fn notes(&self) -> Vec<String> {
        let default = if self.gravity.is_none() { " With no bDoGravity = 0, gravity is on." } else { "" };
        let physics = unmodelled::note("The .param asks for", &self.unmodelled);
        let mut notes: Vec<_> = physics.map(|note| note + default).into_iter().collect();
        if self.limiter[0].or(self.limiter[1]).unwrap_or(true) {
            notes.push("The .param leaves Balsara's viscosity limiter on, and Glassbox runs without it.".into());
        }
        if !self.ignored.is_empty() {
            let keys = listed(self.ignored.iter().map(String::as_str));
            notes.push(format!("Ignored these keys of the .param, which may change the result: {keys}."));
        }
        if self.neighbours.is_none() {
            notes.push("The .param has no nSmooth, which is then 64 in Gasoline and 32 in ChaNGa.".into());
        }
        notes.extend(self.remarks.iter().cloned());
        notes
    }

    fn set(&mut self, key: &str, value: &str) -> std::result::Result<(), &'static str> {
        let number = parse_number(value).map(|(number, _)| number).filter(|number| number.is_finite());
        let above = |floor: f64, expected| number.filter(|&number| number > floor).map(Some).ok_or(expected);
        let positive = above(0.0, "a positive number");
        let not_negative = number.filter(|&number| number >= 0.0).map(Some).ok_or("a number, 0 or more");
        let flag = number.map(|number| number != 0.0).ok_or("0 or 1");
        let lower = key.to_ascii_lowercase();
        match lower.as_str() {
            "dperiod" => self.period = not_negative?,
            "dxperiod" => self.periods[0] = not_negative?,
            "dyperiod" => self.periods[1] = not_negative?,
            "dzperiod" => self.periods[2] = not_negative?,
            "bperiodic" => self.periodic = Some(flag?),
            "nsteps" => self.steps = number,
            "ddelta" => self.step = number,
            "dconstgamma" => self.gamma = above(1.0, "a number above 1")?,
            "dkpcunit" => self.units.kpc = positive?,
            "dmsolunit" => self.units.solar_masses = positive?,
            "dgasconst" => self.units.gas_constant = positive?,
            "dmeanmolweight" => self.units.molecular_weight = positive?,
            "nsmooth" => self.neighbours = positive?,
            "dconstalpha" => self.alpha = not_negative?,
            "dconstbeta" => self.beta = not_negative?,
            "dthermaldiffusioncoeff" => self.diffusion = not_negative?,
            "bdoublepos" => self.double_positions = flag?,
            "bdoublevel" => self.double_velocities = flag?,
            "bconstantdiffusion" => self.constant_diffusion = flag?,
            "bdogravity" => self.gravity = Some(flag?),
            "iviscositylimiter" => self.limiter[0] = flag.ok(),
            "bviscositylimiter" => self.limiter[1] = flag.ok(),
            "achinfile" => self.input = Some(value.into()),
            "achoutname" => self.output = Some(value.into()),
            other => {
                let value_of = |group: &str, name: &str| number.filter(|_| (group, name) == (PARAM, other)).map(brief);
                match unmodelled::declared(value_of).first() {
                    Some(physics) if !self.unmodelled.contains(physics) => self.unmodelled.push(physics),
                    None if changes_the_result(other, number) => self.ignored.push(key.into()),
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// How long a run the file describes.
    pub fn duration(&self) -> Option<f64> {
        Some(self.steps? * self.step?).filter(|duration| duration.is_normal() && *duration > 0.0)
    }

    /// The side along each axis that has one. Our own files give the box even if it is not periodic.
    pub(in crate::engine::io) fn sides(&self) -> [Option<f64>; 3] {
        let has_box = self.periodic == Some(true) || self.carried.keys.contains_key("boundary");
        let side = |period: Option<f64>| period.or(self.period).unwrap_or(1.0);
        self.periods.map(|period| Some(side(period)).filter(|&side| has_box && side > 0.0 && side < OPEN_PERIOD))
    }

    /// With no `bPeriodic`, Gasoline and ChaNGa run in open space.
    pub(in crate::engine::io) fn is_silent_on_its_box(&self) -> bool {
        self.periodic.is_none()
    }

    /// The periodic box, or why this file gives none.
    pub fn box_size(&self) -> std::result::Result<[f64; 3], &'static str> {
        let sides = self.periods.map(|period| period.or(self.period).unwrap_or(1.0));
        match self.periodic {
            Some(false) => Err("the .param has bPeriodic = 0"),
            None => Err("the .param has no bPeriodic = 1, so its box is open whatever dPeriod says"),
            _ if sides.iter().all(|&side| side > 0.0 && side < OPEN_PERIOD) => Ok(sides),
            _ => Err("the .param leaves an axis open"),
        }
    }
}

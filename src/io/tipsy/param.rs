//! The `.param` file: `key = value` lines that hold a tipsy snapshot's box, gas law and units.

use crate::error::{Error, Result, quoted};
use crate::problems::GasUnits;
use crate::text::{decode, lines, parse_number};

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
        const GRAVITY: f64 = 6.67e-8;
        const SUN: f64 = 1.99e33;
        let gas_constant = match (self.kpc, self.solar_masses) {
            (Some(kpc), Some(suns)) => kpc * KPC * BOLTZMANN / (HYDROGEN * GRAVITY * suns * SUN),
            _ => self.gas_constant.unwrap_or(1.0),
        };
        gas_constant / ((gamma - 1.0) * self.molecular_weight.unwrap_or(1.0))
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Param {
    periods: [Option<f64>; 3],
    period: Option<f64>,
    open: bool,
    steps: Option<f64>,
    step: Option<f64>,
    pub gamma: Option<f64>,
    pub units: GasUnits,
    pub neighbours: Option<f64>,
    pub alpha: Option<f64>,
    pub beta: Option<f64>,
    pub diffusion: Option<f64>,
    pub double_positions: bool,
    pub double_velocities: bool,
    /// Physics that the file asks for and Glassbox does not have.
    pub unmodelled: Vec<&'static str>,
    /// The snapshot that the run starts from, and the stem of those that it writes.
    pub input: Option<String>,
    pub output: Option<String>,
}

impl Param {
    /// Keys ignore case, and the many that Glassbox has no use for are passed over.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let in_param = |why: String| Error::Input(format!(".param: {why}"));
        if bytes.len() > MAX_PARAM_BYTES {
            return Err(in_param(format!("the file passes the limit of {MAX_PARAM_BYTES} bytes")));
        }
        let text = decode(bytes).map_err(|error| in_param(error.to_string()))?;
        let mut param = Self::default();
        let mut settings = 0;
        for (number, line) in lines(&text) {
            let Some((key, value)) = line.split('#').next().and_then(|line| line.split_once('=')) else { continue };
            let (key, value) = (key.trim(), value.trim().trim_matches(['"', '\'']));
            settings += 1;
            param.set(&key.to_ascii_lowercase(), value).map_err(|expected| {
                in_param(format!("row {number}: {key} is {}, but must be {expected}", quoted(value)))
            })?;
        }
        if settings == 0 {
            return Err(in_param("the file has no key = value lines".into()));
        }
        Ok(param)
    }

    fn set(&mut self, key: &str, value: &str) -> std::result::Result<(), &'static str> {
        let number = parse_number(value).map(|(number, _)| number).filter(|number| number.is_finite());
        let above = |floor: f64, expected| number.filter(|&number| number > floor).map(Some).ok_or(expected);
        let positive = above(0.0, "a positive number");
        let not_negative = number.filter(|&number| number >= 0.0).map(Some).ok_or("a number, 0 or more");
        let flag = number.map(|number| number != 0.0).ok_or("0 or 1");
        match key {
            "dperiod" => self.period = not_negative?,
            "dxperiod" => self.periods[0] = not_negative?,
            "dyperiod" => self.periods[1] = not_negative?,
            "dzperiod" => self.periods[2] = not_negative?,
            "bperiodic" => self.open = !flag?,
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
            "bdogravity" if flag? => self.unmodelled.push("gravity"),
            "bcomove" if flag? => self.unmodelled.push("comoving coordinates"),
            "bgascooling" if flag? => self.unmodelled.push("cooling"),
            "bgasisothermal" if flag? => self.unmodelled.push("an isothermal gas"),
            "achinfile" => self.input = Some(value.into()),
            "achoutname" => self.output = Some(value.into()),
            _ => {}
        }
        Ok(())
    }

    /// How long a run the file describes.
    pub fn duration(&self) -> Option<f64> {
        Some(self.steps? * self.step?).filter(|duration| duration.is_normal() && *duration > 0.0)
    }

    /// The periodic box, or why this file gives none.
    pub fn box_size(&self) -> std::result::Result<[f64; 3], &'static str> {
        match self.periods.map(|period| period.or(self.period)) {
            _ if self.open => Err("the .param has bPeriodic = 0"),
            [Some(x), Some(y), Some(z)] if [x, y, z].iter().all(|&side| side > 0.0 && side < OPEN_PERIOD) => {
                Ok([x, y, z])
            }
            [Some(_), Some(_), Some(_)] => Err("the .param leaves an axis open"),
            _ => Err("the .param has neither dPeriod nor all of dxPeriod, dyPeriod and dzPeriod"),
        }
    }
}

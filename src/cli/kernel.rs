//! `glassbox kernel`: list, inspect, make, calibrate and export kernels.

use std::path::{Path, PathBuf};

use crate::engine::error::{Error, Result};
use crate::engine::kernel::{self, Dimensions, OwnKernel};
use crate::engine::lab::{self, Calibration, KernelInspection};
use clap::builder::PossibleValuesParser;
use serde::Serialize;
use serde_json::{Map, Value, json};

use super::kernel_file::kernel_argument;
use super::output::{Progress, print, print_json, remark};
use super::{coefficients, disk};

#[derive(clap::Subcommand)]
pub enum Command {
    /// List the catalogue
    List,
    /// Show a kernel's formula, normalisation, self-weights and warnings
    Inspect {
        /// A catalogue name or a kernel file
        kernel: String,
        /// Print JSON, with the curves of W, dW/dq and the Fourier transform
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        space: Space,
    },
    /// Make a kernel by blending those of the catalogue
    Blend {
        /// Each kernel's share of the normalised W, as in C2=0.7 C4=0.3
        #[arg(required = true, value_name = "KERNEL=WEIGHT")]
        parts: Vec<String>,
        #[command(flatten)]
        output: Output,
    },
    /// Make a kernel from a polynomial
    Polynomial {
        /// The coefficients of w(q) from q⁰ up, as in 1,0,-10,20,-15,4, or as C, Fortran, Python or Rust lists them
        #[arg(allow_hyphen_values = true)]
        coefficients: String,
        /// Take them as those of P, in the paper's form 1 + q²P(q)
        #[arg(long)]
        paper_form: bool,
        #[command(flatten)]
        output: Output,
    },
    /// Fit a kernel to the paper's form, 1 + q²P(q) with P of degree 8
    Fit {
        /// A catalogue name or a kernel file
        kernel: String,
        #[command(flatten)]
        output: Output,
    },
    /// Find the self-weights that a kernel lacks
    Calibrate {
        /// A catalogue name or a kernel file
        kernel: String,
        /// gdsph or isph [default: both]
        #[arg(long)]
        method: Option<String>,
        /// [default: 16,24,32,48,64,96,128,256,512, or in 2D 16,20,24,32,40,48,64]
        #[arg(long, alias = "neighbors", value_delimiter = ',', value_name = "COUNTS")]
        neighbours: Option<Vec<String>>,
        #[command(flatten)]
        output: Output,
    },
    /// Write a kernel as source code, or as the piece that SWIFT or Phantom compiles in
    Export {
        /// A catalogue name or a kernel file
        kernel: String,
        #[arg(long, ignore_case = true, value_parser = PossibleValuesParser::new(lab::LANGUAGES))]
        language: String,
        /// Do not first find the self-weights that it lacks
        #[arg(long)]
        no_calibrate: bool,
        /// Where to write it [default: standard output]
        #[arg(long, value_name = "FILE")]
        out: Option<PathBuf>,
        #[command(flatten)]
        space: Space,
    },
}

#[derive(clap::Args)]
pub struct Space {
    /// 3 or 2: whose normalisation, Fourier transform and self-weights to take [default: 3]
    #[arg(long)]
    dimensions: Option<String>,
}

impl Space {
    fn read(&self) -> Result<Dimensions> {
        lab::read_dimensions(&json!(self.dimensions))
    }
}

#[derive(clap::Args)]
pub struct Output {
    /// What to call the kernel
    #[arg(long)]
    name: Option<String>,
    /// Where to save it [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    space: Space,
}

pub fn execute(command: &Command) -> Result<()> {
    let read = |argument: &str| lab::read_kernel(&kernel_argument(argument)?);
    match command {
        Command::List => {
            let line = |entry: &kernel::KernelEntry| format!("{:<9} {}", entry.name, entry.description);
            print(&kernel::entries().iter().map(line).collect::<Vec<_>>().join("\n"))
        }
        Command::Inspect { kernel, json, space } => {
            let inspection = lab::inspect_in(&read(kernel)?, space.read()?)?;
            if *json { print_json(&inspection) } else { print(&describe(&inspection)?) }
        }
        Command::Blend { parts, output } => output.save(json!({ "blend": read_parts(parts)? })),
        Command::Polynomial { coefficients, paper_form, output } => {
            let start = if *paper_form { &["1", "0"][..] } else { &[] };
            let given = coefficients::split(coefficients);
            output.save(json!({ "polynomial": start.iter().copied().chain(given.iter().map(String::as_str)).collect::<Vec<_>>() }))
        }
        Command::Fit { kernel, output } => output.save(json!(lab::fit(&read(kernel)?.kernel())?)),
        Command::Calibrate { kernel, method, neighbours, output } => {
            output.out.as_deref().map(disk::check_writable).transpose()?;
            output.save(json!(calibrate(read(kernel)?, output.space.read()?, &json!(method), &json!(neighbours))?))
        }
        Command::Export { kernel, language, no_calibrate, out, space } => {
            out.as_deref().map(disk::check_writable).transpose()?;
            let (own, dimensions) = (read(kernel)?, space.read()?);
            let is_ready = *no_calibrate || !lab::KernelLanguage::named(language)?.self_weights;
            let own = if is_ready { own } else { calibrate(own, dimensions, &Value::Null, &Value::Null)? };
            let code = lab::export(&own.to_kernel(dimensions)?, language)?.code;
            match out {
                Some(path) => disk::write_all([(path.clone(), code.as_bytes())]),
                None => print(code.trim_end()),
            }
        }
    }
}

impl Output {
    fn save(&self, mut kernel: Value) -> Result<()> {
        if let Some(name) = &self.name {
            kernel["name"] = name.as_str().into();
        }
        let own = OwnKernel::from_json(&kernel)?;
        for warning in lab::inspect_in(&own, self.space.read()?)?.warnings {
            remark(&format!("warning: {warning}"));
        }
        self.out.as_ref().map_or_else(|| print_json(&own), |path| write_json(path, &own))
    }
}

pub fn write_json(path: &Path, value: &impl Serialize) -> Result<()> {
    let text =
        serde_json::to_string_pretty(value).map_err(|error| Error::input(format!("Cannot write JSON: {error}.")))?;
    disk::write_all([(path.into(), (text + "\n").as_bytes())])
}

fn read_parts(arguments: &[String]) -> Result<Map<String, Value>> {
    let mut parts = Map::new();
    for part in arguments.iter().flat_map(|argument| argument.split(',')) {
        let Some((name, weight)) = part.split_once('=') else {
            return Err(Error::input(format!("\"{part}\" is not of the form KERNEL=WEIGHT, as in C2=0.7.")));
        };
        if parts.insert(name.into(), weight.into()).is_some() {
            return Err(Error::input(format!("{name} is given twice.")));
        }
    }
    Ok(parts)
}

fn calibrate(kernel: OwnKernel, dimensions: Dimensions, method: &Value, neighbours: &Value) -> Result<OwnKernel> {
    let (mut calibration, progress) = (Calibration::new(kernel, dimensions, method, neighbours)?, Progress::new());
    while !calibration.advance()? {
        progress.show("calibrating the kernel".into(), calibration.progress());
    }
    Ok(calibration.kernel())
}

fn describe(inspection: &KernelInspection) -> Result<String> {
    let kernel = inspection.kernel.to_kernel(inspection.dimensions)?;
    let volume = if inspection.dimensions == Dimensions::Two { "H², the 2D form," } else { "H³" };
    let weights = |points: &[(u32, f64)]| match points {
        [] => "none; a run calibrates its own".into(),
        _ => points.iter().map(|(count, weight)| format!("{count}: {weight:.4}")).collect::<Vec<_>>().join(", "),
    };
    let facts = [
        ("name", kernel.name().into()),
        ("w(q)", inspection.formula.clone()),
        ("sigma", format!("{:.6}, in W = sigma w(r/H) / {volume} with H = 2h", inspection.sigma)),
        ("width", format!("{:.4} H", inspection.width)),
        ("GDSPH self-weights", weights(&kernel.self_weights().gdsph)),
        ("ISPH self-weights", weights(&kernel.self_weights().isph)),
    ];
    let warnings = inspection.warnings.iter().map(|warning| ("warning", warning.clone()));
    Ok(facts.into_iter().chain(warnings).map(|(name, text)| format!("{name:<20}{text}")).collect::<Vec<_>>().join("\n"))
}

//! Rewrites src/kernel/calibrated.rs: `cargo run --release --example self_weights`.

use std::error::Error;
use std::fmt::Write;

use glassbox_sph::glass::{CALIBRATION_NX, calibration};
use glassbox_sph::hydro::Scheme;
use glassbox_sph::kernel::{Kernel, Method, SelfWeights, TABULATED_NEIGHBOURS, entries};
use glassbox_sph::space::Smoothing;

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/kernel/calibrated.rs");
const HEADER: &str = "\
//! Self-weights from our own calibration. Do not edit: `cargo run --release --example self_weights` writes this file.
";

/// The weight that a run would find for itself.
fn weight(name: &str, method: Method, neighbours: u32) -> Result<String, Box<dyn Error>> {
    let scheme = Scheme::new(Kernel::named(name)?, method, neighbours, Smoothing::Nearest);
    let mut relaxation = calibration(scheme, CALIBRATION_NX, 1)?;
    let weight = relaxation.finish()?.self_weight;
    let densities = &relaxation.particles().density;
    let mean = densities.iter().map(|&density| f64::from(density)).sum::<f64>() / densities.len() as f64;
    eprintln!("{name} {method:?} {neighbours}: {weight:.5}, mean density 1 {:+.1e}", mean - 1.0);
    Ok(format!("{weight:.5}"))
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut names: Vec<_> = entries().iter().map(|entry| entry.name).collect();
    names.retain(|name| SelfWeights::published(name).gdsph.is_empty());
    let mut text = String::from(HEADER);
    writeln!(text, "\n/// For OI128 with ISPH at 96 neighbours, where the paper's multiplier is out of line.")?;
    writeln!(text, "pub const OI128_ISPH_96: f64 = {};", weight("OI128", Method::Isph, 96)?)?;
    for (method, constant) in [(Method::Gdsph, "GDSPH"), (Method::Isph, "ISPH")] {
        writeln!(
            text,
            "\n/// At each of `TABULATED_NEIGHBOURS`, for the listed kernels that the paper gives none for."
        )?;
        writeln!(text, "#[rustfmt::skip]\n#[allow(clippy::approx_constant)]")?;
        writeln!(text, "pub const {constant}: [(&str, [f64; 9]); {}] = [", names.len())?;
        for name in &names {
            let row: Result<Vec<_>, _> =
                TABULATED_NEIGHBOURS.iter().map(|&count| weight(name, method, count)).collect();
            writeln!(text, "    (\"{name}\", [{}]),", row?.join(", "))?;
        }
        writeln!(text, "];")?;
    }
    Ok(std::fs::write(FILE, text)?)
}

//! Rewrites src/engine/kernel/calibrated.rs: `cargo run --release --example self_weights`. With `-- 2` after that, it rewrites
//! calibrated_2d.rs.

use std::error::Error;
use std::fmt::Write;

use glassbox_sph::glass::{calibration, calibration_nx};
use glassbox_sph::hydro::Scheme;
use glassbox_sph::kernel::{
    Dimensions, Kernel, Method, SelfWeights, TABULATED_NEIGHBOURS, TABULATED_NEIGHBOURS_2D, entries,
};
use glassbox_sph::space::Smoothing;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/engine/kernel");

/// The weight that a run would find for itself.
fn weight(dimensions: Dimensions, name: &str, method: Method, neighbours: u32) -> Result<String, Box<dyn Error>> {
    let scheme = Scheme::new(Kernel::named(name)?.in_dimensions(dimensions), method, neighbours, Smoothing::Nearest);
    let mut relaxation = calibration(scheme, calibration_nx(dimensions), 1)?;
    let weight = relaxation.finish()?.self_weight;
    let densities = &relaxation.particles().density;
    let mean = densities.iter().map(|&density| f64::from(density)).sum::<f64>() / densities.len() as f64;
    eprintln!("{name} {method:?} {neighbours}: {weight:.5}, mean density 1 {:+.1e}", mean - 1.0);
    Ok(format!("{weight:.5}"))
}

/// A table for each method, with a row for each of `names`.
fn tables(dimensions: Dimensions, names: &[&str], counts: &[u32], about: &str) -> Result<String, Box<dyn Error>> {
    let mut text = String::new();
    for (method, constant) in [(Method::Gdsph, "GDSPH"), (Method::Isph, "ISPH")] {
        writeln!(text, "\n/// {about}\n#[rustfmt::skip]\n#[allow(clippy::approx_constant)]")?;
        writeln!(text, "pub const {constant}: [(&str, [f64; {}]); {}] = [", counts.len(), names.len())?;
        for name in names {
            let row: Result<Vec<_>, _> = counts.iter().map(|&count| weight(dimensions, name, method, count)).collect();
            writeln!(text, "    (\"{name}\", [{}]),", row?.join(", "))?;
        }
        writeln!(text, "];")?;
    }
    Ok(text)
}

fn main() -> Result<(), Box<dyn Error>> {
    let flat = std::env::args().nth(1).is_some_and(|argument| argument == "2");
    let command = if flat { "self_weights -- 2" } else { "self_weights" };
    let mut text = format!(
        "//! Self-weights from our own calibration. Do not edit: `cargo run --release --example {command}` writes this file.\n"
    );
    let mut names: Vec<_> = entries().iter().map(|entry| entry.name).collect();
    if flat {
        text += &tables(Dimensions::Two, &names, &TABULATED_NEIGHBOURS_2D, "At each of `TABULATED_NEIGHBOURS_2D`.")?;
        return Ok(std::fs::write(format!("{FOLDER}/calibrated_2d.rs"), text)?);
    }
    names.retain(|name| SelfWeights::published(name).gdsph.is_empty());
    writeln!(text, "\n/// For OI128 with ISPH at 96 neighbours, where the paper's multiplier is out of line.")?;
    writeln!(text, "pub const OI128_ISPH_96: f64 = {};", weight(Dimensions::Three, "OI128", Method::Isph, 96)?)?;
    let about = "At each of `TABULATED_NEIGHBOURS`, for the listed kernels that the paper gives none for.";
    text += &tables(Dimensions::Three, &names, &TABULATED_NEIGHBOURS, about)?;
    Ok(std::fs::write(format!("{FOLDER}/calibrated.rs"), text)?)
}

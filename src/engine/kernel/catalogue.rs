//! The named kernels.

use serde::Serialize;

use super::published::POLYNOMIALS;
use super::{PaperMethod, Shape};
use crate::engine::error::{Error, Result, quoted, suggest};
use crate::engine::math::Dimensions;

/// A kernel as the catalogue lists it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct KernelEntry {
    /// The name that a config takes.
    pub name: &'static str,
    /// The group that it is listed in.
    pub family: &'static str,
    /// What it is, in a few words.
    pub description: String,
    #[serde(skip)]
    shape: Shape,
}

/// Every listed kernel. `W<k>` and `S<n>` also name any other member of their families.
pub fn entries() -> Vec<KernelEntry> {
    let entry =
        |name, family, description: &str, shape| KernelEntry { name, family, description: description.into(), shape };
    let wendland = |name, description, shape| entry(name, "Wendland", description, shape);
    let mut entries = vec![
        wendland("C0", "Wendland k = 0, with a cusp at the centre", Shape::tapered(2, &[1.0])),
        wendland("C2", "Wendland k = 1, the usual choice", Shape::tapered(4, &[1.0, 4.0])),
        wendland("C4", "Wendland k = 2", Shape::tapered(6, &[3.0, 18.0, 35.0])),
        wendland("C6", "Wendland k = 3", Shape::tapered(8, &[1.0, 8.0, 25.0, 32.0])),
        wendland("C8", "Wendland k = 4", Shape::tapered(10, &[5.0, 50.0, 210.0, 450.0, 429.0])),
        wendland("CM04", "Generalised Wendland, k = 0.4", Shape::Wendland { k: 0.4 }),
        wendland("CM05", "Generalised Wendland, k = 0.5", Shape::Wendland { k: 0.5 }),
        entry("WU2", "Wu", "Wu, twice differentiable", Shape::tapered(4, &[4.0, 16.0, 12.0, 3.0])),
        entry("WU4", "Wu", "Wu, four times differentiable", Shape::tapered(6, &[6.0, 36.0, 82.0, 72.0, 30.0, 5.0])),
        entry("BUH", "Buhmann", "Buhmann, with a logarithmic term", Shape::Buhmann),
    ];
    entries.extend(POLYNOMIALS.iter().map(|(name, tail)| {
        let neighbours = name.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
        let (family, purpose) = match &name[..name.len() - neighbours.len()] {
            "OG" => ("Optimised for the glass", "a glass"),
            "OI" => ("Optimised for ISPH", "the Gresho vortex with ISPH"),
            _ => ("Optimised for GDSPH", "the Gresho vortex with GDSPH"),
        };
        entry(name, family, &format!("Optimised on {purpose} at {neighbours} neighbours"), Shape::optimised(tail))
    }));
    for (name, order, degree) in [("M4", 4, "Cubic"), ("M5", 5, "Quartic"), ("M6", 6, "Quintic")] {
        entries.push(entry(name, "B-spline", &format!("{degree} spline"), Shape::b_spline(order)));
    }
    for (name, exponent) in [("S3", 3.0), ("S4", 4.0), ("S5", 5.0), ("S6", 6.0), ("S7", 7.0)] {
        entries.push(entry(name, "Sinc", &format!("Sinc to the power {exponent}"), Shape::Sinc { exponent }));
    }
    entries.push(entry(
        "Gaussian",
        "Gaussian",
        "The Gaussian, cut off at three widths; not in the paper",
        Shape::Gaussian,
    ));
    entries
}

/// The kernel that `auto` stands for, as the paper's code listings choose it.
pub fn automatic(method: PaperMethod, neighbours: u32) -> &'static str {
    let [few, some, many] = match method {
        PaperMethod::Gdsph => ["O32", "O64", "O256"],
        PaperMethod::Isph => ["OI32", "OI64", "OI256"],
    };
    match neighbours {
        ..=32 => few,
        33..=96 => some,
        _ => many,
    }
}

/// The kernel that `auto` stands for. In 2D, it is chosen for the 3D neighbour count that has the same radius in
/// particle spacings.
pub fn automatic_in(dimensions: Dimensions, method: PaperMethod, neighbours: u32) -> &'static str {
    if dimensions == Dimensions::Three {
        return automatic(method, neighbours);
    }
    let radius = dimensions.side(f64::from(neighbours) / dimensions.ball());
    automatic(method, (Dimensions::Three.ball() * Dimensions::Three.volume(radius)) as u32)
}

/// What other codes and textbooks call our kernels, in capitals and with no spaces.
const SYNONYMS: &[(&str, &str)] = &[
    ("CUBIC", "M4"),
    ("CUBICSPLINE", "M4"),
    ("QUARTIC", "M5"),
    ("QUARTICSPLINE", "M5"),
    ("QUINTIC", "M6"),
    ("QUINTICSPLINE", "M6"),
    ("WENDLAND", "C2"),
    ("WENDLANDC2", "C2"),
    ("WENDLANDC4", "C4"),
    ("WENDLANDC6", "C6"),
    ("GAUSS", "Gaussian"),
];

pub(super) fn find(given: &str) -> Result<(String, Shape)> {
    let name = given.trim().to_ascii_uppercase();
    let (plain, entries) = (name.replace([' ', '-', '_'], ""), entries());
    let known = SYNONYMS.iter().find(|synonym| synonym.0 == plain).map_or(&*name, |synonym| synonym.1);
    if let Some(entry) = entries.iter().find(|entry| entry.name.eq_ignore_ascii_case(known)) {
        return Ok((entry.name.into(), entry.shape.clone()));
    }
    let parameter = |letter| name.strip_prefix(letter).and_then(|rest| rest.parse::<f64>().ok());
    match (parameter('W'), parameter('S')) {
        (Some(0.0), _) => find("C0"),
        (Some(k), _) if (0.0..=6.0).contains(&k) => Ok((format!("W{k}"), Shape::Wendland { k })),
        (_, Some(exponent)) if (2.0..=12.0).contains(&exponent) => {
            Ok((format!("S{exponent}"), Shape::Sinc { exponent }))
        }
        _ => {
            let names: Vec<_> = entries.iter().map(|entry| entry.name).chain(["auto"]).collect();
            Err(Error::bad_value(
                "kernel",
                format!(
                    "{} is not a kernel. {}, W<k> for Wendland with k from 0 to 6, S<n> for sinc with n from 2 to 12.",
                    quoted(given),
                    suggest(given, &names)
                ),
            ))
        }
    }
}

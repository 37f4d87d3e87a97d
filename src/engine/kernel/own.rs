//! A user's own kernel, as it stands in files, configs and links.

use serde::Serialize;
use serde_json::{Map, Value};

use super::{Kernel, PaperMethod, SelfWeights, Shape};
use crate::engine::error::{Error, Result, quoted, suggest};
use crate::engine::math::Dimensions;

const FORMAT: &str = "glassbox-kernel";
const VERSION: u32 = 1;
const KEYS: [&str; 7] = ["format", "version", "name", "polynomial", "blend", "selfWeights", "selfWeights2d"];
const LONGEST_NAME: usize = 40;
const MOST_TERMS: usize = 32;
/// Past this, terms cancel to rounding error.
const LARGEST_TERM: f64 = 1e9;
/// Coefficients printed to four decimals miss zero at the edge by less than this.
const ROUNDING_AT_EDGE: f64 = 1e-3;
/// A σ or a |w| above these limits comes from cancellation, and is refused.
const LARGEST_SIGMA: f64 = 1e3;
const LARGEST_VALUE: f64 = 100.0;

/// A kernel that has passed every check. It has either a `polynomial` or a `blend`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct OwnKernel {
    format: &'static str,
    version: u32,
    name: String,
    /// The coefficients of w(q), from q⁰ up.
    #[serde(skip_serializing_if = "Option::is_none")]
    polynomial: Option<Vec<f64>>,
    /// Catalogue kernels, and the share of each in the normalised W.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, number>"))]
    blend: Option<Map<String, Value>>,
    self_weights: SelfWeights,
    /// The self-weights for 2D, if the kernel has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    self_weights_2d: Option<Box<SelfWeights>>,
    #[serde(skip)]
    shape: Shape,
}

impl OwnKernel {
    pub(crate) fn from_json(json: &Value) -> Result<Self> {
        let Value::Object(entries) = json else {
            return Err(refusal("give a name, or an object with a polynomial or a blend"));
        };
        let given = |key: &str| entries.iter().find(|entry| entry.0.eq_ignore_ascii_case(key)).map(|entry| entry.1);
        let given = |key: &str| given(key).filter(|value| !value.is_null());
        if let Some(format) = given("format").filter(|format| *format != FORMAT) {
            return Err(refusal(&format!("the format is {}, not \"{FORMAT}\"", shown(format))));
        }
        if let Some(version) = given("version").filter(|version| number(version) != Some(VERSION.into())) {
            let version = shown(version);
            return Err(refusal(&format!("the format's version is {version}, and this Glassbox reads {VERSION}")));
        }
        if let Some(key) = entries.keys().find(|key| !KEYS.iter().any(|known| known.eq_ignore_ascii_case(key))) {
            return Err(refusal(&format!("unknown key {}. {}", quoted(key), suggest(key, &KEYS))));
        }
        let (polynomial, blend, shape) = match (given("polynomial"), given("blend")) {
            (Some(polynomial), None) => {
                let coefficients = read_coefficients(polynomial)?;
                let shape = polynomial_shape(&coefficients)?;
                (Some(coefficients), None, shape)
            }
            (None, Some(blend)) => {
                let shares = read_shares(blend)?;
                let shape = blend_shape(&shares)?;
                (None, Some(shares), shape)
            }
            _ => return Err(refusal("give exactly one of \"polynomial\" and \"blend\"")),
        };
        let name = given("name").map_or(Ok("Custom".into()), read_name)?;
        let table = |key| given(key).map_or(Ok(SelfWeights::default()), |table| read_self_weights(key, table));
        let (self_weights, self_weights_2d) = (table("selfWeights")?, None);
        let own =
            Self { format: FORMAT, version: VERSION, name, polynomial, blend, self_weights, self_weights_2d, shape };
        check_normalisable(&own.kernel())?;
        Ok(own.with_self_weights_in(Dimensions::Two, table("selfWeights2d")?))
    }

    /// A kernel with no self-weights yet, from the coefficients of w(q).
    pub(crate) fn from_coefficients(name: &str, coefficients: &[f64]) -> Result<Self> {
        Self::from_json(&serde_json::json!({ "name": name, "polynomial": coefficients }))
    }

    /// A catalogue kernel as a file holds it: a blend of one.
    pub(crate) fn from_catalogue(kernel: &Kernel) -> Result<Self> {
        let own = Self::from_json(&serde_json::json!({ "name": kernel.name(), "blend": { kernel.name(): 1 } }))?;
        let table = |dimensions| kernel.clone().in_dimensions(dimensions).self_weights().clone();
        Ok(own
            .with_self_weights(table(Dimensions::Three))
            .with_self_weights_in(Dimensions::Two, table(Dimensions::Two)))
    }

    /// The same kernel, with these self-weights in 3D.
    pub fn with_self_weights(self, self_weights: SelfWeights) -> Self {
        Self { self_weights, ..self }
    }

    /// The same kernel, with these self-weights in that many dimensions.
    pub fn with_self_weights_in(self, dimensions: Dimensions, table: SelfWeights) -> Self {
        match dimensions {
            Dimensions::Two => {
                Self { self_weights_2d: (table != SelfWeights::default()).then(|| table.into()), ..self }
            }
            Dimensions::Three => self.with_self_weights(table),
        }
    }

    /// The kernel, normalised in 3D.
    pub fn kernel(&self) -> Kernel {
        let kernel = Kernel::new(&self.name, self.shape.clone(), self.self_weights.clone());
        kernel.with_self_weights(Dimensions::Two, *self.self_weights_2d.clone().unwrap_or_default())
    }

    /// This can fail, because a shape with a negative lobe may have a positive integral in 3D but not in 2D.
    pub(crate) fn to_kernel(&self, dimensions: Dimensions) -> Result<Kernel> {
        let kernel = self.kernel().in_dimensions(dimensions);
        check_integral(&kernel).map(|()| kernel)
    }
}

impl SelfWeights {
    pub(crate) fn points_mut(&mut self, method: PaperMethod) -> &mut Vec<(u32, f64)> {
        match method {
            PaperMethod::Gdsph => &mut self.gdsph,
            PaperMethod::Isph => &mut self.isph,
        }
    }
}

fn refusal(reason: &str) -> Error {
    Error::bad_value("kernel", format!("{reason}."))
}

fn shown(value: &Value) -> String {
    quoted(&value.as_str().map_or_else(|| value.to_string(), str::to_owned))
}

fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.trim().parse().ok()).filter(|number| number.is_finite())
}

fn read_name(value: &Value) -> Result<String> {
    let fits = |name: &&str| (1..=LONGEST_NAME).contains(&name.chars().count()) && !name.contains(char::is_control);
    let name = value.as_str().map(str::trim).filter(fits).map(str::to_owned);
    name.ok_or_else(|| refusal(&format!("the name {} is not one line of 1 to {LONGEST_NAME} characters", shown(value))))
}

fn read_coefficients(value: &Value) -> Result<Vec<f64>> {
    let terms = value.as_array().filter(|terms| (2..=MOST_TERMS).contains(&terms.len()));
    let terms = terms.ok_or_else(|| refusal(&format!("a polynomial is a list of 2 to {MOST_TERMS} coefficients")))?;
    let read = |term| number(term).ok_or_else(|| refusal(&format!("the coefficient {} is not a number", shown(term))));
    terms.iter().map(read).collect()
}

fn polynomial_shape(coefficients: &[f64]) -> Result<Shape> {
    let centre = coefficients[0];
    if centre <= 0.0 {
        return Err(refusal(&format!(
            "w(0) is {centre}, so it cannot be normalised to w(0) = 1. The coefficients rise from q⁰: \
             for the paper's form 1 + q²P(q), put 1 and 0 before those of P"
        )));
    }
    let scaled: Vec<f64> = coefficients.iter().map(|term| term / centre).collect();
    if scaled.iter().any(|term| term.abs() > LARGEST_TERM) {
        return Err(refusal("a coefficient is over 1e9 times w(0), so rounding would swamp the kernel"));
    }
    let edge: f64 = scaled.iter().sum();
    if edge.abs() > ROUNDING_AT_EDGE {
        return Err(refusal(&format!(
            "it does not vanish at the edge: w(1) is {edge:.4} of w(0). The coefficients must add up to zero"
        )));
    }
    Ok(Shape::closed_at_edge(scaled))
}

fn read_shares(value: &Value) -> Result<Map<String, Value>> {
    let parts = value.as_object().filter(|parts| (1..=MOST_TERMS).contains(&parts.len())).ok_or_else(|| {
        refusal(&format!("a blend gives 1 to {MOST_TERMS} kernels a weight each, as in {{\"C2\": 0.7, \"C4\": 0.3}}"))
    })?;
    let mut shares = Map::new();
    for (name, weight) in parts {
        let name = Kernel::spelling(name)?;
        let share = number(weight).filter(|share| share.abs() <= LARGEST_TERM);
        let share =
            share.ok_or_else(|| refusal(&format!("{name}'s weight {} is not a number within ±1e9", shown(weight))))?;
        let earlier = shares.get(&name).and_then(number).unwrap_or(0.0);
        shares.insert(name, (earlier + share).into());
    }
    Ok(shares)
}

/// The weights apply to the normalised kernels, as in the paper, and only their ratios matter.
fn blend_shape(shares: &Map<String, Value>) -> Result<Shape> {
    let (total, size) =
        shares.values().filter_map(number).fold((0.0, 0.0), |(total, size), share| (total + share, size + share.abs()));
    if total <= 1e-9 * size {
        return Err(refusal(&format!("it cannot be normalised: the weights add up to {total:.3}, and must exceed 0")));
    }
    let mut parts = Vec::new();
    for (name, share) in shares {
        let Some(share) = number(share).filter(|&share| share != 0.0) else { continue };
        let kernel = Kernel::from_name(name)?;
        parts.push((share / total * kernel.sigma(), kernel));
    }
    let centre: f64 = parts.iter().map(|part| part.0).sum();
    if centre <= 0.0 {
        return Err(refusal(&format!("W is {centre:.3} at the centre, so it cannot be normalised to w(0) = 1")));
    }
    Ok(match &parts[..] {
        [(_, only)] => only.shape().clone(),
        _ => Shape::Blend { parts: parts.into_iter().map(|(height, kernel)| (height / centre, kernel)).collect() },
    })
}

fn check_integral(kernel: &Kernel) -> Result<()> {
    let region = if kernel.dimensions() == Dimensions::Two { "disc, in 2D" } else { "sphere" };
    let integral = 1.0 / kernel.sigma();
    if integral.is_nan() || integral < 1.0 / LARGEST_SIGMA {
        return Err(refusal(&format!(
            "it cannot be normalised: w integrates to {integral:.4} over the {region}, and must reach 0.001"
        )));
    }
    Ok(())
}

fn check_normalisable(kernel: &Kernel) -> Result<()> {
    check_integral(kernel)?;
    if (0..64).any(|step| kernel.value(f64::from(step) / 64.0).abs() > LARGEST_VALUE) {
        return Err(refusal("it cannot be normalised: w is over 100 times its value at the centre in places"));
    }
    Ok(())
}

fn read_self_weights(key: &str, value: &Value) -> Result<SelfWeights> {
    let point = |point: &Value| match point.as_array()?.as_slice() {
        [neighbours, weight] => {
            let neighbours =
                number(neighbours).filter(|count| count.fract() == 0.0 && (1.0..=4096.0).contains(count))?;
            Some((neighbours as u32, number(weight).filter(|weight| (0.0..=2.0).contains(weight))?))
        }
        _ => None,
    };
    let read = || {
        let mut weights = SelfWeights::default();
        for (method, points) in value.as_object()? {
            let points: Vec<_> = points.as_array()?.iter().map(point).collect::<Option<_>>()?;
            let rising = points.is_sorted_by(|lower, higher| lower.0 < higher.0);
            match method.to_ascii_lowercase().as_str() {
                "gdsph" if rising => weights.gdsph = points,
                "isph" if rising => weights.isph = points,
                _ => return None,
            }
        }
        Some(weights)
    };
    read().ok_or_else(|| {
        refusal(&format!(
            "{key} gives gdsph and isph each a list of [neighbours, weight], with whole neighbours in rising \
             order and weights from 0 to 2, as in {{\"gdsph\": [[32, 0.91], [64, 0.96]]}}",
        ))
    })
}

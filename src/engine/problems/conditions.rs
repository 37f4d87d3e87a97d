//! What a user's own gas is and what acts on it: the keys `boundary`, `eos`, `sound`, `ax`, `ay`, `az` and `drag`.

use std::sync::Arc;

use glam::{DMat3, DVec3};
use serde_json::Value;

use super::parts::DRAG;
use super::typed::{formula_key, read_components, refuse_poles, samples};
use super::units::Units;
use crate::engine::density::Formula;
use crate::engine::error::{Error, Result, suggest};
use crate::engine::glass::probe;
use crate::engine::hydro::{EquationOfState, Field, Law, Linear, Outside};
use crate::engine::kernel::Dimensions;
use crate::engine::keys::{Key, Recorder, key, text};
use crate::engine::space::{Boundary, Domain};

pub const BOUNDARY: Key = key(
    "boundary",
    "Boundaries",
    "The box's faces: periodic, wall or open, for all axes or for each, as in periodic,wall",
)
.not_the_papers()
.typed_as("string");
pub const EOS: Key =
    key("eos", "Equation of state", "The equation of state; all but ideal take sound in place of pressure")
        .one_of(&["ideal", "isothermal", "polytropic", "water"], &["Ideal gas", "Isothermal", "Polytropic", "Water"])
        .of_which_ours(&["isothermal", "polytropic", "water"])
        .not_the_papers()
        .typed_as(r#""ideal" | "isothermal" | "polytropic" | "water""#);
pub const SOUND: Key = key("sound", "Sound speed", "The sound speed at a density of 1, for every eos but ideal")
    .between(1e-12, 1e12)
    .not_the_papers();
pub const PULL: [Key; 3] = [
    formula_key("ax", "Acceleration a_x", "An outside acceleration along x, as a formula"),
    formula_key("ay", "Acceleration a_y", "An outside acceleration along y, as a formula; -1 is gravity"),
    formula_key("az", "Acceleration a_z", "An outside acceleration along z, as a formula").spatial(),
];

pub const CONDITION_KEYS: &[&Key] = &[&BOUNDARY, &EOS, &SOUND, &PULL[0], &PULL[1], &PULL[2], &DRAG];

/// An acceleration past this soon gives speeds that single precision cannot square.
const STRONGEST: f64 = 1e24;
/// Water's default sound speed. At a tenth of that speed, a flow compresses it by about 1%.
const WATERS_SOUND: f64 = 10.0;

/// In the user's units.
#[derive(Clone, Debug)]
pub struct Conditions {
    pub boundaries: [Boundary; 3],
    pub law: Law,
    pub sound: f64,
    pub outside: Outside,
}

impl Default for Conditions {
    fn default() -> Self {
        Self { boundaries: [Boundary::Periodic; 3], law: Law::Ideal, sound: 0.0, outside: Outside::default() }
    }
}

impl Conditions {
    /// Reads all of `CONDITION_KEYS`.
    pub fn read(keys: &mut Recorder, box_size: DVec3) -> Result<Self> {
        let periodic = Domain::periodic(box_size.as_vec3());
        let domain = Domain { boundaries: read_boundaries(keys, periodic.dimensions())?, ..periodic };
        let law = keys.choice(&EOS, Law::Ideal)?;
        let sound = match law {
            Law::Ideal => keys.given.refuse(&SOUND, "does not apply to an ideal gas. Give another eos").map(|()| 0.0),
            Law::Water => keys.number(&SOUND, WATERS_SOUND),
            _ => keys.number(&SOUND, 1.0),
        }?;
        let pull = read_components(keys, &PULL, domain.dimensions())?;
        refuse_poles(&PULL, &pull, box_size, "acceleration")?;
        let is_too_strong =
            |formula: &Formula| samples(box_size).any(|place| formula.at(place.into()).abs() > STRONGEST);
        if let Some(axis) = pull.iter().position(is_too_strong) {
            return Err(keys.given.refusal(&PULL[axis], "is beyond single precision. Use units nearer to 1"));
        }
        let field = field_of(pull);
        let has_potential = field.as_ref().is_some_and(|field| has_potential(&**field, domain));
        let outside = Outside { field, has_potential, drag: keys.number(&DRAG, 0.0)? };
        Ok(Self { boundaries: domain.boundaries, law, sound, outside })
    }

    /// In the engine's `units`.
    pub fn equation(&self, gamma: f32, units: Units) -> EquationOfState {
        let gas = EquationOfState { law: self.law, gamma, sound: self.sound as f32, rest_density: 1.0 };
        gas.scaled(1.0 / units.speed, 1.0 / units.density)
    }

    /// In the engine's `units`.
    pub fn outside(&self, units: Units) -> Outside {
        let rescaled = |field| Arc::new(Rescaled { field, units }) as _;
        Outside {
            field: self.outside.field.clone().map(rescaled),
            drag: self.outside.drag * units.time(),
            ..self.outside
        }
    }
}

pub fn read_boundaries(keys: &mut Recorder, dimensions: Dimensions) -> Result<[Boundary; 3]> {
    let given = match keys.given.value(&BOUNDARY) {
        Some(Value::Array(names)) => names.iter().map(text).collect::<Vec<_>>().join(","),
        given => given.map_or("periodic".into(), text),
    };
    let given = given.to_ascii_lowercase();
    let mut names: Vec<_> = given.split([',', ' ']).filter(|name| !name.is_empty()).collect();
    if names.len() != 1 && names.len() != dimensions.count() {
        let fault =
            format!("is not allowed. Give one boundary for all axes, or one for each of the {}", dimensions.count());
        return Err(keys.given.refusal(&BOUNDARY, &fault));
    }
    let mut boundaries = [Boundary::Periodic; 3];
    for (boundary, &name) in boundaries[..dimensions.count()].iter_mut().zip(names.iter().cycle()) {
        let advice = || format!("is not allowed. {}", suggest(name, &Boundary::ALL.map(Boundary::name)));
        *boundary = Boundary::ALL
            .into_iter()
            .find(|known| known.name() == name)
            .ok_or_else(|| keys.given.refusal(&BOUNDARY, &advice()))?;
    }
    if names.iter().all(|name| *name == names[0]) {
        names.truncate(1);
    }
    keys.keep(&BOUNDARY, names.join(","));
    Ok(boundaries)
}

/// Refuses a gas that is far denser or thinner than water at rest, which would explode or collapse.
pub fn check_water(density: f64, key: &str) -> Result<()> {
    if (0.8..=1.2).contains(&density) {
        return Ok(());
    }
    let reason =
        "with eos \"water\" the density must be near 1, which is that of water at rest, or 0 where there is none.";
    Err(Error::bad_value(key, reason.into()))
}

/// The field that three formulas describe, or `None` if they are all zero. A linear field is recognised, because it is
/// many times quicker to evaluate than a formula.
fn field_of(pull: [Formula; 3]) -> Option<Arc<dyn Field>> {
    let typed = TypedField(pull);
    if !typed.0.iter().all(Formula::is_linear) {
        return Some(Arc::new(typed));
    }
    let at_origin = typed.at(DVec3::ZERO);
    let [x, y, z] = DVec3::AXES.map(|axis| typed.at(axis) - at_origin);
    let gradient = DMat3::from_cols(x, y, z);
    (at_origin != DVec3::ZERO || gradient != DMat3::ZERO).then(|| Arc::new(Linear { at_origin, gradient }) as _)
}

/// Whether the field has a potential. The test is that it does no work round some triangles, nor across the box along a
/// periodic axis.
fn has_potential(field: &dyn Field, domain: Domain) -> bool {
    const PIECES: u32 = 256;
    // For a field with a jump in it, the integral along one side is uncertain by about this share.
    const TOLERANCE: f64 = 4.0 / PIECES as f64;
    let size = domain.size.as_dvec3();
    let strongest = (1..=64).map(|index| field.at(probe(domain, index)).length()).fold(0.0, f64::max);
    let is_nothing = |work: f64, length: f64| work.abs() <= TOLERANCE * strongest * length;
    (1..=16).all(|trial| {
        let [a, b, c] = [0, 17, 38].map(|corner| probe(domain, trial + corner));
        let round = field.work(a, b, PIECES) + field.work(b, c, PIECES) + field.work(c, a, PIECES);
        let across = |axis: usize| {
            let (step, start) = (DVec3::AXES[axis] * size, a - DVec3::AXES[axis] * (a + 0.5 * size));
            is_nothing(field.work(start, start + step, PIECES), size[axis])
        };
        is_nothing(round, a.distance(b))
            && (0..3).filter(|&axis| domain.boundaries[axis] == Boundary::Periodic).all(across)
    })
}

struct TypedField([Formula; 3]);

impl Field for TypedField {
    fn at(&self, position: DVec3) -> DVec3 {
        self.0.each_ref().map(|formula| formula.at(position.into())).into()
    }
}

impl std::fmt::Debug for TypedField {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str("a typed field")
    }
}

/// A user's field as the engine sees it.
#[derive(Debug)]
struct Rescaled {
    field: Arc<dyn Field>,
    units: Units,
}

impl Field for Rescaled {
    fn at(&self, position: DVec3) -> DVec3 {
        self.field.at(position * self.units.length) * (self.units.time() / self.units.speed)
    }

    fn work(&self, from: DVec3, to: DVec3, pieces: u32) -> f64 {
        let Units { length, speed, .. } = self.units;
        self.field.work(from * length, to * length, pieces) / (speed * speed)
    }
}

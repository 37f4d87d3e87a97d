//! A config with the fields that were released. Keys added since are reached through its JSON.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Value, json};

use crate::engine::config::{self as engine, KernelChoice, Viscosity};
use crate::engine::density::Density;
use crate::engine::exact::riemann::Gas;
use crate::engine::glass::{Stages, Start};
use crate::engine::problems::{Custom, Push, check_size, max_particles};
use crate::public::error::{Result, outward};
use crate::public::hydro::{Physics, Scheme};
use crate::public::kernel::{Dimensions, Kernel, Method};
use crate::public::space::Smoothing;

/// The `problem` key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ProblemName {
    /// The Gresho-Chan vortex.
    Gresho,
    /// The paper's Kelvin-Helmholtz layers.
    Kh,
    /// Those of McNally, Lyra and Passy.
    KhMcnally,
    /// A shock tube.
    Sod,
    /// A glass.
    Glass,
    /// The particles of a file.
    File,
    /// Sedov's blast.
    Sedov,
    /// A flow typed as formulas.
    Formula,
    /// A problem that came after 0.2.0. The config's JSON has its name.
    Other,
}

/// Declares `Config`, whose fields are keys. Those in the second group belong only to some problems.
macro_rules! config {
    ($($common:ident: $kind:ty,)+ ; $($own:ident as $key:literal: $own_kind:ty,)+) => {
        /// A valid config with every default filled in. docs/config.md explains each key.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        pub struct Config {
            /// The key `problem`.
            pub problem: ProblemName,
            /// The key `method`. Standard SPH has no name here, and shows as GDSPH. The config's JSON tells them apart.
            pub method: Method,
            /// The key `target`, of a user's own glass or file.
            pub target: Option<Arc<Density>>,
            $(#[doc = concat!("The key `", stringify!($common), "`.")] pub $common: $kind,)+
            $(#[doc = concat!("The key `", $key, "`, if the problem has it.")] pub $own: Option<$own_kind>,)+
            made_from: Arc<engine::Config>,
        }

        impl Config {
            pub(in crate::public) fn of(config: engine::Config) -> Self {
                Self {
                    problem: serde_json::from_value(config.problem.name.into()).unwrap_or(ProblemName::Other),
                    method: config.method.nearest_paper(),
                    target: Custom::of(&**config.built()).map(|gas| gas.target.clone()),
                    $($common: Clone::clone(&config.$common),)+
                    $($own: config.own.get($key),)+
                    made_from: Arc::new(config),
                }
            }

            /// Every key, the newer ones too, with whatever was changed in the fields.
            pub fn to_json(&self) -> Value {
                let (mut keys, before) = (self.made_from.to_json(), Self::of((*self.made_from).clone()));
                for (key, then, now) in [
                    ("problem", json!(before.problem), json!(self.problem)),
                    ("method", json!(before.method), json!(self.method)),
                    ("target", json!(before.target), json!(self.target)),
                    $((stringify!($common), json!(before.$common), json!(self.$common)),)+
                    $(($key, json!(before.$own), json!(self.$own)),)+
                ] {
                    if now != then {
                        keys[key] = now;
                    }
                }
                keys.as_object_mut().into_iter().for_each(|keys| keys.retain(|_, value| !value.is_null()));
                keys
            }
        }
    };
}

config! {
    dimensions: Dimensions,
    nx: u32,
    kernel: KernelChoice,
    neighbours: u32,
    smoothing: Smoothing,
    start: Start,
    seed: u32,
    viscosity: Viscosity,
    alpha: f64,
    beta: f64,
    diffusion: f64,
    courant: f64,
    correction: bool,
    gamma: f64,
    pushes: Vec<Push>,
    ;
    contrast as "contrast": f64,
    mach as "mach": f64,
    depth as "depth": f64,
    left as "left": Gas,
    right as "right": Gas,
    box_size as "box": [f64; 3],
    particles as "particles": u32,
    exponent as "exponent": f64,
    stages as "stages": Stages,
    density as "density": String,
    vx as "vx": String,
    vy as "vy": String,
    vz as "vz": String,
    pressure as "pressure": String,
}

impl Config {
    /// Checks a config and fills in the paper's defaults. Numbers may come as text.
    pub fn from_json(json: &Value) -> Result<Self> {
        outward(engine::Config::from_json(json)).map(Self::of)
    }

    /// The fields may have changed since the config was checked, and it is then checked again.
    pub(in crate::public) fn engine(&self) -> Result<engine::Config> {
        let checked = (*self.made_from).clone();
        if *self == Self::of(checked.clone()) {
            Ok(checked)
        } else {
            outward(engine::Config::from_json(&self.to_json()))
        }
    }

    /// For calls that cannot fail. Changes that make it invalid are left out.
    pub(in crate::public) fn last_valid(&self) -> engine::Config {
        self.engine().unwrap_or_else(|_| (*self.made_from).clone())
    }

    /// The most particles that a run with this many neighbours may have.
    pub fn max_particles(&self) -> usize {
        max_particles(self.neighbours)
    }

    /// Refuses `count` particles if they are past a limit, with `advice` on how to have fewer.
    pub fn check_size(&self, count: usize, advice: &str) -> Result<()> {
        outward(check_size(count as f64, self.nx, self.neighbours, advice))
    }

    /// The `kernel` key, with "auto" replaced by the kernel that it stands for.
    pub fn settled_kernel(&self) -> KernelChoice {
        self.kernel.settled_in(self.dimensions, self.method, self.neighbours)
    }

    /// That kernel, in the config's dimension.
    pub fn chosen_kernel(&self) -> Result<Kernel> {
        outward(self.settled_kernel().to_kernel(self.dimensions))
    }

    /// The kernel, its size and the gradient operator.
    pub fn scheme(&self) -> Result<Scheme> {
        let mut config = (*self.made_from).clone();
        (config.kernel, config.dimensions) = (self.settled_kernel(), self.dimensions);
        (config.neighbours, config.smoothing) = (self.neighbours, self.smoothing);
        if self.method != config.method.nearest_paper() {
            config.method = self.method.into();
        }
        outward(config.scheme()).map(Scheme::of)
    }

    /// The gas and its dissipation.
    pub fn physics(&self) -> Physics {
        let [gamma, alpha, beta, diffusion, courant] =
            [self.gamma, self.alpha, self.beta, self.diffusion, self.courant].map(|value| value as f32);
        Physics { gamma, alpha, beta, diffusion, courant, correction: self.correction }
    }
}

impl Serialize for Config {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        self.to_json().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Config {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        engine::Config::deserialize(deserializer).map(Self::of)
    }
}

impl KernelChoice {
    /// Reads a name, a user's kernel, or a user's kernel as JSON text. Nothing at all is "auto".
    pub fn read(value: Option<&Value>) -> Result<Self> {
        outward(Self::from_json(value))
    }

    /// The same choice, with "auto" replaced by the kernel that it stands for in 3D.
    pub fn settled(&self, method: Method, neighbours: u32) -> Self {
        self.settled_in(Dimensions::Three, method, neighbours)
    }

    /// That kernel, in 3D.
    pub fn kernel(&self, method: Method, neighbours: u32) -> Result<Kernel> {
        outward(self.settled(method, neighbours).to_kernel(Dimensions::Three))
    }
}

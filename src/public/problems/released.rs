//! The problems that were released as types. Each hands its work to the engine's own.

use std::sync::Arc;

use glam::DVec3;

use super::imported::Imported;
use super::own::{Problem, passed_on};
use crate::engine::density::Density;
use crate::engine::exact::riemann::Gas;
use crate::engine::kernel::Dimensions;
use crate::engine::problems::{self as engine, Problem as _, Units, glass, gresho, kh, sedov, sod};
use crate::public::error::{Result, outward};
use crate::public::glass::{Recipe, Scatter};
use crate::public::measure::{Moment, Profile};
use crate::public::particles::Particles;

/// The Gresho-Chan vortex, which should turn for ever without changing.
#[derive(Clone, Copy, Debug)]
pub struct Gresho {
    /// The particles along a unit of length.
    pub nx: u32,
    /// In particle spacings; 0 for 2D.
    pub depth: f64,
}

/// Two shear layers in pressure balance, which roll up.
#[derive(Clone, Copy, Debug)]
pub struct KelvinHelmholtz {
    /// The particles along a unit of length, at a density of 1.
    pub nx: u32,
    /// In particle spacings; 0 for 2D.
    pub depth: f64,
    /// The band of denser gas.
    pub layers: kh::Layers,
    /// The pressure everywhere.
    pub pressure: f64,
}

/// Particles at rest in the unit cube, under a pressure of 1.
#[derive(Clone, Copy, Debug)]
pub struct Hydrostatic {
    /// The particles along each side.
    pub nx: u32,
    /// The density of a central band, which the particles have to find from a uniform start.
    pub contrast: f64,
}

/// A shock tube between any two states. It runs from −1 to 1 and, being periodic, has a second jump at its ends.
#[derive(Clone, Copy, Debug)]
pub struct Sod(sod::Sod);

impl Sod {
    /// In 3D. The spacing is 1/nx in the denser state, and the tube is `depth` spacings of the thinner one wide.
    pub fn new(nx: u32, depth: f64, states: [Gas; 2], gamma: f64, neighbours: u32) -> Self {
        Self::in_dimensions(Dimensions::Three, nx, depth, states, gamma, neighbours)
    }

    /// The same in either dimension.
    pub fn in_dimensions(
        dimensions: Dimensions,
        nx: u32,
        depth: f64,
        states: [Gas; 2],
        gamma: f64,
        neighbours: u32,
    ) -> Self {
        Self(sod::Sod::new(dimensions, nx, depth, states, gamma, neighbours))
    }
}

/// An energy of 1, set free at the origin of a unit box of cold gas at density 1.
#[derive(Clone, Debug)]
pub struct Sedov(sedov::Sedov);

impl Sedov {
    /// The heat is spread over one kernel of `neighbours` particles.
    pub fn new(nx: u32, dimensions: Dimensions, gamma: f64, neighbours: u32) -> Self {
        Self(sedov::Sedov::new(nx, dimensions, gamma, neighbours))
    }
}

/// A glass of any density in any box, or the particles of a file.
#[derive(Clone, Debug)]
pub struct Custom {
    /// In the user's units.
    pub box_size: DVec3,
    /// The number of particles.
    pub count: usize,
    /// The density to relax to.
    pub target: Arc<Density>,
    /// The factor on the target that gives it the mass of imported particles; otherwise 1.
    pub weight: f64,
    /// Where the particles are before they relax.
    pub scatter: Scatter,
    /// The n of the artificial pressure.
    pub exponent: f64,
    /// The engine's units, measured in the user's.
    pub units: Units,
    /// Particles to start from.
    pub imported: Option<Arc<Imported>>,
}

impl Custom {
    /// The engine's problem reads only the times of imported particles, so they are not copied for every call.
    fn engine(&self) -> engine::Custom {
        let Self { box_size, count, ref target, weight, scatter, exponent, units, ref imported } = *self;
        let times = |imported: &Arc<Imported>| Imported { particles: Particles::default(), ..**imported }.engine();
        let imported = imported.as_ref().map(times).map(Arc::new);
        let plain = engine::Custom::new(box_size.into(), count, target.clone());
        engine::Custom { box_size, weight, scatter, exponent, units, imported, ..plain }
    }
}

macro_rules! problems {
    ($($problem:ty: $it:ident => $engines:expr, { $($more:item)? })+) => {$(
        impl Problem for $problem {
            passed_on!($it => $engines);
            $($more)?

            fn recipe(&$it) -> Recipe {
                Recipe::of($engines.recipe())
            }

            fn complete(&$it, particles: &mut Particles) -> Result<()> {
                outward(particles.lend(|particles| $engines.complete(particles)))
            }

            fn l1(&$it, gas: &Moment) -> Option<f64> {
                gas.show_engine(|gas| $engines.l1(gas))
            }

            fn mode_amplitude(&$it, gas: &Moment) -> Option<f64> {
                gas.show_engine(|gas| $engines.mode_amplitude(gas))
            }

            fn shock_radius(&$it, gas: &Moment) -> Option<f64> {
                gas.show_engine(|gas| $engines.shock_radius(gas))
            }

            fn profiles(&$it, gas: &Moment, most: usize) -> Vec<Profile> {
                gas.show_engine(|gas| $engines.profiles(gas, most))
            }
        }
    )+};
}

problems! {
    Gresho: self => gresho::Gresho { nx: self.nx, depth: self.depth }, {}
    KelvinHelmholtz: self =>
        kh::KelvinHelmholtz { nx: self.nx, depth: self.depth, layers: self.layers, pressure: self.pressure }, {}
    Hydrostatic: self => glass::Hydrostatic { dimensions: Dimensions::Three, nx: self.nx, contrast: self.contrast }, {}
    Sod: self => self.0, {}
    Sedov: self => self.0, {}
    Custom: self => self.engine(), {
        fn imported(&self) -> Option<&Arc<Imported>> {
            self.imported.as_ref()
        }
    }
}

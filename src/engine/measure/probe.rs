//! One particle, its neighbours, and the sum that gives its density.

use glam::DVec3;
use serde::Serialize;

use super::moment::Moment;
use crate::engine::error::{Error, Result};
use crate::engine::hydro::Scheme;

/// Under the `nearest` rule the last neighbour lies on the support's very edge, and must not be lost to rounding.
const EDGE: f64 = 1.0 + 1e-5;
const CURVE_INTERVALS: u32 = 64;

/// One particle, and the sum that gives its density.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Probe {
    /// The particle's place in the stable order.
    pub index: u32,
    /// The time at which it was probed.
    pub time: f64,
    /// The position along x.
    pub x: f64,
    /// The position along y.
    pub y: f64,
    /// The position along z.
    pub z: f64,
    /// The velocity along x.
    pub vx: f64,
    /// The velocity along y.
    pub vy: f64,
    /// The velocity along z.
    pub vz: f64,
    /// The mass.
    pub m: f64,
    /// The smoothing length.
    pub h: f64,
    /// The density.
    pub rho: f64,
    /// The internal energy of a unit mass.
    pub u: f64,
    /// The pressure.
    #[serde(rename = "P")]
    pub pressure: f64,
    /// The kernel's radius, H = 2h.
    pub support: f64,
    /// The factor on its own term in its density.
    pub self_weight: f64,
    /// From the nearest outwards, starting with the particle itself. Each periodic or mirror image is an entry of its own.
    pub neighbours: Vec<Neighbour>,
    /// W at evenly spaced q from 0 to 1.
    pub curve: Vec<f64>,
}

/// One term of a probed particle's density.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Neighbour {
    /// The neighbour's place in the stable order.
    pub index: u32,
    /// From the probed particle to this one.
    pub offset: [f64; 3],
    /// The length of the offset.
    pub distance: f64,
    /// The distance over the support.
    pub q: f64,
    /// The neighbour's mass.
    pub mass: f64,
    /// W(r, H), times the self-weight for the particle itself.
    pub weight: f64,
    /// Mass times weight. These add up to the density.
    pub share: f64,
}

/// The particle whose place in the stable order is `id`.
pub fn probe(gas: &Moment, scheme: &Scheme, id: usize) -> Result<Probe> {
    let particles = gas.particles;
    let Some(a) = particles.id.iter().position(|&other| other as usize == id) else {
        return Err(Error::input(format!("There is no particle {id}: give an index from 0 to {}.", gas.count() - 1)));
    };
    let (centre, support, kernel) = (gas.position(a), f64::from(particles.support[a]), scheme.kernel());
    let value = |q: f64| kernel.sigma() * kernel.value(q) / scheme.dimensions().volume(support);
    let neighbour = |b: usize, offset: DVec3, factor: f64| {
        let (distance, mass) = (offset.length(), gas.mass(b));
        let (q, offset) = ((distance / support).min(1.0), offset.into());
        let weight = factor * value(q);
        Neighbour { index: particles.id[b], offset, distance, q, mass, weight, share: mass * weight }
    };
    let mut neighbours = vec![neighbour(a, DVec3::ZERO, scheme.self_weight)];
    for b in 0..gas.count() {
        for offset in gas.domain.images_within(gas.position(b), centre, EDGE * support) {
            if b != a || offset != DVec3::ZERO {
                let other = neighbour(b, offset, 1.0);
                neighbours.insert(neighbours.partition_point(|nearer| nearer.distance <= other.distance), other);
            }
        }
    }
    let ([x, y, z], [vx, vy, vz]) = (centre.into(), gas.velocity(a).into());
    Ok(Probe {
        index: id as u32,
        time: gas.time,
        x,
        y,
        z,
        vx,
        vy,
        vz,
        m: gas.mass(a),
        h: 0.5 * support,
        rho: gas.density(a),
        u: particles.energy[a].into(),
        pressure: gas.pressure(a),
        support,
        self_weight: scheme.self_weight,
        neighbours,
        curve: (0..=CURVE_INTERVALS).map(|point| value(f64::from(point) / f64::from(CURVE_INTERVALS))).collect(),
    })
}

/// The stable index of the particle nearest to `place`, or to one of its periodic images.
pub fn nearest(gas: &Moment, place: DVec3) -> usize {
    let distance = |index: usize| gas.domain.shortest(gas.position(index) - place).length_squared();
    let nearest = (0..gas.count()).map(|index| (distance(index), index)).min_by(|a, b| a.0.total_cmp(&b.0));
    nearest.map_or(0, |(_, index)| gas.particles.id[index] as usize)
}

//! Each particle's value of a quantity.

use super::{Quantity, plane::Plane};
use crate::engine::particles::Snapshot;
use glam::{Vec2, Vec3};

pub(super) fn of(quantity: Quantity, snapshot: &Snapshot, plane: &Plane) -> Vec<f32> {
    let Snapshot { vx, vy, vz, .. } = snapshot;
    // In a file's own units the squares may overflow an f32.
    let speed = |at: usize| Vec3::new(vx[at], vy[at], vz[at]).as_dvec3().length() as f32;
    let azimuthal = |at: usize| {
        let [position, velocity] = [plane.position, plane.velocity].map(|[x, y]| Vec2::new(x[at], y[at]).as_dvec2());
        position.normalize_or_zero().perp_dot(velocity) as f32
    };
    match quantity {
        Quantity::Density => snapshot.rho.clone(),
        Quantity::Pressure => snapshot.pressure.clone(),
        Quantity::Energy => snapshot.u.clone(),
        Quantity::Speed => (0..vx.len()).map(speed).collect(),
        Quantity::Vx => vx.clone(),
        Quantity::Vy => vy.clone(),
        Quantity::Vz => vz.clone(),
        Quantity::Vphi => (0..vx.len()).map(azimuthal).collect(),
        Quantity::Smoothing => snapshot.h.clone(),
    }
}

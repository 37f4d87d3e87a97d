//! The particles: one array for each field.

use std::ops::Range;

use glam::Vec3;
use serde::Serialize;

use crate::engine::math::parallel::{self, CHUNK};

/// How fast a particle's velocity and internal energy are changing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rate {
    /// dv/dt.
    pub acceleration: Vec3,
    /// du/dt.
    pub heating: f32,
}

/// The working state, kept in an order that puts neighbours near each other in memory.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Particles {
    /// Each particle's place in the stable order that users see.
    pub id: Vec<u32>,
    /// Between sorts, a position may stray a little outside the box.
    pub position: Vec<Vec3>,
    pub velocity: Vec<Vec3>,
    pub mass: Vec<f32>,
    /// Internal energy per unit mass, u.
    pub energy: Vec<f32>,
    /// The kernel's radius, H = 2h.
    pub support: Vec<f32>,
    pub density: Vec<f32>,
    pub rate: Vec<Rate>,
}

/// A range of particles for one thread to write. Threads must wait for each other after every loop, so one loop that
/// writes all the fields is cheaper than a loop for each.
pub(crate) struct Stretch<'a> {
    pub indices: Range<usize>,
    pub id: &'a mut [u32],
    pub position: &'a mut [Vec3],
    pub velocity: &'a mut [Vec3],
    pub mass: &'a mut [f32],
    pub energy: &'a mut [f32],
    pub support: &'a mut [f32],
    pub density: &'a mut [f32],
    pub rate: &'a mut [Rate],
}

/// What a search for neighbours reads of the particles, and what it finds.
pub(crate) struct Places<'a> {
    pub position: &'a [Vec3],
    pub mass: &'a [f32],
    pub support: &'a mut [f32],
    pub density: &'a mut [f32],
}

impl Particles {
    /// Cold particles of one mass, at rest. Supports, densities and rates are yet to be found.
    pub fn at_rest(position: Vec<Vec3>, mass: f32) -> Self {
        let count = position.len();
        Self {
            id: (0..count as u32).collect(),
            position,
            velocity: vec![Vec3::ZERO; count],
            mass: vec![mass; count],
            energy: vec![0.0; count],
            support: vec![0.0; count],
            density: vec![0.0; count],
            rate: vec![Rate::default(); count],
        }
    }

    pub fn len(&self) -> usize {
        self.position.len()
    }

    /// The volume m/ρ.
    #[inline]
    pub fn volume(&self, index: usize) -> f32 {
        self.mass[index] / self.density[index]
    }

    pub(crate) fn places(&mut self) -> Places<'_> {
        Places { position: &self.position, mass: &self.mass, support: &mut self.support, density: &mut self.density }
    }

    pub(crate) fn resize(&mut self, count: usize) {
        self.id.resize(count, 0);
        self.rate.resize(count, Rate::default());
        for field in [&mut self.position, &mut self.velocity] {
            field.resize(count, Vec3::ZERO);
        }
        for field in [&mut self.mass, &mut self.energy, &mut self.support, &mut self.density] {
            field.resize(count, 0.0);
        }
    }

    pub(crate) fn stretches(&mut self) -> impl Iterator<Item = Stretch<'_>> {
        let (mut position, mut velocity) = (self.position.chunks_mut(CHUNK), self.velocity.chunks_mut(CHUNK));
        let [mut mass, mut energy, mut support, mut density] =
            [&mut self.mass, &mut self.energy, &mut self.support, &mut self.density]
                .map(|field| field.chunks_mut(CHUNK));
        let mut rate = self.rate.chunks_mut(CHUNK);
        (0..).step_by(CHUNK).zip(self.id.chunks_mut(CHUNK)).map_while(move |(first, id)| {
            Some(Stretch {
                indices: first..first + id.len(),
                id,
                position: position.next()?,
                velocity: velocity.next()?,
                mass: mass.next()?,
                energy: energy.next()?,
                support: support.next()?,
                density: density.next()?,
                rate: rate.next()?,
            })
        })
    }

    /// Becomes a copy of `source`, whose particle `order[i]` lands at `i`.
    pub(crate) fn copy_in_order(&mut self, source: &Self, order: &[u32]) {
        fn copy<T: Copy + Default + Send + Sync>(to: &mut Vec<T>, from: &[T], order: &[u32]) {
            parallel::fill(to, order.len(), |index| from[order[index] as usize]);
        }
        copy(&mut self.id, &source.id, order);
        copy(&mut self.position, &source.position, order);
        copy(&mut self.velocity, &source.velocity, order);
        copy(&mut self.mass, &source.mass, order);
        copy(&mut self.energy, &source.energy, order);
        copy(&mut self.support, &source.support, order);
        copy(&mut self.density, &source.density, order);
        copy(&mut self.rate, &source.rate, order);
    }

    pub fn scale_masses(&mut self, factor: f64) {
        self.mass.iter_mut().for_each(|mass| *mass = (f64::from(*mass) * factor) as f32);
    }

    /// Where each particle of the stable order is now.
    pub fn stable_order(&self) -> Vec<usize> {
        let mut order = vec![0; self.len()];
        for (index, &id) in self.id.iter().enumerate() {
            order[id as usize] = index;
        }
        order
    }
}

/// A copy of the particles in their stable order, inside a periodic box centred on the origin.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Snapshot {
    /// The time of the snapshot.
    pub time: f64,
    /// The third side is 0 in 2D.
    pub box_size: [f32; 3],
    /// The adiabatic index.
    pub gamma: f32,
    /// The positions along x.
    pub x: Vec<f32>,
    /// The positions along y.
    pub y: Vec<f32>,
    /// The positions along z.
    pub z: Vec<f32>,
    /// The velocities along x.
    pub vx: Vec<f32>,
    /// The velocities along y.
    pub vy: Vec<f32>,
    /// The velocities along z.
    pub vz: Vec<f32>,
    /// The masses.
    pub m: Vec<f32>,
    /// The smoothing length: half the kernel's radius.
    pub h: Vec<f32>,
    /// The densities.
    pub rho: Vec<f32>,
    /// The internal energies of a unit mass.
    pub u: Vec<f32>,
    /// The pressures.
    pub pressure: Vec<f32>,
}

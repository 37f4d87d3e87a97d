//! The slice's geometry: which coordinates run across and up the picture, and which into it.

use super::{Axis, Lens, View};
use crate::engine::error::{Error, Result};
use crate::engine::particles::Snapshot;
use crate::engine::space::Boundary;

pub(super) struct Plane<'a> {
    pub position: [&'a [f32]; 2],
    pub velocity: [&'a [f32]; 2],
    pub labels: [&'static str; 2],
    /// The box's width and height.
    pub size: [f32; 2],
    /// Across the picture, up it and into it.
    pub boundaries: [Boundary; 3],
    pub pixels: [usize; 2],
    pub zoom: f32,
    /// See [`Lens::window`].
    pub window: [[f32; 2]; 2],
    depths: &'a [f32],
    mass_unit: f64,
    box_depth: f32,
    cut: f32,
}

impl<'a> Plane<'a> {
    pub fn new(
        snapshot: &'a Snapshot,
        mass_unit: f64,
        boundaries: [Boundary; 3],
        view: &View,
        lens: &Lens,
    ) -> Result<Self> {
        let sides = snapshot.box_size;
        let axis = view.axis.unwrap_or(Axis::shortest(sides));
        let flat = sides[2] == 0.0;
        if !sides[..if flat { 2 } else { 3 }].iter().all(|side| side.is_normal() && *side > 0.0) {
            return Err(Error::input(format!(
                "A box of size {sides:?} cannot be drawn: each side must be positive and finite."
            )));
        }
        if flat && axis != Axis::Z {
            return Err(Error::input("A 2D box can be drawn only along the axis z.".into()));
        }
        let (shown, along) = match axis {
            Axis::X => ([1, 2], 0),
            Axis::Y => ([0, 2], 1),
            Axis::Z => ([0, 1], 2),
        };
        let position: [&[f32]; 3] = [&snapshot.x, &snapshot.y, &snapshot.z];
        let velocity: [&[f32]; 3] = [&snapshot.vx, &snapshot.vy, &snapshot.vz];
        let size = shown.map(|axis| sides[axis]);
        let scale = f64::min(f64::from(view.width) / f64::from(size[0]), f64::from(view.height) / f64::from(size[1]));
        Ok(Self {
            position: shown.map(|axis| position[axis]),
            velocity: shown.map(|axis| velocity[axis]),
            labels: shown.map(|axis| ["x", "y", "z"][axis]),
            size,
            boundaries: [shown[0], shown[1], along].map(|axis| boundaries[axis]),
            pixels: size.map(|length| ((f64::from(length) * scale).round() as usize).max(1)),
            zoom: lens.zoom,
            window: lens.window(),
            depths: position[along],
            mass_unit,
            box_depth: sides[along],
            cut: view.slice * sides[along],
        })
    }

    /// Whether the box is 2D, and so all in the plane.
    pub fn is_flat(&self) -> bool {
        self.box_depth == 0.0
    }

    /// The distance from the plane to a particle, or to its nearest periodic image, in box widths.
    pub fn distance(&self, particle: usize) -> f32 {
        let direct = (self.depths[particle] - self.cut).abs();
        let round_the_back = if self.boundaries[2] == Boundary::Periodic { self.box_depth - direct } else { direct };
        direct.min(round_the_back.abs()) / self.size[0]
    }

    /// A particle's volume m/ρ (its area, in 2D) in box widths, since in a file's own units it may overflow.
    pub fn volume(&self, snapshot: &Snapshot, particle: usize) -> f32 {
        let width = f64::from(self.size[0]);
        let mass = self.mass_unit * f64::from(snapshot.m[particle]);
        let depth = if self.is_flat() { 1.0 } else { width };
        (mass / (f64::from(snapshot.rho[particle]) * width * width * depth)) as f32
    }

    /// A particle's place on a grid laid over the box, from the top left. Cell centres are at whole numbers.
    pub fn locate(&self, particle: usize, [columns, rows]: [usize; 2]) -> [f32; 2] {
        [
            (0.5 + self.position[0][particle] / self.size[0]) * columns as f32 - 0.5,
            (0.5 - self.position[1][particle] / self.size[1]) * rows as f32 - 0.5,
        ]
    }

    /// A particle's place among the picture's pixels, counted in the same way.
    pub fn pixel_of(&self, particle: usize) -> [f32; 2] {
        let [[left, _], [_, top]] = self.window;
        [
            (self.position[0][particle] / self.size[0] - left) * self.zoom * self.pixels[0] as f32 - 0.5,
            (top - self.position[1][particle] / self.size[1]) * self.zoom * self.pixels[1] as f32 - 0.5,
        ]
    }
}

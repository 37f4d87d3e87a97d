//! The box, and the rules that size a kernel.

use glam::Vec3;

use crate::engine::kernel::Dimensions;
use crate::engine::space::Domain;
pub use crate::engine::space::Smoothing;

/// A box centred on the origin that repeats along its axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PeriodicBox {
    /// Its sides. With a third side of 0 it is a 2D box, in the plane z = 0.
    pub size: Vec3,
}

impl PeriodicBox {
    /// A box with these sides.
    pub fn new(size: Vec3) -> Self {
        Self { size }
    }

    pub(super) fn engine(self) -> Domain {
        Domain::periodic(self.size)
    }

    /// Whether it is 2D or 3D.
    pub fn dimensions(&self) -> Dimensions {
        self.engine().dimensions()
    }

    /// Its volume or, in 2D, its area.
    pub fn volume(&self) -> f64 {
        self.engine().volume()
    }

    /// The shortest of the sides that it has.
    pub fn shortest_side(&self) -> f32 {
        self.engine().shortest_side()
    }

    /// How far apart `count` particles lie when they fill the box evenly.
    pub fn spacing(&self, count: usize) -> f64 {
        self.engine().spacing(count)
    }

    /// The image of `position` in [−size/2, size/2).
    pub fn wrap(&self, position: Vec3) -> Vec3 {
        self.engine().wrap(position)
    }
}

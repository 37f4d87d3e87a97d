use glam::{DVec3, Vec3};

use crate::engine::math::Dimensions;

/// A box centred on the origin that repeats along its axes. With a third side of 0 it is a 2D box, in the plane z = 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Domain {
    pub size: Vec3,
}

impl Domain {
    pub fn periodic(size: Vec3) -> Self {
        Self { size }
    }

    #[inline]
    pub fn dimensions(&self) -> Dimensions {
        if self.size.z == 0.0 { Dimensions::Two } else { Dimensions::Three }
    }

    /// The size, with `depth` for a 2D box's missing side.
    #[inline]
    pub(crate) fn size_or(&self, depth: f32) -> Vec3 {
        if self.size.z == 0.0 { self.size.with_z(depth) } else { self.size }
    }

    /// In 2D, the area.
    pub fn volume(&self) -> f64 {
        self.size_or(1.0).as_dvec3().element_product()
    }

    pub fn shortest_side(&self) -> f32 {
        self.size_or(f32::MAX).min_element()
    }

    /// How far apart `count` particles lie when they fill the box evenly.
    pub fn spacing(&self, count: usize) -> f64 {
        self.dimensions().side(self.volume() / count as f64)
    }

    /// Every periodic image of a separation that is shorter than `reach`.
    pub(crate) fn images_within(&self, separation: DVec3, reach: f64) -> Vec<DVec3> {
        let size = self.size_or(f32::MAX).as_dvec3();
        let along = |axis: usize| {
            let (first, last) = ((-reach - separation[axis]) / size[axis], (reach - separation[axis]) / size[axis]);
            (first.ceil() as i32..=last.floor() as i32)
                .map(move |shift| separation[axis] + f64::from(shift) * size[axis])
        };
        let images = along(0).flat_map(|x| along(1).flat_map(move |y| along(2).map(move |z| DVec3::new(x, y, z))));
        images.filter(|image| image.length() < reach).collect()
    }

    /// The image of `position` in [−size/2, size/2).
    #[inline]
    pub fn wrap(&self, position: Vec3) -> Vec3 {
        let size = self.size_or(1.0);
        let half = 0.5 * size;
        if position.cmpge(-half).all() && position.cmplt(half).all() {
            return position;
        }
        let (size, exact) = (size.as_dvec3(), position.as_dvec3());
        let wrapped = (exact - size * (exact / size + 0.5).floor()).as_vec3().max(-half);
        Vec3::select(wrapped.cmpge(half), -half, wrapped)
    }
}

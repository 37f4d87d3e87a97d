//! The box, and what lies beyond each of its faces.

use glam::{BVec3, DVec3, Vec3};

use crate::engine::math::Dimensions;

/// What the two faces across one axis are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// They are joined, so that the box repeats.
    Periodic,
    /// Each is a mirror: the gas meets its own image there, which makes a free-slip wall.
    Wall,
    /// Space goes on beyond them, and is empty.
    Open,
}

impl Boundary {
    pub const ALL: [Self; 3] = [Self::Periodic, Self::Wall, Self::Open];

    /// As the `boundary` key spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Periodic => "periodic",
            Self::Wall => "wall",
            Self::Open => "open",
        }
    }
}

/// A box centred on the origin. With a third side of 0 it is a 2D box, in the plane z = 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Domain {
    pub size: Vec3,
    /// The third is periodic in 2D.
    pub boundaries: [Boundary; 3],
}

impl Domain {
    pub fn periodic(size: Vec3) -> Self {
        Self { size, boundaries: [Boundary::Periodic; 3] }
    }

    /// The axes that have `boundary`.
    #[inline]
    pub fn axes(&self, boundary: Boundary) -> BVec3 {
        BVec3::from(self.boundaries.map(|own| own == boundary))
    }

    #[inline]
    pub fn has(&self, boundary: Boundary) -> bool {
        self.boundaries.contains(&boundary)
    }

    #[inline]
    pub fn dimensions(&self) -> Dimensions {
        if self.size.z == 0.0 { Dimensions::Two } else { Dimensions::Three }
    }

    /// The size, with `depth` for a 2D box's missing side.
    #[inline]
    pub fn size_or(&self, depth: f32) -> Vec3 {
        if self.size.z == 0.0 { self.size.with_z(depth) } else { self.size }
    }

    /// The distance between one image of the box and the next. Along an axis that has no images, it is too far for any
    /// kernel to reach.
    #[inline]
    pub fn period(&self) -> Vec3 {
        Vec3::select(self.axes(Boundary::Open), Vec3::MAX, self.size_or(f32::MAX))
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

    /// The vector from `centre` to each image of `position` that is within `reach`.
    pub fn images_within(&self, position: DVec3, centre: DVec3, reach: f64) -> Vec<DVec3> {
        let period = self.period().as_dvec3();
        let along = |axis: usize| {
            let (place, boxes) = (position[axis], (reach + centre[axis].abs() + position[axis].abs()) / period[axis]);
            (-boxes as i32..=boxes as i32).map(move |shift| {
                let mirrored = self.boundaries[axis] == Boundary::Wall && shift % 2 != 0;
                (if mirrored { -place } else { place }) - centre[axis] + f64::from(shift) * period[axis]
            })
        };
        let images = along(0).flat_map(|x| along(1).flat_map(move |y| along(2).map(move |z| DVec3::new(x, y, z))));
        images.filter(|image| image.length() < reach).collect()
    }

    /// The shortest equivalent of a separation, going through periodic faces where that is nearer.
    pub fn shortest(&self, separation: DVec3) -> DVec3 {
        let size = self.size_or(1.0).as_dvec3();
        if separation.abs().cmplt(0.49 * size).all() {
            return separation;
        }
        let through = separation - size * (separation / size + 0.5).floor();
        DVec3::select(self.axes(Boundary::Periodic), through, separation)
    }

    /// The image of `position` inside the box: in [−size/2, size/2) along a periodic axis, and between the walls
    /// along a walled one. Along an open axis it stays where it is.
    #[inline]
    pub fn wrap(&self, position: Vec3) -> Vec3 {
        let half = 0.5 * self.size_or(1.0);
        if position.cmpge(-half).all() && position.cmplt(half).all() {
            return position;
        }
        let wrapped = self.shortest(position.as_dvec3()).as_vec3().max(-half);
        let wrapped = Vec3::select(wrapped.cmpge(half), -half, wrapped);
        Vec3::select(self.axes(Boundary::Periodic), wrapped, self.reflect(position).0)
    }

    /// A particle's position after reflection by the walls that it has crossed, and the axes along which it was
    /// reflected.
    #[inline]
    pub fn reflect(&self, position: Vec3) -> (Vec3, BVec3) {
        let size = self.size_or(1.0);
        let beyond = self.axes(Boundary::Wall) & position.abs().cmpgt(0.5 * size);
        if !beyond.any() {
            return (position, BVec3::FALSE);
        }
        let crossings = (position / size + 0.5).floor();
        let (inside, turned) = (position - crossings * size, beyond & (crossings % 2.0).cmpne(Vec3::ZERO));
        let inside = Vec3::select(turned, -inside, inside).clamp(-0.5 * size, 0.5 * size);
        (Vec3::select(beyond, inside, position), turned)
    }

    pub fn open_faces(self) -> OpenFaces {
        OpenFaces(self.has(Boundary::Open).then_some(self))
    }
}

/// The faces through which particles can leave a box. Most boxes have none, and a loop over the particles then skips
/// the test.
#[derive(Clone, Copy)]
pub struct OpenFaces(Option<Domain>);

impl OpenFaces {
    /// How far `position` has gone beyond them.
    #[inline(always)]
    pub fn distance_beyond(self, position: Vec3) -> f32 {
        let Some(domain) = self.0 else { return 0.0 };
        let beyond = position.abs() - 0.5 * domain.size;
        Vec3::select(domain.axes(Boundary::Open), beyond, Vec3::ZERO).max_element().max(0.0)
    }
}

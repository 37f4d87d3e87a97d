use glam::Vec3;

/// A box centred on the origin that repeats along all three axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PeriodicBox {
    pub size: Vec3,
}

impl PeriodicBox {
    pub fn new(size: Vec3) -> Self {
        Self { size }
    }

    pub fn volume(&self) -> f64 {
        self.size.as_dvec3().element_product()
    }

    /// The image of `position` in [−size/2, size/2).
    #[inline]
    pub fn wrap(&self, position: Vec3) -> Vec3 {
        let half = 0.5 * self.size;
        if position.cmpge(-half).all() && position.cmplt(half).all() {
            return position;
        }
        let (size, exact) = (self.size.as_dvec3(), position.as_dvec3());
        let wrapped = (exact - size * (exact / size + 0.5).floor()).as_vec3().max(-half);
        Vec3::select(wrapped.cmpge(half), -half, wrapped)
    }
}

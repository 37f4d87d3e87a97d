//! Bounding boxes over the cell order, refitted whenever the particles move.

use glam::{IVec3, Vec3, Vec3A};
use wide::i32x4;

use super::LEAF;
use super::domain::{Boundary, Domain};
use crate::engine::math::lanes::Lane;
use crate::engine::math::parallel::{self, CHUNK};

/// Each box above the leaves holds this many of the level below.
pub const BRANCHES: usize = 4;

#[derive(Clone, Copy, Debug, Default)]
pub struct Bounds {
    pub low: Vec3A,
    pub high: Vec3A,
}

impl Bounds {
    /// The bounds of no particles, which are near to nothing.
    pub const EMPTY: Self = Self { low: Vec3A::MAX, high: Vec3A::MIN };

    pub fn point(position: Vec3) -> Self {
        Self { low: position.into(), high: position.into() }
    }

    #[inline]
    pub fn with(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn widened(self, by: f32) -> Self {
        Self { low: self.low - by, high: self.high + by }
    }

    fn around(parts: impl Iterator<Item = Self>) -> Self {
        parts.reduce(Self::with).unwrap_or_default()
    }

    #[inline]
    pub fn is_within(&self, reach: f32, other: &Self) -> bool {
        let gap = (self.low - other.high).max(other.low - self.high).max(Vec3A::ZERO);
        // Vec3A's own dot product adds in a different order on each target.
        Vec3::from(gap).length_squared() <= reach * reach
    }
}

/// A leaf, moved by whole box lengths. Beyond a wall, every other image is a mirror image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Image {
    pub leaf: u32,
    /// The box lengths along each axis, then a bit for each axis across which it is mirrored.
    pub shift: [i16; 4],
}

impl Image {
    /// The sign bits that its mirrors change in four numbers with these `parities`: see `Fields`.
    #[inline]
    pub fn signs(self, parities: u16) -> Lane {
        let odd = |number: u16| (parities >> (4 * number) & self.shift[3] as u16).count_ones() << 31;
        bytemuck::cast([odd(0), odd(1), odd(2), odd(3)])
    }

    #[inline]
    pub fn is_mirrored(self) -> bool {
        self.shift[3] != 0
    }

    /// A function that moves a particle's position into this image. The position is held as x, y, z and one more
    /// number.
    #[inline]
    pub fn mover(self, domain: Domain) -> impl Fn(Lane) -> Lane {
        let (signs, offset) = (if self.is_mirrored() { self.signs(0x421) } else { Lane::ZERO }, self.offset(domain));
        move |place| (place ^ signs) + offset
    }

    /// The move, in the first three places.
    #[inline]
    fn offset(self, domain: Domain) -> Lane {
        i32x4::new(self.shift.map(i32::from)).round_float() * Lane::new(domain.size.extend(0.0).into())
    }
}

#[derive(Clone, Debug, Default)]
pub struct Tree {
    /// The leaves' boxes first, the root's last.
    levels: Vec<Vec<Bounds>>,
}

impl Tree {
    pub fn refit(&mut self, positions: &[Vec3]) {
        self.refit_leaves(positions.len().div_ceil(LEAF), &|leaf| {
            Bounds::around(positions[leaf * LEAF..].iter().take(LEAF).copied().map(Bounds::point))
        });
    }

    /// At least one leaf must have a box that is not empty.
    pub fn refit_leaves(&mut self, count: usize, bounds: &(dyn Fn(usize) -> Bounds + Sync)) {
        self.levels.truncate(1);
        let mut level = self.levels.pop().unwrap_or_default();
        level.resize(count, Bounds::default());
        parallel::each(level.chunks_mut(CHUNK / LEAF), |chunk, leaves| {
            (chunk * CHUNK / LEAF..).zip(leaves).for_each(|(leaf, own)| *own = bounds(leaf));
        });
        while level.len() > 1 {
            let mut parents = Vec::new();
            parallel::fill(&mut parents, level.len().div_ceil(BRANCHES), |parent| {
                Bounds::around(level[parent * BRANCHES..].iter().take(BRANCHES).copied())
            });
            self.levels.push(std::mem::replace(&mut level, parents));
        }
        self.levels.push(level);
    }

    /// The box of the node of `size` particles that holds `particle`.
    pub fn bounds(&self, size: usize, particle: usize) -> Bounds {
        let level = (size / LEAF).ilog(BRANCHES) as usize;
        self.levels.get(level).map_or(self.root(), |nodes| nodes[particle / size])
    }

    /// Whether the particles are close enough to the box for their images to be counted.
    pub fn is_near(&self, domain: Domain) -> bool {
        let (Bounds { low, high }, size) = (self.root(), Vec3A::from(domain.period()));
        (high - low).cmplt(16.0 * size).all() && low.abs().cmplt(1e3 * size).all()
    }

    pub fn root(&self) -> Bounds {
        self.levels[self.levels.len() - 1][0]
    }

    /// Visits every image of a leaf within `reach` of `region`, shift by shift in leaf order.
    pub fn visit_near(&self, domain: Domain, region: Bounds, reach: f32, visit: &mut dyn FnMut(Image)) {
        let (root, size, walls) = (self.root(), Vec3A::from(domain.period()), domain.axes(Boundary::Wall));
        // The gas and its mirror image both lie within this.
        let mirror = |end: Vec3A| Vec3A::from(Vec3::select(walls, (-end).into(), end.into()));
        let root = Bounds { low: root.low.min(mirror(root.high)), high: root.high.max(mirror(root.low)) };
        let first = ((region.low - reach - root.high) / size).ceil().as_ivec3();
        let last = ((region.high + reach - root.low) / size).floor().as_ivec3();
        for z in first.z..=last.z {
            for y in first.y..=last.y {
                for x in first.x..=last.x {
                    let shift = IVec3::new(x, y, z);
                    let offset = shift.as_vec3a() * size;
                    let mirrored = walls & (shift & 1).cmpne(IVec3::ZERO);
                    let (low, high) = (Vec3::from(region.low - offset), Vec3::from(region.high - offset));
                    let [low, high] = [Vec3::select(mirrored, -high, low), Vec3::select(mirrored, -low, high)];
                    let moved = Bounds { low: low.into(), high: high.into() };
                    let shift = shift.extend(mirrored.bitmask() as i32).to_array().map(|boxes| boxes as i16);
                    self.descend(self.levels.len() - 1, 0, &moved, reach, &mut |leaf| visit(Image { leaf, shift }));
                }
            }
        }
    }

    fn descend(&self, level: usize, first: usize, region: &Bounds, reach: f32, visit: &mut impl FnMut(u32)) {
        for (node, bounds) in (first..).zip(self.levels[level][first..].iter().take(BRANCHES)) {
            if bounds.is_within(reach, region) {
                match level {
                    0 => visit(node as u32),
                    _ => self.descend(level - 1, node * BRANCHES, region, reach, visit),
                }
            }
        }
    }
}

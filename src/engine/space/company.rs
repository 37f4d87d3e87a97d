//! Which particles must be searched so that a few chosen ones have all their pairs.
//!
//! A pair is listed by its particle with the larger support, so that one must be searched even if it is not chosen.

use glam::{Vec3, Vec3A};

use super::LEAF;
use super::domain::Domain;
use super::tree::{BRANCHES, Bounds, Tree};
use crate::engine::math::lanes::Lane;
use crate::engine::math::parallel;

/// The number of particles that one task tests.
const BATCH: usize = 512;

/// Some of the particles: a byte for each leaf, with a bit for each of its particles.
#[derive(Clone, Debug, Default)]
pub struct Selection(Vec<u8>);

impl Selection {
    pub fn of(count: usize, has: impl Fn(usize) -> bool + Sync) -> Self {
        let mut leaves = Vec::new();
        parallel::fill(&mut leaves, count.div_ceil(LEAF), |leaf| {
            (leaf * LEAF..count.min((leaf + 1) * LEAF)).fold(0, |bits, at| bits | u8::from(has(at)) << (at % LEAF))
        });
        Self(leaves)
    }

    #[inline]
    pub fn has(&self, particle: usize) -> bool {
        self.0[particle / LEAF] >> (particle % LEAF) & 1 != 0
    }

    /// The bits of one leaf.
    #[inline]
    pub(super) fn leaf(&self, leaf: u32) -> u8 {
        self.0[leaf as usize]
    }

    /// Whether it has any of the particles from `first`, which starts a leaf, to `end`.
    #[inline]
    pub(super) fn has_any(&self, first: usize, end: usize) -> bool {
        self.0[first / LEAF..end.div_ceil(LEAF)].iter().any(|&bits| bits != 0)
    }
}

/// The particles whose sums are wanted, and how many layers of their neighbours must be searched for that.
#[derive(Clone, Copy)]
pub struct Wanted<'a> {
    pub chosen: &'a Selection,
    pub layers: usize,
}

/// A bounding box round some chosen particles, and the farthest that any of their kernels may reach.
#[derive(Clone, Copy, Default)]
struct Group {
    bounds: Bounds,
    reach: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Company<'a> {
    pub tree: &'a Tree,
    pub domain: Domain,
    pub positions: &'a [Vec3],
    pub supports: &'a [f32],
    /// The factor by which a support may have grown since it was found.
    pub margin: f32,
}

impl Company<'_> {
    /// The `chosen` particles, all that may form a pair with one of them, and a few more.
    pub fn of(self, chosen: &Selection) -> Selection {
        let mut groups = Vec::new();
        parallel::fill(&mut groups, chosen.0.len(), |leaf| self.group(leaf, chosen));
        let mut reached = Tree::default();
        reached.refit_leaves(groups.len(), &|leaf| groups[leaf].bounds.widened(groups[leaf].reach));

        let mut company = chosen.clone();
        parallel::each(company.0.chunks_mut(BATCH / LEAF), |batch, leaves| {
            if leaves.contains(&0) {
                let (first, mut near) = (batch * BATCH, Vec::new());
                let (region, reach) = (self.tree.bounds(BATCH, first), self.reach(first, BATCH));
                reached.visit_near(self.domain, region, reach, &mut |image| {
                    let (Group { bounds, reach }, moved) = (groups[image.leaf as usize], image.mover(self.domain));
                    let moved =
                        |corner: Vec3A| Vec3A::from_slice(moved(Lane::new(corner.extend(0.0).into())).as_array());
                    let [a, b] = [moved(bounds.low), moved(bounds.high)];
                    near.push(Group { bounds: Bounds { low: a.min(b), high: a.max(b) }, reach });
                });
                self.judge(first, BATCH, leaves, &mut near, 0);
            }
            // The other particles of a leaf lie so close that testing them would seldom pay.
            let own = chosen.0[batch * BATCH / LEAF..].iter();
            leaves.iter_mut().zip(own).filter(|(_, own)| **own != 0).for_each(|(bits, _)| *bits = u8::MAX);
        });
        company
    }

    fn group(self, leaf: usize, chosen: &Selection) -> Group {
        let mut group = Group { bounds: Bounds::EMPTY, reach: 0.0 };
        if chosen.0[leaf] != 0 {
            for at in (leaf * LEAF..self.positions.len()).take(LEAF).filter(|&at| chosen.has(at)) {
                group.bounds = group.bounds.with(Bounds::point(self.positions[at]));
                group.reach = group.reach.max(self.margin * self.supports[at]);
            }
        }
        group
    }

    fn reach(self, first: usize, size: usize) -> f32 {
        self.margin * super::largest(&self.supports[first..self.supports.len().min(first + size)])
    }

    /// Marks in `leaves` the particles of a node that reach, or are reached by, one of the groups in `near[from..]`.
    fn judge(self, first: usize, size: usize, leaves: &mut [u8], near: &mut Vec<Group>, from: usize) {
        if from == near.len() || !leaves.contains(&0) {
            return;
        }
        let touches =
            |group: &Group, region: &Bounds, reach: f32| group.bounds.is_within(reach.max(group.reach), region);
        if size == LEAF {
            for (bit, (&position, support)) in
                self.positions[first..].iter().zip(&self.supports[first..]).take(LEAF).enumerate()
            {
                let (point, reach) = (Bounds::point(position), self.margin * support);
                leaves[0] |= u8::from(near[from..].iter().any(|group| touches(group, &point, reach))) << bit;
            }
            return;
        }
        let (size, end) = (size / BRANCHES, near.len());
        for (first, leaves) in (first..).step_by(size).zip(leaves.chunks_mut(size / LEAF)) {
            let (region, reach) = (self.tree.bounds(size, first), self.reach(first, size));
            for at in from..end {
                if touches(&near[at], &region, reach) {
                    near.push(near[at]);
                }
            }
            self.judge(first, size, leaves, near, end);
            near.truncate(end);
        }
    }
}

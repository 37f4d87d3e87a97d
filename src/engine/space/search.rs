//! Finds each particle's support and the particles inside it.
//!
//! A tile's candidates are sieved for ever smaller nodes of the tree, down to each particle, out to a
//! little more than its last support. The rare particle whose support outgrew that asks the tree itself.

use glam::Vec3;

use super::LEAF;
use super::company::Selection;
use super::density::Near;
use super::domain::Domain;
use super::reach::Reach;
use super::support::SupportRule;
use super::tree::{BRANCHES, Bounds, Image, Tree};
use crate::engine::math::Dimensions;
use crate::engine::math::fields::Fields;
use crate::engine::math::lanes::{Lane, WIDTH};
use crate::engine::math::vector::Lanes;

/// What is known of the supports before a search. It changes the search's speed, not what it finds.
#[derive(Clone, Copy, Debug)]
pub enum Guess {
    None,
    /// Few supports have changed by more than this factor.
    Within(f32),
}

impl Guess {
    /// How far beyond its guess a particle's support is looked for.
    pub(super) fn margin(self) -> f32 {
        match self {
            Self::None => 1.25,
            Self::Within(margin) => margin,
        }
    }
}

/// Sums over each particle's neighbours that the search can add up as it goes, for a method's correction factors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gather {
    Nothing,
    /// Σ_b m_b q σw′(q).
    Masses,
    /// Σ_b m_b r W′ and Σ_b (m_b/ρ_b) r W′, to 16 bits and up to a factor that they share.
    MassesAndVolumes,
}

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub tree: &'a Tree,
    pub domain: Domain,
    pub positions: &'a [Vec3],
    /// Position and mass, padded to whole leaves.
    pub records: &'a [Lane],
    pub rule: SupportRule<'a>,
    pub guess: Guess,
    pub smallest_support: f32,
    pub reach: Reach,
    pub gather: Gather,
    /// The particles to search, if not all. The others keep their supports and densities, and list no pairs.
    pub only: Option<&'a Selection>,
}

impl Search<'_> {
    /// A box round the particles of a node that are to be searched, if any are, and their largest usual support.
    #[inline]
    pub(super) fn extent(&self, first: usize, size: usize, supports: &[f32]) -> Option<(Bounds, f32)> {
        let (region, support) = match self.only {
            None => (self.tree.bounds(size, first), super::largest(supports)),
            Some(only) => self.extent_of(only, first, supports)?,
        };
        Some((region, support.min(self.reach.usual)))
    }

    #[inline(never)]
    fn extent_of(&self, only: &Selection, first: usize, supports: &[f32]) -> Option<(Bounds, f32)> {
        let searched = (first..).zip(supports).filter(|&(at, _)| only.has(at));
        only.has_any(first, first + supports.len()).then(|| {
            searched.fold((Bounds::EMPTY, 0.0_f32), |(region, largest), (at, &support)| {
                (region.with(Bounds::point(self.positions[at])), if support > largest { support } else { largest })
            })
        })
    }

    /// The support, if it is near its `guess`.
    #[inline(always)]
    pub(super) fn near_guess(&self, near: &Near, guess: f32, margin: f32) -> Option<f32> {
        let (largest, reach) = (self.reach.largest, guess * margin);
        match self.rule.near_guess(near.squared(), near.shell(), guess, margin) {
            Some(support) => (support >= self.smallest_support).then_some(support.min(largest)),
            None => (reach >= largest && self.rule.wants_more(near.squared(), largest)).then_some(largest),
        }
    }

    /// A support from the size of the node of 32 that holds the particle.
    pub fn estimate(&self, particle: usize) -> f32 {
        let Bounds { low, high } = self.tree.bounds(LEAF * BRANCHES, particle);
        let (dimensions, widest) = (self.domain.dimensions(), 2.0 * self.domain.spacing(self.positions.len()) as f32);
        let spacing = (0.2 * Vec3::from(high - low).length()).min(widest).max(self.smallest_support);
        let neighbours = self.rule.neighbours as f32;
        spacing * if dimensions == Dimensions::Two { 0.4 * neighbours.sqrt() } else { 0.62 * libm::cbrtf(neighbours) }
    }

    /// Widens a search from `reach` until it finds the support, and returns that with the images it reaches into.
    pub(super) fn widen(&self, centre: Vec3, mut reach: f32) -> (f32, Vec<Image>) {
        let (mut images, mut squared) = (Vec::new(), Vec::new());
        let support = loop {
            reach = (1.1 * reach).min(self.reach.largest).max(self.smallest_support);
            images.clear();
            squared.clear();
            self.tree.visit_near(self.domain, Bounds::point(centre), reach, &mut |image| images.push(image));
            for image in &images {
                let (leaf, moved) = (&self.records[image.leaf as usize * LEAF..][..LEAF], image.mover(self.domain));
                squared.extend(leaf.as_chunks::<WIDTH>().0.iter().map(|records| {
                    let places = Lane::transpose(records.map(&moved));
                    let separation = Lanes::<3>::read(&places) - Lanes::splat(centre);
                    separation.dot(separation)
                }));
            }
            if let Some(support) = self.rule.within(&squared, reach).or((reach >= self.reach.largest).then_some(reach))
            {
                break support.max(self.smallest_support);
            }
        };
        let mut inside =
            squared.chunks(LEAF / WIDTH).map(|leaf| leaf.iter().any(|lane| lane.simd_lt(support * support).any()));
        images.retain(|_| inside.next() == Some(true));
        (support, images)
    }
}

/// The support given to particles that coincide, which is about the smallest length that f32 positions resolve. It must
/// not grow with the empty space round the gas, and its inverse to the fifth power must be finite.
pub fn smallest_support(tree: &Tree, domain: Domain) -> f32 {
    let (Bounds { low, high }, side) = (tree.root(), domain.shortest_side());
    let span = 2.0 * low.abs().max(high.abs()).max_element();
    f32::max(1e-7, 1e-6 * if span > 0.0 && span < 0.5 * side { span } else { side })
}

//! Kernels as the pair loops read them. Every kernel, a user's too, becomes the same kind of table.
//! Straight segments follow w to about 1e-5 at worst and 1e-6 typically.

use std::fmt;
use std::marker::PhantomData;

use bytemuck::{Pod, bytes_of, bytes_of_mut, cast, pod_read_unaligned, zeroed_box};
use wide::{i32x4, u32x4};

use super::definition::{Kernel, Shape};
use crate::engine::math::lanes::Lane;

const SEGMENTS: usize = 1024;
/// An entry at any 16-bit offset lies within this, so a lookup needs no bounds check.
const BYTES: usize = (1 << 16) + 16;

/// A function of q, as an `Entry` for each segment. Those from q = 1 on are zero.
#[derive(Clone)]
pub struct Table<Entry = Line> {
    bytes: Box<[Lane; BYTES / 16]>,
    // Constants that V8 would otherwise build anew at every lookup.
    one: Lane,
    to_offset: Lane,
    whole_entries: Lane,
    entries: PhantomData<Entry>,
}

/// Four values of q, and their offsets in a table. A hot loop is quicker if an earlier loop has computed these.
#[derive(Clone, Copy, Default)]
pub struct Spot {
    q: Lane,
    offsets: [u16; 8],
}

impl Spot {
    #[inline(always)]
    pub fn q(&self) -> Lane {
        self.q
    }
}

/// An intercept and a slope.
type Line = [f32; 2];
/// A line, then the bits of a whole number.
pub type LineAndStep = [f32; 4];

impl Table {
    pub fn new(function: impl Fn(f64) -> f64) -> Self {
        Self::of(lines(function))
    }

    /// The function at four q ≥ 0.
    #[inline(always)]
    pub fn at(&self, q: Lane) -> Lane {
        self.read(&self.find(q))
    }

    #[inline(always)]
    pub fn read(&self, spot: &Spot) -> Lane {
        let [intercept, slope, ..] = self.segments(spot, |[intercept, slope]| [intercept, slope, 0.0, 0.0]);
        intercept + slope * spot.q
    }
}

/// A kernel's σw′.
#[derive(Debug)]
pub struct Slope {
    pub table: Table,
    /// The constant c, if σw′ = −c q (1 − q)³ as it does for Wendland C2. That is quicker to compute than to look up.
    pub cubic: Option<f32>,
}

impl Slope {
    pub fn of(kernel: &Kernel) -> Self {
        let cubic = (kernel.shape == Shape::tapered(4, &[1.0, 4.0])).then_some((20.0 * kernel.sigma) as f32);
        Self { table: Table::new(|q| kernel.sigma * kernel.shape.slope(q)), cubic }
    }
}

impl Table<LineAndStep> {
    /// Tabulates `function`, and stores beside each segment the value of `steps` at its middle.
    pub fn with_steps(function: impl Fn(f64) -> f64, steps: impl Fn(f64) -> i16) -> Self {
        let step = |segment: usize| i32::from(steps((segment as f64 + 0.5) / SEGMENTS as f64));
        Self::of(lines(function).enumerate().map(|(at, [intercept, slope])| [intercept, slope, cast(step(at)), 0.0]))
    }

    #[inline(always)]
    pub fn read(&self, spot: &Spot) -> (Lane, i32x4) {
        let [intercept, slope, step, _] = self.segments(spot, |entry| entry);
        (intercept + slope * spot.q, cast(step))
    }
}

impl<Entry: Pod> Table<Entry> {
    fn of(entries: impl Iterator<Item = Entry>) -> Self {
        let (mut bytes, size) = (zeroed_box::<[Lane; BYTES / 16]>(), size_of::<Entry>());
        bytes_of_mut(&mut *bytes)
            .chunks_exact_mut(size)
            .zip(entries)
            .for_each(|(bytes, entry)| bytes.copy_from_slice(bytes_of(&entry)));
        // Added to q, this leaves q's offset in the table in the lowest bits, with no conversion.
        let to_offset = Lane::splat(((1 << 23) / (SEGMENTS * size)) as f32);
        let whole_entries = cast(u32x4::splat(!(size as u32 - 1)));
        Self { bytes, one: Lane::ONE, to_offset, whole_entries, entries: PhantomData }
    }

    #[inline(always)]
    pub fn find(&self, q: Lane) -> Spot {
        Spot { q, offsets: cast((q.fast_min(self.one) + self.to_offset) & self.whole_entries) }
    }

    #[inline(always)]
    fn segments(&self, Spot { offsets, .. }: &Spot, widen: impl Fn(Entry) -> [f32; 4]) -> [Lane; 4] {
        let entry = |lane: usize| {
            Lane::new(widen(pod_read_unaligned(
                &bytes_of(&*self.bytes)[usize::from(offsets[2 * lane])..][..size_of::<Entry>()],
            )))
        };
        Lane::transpose([entry(0), entry(1), entry(2), entry(3)])
    }
}

fn lines(function: impl Fn(f64) -> f64) -> impl Iterator<Item = Line> {
    let step = 1.0 / SEGMENTS as f64;
    (0..SEGMENTS).scan(function(0.0), move |next, index| {
        let left = std::mem::replace(next, function((index + 1) as f64 * step));
        let slope = (*next - left) / step;
        Some([(left - slope * index as f64 * step) as f32, slope as f32])
    })
}

impl<Entry> fmt::Debug for Table<Entry> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Table")
    }
}

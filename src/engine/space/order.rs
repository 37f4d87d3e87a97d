//! The cell order: a k-d tree that needs no pointers, because every aligned run of 2ⁿ leaves is a node.
//! Cells follow the particles, so they are small where the gas is dense.

use glam::Vec3;

use super::domain::Domain;
use super::{LEAF, TILE};
use crate::engine::math::parallel;

/// About how many cells the threads share.
const CELLS: usize = 32;

#[derive(Clone, Copy, Default)]
struct Item {
    position: [f32; 3],
    index: u32,
}

/// The indices of `positions` in cell order, once wrapped into the box.
pub fn cell_order(positions: &[Vec3], domain: Domain, order: &mut Vec<u32>) {
    let mut items = Vec::new();
    let item = |index: usize| Item { position: domain.wrap(positions[index]).into(), index: index as u32 };
    parallel::fill(&mut items, positions.len(), item);
    // Splits level by level until there are enough cells for the threads to finish them independently.
    let mut cells = vec![Cell { items: &mut items, extent: domain.size }];
    while cells[0].items.len() > (positions.len() / CELLS).max(TILE / 4) {
        cells = parallel::each(cells, |_, cell| cell.halves()).into_iter().flatten().flatten().collect();
    }
    parallel::each(cells, |_, cell| cell.sort());
    parallel::fill(order, items.len(), |place| items[place].index);
}

struct Cell<'a> {
    items: &'a mut [Item],
    /// Its size.
    extent: Vec3,
}

impl Cell<'_> {
    fn sort(self) {
        self.halves().into_iter().flatten().for_each(Self::sort);
    }

    /// Splits a cell in two, with the first half never the smaller. A leaf is not split, but put in its final order.
    fn halves(self) -> Option<[Self; 2]> {
        let Self { items, mut extent } = self;
        if items.len() <= LEAF {
            // Splitting may leave a leaf's particles in any order, which would change the rounding of the sums.
            items.sort_unstable_by_key(|item| item.index);
            return None;
        }
        // Measuring is serial, and only cells small enough to be searched need to be tight.
        if items.len() <= 8 * TILE {
            let grow = |(low, high): (Vec3, Vec3), item: &Item| {
                (low.min(item.position.into()), high.max(item.position.into()))
            };
            let (low, high) = items.iter().fold((Vec3::MAX, Vec3::MIN), grow);
            extent = high - low;
        }
        let (axis, count) = (extent.max_position(), items.len());
        let middle = count.next_power_of_two() / 2;
        items.select_nth_unstable_by_key(middle, |item| sort_key(item.position[axis], item.index));
        Some(<[_; 2]>::from(items.split_at_mut(middle)).map(|items| {
            let mut extent = extent;
            extent[axis] *= items.len() as f32 / count as f32;
            Self { items, extent }
        }))
    }
}

/// Orders by coordinate, then by index, so that no two keys tie.
#[inline]
fn sort_key(coordinate: f32, index: u32) -> i64 {
    let bits = coordinate.to_bits() as i32;
    i64::from(bits ^ ((bits >> 31) & i32::MAX)) << 32 | i64::from(index)
}

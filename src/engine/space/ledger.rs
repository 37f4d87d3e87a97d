//! Adds each tile's sums to its particles' totals, in the order of the tiles whichever thread ends first.
//!
//! A tile's sums take six times the room of its particles' totals. Added up at once, they are still in the cache.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::LEAF;
use super::tile::first_slot;
use super::tree::Image;
use crate::engine::math::lanes::Lane;

pub struct Ledger<'a> {
    books: Mutex<Books<'a>>,
    advanced: Condvar,
    /// Of a particle's sums.
    quads: usize,
    keeps_largest: bool,
}

struct Books<'a> {
    totals: &'a mut [Lane],
    /// How many tiles have been added.
    added: usize,
    /// The tiles from there on: the images and sums of those that have ended.
    waiting: VecDeque<Option<(&'a [Image], Vec<Lane>)>>,
    spare: &'a mut Vec<Vec<Lane>>,
}

impl<'a> Ledger<'a> {
    /// `totals` are in whole leaves, and `spare` keeps memory from one pass to the next.
    pub fn new(totals: &'a mut [Lane], quads: usize, keeps_largest: bool, spare: &'a mut Vec<Vec<Lane>>) -> Self {
        let books = Books { totals, added: 0, waiting: VecDeque::new(), spare };
        Self { books: Mutex::new(books), advanced: Condvar::new(), quads, keeps_largest }
    }

    /// Memory for a tile's sums. Tiles must be opened in order. A thread that is far ahead waits, which bounds the memory.
    pub fn open(&self, tile: usize) -> Vec<Lane> {
        let lead = 8 * rayon::current_num_threads();
        let books = self.advanced.wait_while(self.books(), |books| tile > books.added + lead);
        books.unwrap_or_else(PoisonError::into_inner).spare.pop().unwrap_or_default()
    }

    /// Takes the `sums` of a tile's slots.
    pub fn close(&self, tile: usize, images: &'a [Image], sums: Vec<Lane>) {
        let books = &mut *self.books();
        let place = tile - books.added;
        books.waiting.resize_with(books.waiting.len().max(place + 1), || None);
        books.waiting[place] = Some((images, sums));
        while let Some((images, sums)) = books.waiting.front_mut().and_then(Option::take) {
            match self.keeps_largest {
                false => add(images, &sums, self.quads, books.totals, |total, sum| total + sum),
                true => add(images, &sums, self.quads, books.totals, Lane::fast_max),
            }
            books.waiting.pop_front();
            books.spare.push(sums);
            books.added += 1;
        }
        self.advanced.notify_all();
    }

    fn books(&self) -> MutexGuard<'_, Books<'a>> {
        self.books.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn add(images: &[Image], sums: &[Lane], quads: usize, totals: &mut [Lane], join: impl Fn(Lane, Lane) -> Lane) {
    let sums = sums[first_slot(0) * quads..].as_chunks::<LEAF>().0.chunks_exact(quads);
    let totals = totals.as_chunks_mut::<LEAF>().0;
    for (image, sums) in images.iter().zip(sums) {
        for (totals, sums) in totals[image.leaf as usize * quads..].iter_mut().zip(sums) {
            totals.iter_mut().zip(sums).for_each(|(total, sum)| *total = join(*total, *sum));
        }
    }
}

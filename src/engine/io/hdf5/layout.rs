//! HDF5 2.0 describes a compressed dataset by a layout message of version 5, which the library refuses.
//!
//! That differs from version 4 only in the width of the sizes in a chunk index. The library takes this width from the
//! index itself, so changing the message's version, and the checksum over it, is enough.

use std::ops::Range;

const OBJECT_HEADER: &[u8] = b"OHDR\x02";
const CONTINUATION_BLOCK: &[u8] = b"OCHK";
const LAYOUT_MESSAGE: u8 = 8;
const CONTINUATION_MESSAGE: u8 = 16;
const CHECKSUM_BYTES: usize = 4;

/// Only blocks whose checksums hold are touched, so a damaged file stays damaged.
pub fn with_layouts_of_version_4(mut bytes: Vec<u8>) -> Vec<u8> {
    let Some(base) = hdf5_start(&bytes) else { return bytes };
    // Real blocks do not overlap, so this budget limits false or looping ones to the cost of a few passes.
    let mut budget = 4 * bytes.len();
    let mut from = base;
    while let Some(found) = bytes[from..].windows(OBJECT_HEADER.len()).position(|window| window == OBJECT_HEADER) {
        let start = from + found;
        from = start + OBJECT_HEADER.len();
        let Some((messages, prefix)) = first_block(&bytes, start) else { continue };
        let mut blocks = vec![(start, messages)];
        while let Some((start, messages)) = blocks.pop() {
            let Some(block) = bytes.get_mut(start..messages.end.saturating_add(CHECKSUM_BYTES)) else { continue };
            let Some(left) = budget.checked_sub(block.len()) else { return bytes };
            budget = left;
            for next in mend(block, messages.start - start, prefix) {
                let start = base.saturating_add(next.start);
                let messages = start.saturating_add(CONTINUATION_BLOCK.len())
                    ..base.saturating_add(next.end).saturating_sub(CHECKSUM_BYTES);
                blocks.extend((!messages.is_empty()).then_some((start, messages)));
            }
        }
    }
    bytes
}

/// The start of the HDF5 data, from which addresses count. A user block of 512 bytes, or a larger power of two, may
/// come first.
fn hdf5_start(bytes: &[u8]) -> Option<usize> {
    let places = [0].into_iter().chain((9..30).map(|power| 1 << power));
    places.into_iter().find(|&place| bytes.get(place..).is_some_and(|rest| rest.starts_with(b"\x89HDF\r\n\x1a\n")))
}

fn integer(bytes: &[u8], at: usize, width: usize) -> Option<usize> {
    let field = bytes.get(at..at + width)?;
    field.iter().rev().fold(0_u64, |sum, &byte| sum << 8 | u64::from(byte)).try_into().ok()
}

/// Where an object header's first messages lie, and how many bytes come before the body of each.
fn first_block(bytes: &[u8], start: usize) -> Option<(Range<usize>, usize)> {
    let flags = *bytes.get(start + OBJECT_HEADER.len())?;
    let when = |bit: u8, length: usize| if flags >> bit & 1 == 1 { length } else { 0 };
    let (times, limits, creation_order) = (when(5, 16), when(4, 4), when(2, 2));
    let (size_at, width) = (start + OBJECT_HEADER.len() + 1 + times + limits, 1 << (flags & 3));
    let first = size_at + width;
    Some((first..first.checked_add(integer(bytes, size_at, width)?)?, 4 + creation_order))
}

/// Mends the messages of a block, which begin at `at`, and gives the addresses of the blocks that continue it.
fn mend(block: &mut [u8], mut at: usize, prefix: usize) -> Vec<Range<usize>> {
    let mut continuations = Vec::new();
    let Some((body, checksum)) = block.split_last_chunk_mut() else { return continuations };
    if *checksum != lookup3(body).to_le_bytes() {
        return continuations;
    }
    while let Some(length) = integer(body, at + 1, 2).filter(|_| at + prefix < body.len()) {
        let message = at + prefix;
        match (body[at], integer(body, message, 8).zip(integer(body, message + 8, 8))) {
            (LAYOUT_MESSAGE, _) if body[message] == 5 => body[message] = 4,
            (CONTINUATION_MESSAGE, Some((address, size))) => continuations.push(address..address.saturating_add(size)),
            _ => {}
        }
        at = message + length;
    }
    *checksum = lookup3(body).to_le_bytes();
    continuations
}

/// Bob Jenkins's hash, which HDF5 takes as the checksum of its metadata.
fn lookup3(bytes: &[u8]) -> u32 {
    let mut state = [0xdead_beef_u32.wrapping_add(bytes.len() as u32); 3];
    let mut pieces = bytes.chunks(12).peekable();
    while let Some(piece) = pieces.next() {
        for (index, &byte) in piece.iter().enumerate() {
            state[index / 4] = state[index / 4].wrapping_add(u32::from(byte) << (8 * (index % 4)));
        }
        if pieces.peek().is_some() {
            for (step, turn) in [4, 6, 8, 16, 19, 4].into_iter().enumerate() {
                let [a, b, c] = [step % 3, (step + 1) % 3, (step + 2) % 3];
                state[a] = state[a].wrapping_sub(state[c]) ^ state[c].rotate_left(turn);
                state[c] = state[c].wrapping_add(state[b]);
            }
        } else {
            for (step, turn) in [14, 11, 25, 16, 4, 14, 24].into_iter().enumerate() {
                let [b, c] = [(step + 1) % 3, (step + 2) % 3];
                state[c] = (state[c] ^ state[b]).wrapping_sub(state[b].rotate_left(turn));
            }
        }
    }
    state[2]
}

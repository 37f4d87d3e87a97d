//! The two lossy filters that SWIFT offers for floating-point numbers, with the lossless ones that it puts after them.
//!
//! The library lacks N-bit, and refuses to unshuffle what scale-offset leaves, which is no whole number of elements.

use std::io::Read;

use flate2::read::ZlibDecoder;
use hdf5_pure::{Dataset, Datatype, DatatypeByteOrder, File, Filter, FloatingPointLayout};

const GZIP: u16 = 1;
const SHUFFLE: u16 = 2;
const FLETCHER: u16 = 3;
const N_BIT: u16 = 5;
const SCALE_OFFSET: u16 = 6;
/// Scale-offset begins a chunk with the width of its codes, and then its least value.
const SCALE_HEADER: usize = 21;

/// How one number is stored.
#[derive(Clone, Copy)]
struct Float {
    bytes: usize,
    layout: FloatingPointLayout,
}

pub fn is_lossy(dataset: &Dataset) -> bool {
    let filters = dataset.filters();
    let is_ours = matches!(filters[..], [N_BIT, ..]) || matches!(filters[..], [SCALE_OFFSET, SHUFFLE, ..]);
    is_ours && filters[1..].iter().all(|id| [GZIP, SHUFFLE, FLETCHER].contains(id)) && float_of(dataset).is_some()
}

fn float_of(dataset: &Dataset) -> Option<Float> {
    let Ok(Datatype::FloatingPoint { size: size @ (4 | 8), byte_order: DatatypeByteOrder::LittleEndian, layout }) =
        dataset.datatype()
    else {
        return None;
    };
    let fits = |place: u16, length: u16| length > 0 && u32::from(place) + u32::from(length) <= 8 * size;
    let is_sound = fits(layout.bit_offset, layout.bit_precision)
        && fits(layout.exponent_location.into(), layout.exponent_size.into())
        && fits(layout.mantissa_location.into(), layout.mantissa_size.into());
    is_sound.then_some(Float { bytes: size as usize, layout })
}

/// The values of a dataset of `rows` by `width`, row by row. `None` if it is damaged.
pub fn read(file: &File, dataset: &Dataset, [rows, width]: [u64; 2]) -> Option<Vec<f64>> {
    let (float, filters, shape) = (float_of(dataset)?, dataset.filter_pipeline(), dataset.chunk_shape().ok()??);
    let (chunk_rows, chunk_width) = (*shape.first()?, shape.get(1).copied().unwrap_or(1));
    let chunks = dataset.chunks().ok()?;
    if rows * width == 0 || chunks.len() as u64 != rows.div_ceil(chunk_rows) * width.div_ceil(chunk_width) {
        return None;
    }
    let (mut values, count) = (vec![f64::NAN; (rows * width) as usize], (chunk_rows * chunk_width) as usize);
    for chunk in chunks {
        let stored = file.as_bytes().get(usize::try_from(chunk.address).ok()?..)?;
        let mut bytes = stored.get(..usize::try_from(chunk.storage_size).ok()?)?.to_vec();
        let was_applied = |place: usize| chunk.filter_mask.checked_shr(place as u32).unwrap_or(0) & 1 == 0;
        for (_, filter) in filters.iter().enumerate().skip(1).rev().filter(|(place, _)| was_applied(*place)) {
            bytes = undo(filter.id, bytes, float.bytes, count)?;
        }
        let numbers = match filters[0].id {
            N_BIT if was_applied(0) => float.unpack(&bytes, count)?,
            SCALE_OFFSET if was_applied(0) => float.rescale(&bytes, count, &filters[0])?,
            _ => float.read_plainly(&bytes, count)?,
        };
        for (index, number) in (0..).zip(numbers) {
            let row = chunk.offset.first()?.checked_add(index / chunk_width)?;
            let column = chunk.offset.get(1).unwrap_or(&0).checked_add(index % chunk_width)?;
            if row < rows && column < width {
                values[(row * width + column) as usize] = number;
            }
        }
    }
    Some(values)
}

/// Undoes a lossless filter on a chunk of `count` elements of `size` bytes.
fn undo(filter: u16, mut bytes: Vec<u8>, size: usize, count: usize) -> Option<Vec<u8>> {
    match filter {
        GZIP => {
            let (mut unpacked, most) = (Vec::new(), (size * count + 2 * SCALE_HEADER) as u64);
            ZlibDecoder::new(&bytes[..]).take(most).read_to_end(&mut unpacked).ok()?;
            Some(unpacked)
        }
        SHUFFLE => {
            // The bytes past the last whole element stay where they are.
            let whole = bytes.len() / size;
            let source = |at: usize| if at < whole * size { at % size * whole + at / size } else { at };
            Some((0..bytes.len()).map(|at| bytes[source(at)]).collect())
        }
        _ => {
            let checksum = bytes.split_off(bytes.len().checked_sub(4)?);
            (checksum == fletcher(&bytes).to_le_bytes()).then_some(bytes)
        }
    }
}

/// Fletcher's checksum of big-endian words, in which a sum is 0 only if all its terms are.
fn fletcher(bytes: &[u8]) -> u32 {
    let fold = |sum: u32| (sum & 0xffff) + (sum >> 16);
    let words = bytes.chunks(2).map(|pair| u32::from(pair[0]) << 8 | u32::from(*pair.get(1).unwrap_or(&0)));
    let (low, high) = words.fold((0, 0), |(low, high), word| (fold(low + word), fold(high + fold(low + word))));
    high << 16 | low
}

/// `count` whole numbers of `width` bits each, which follow each other with their highest bit first.
fn codes(bytes: &[u8], width: usize, count: usize) -> Option<impl Iterator<Item = u64>> {
    let bit = |at: usize| u64::from(bytes[at / 8] >> (7 - at % 8) & 1);
    let code = move |index: usize| (index * width..(index + 1) * width).fold(0, |code, at| code << 1 | bit(at));
    (width <= 64 && (width * count).div_ceil(8) <= bytes.len()).then(|| (0..count).map(code))
}

impl Float {
    fn value(self, bits: u64) -> f64 {
        let layout = self.layout;
        let field = |place: u8, length: u8| bits >> place & u64::MAX >> (64 - length);
        let exponent = field(layout.exponent_location, layout.exponent_size);
        let mantissa = field(layout.mantissa_location, layout.mantissa_size) as f64;
        let fraction = libm::scalbn(mantissa, -i32::from(layout.mantissa_size));
        let power = (exponent.max(1) as f64 - f64::from(layout.exponent_bias)) as i32;
        let size = match exponent {
            0 => libm::scalbn(fraction, power),
            _ if exponent.count_ones() == u32::from(layout.exponent_size) => f64::NAN,
            _ => libm::scalbn(1.0 + fraction, power),
        };
        if bits >> (layout.bit_offset + layout.bit_precision - 1) & 1 == 1 { -size } else { size }
    }

    fn read_plainly(self, bytes: &[u8], count: usize) -> Option<Vec<f64>> {
        let number = |bytes: &[u8]| self.value(bytes.iter().rfold(0, |bits, &byte| bits << 8 | u64::from(byte)));
        Some(bytes.get(..count * self.bytes)?.chunks(self.bytes).map(number).collect())
    }

    /// N-bit keeps only the bits that the type uses.
    fn unpack(self, bytes: &[u8], count: usize) -> Option<Vec<f64>> {
        let width = usize::from(self.layout.bit_precision);
        if width == 8 * self.bytes {
            return self.read_plainly(bytes, count);
        }
        Some(codes(bytes, width, count)?.map(|code| self.value(code << self.layout.bit_offset)).collect())
    }

    /// Scale-offset keeps each number's distance from the least, in whole units of a power of ten.
    fn rescale(self, bytes: &[u8], count: usize, filter: &Filter) -> Option<Vec<f64>> {
        let &[0, digits, _, _, _, _, _, has_fill, fill_low, fill_high, ..] = &filter.client_data[..] else {
            return None;
        };
        let (header, packed) = bytes.split_at_checked(SCALE_HEADER)?;
        let width = u32::from_le_bytes(*header.first_chunk()?) as usize;
        if width == 8 * self.bytes {
            return self.read_plainly(packed, count);
        }
        let (least, scale) = (self.read_plainly(&header[5..], 1)?[0], libm::exp10((digits as i32).into()));
        let number = |code: u64| match self.bytes {
            _ if has_fill == 1 && code.count_ones() as usize == width => {
                self.value(u64::from(fill_high) << 32 | u64::from(fill_low))
            }
            4 => (code as f32 / scale as f32 + least as f32).into(),
            _ => code as f64 / scale + least,
        };
        Some(codes(packed, width, count)?.map(number).collect())
    }
}

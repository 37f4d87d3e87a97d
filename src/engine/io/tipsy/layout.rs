//! Tipsy has no magic number, so byte order comes from the header and precision from the file's size.

use super::param::Param;
use crate::engine::error::{Error, Result};

const BARE_HEADER: usize = 28;
const PADDED_HEADER: usize = 32;
/// Values in a gas, a dark and a star record. Each starts with a mass, a position and a velocity.
const VALUES: [u64; 3] = [12, 9, 11];

/// Bytes in each value of a record.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Widths {
    pub position: usize,
    pub velocity: usize,
    pub other: usize,
}

impl Widths {
    const SINGLE: Self = Self { position: 4, velocity: 4, other: 4 };
    const CHOICES: [Self; 5] = [
        Self::SINGLE,
        Self { position: 8, ..Self::SINGLE },
        Self { velocity: 8, ..Self::SINGLE },
        Self { position: 8, velocity: 8, other: 4 },
        Self { position: 8, velocity: 8, other: 8 },
    ];

    fn stated(param: &Param) -> Self {
        let width = |double| if double { 8 } else { 4 };
        Self { position: width(param.double_positions), velocity: width(param.double_velocities), other: 4 }
    }

    fn record(self, values: u64) -> u64 {
        3 * (self.position + self.velocity) as u64 + (values - 6) * self.other as u64
    }

    pub fn gas_record(self) -> usize {
        self.record(VALUES[0]) as usize
    }

    fn body(self, counts: [u64; 3]) -> u64 {
        counts.iter().zip(VALUES).map(|(count, values)| count * self.record(values)).sum()
    }

    fn describe(self) -> &'static str {
        match (self.position, self.velocity) {
            (4, 4) => "single precision",
            (8, 4) => "double-precision positions",
            (4, 8) => "double-precision velocities",
            _ => "double precision",
        }
    }
}

#[derive(Debug)]
pub struct Layout {
    pub big_endian: bool,
    pub header: usize,
    pub widths: Widths,
    /// Gas, dark and star particles.
    pub counts: [u64; 3],
}

/// Finds the byte order from the header's number of dimensions. That is 1, 2 or 3, in bytes that no text file would
/// have.
fn is_big_endian(bytes: &[u8]) -> Option<bool> {
    match bytes.get(12..16)? {
        [0, 0, 0, 1..=3] => Some(true),
        [1..=3, 0, 0, 0] => Some(false),
        _ => None,
    }
}

/// Whether the bytes begin as a tipsy file does, in either byte order.
pub fn is_tipsy(bytes: &[u8]) -> bool {
    is_big_endian(bytes).is_some()
}

impl Layout {
    pub fn find(bytes: &[u8], param: &Param) -> Result<Self> {
        let (Some(big_endian), Some(header)) = (is_big_endian(bytes), bytes.get(8..BARE_HEADER)) else {
            return Err(Error::input(format!(
                "the file is truncated: it ends after {} bytes, inside the tipsy header",
                bytes.len()
            )));
        };
        let integer = if big_endian { i32::from_be_bytes } else { i32::from_le_bytes };
        let [total, dimensions, gas, dark, star] = [0, 1, 2, 3, 4].map(|i| i64::from(integer(header.as_chunks().0[i])));
        if dimensions != 3 {
            return Err(Error::input(format!(
                "the tipsy header gives {dimensions} dimensions, but only 3D tipsy is read; save it as CSV or HDF5"
            )));
        }
        if gas.min(dark).min(star) < 0 || gas + dark + star != total {
            let families = format!("{gas} gas, {dark} dark and {star} star");
            return Err(Error::input(format!(
                "the tipsy header's counts disagree: {families} particles, but {total} in all"
            )));
        }
        let counts = [gas, dark, star].map(|count| count as u64);
        if gas == 0 {
            return Err(Error::input(format!(
                "the file has no gas particles, only {dark} dark and {star} star particles"
            )));
        }

        let header_for = |widths: Widths| {
            [PADDED_HEADER, BARE_HEADER]
                .into_iter()
                .find(|&header| header as u64 + widths.body(counts) == bytes.len() as u64)
        };
        let stated = Widths::stated(param);
        let mut fitting = Widths::CHOICES.into_iter().filter_map(|widths| Some((widths, header_for(widths)?)));
        let (widths, header) = match (header_for(stated), fitting.next(), fitting.next()) {
            (Some(header), ..) => (stated, header),
            (None, Some(only), None) => only,
            (None, Some(_), Some(_)) => {
                let why = "the file's size shows that either its positions or its velocities are in double precision";
                return Err(Error::input(format!(
                    "{why}; say which with bDoublePos = 1 or bDoubleVel = 1 in its .param"
                )));
            }
            (None, None, _) => return Err(wrong_size(bytes.len() as u64, counts, stated)),
        };
        Ok(Self { big_endian, header, widths, counts })
    }

    pub fn describe(&self) -> String {
        let order = if self.big_endian { "big" } else { "little" };
        format!("tipsy, {order}-endian, {}", self.widths.describe())
    }
}

fn wrong_size(size: u64, counts: [u64; 3], widths: Widths) -> Error {
    let total: u64 = counts.iter().sum();
    let expected = PADDED_HEADER as u64 + widths.body(counts);
    let sizes = format!(
        "its header counts {total} particles, which take {expected} bytes in {}, but it has {size}",
        widths.describe()
    );
    if size > expected {
        return Error::input(format!(
            "the file's counts disagree with its size: {sizes}; it may be a truncated double-precision file"
        ));
    }
    let mut left = size.saturating_sub(PADDED_HEADER as u64);
    let mut whole = 0;
    for (count, values) in counts.into_iter().zip(VALUES) {
        let present = count.min(left / widths.record(values));
        whole += present;
        left = if present == count { left - count * widths.record(values) } else { 0 };
    }
    Error::input(format!("the file is truncated at row {}, or its counts are wrong: {sizes}", whole + 1))
}

//! The gas's datasets, each checked by its description before any of it is unpacked.

use hdf5_pure::{DType, Dataset, File, Group, Layout};

use super::attributes::{damaged, found};
use super::lossy;
use crate::engine::error::{Error, Result};
use crate::engine::text::ColumnReading;

/// The most that one dataset may unpack to, with the padding of its chunks. The largest run's positions take 92 MiB.
const MAX_UNPACKED_BYTES: u64 = 256 << 20;
/// gzip, shuffle, Fletcher-32, scale-offset and LZF.
const KNOWN_FILTERS: [u16; 5] = [1, 2, 3, 6, 32000];
const OTHER_FILTERS: [(u16, &str); 8] = [
    (4, "SZIP"),
    (5, "N-bit"),
    (307, "bzip2"),
    (32001, "Blosc"),
    (32004, "LZ4"),
    (32008, "bitshuffle"),
    (32013, "ZFP"),
    (32015, "Zstandard"),
];

pub struct Datasets<'a> {
    file: &'a File,
    title: &'static str,
    group: Group,
    unread: Vec<String>,
    readings: Vec<ColumnReading>,
    max_rows: usize,
    /// The number of particles, which the first dataset to be read sets.
    rows: Option<u64>,
}

impl<'a> Datasets<'a> {
    /// The datasets of the group `title`, if the file has that group.
    pub fn of(file: &'a File, title: &'static str, max_rows: usize) -> Result<Option<Self>> {
        let Some(group) = found(file.group(title))? else { return Ok(None) };
        let mut unread = group.datasets().unwrap_or_default();
        unread.sort();
        Ok(Some(Self { file, title, group, unread, readings: Vec::new(), max_rows, rows: None }))
    }

    pub fn unread(&self) -> impl Iterator<Item = &str> {
        self.unread.iter().map(String::as_str)
    }

    /// The first of `names` that is there, with one value to a particle.
    pub fn scalar(&mut self, names: &[&str], meaning: [&str; 2]) -> Result<Option<Vec<f64>>> {
        Ok(self.take(names, &[1], meaning)?.map(|(values, _)| values))
    }

    /// The two or three components of the first of `names` that is there.
    pub fn vector(&mut self, names: &[&str], meaning: [&str; 2]) -> Result<[Option<Vec<f64>>; 3]> {
        let (values, width) = self.take(names, &[2, 3], meaning)?.unwrap_or_default();
        Ok([0, 1, 2].map(|axis| (axis < width).then(|| values.iter().skip(axis).step_by(width).copied().collect())))
    }

    fn take(&mut self, names: &[&str], widths: &[u64], meaning: [&str; 2]) -> Result<Option<(Vec<f64>, usize)>> {
        let mut named = names.iter().filter_map(|&name| Some((name, found(self.group.dataset(name)).transpose()?)));
        let Some((name, dataset)) = named.next() else { return Ok(None) };
        let dataset = dataset?;
        self.unread.retain(|other| other != name);
        let fault = |why: String| Error::input(format!("{}/{name} {why}", self.title));
        let shape = dataset.shape().map_err(damaged)?;
        let (rows, width) = match shape[..] {
            [rows] if widths == [1] => (rows, 1),
            [rows, width] if widths.contains(&width) => (rows, width),
            _ => {
                return Err(fault(format!(
                    "has the shape {shape:?}, but needs a row of {widths:?} values for each particle"
                )));
            }
        };
        if rows > self.max_rows as u64 {
            return Err(Error::input(format!(
                "the file has {rows} gas particles, past the limit of {}",
                self.max_rows
            )));
        }
        let expected = *self.rows.get_or_insert(rows);
        if rows != expected {
            return Err(fault(format!("has {rows} rows, but there are {expected} coordinates")));
        }
        let is_lossy = lossy::is_lossy(&dataset);
        if let Some(why) = obstacle(&dataset, &shape, is_lossy).map_err(damaged)? {
            return Err(fault(why));
        }
        let values = match is_lossy {
            true => lossy::read(self.file, &dataset, [rows, width])
                .ok_or_else(|| fault("is truncated or damaged".into()))?,
            false => dataset.read_f64().map_err(damaged)?,
        };
        if values.len() as u64 != rows * width {
            return Err(fault(format!("is damaged: it holds {} of its {} values", values.len(), rows * width)));
        }
        self.readings.push(ColumnReading::fixed(name, meaning[0], meaning[1]));
        Ok(Some((values, width as usize)))
    }

    /// How every dataset was read, or that it was not.
    pub fn into_readings(mut self) -> Vec<ColumnReading> {
        self.readings.extend(self.unread.iter().map(|name| ColumnReading::fixed(name, "-", "ignored")));
        self.readings
    }
}

/// Why a dataset cannot be read, if it cannot.
fn obstacle(dataset: &Dataset, shape: &[u64], is_lossy: bool) -> std::result::Result<Option<String>, hdf5_pure::Error> {
    if let Some(id) = dataset.filters().into_iter().find(|id| !is_lossy && !KNOWN_FILTERS.contains(id)) {
        let name = OTHER_FILTERS.iter().find(|(known, _)| *known == id).map_or("unknown", |(_, name)| name);
        return Ok(Some(format!(
            "is compressed with filter {id} ({name}), which is not read; repack it with \"h5repack -n -f GZIP=4 IN OUT\""
        )));
    }
    use DType::{F32, F64, I8, I32, I64, U32, U64};
    if !is_lossy && !matches!(dataset.dtype()?, F32 | F64 | I8 | I32 | I64 | U32 | U64) {
        return Ok(Some("does not hold ordinary numbers; repack it with \"h5repack -n IN OUT\"".into()));
    }
    let element = dataset.element_size()?;
    Ok(match dataset.layout()? {
        Layout::Virtual => Some("is virtual: its values are in other files; combine them into one file first".into()),
        Layout::Chunked { chunk_shape, .. } => {
            let padded = |bytes: u64, (&length, &chunk): (&u64, &u64)| {
                bytes.checked_mul(length.checked_next_multiple_of(chunk)?)
            };
            let unpacked = shape.iter().zip(&chunk_shape).try_fold(element, padded);
            unpacked
                .is_none_or(|bytes| bytes > MAX_UNPACKED_BYTES)
                .then(|| format!("would unpack past the limit of {} MiB", MAX_UNPACKED_BYTES >> 20))
        }
        _ => None,
    })
}

//! Formats that people bring and Glassbox does not read, each with the way to convert it.

use crate::engine::error::{Error, Result};

const SAVE_ARRAYS: &str = "load it with numpy.load, and save its columns with numpy.savetxt and a header";
const SAVE_FRAME: &str = "load it with pandas, and save it with to_csv";
const UNPACK: &str = "unpack it first";

/// Each format is recognised by its first bytes.
const FOREIGN: &[(&[u8], &str, &str)] = &[
    (b"\x1f\x8b", "compressed with gzip", UNPACK),
    (b"BZh91AY", "compressed with bzip2", UNPACK),
    (b"\xfd7zXZ", "compressed with xz", UNPACK),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd", UNPACK),
    (b"PK\x03\x04", "a zip archive or a spreadsheet", "unpack it, or save it as CSV"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet", "save it as CSV"),
    (b"\x89HDF", "HDF5, where text is needed", "save the columns as CSV"),
    (b"\x93NUMPY", "a NumPy array (.npy)", SAVE_ARRAYS),
    (b"\x80\x04\x95", "a Python pickle", SAVE_FRAME),
    (b"\x80\x05\x95", "a Python pickle", SAVE_FRAME),
    (b"PAR1", "Parquet", SAVE_FRAME),
    (b"ARROW1", "Arrow or Feather", SAVE_FRAME),
    (b"SIMPLE  =", "FITS", "load its table with astropy, and write it as CSV"),
    (b"MATLAB ", "a MATLAB file", "save its columns with writetable"),
    (b"# vtk DataFile", "VTK", "save it from ParaView as CSV"),
    (b"<VTKFile", "VTK", "save it from ParaView as CSV"),
    (b"<?xml", "XML, such as VTK's", "save it as CSV, as ParaView can"),
    (b"\x89PNG", "a picture", "the Glass view takes one as a target"),
    (b"\xff\xd8\xff", "a picture", "the Glass view takes one as a target"),
];

/// Gadget's header is a Fortran record of this many bytes.
const GADGET_HEADER: u32 = 256;
/// The first integer of a dump, by which its readers find the byte order.
const PHANTOM_MARKS: [u32; 2] = [60_769, 690_706];

/// Refuses a code's own dump of Fortran records, whose first bytes could be mistaken for a tipsy header.
pub fn refuse_dump(bytes: &[u8]) -> Result<()> {
    for integer in [u32::from_le_bytes, u32::from_be_bytes] {
        let at = |offset: usize| Some(integer(*bytes.get(offset..)?.first_chunk()?));
        let labelled = at(0) == Some(8) && bytes[4..].starts_with(b"HEAD");
        if labelled || (at(0) == Some(GADGET_HEADER) && at(260) == Some(GADGET_HEADER)) {
            let cure = "write it as HDF5 (SnapFormat 3), or convert it with \"splash to ascii -f gadget FILE\"";
            return Err(refusal("a Gadget binary snapshot, which Glassbox does not read", cure));
        }
        if at(0).is_some_and(|length| length <= 64) && at(4).is_some_and(|mark| PHANTOM_MARKS.contains(&mark)) {
            let cure = "convert it with \"splash to ascii FILE\", or with Sarracen's read_phantom and to_csv";
            return Err(refusal("a Phantom or sphNG binary dump, which Glassbox does not read", cure));
        }
    }
    Ok(())
}

pub(super) fn refuse_foreign(bytes: &[u8]) -> Result<()> {
    refuse_dump(bytes)?;
    // A zip begins with the name of its first member.
    if bytes.starts_with(b"PK\x03\x04") && bytes.windows(4).take(300).any(|window| window == b".npy") {
        return Err(refusal(
            "a NumPy archive (.npz)",
            &format!("{SAVE_ARRAYS}; PySPH's opens with pysph.solver.utils.load"),
        ));
    }
    FOREIGN
        .iter()
        .find(|(magic, ..)| bytes.starts_with(magic))
        .map_or(Ok(()), |(_, what, cure)| Err(refusal(what, cure)))
}

fn refusal(what: &str, cure: &str) -> Error {
    Error::input(format!("the file is {what}; {cure}"))
}

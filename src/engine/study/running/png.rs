//! Small pictures as PNG files in base 64. They are left uncompressed, because a compressor would add more code than
//! all the studies.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::engine::render::Frame;

const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
const ADLER_MODULUS: u32 = 65_521;

/// The frame must have at most 256 colours, as a colour map has, and fit in one block of 65,535 bytes.
pub fn encode(frame: &Frame) -> String {
    let (mut palette, mut lines): (Vec<[u8; 3]>, Vec<u8>) = (vec![], vec![]);
    for (index, pixel) in frame.pixels.chunks_exact(4).enumerate() {
        if index % frame.width as usize == 0 {
            // Each line starts with its filter: none.
            lines.push(0);
        }
        let colour = [pixel[0], pixel[1], pixel[2]];
        let known = palette.iter().position(|&other| other == colour).unwrap_or(palette.len());
        if known == palette.len() && known < 256 {
            palette.push(colour);
        }
        lines.push(known.min(255) as u8);
    }
    let length = lines.len() as u16;
    let stored =
        [&[0x78, 0x01, 1][..], &length.to_le_bytes(), &(!length).to_le_bytes(), &lines, &adler(&lines)].concat();
    let header = [&frame.width.to_be_bytes()[..], &frame.height.to_be_bytes(), &[8, 3, 0, 0, 0]].concat();

    let mut file = SIGNATURE.to_vec();
    for (kind, data) in [(b"IHDR", &header[..]), (b"PLTE", palette.as_flattened()), (b"IDAT", &stored), (b"IEND", &[])]
    {
        let body = [kind, data].concat();
        file.extend([&(data.len() as u32).to_be_bytes()[..], &body, &crc(&body)].concat());
    }
    STANDARD.encode(file)
}

/// Whether `text` starts as a PNG file does, and is safe to put in a data URL.
pub fn is_encoded(text: &str) -> bool {
    text.starts_with("iVBORw0KGg") && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte))
}

fn adler(bytes: &[u8]) -> [u8; 4] {
    let (low, high) = bytes.iter().fold((1, 0), |(low, high), &byte| {
        let low = (low + u32::from(byte)) % ADLER_MODULUS;
        (low, (high + low) % ADLER_MODULUS)
    });
    (high << 16 | low).to_be_bytes()
}

fn crc(bytes: &[u8]) -> [u8; 4] {
    let shift = |crc: u32, _| (crc >> 1) ^ (0xedb8_8320 * (crc & 1));
    (!bytes.iter().fold(!0, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift))).to_be_bytes()
}

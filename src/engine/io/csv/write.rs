//! Plain CSV, in the form that every reader takes.

use std::io::Write;

use crate::engine::particles::Snapshot;

/// The header is bare, because units, spaces or a comment would each make Sarracen read the file as 2D.
const HEADER: &str = "x,y,z,vx,vy,vz,m,h,rho,u,P";

/// Each number has the fewest digits that read back to the same bits.
pub fn write_csv(snapshot: &Snapshot) -> Vec<u8> {
    write_with_masses(snapshot, None)
}

/// `masses` take the place of the snapshot's own.
pub fn write_with_masses(snapshot: &Snapshot, masses: Option<&[f64]>) -> Vec<u8> {
    let s = snapshot;
    let columns = [&s.x, &s.y, &s.z, &s.vx, &s.vy, &s.vz, &s.m, &s.h, &s.rho, &s.u, &s.pressure];
    let mut bytes = Vec::with_capacity(128 * (s.x.len() + 1));
    bytes.extend(HEADER.as_bytes());
    for row in 0..s.x.len() {
        for (index, column) in columns.iter().enumerate() {
            // Writing to a Vec cannot fail.
            let _ = match masses.filter(|_| std::ptr::eq(*column, &s.m)) {
                Some(masses) => write!(bytes, ",{:?}", masses[row]),
                None => write!(bytes, "{}{:?}", if index == 0 { '\n' } else { ',' }, column[row]),
            };
        }
    }
    bytes.push(b'\n');
    bytes
}

use crate::particles::Snapshot;

/// The 64-bit FNV-1a hash of every particle's bits, as 16 hexadecimal digits.
pub fn fingerprint(snapshot: &Snapshot) -> String {
    let Snapshot { x, y, z, vx, vy, vz, m, h, rho, u, .. } = snapshot;
    let bytes = [x, y, z, vx, vy, vz, m, h, rho, u].into_iter().flatten().flat_map(|value| value.to_le_bytes());
    format!("{:016x}", fnv1a(bytes))
}

pub fn fnv1a(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

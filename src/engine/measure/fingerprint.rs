use super::Moment;

/// The 64-bit FNV-1a hash of a snapshot's columns x to u, as 16 hexadecimal digits. It does not copy the particles into
/// a snapshot, because that would raise a run's peak memory.
pub fn fingerprint(gas: &Moment) -> String {
    let order = gas.particles.stable_order();
    let bytes = (0..10).flat_map(|column| gas.column(column, &order)).flat_map(f32::to_le_bytes);
    format!("{:016x}", fnv1a(bytes))
}

pub fn fnv1a(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

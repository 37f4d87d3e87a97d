use super::Moment;

/// The 64-bit FNV-1a hash of a snapshot's columns x to u, as 16 hexadecimal digits. It makes no snapshot, which would
/// set a run's peak of memory.
pub fn fingerprint(gas: &Moment) -> String {
    let (particles, order) = (gas.particles, gas.particles.stable_order());
    let value = |column: usize, index: usize| match column {
        0..3 => gas.domain.wrap(particles.position[index])[column],
        3..6 => particles.velocity[index][column - 3],
        6 => particles.mass[index],
        7 => 0.5 * particles.support[index],
        8 => particles.density[index],
        _ => particles.energy[index],
    };
    let bytes = (0..10).flat_map(|column| order.iter().flat_map(move |&index| value(column, index).to_le_bytes()));
    format!("{:016x}", fnv1a(bytes))
}

pub fn fnv1a(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

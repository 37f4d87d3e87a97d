//! The time and memory that reading a snapshot takes, at sizes ten times apart: `cargo bench --bench reading`.

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use glassbox_sph::io::tipsy::{GasUnits, write_tipsy};
use glassbox_sph::io::{ReadOptions, read_particles, write_csv};
use glassbox_sph::particles::Snapshot;
use glassbox_sph::random::Random;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const ROUNDS: usize = 9;

fn main() -> Outcome {
    if let Some(path) = env::args().skip_while(|argument| argument != "--read").nth(1) {
        return measure(Path::new(&path));
    }
    let folder = tempfile::tempdir()?;
    println!("format  particles            ms  peak MB");
    for count in [10_000, 100_000, 1_000_000] {
        let gas = gas(count);
        let tipsy = write_tipsy(&gas, &GasUnits::default());
        for (name, bytes) in [("tipsy", tipsy), ("hdf5", packed_hdf5(&gas)?), ("csv", write_csv(&gas))] {
            let path = folder.path().join(name);
            fs::write(&path, bytes)?;
            let mut reads = (0..ROUNDS).map(|_| read_in_new_process(&path)).collect::<Outcome<Vec<_>>>()?;
            reads.sort_by(|a, b| a[0].total_cmp(&b[0]));
            let [milliseconds, megabytes] = reads[ROUNDS / 2];
            println!("{name:<8}{count:>9}{milliseconds:>14.1}{megabytes:>9.1}");
        }
    }
    Ok(())
}

fn gas(count: usize) -> Snapshot {
    let mut random = Random::new(1);
    let [x, y, z, vx, vy, vz, m, h, rho, u, pressure] =
        [(); 11].map(|()| (0..count).map(|_| 1.0 - random.unit() as f32 * 0.99).collect());
    Snapshot { time: 0.0, box_size: [1.0; 3], gamma: 5.0 / 3.0, x, y, z, vx, vy, vz, m, h, rho, u, pressure }
}

/// In chunks, shuffled and compressed, as SWIFT writes its snapshots.
fn packed_hdf5(gas: &Snapshot) -> Outcome<Vec<u8>> {
    let mut file = hdf5_pure::FileBuilder::new();
    let mut group = file.create_group("PartType0");
    let datasets: [(_, &[&Vec<f32>]); 4] = [
        ("Coordinates", &[&gas.x, &gas.y, &gas.z]),
        ("Velocities", &[&gas.vx, &gas.vy, &gas.vz]),
        ("Masses", &[&gas.m]),
        ("InternalEnergies", &[&gas.u]),
    ];
    for (name, columns) in datasets {
        let values: Vec<_> = (0..gas.x.len()).flat_map(|row| columns.iter().map(move |column| column[row])).collect();
        let width = columns.len() as u64;
        let dataset = group.create_dataset(name).with_f32_data(&values).with_shape(&[gas.x.len() as u64, width]);
        dataset.with_chunks(&[10_000, width]).with_shuffle().with_deflate(1);
    }
    file.add_group(group.finish());
    Ok(file.finish()?)
}

/// The peak of memory never falls, and a second read would reuse the pages of a small file but not of a large one.
fn read_in_new_process(path: &Path) -> Outcome<[f64; 2]> {
    let output = Command::new(env::current_exe()?).arg("--read").arg(path).output()?;
    let text = String::from_utf8(output.stdout)?;
    let (milliseconds, megabytes) = text.trim().split_once(' ').ok_or("the read failed")?;
    Ok([milliseconds.parse()?, megabytes.parse()?])
}

/// Needs Linux, and is NaN elsewhere.
fn peak_megabytes() -> f64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.split_whitespace().skip_while(|word| *word != "VmHWM:").nth(1);
    kilobytes.and_then(|number| number.parse().ok()).unwrap_or(f64::NAN) * 1.024e-3
}

fn measure(path: &Path) -> Outcome {
    let options = ReadOptions { param: None, box_size: Some([1.0; 3]), gamma: None, max_particles: usize::MAX };
    let (idle, start) = (peak_megabytes(), Instant::now());
    std::hint::black_box(read_particles(&fs::read(path)?, &options)?);
    println!("{} {}", 1e3 * start.elapsed().as_secs_f64(), peak_megabytes() - idle);
    Ok(())
}

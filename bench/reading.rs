//! The time and memory that reading a snapshot takes, at sizes ten times apart: `cargo bench --bench reading`.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use glassbox_sph::io::tipsy::{GasUnits, write_tipsy};
use glassbox_sph::io::{ReadOptions, read_particles, write_csv};
use glassbox_sph::math::random::Random;
use glassbox_sph::particles::Snapshot;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> Outcome {
    if let Some(path) = env::args().skip_while(|argument| argument != "--read").nth(1) {
        return measure(Path::new(&path));
    }
    let folder = tempfile::tempdir()?;
    println!("format  particles  processor ms  peak MB");
    for count in [10_000, 100_000, 1_000_000] {
        let gas = gas(count);
        for (name, bytes) in [("tipsy", write_tipsy(&gas, &GasUnits::default())), ("csv", write_csv(&gas))] {
            let path = folder.path().join(name);
            fs::write(&path, bytes)?;
            // A process for each, because the peak of memory never falls.
            let output = Command::new(env::current_exe()?).arg("--read").arg(path).output()?;
            print!("{name:<8}{count:>9}{}", String::from_utf8(output.stdout)?);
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

/// This and the next need Linux, and are NaN elsewhere.
fn processor_milliseconds() -> f64 {
    let counters = fs::read_to_string("/proc/self/schedstat").unwrap_or_default();
    counters.split(' ').next().and_then(|nanoseconds| nanoseconds.parse().ok()).unwrap_or(f64::NAN) * 1e-6
}

fn peak_megabytes() -> f64 {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.split_whitespace().skip_while(|word| *word != "VmHWM:").nth(1);
    kilobytes.and_then(|number| number.parse().ok()).unwrap_or(f64::NAN) * 1.024e-3
}

fn measure(path: &Path) -> Outcome {
    let options = ReadOptions { param: None, box_size: Some([1.0; 3]), gamma: None, max_particles: usize::MAX };
    let (idle, start, mut reads) = (peak_megabytes(), processor_milliseconds(), 0.0);
    // The processor's clock ticks coarsely, so small files are read many times.
    while processor_milliseconds() - start < 500.0 {
        std::hint::black_box(read_particles(&fs::read(path)?, &options)?);
        reads += 1.0;
    }
    println!("{:>14.1}{:>9.1}", (processor_milliseconds() - start) / reads, peak_megabytes() - idle);
    Ok(())
}

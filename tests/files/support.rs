//! Sample particles, and the ways that tests read them.

use glassbox_sph::config::Config;
use glassbox_sph::error::Result;
use glassbox_sph::io::tipsy::Param;
use glassbox_sph::io::{Import, OpenOptions, ReadOptions, open, read_particles};
use glassbox_sph::particles::Snapshot;
use glassbox_sph::random::Random;
use glassbox_sph::simulation::{GlassCache, Simulation};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

/// Random particles of unequal mass, in units that the seed picks from twelve decades.
pub fn gas(count: usize, seed: u64) -> Snapshot {
    let mut random = Random::new(seed);
    let [length, speed, mass] = [(); 3].map(|()| 10f64.powf(12.0 * random.unit() - 6.0));
    let box_size = [1.0, 0.5, 2.0].map(|side| (side * length) as f32);
    let mut column =
        |low: f64, high: f64| (0..count).map(|_| (low + (high - low) * random.unit()) as f32).collect::<Vec<_>>();
    let [x, y, z] = box_size.map(|side| column(-0.499 * f64::from(side), 0.499 * f64::from(side)));
    let [vx, vy, vz] = [(); 3].map(|()| column(-speed, speed));
    let [h, rho, pressure] = [(); 3].map(|()| column(0.1, 1.0));
    let (m, u) = (column(mass, 3.0 * mass), column(speed * speed, 4.0 * speed * speed));
    Snapshot { time: 0.0, box_size, gamma: 5.0 / 3.0, x, y, z, vx, vy, vz, m, h, rho, u, pressure }
}

pub fn options(param: Option<&str>, box_size: Option<[f32; 3]>) -> ReadOptions {
    let param = param.map(|text| Param::read(text.as_bytes()).unwrap());
    ReadOptions { param, box_size: box_size.map(|sides| sides.map(f64::from)), gamma: None, max_particles: 1000 }
}

pub fn read_in_box(bytes: impl AsRef<[u8]>, box_size: [f32; 3]) -> Result<Import> {
    read_particles(bytes.as_ref(), &options(None, Some(box_size)))
}

/// The fields that every format keeps to the bit.
pub fn motion(snapshot: &Snapshot) -> [&Vec<f32>; 7] {
    let s = snapshot;
    [&s.x, &s.y, &s.z, &s.vx, &s.vy, &s.vz, &s.m]
}

#[track_caller]
pub fn assert_refused<T>(result: Result<T>, phrases: &[&str]) {
    let Err(error) = result else { panic!("accepted, but expected an error with {phrases:?}") };
    for phrase in phrases {
        assert!(error.to_string().contains(phrase), "{phrase:?} is not in: {error}");
    }
}

/// Up to six edits, each of which overwrites, inserts, removes or cuts off at some place.
pub fn mutated(original: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![any::<u8>(), proptest::sample::select(b"\0\xff\x7f\n\r\t ,;.\"#-e09()^*/".to_vec())];
    // Headers are short and decide the most, so half the edits go there.
    let place = prop_oneof![0..40usize, any::<usize>()];
    proptest::collection::vec((0..7u8, place, byte), 1..6).prop_map(move |edits| {
        let mut bytes = original.clone();
        for (kind, place, byte) in edits {
            let Some(place) = place.checked_rem(bytes.len()) else { break };
            match kind {
                0 => bytes.truncate(place),
                1 => bytes.insert(place, byte),
                2 => drop(bytes.remove(place)),
                _ => bytes[place] = byte,
            }
        }
        bytes
    })
}

/// What any file that was accepted must give, however it was damaged.
pub fn assert_sound(snapshot: &Snapshot) {
    let count = snapshot.x.len();
    assert!(
        motion(snapshot).iter().all(|column| column.len() == count && column.iter().all(|value| value.is_finite()))
    );
    assert!(snapshot.m.iter().all(|&mass| mass > 0.0));
    assert_eq!(snapshot.u.len() + snapshot.pressure.len(), count);
    assert!(snapshot.u.iter().chain(&snapshot.pressure).all(|value| (0.0..f32::INFINITY).contains(value)));
    for (column, side) in motion(snapshot).iter().zip(snapshot.box_size) {
        assert!(column.iter().all(|&value| value == 0.0 || (-0.5 * side..0.5 * side).contains(&value)));
    }
}

pub fn simulation(config: Value) -> Simulation {
    Simulation::new(Config::from_json(&config).unwrap()).unwrap()
}

pub fn open_with(bytes: &[u8], config: Value, param: Option<&[u8]>, relax: bool) -> Result<Simulation> {
    let config = config.as_object().unwrap().clone();
    let options = OpenOptions { param: param.map(|bytes| Param::read(bytes).unwrap()), config, relax, make_room: None };
    let mut simulation = open(bytes, &options, &GlassCache::default())?;
    simulation.prepare()?;
    Ok(simulation)
}

pub fn open_plainly(bytes: &[u8]) -> Result<Simulation> {
    open_with(bytes, json!({}), None, false)
}

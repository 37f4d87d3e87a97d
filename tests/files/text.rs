//! Text snapshots: round trips, the forms that people save, and refusals.

use glassbox_sph::io::{read_particles, write_csv};
use proptest::prelude::*;

use crate::support::*;

const CLEAN: &str = "x,y,z,vx,vy,vz,m,u\n0.25,-0.125,0.375,1.5e-3,0,-2,0.5,1.125\n-0.25,0.125,-0.45,2.5e2,1,3,1.5,2\n";
const UNIT: [f32; 3] = [1.0; 3];

fn with_header(header: &str) -> String {
    CLEAN.replace("x,y,z,vx,vy,vz,m,u", header)
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn the_clean_file_gives_its_values() {
    let read = read_in_box(CLEAN, UNIT).unwrap().snapshot;
    let first = motion(&read).map(|column| column[0]);
    assert_eq!(first, [0.25, -0.125, 0.375, 1.5e-3, 0.0, -2.0, 0.5]);
    assert_eq!(read.u, [1.125, 2.0]);
}

#[test]
fn every_saved_form_reads_as_the_clean_file() {
    let continental = CLEAN.replace(',', ";").replace('.', ",");
    let spaced = CLEAN.replace(',', "   ");
    let texts = [
        continental.clone(),
        format!("sep=;\n{continental};;;;;;;\n"),
        continental.replace(';', "\t"),
        continental.replace(';', " "),
        continental.lines().map(|line| format!("\"{}\"\n", line.replace(';', "\",\""))).collect(),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "\t\t"),
        CLEAN.replace(',', " , "),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace('\n', ",\n\n,,,\n"),
        CLEAN.replace("e-3", "D-03").replace("e2", "d+02"),
        CLEAN.replace("e-3", "-003"),
        CLEAN.replace('-', "−"),
        CLEAN.trim_end().into(),
        format!("\u{feff}{CLEAN}\u{1a}"),
        format!("# {CLEAN}# the end\n"),
        format!("```csv\n{CLEAN}```\n"),
        format!("Positions x y z of run 7, 2 particles\n2\n\n{CLEAN}"),
        format!("# time 0.5\n#  {spaced}"),
        spaced.replace("2\n", "2  # the last\n"),
        spaced.replacen("   m   ", "   particle mass   ", 1),
        spaced.replacen("x   y", "x [kpc]   y (kpc)", 1),
        with_header("# x y z vx vy vz m u"),
        with_header("X,Y,Z,VX,Vy,v_z,Mass,Internal Energy"),
        with_header("pos_x,y_pos,pos[2],Velocity:0,vel y,vz (km/s),masses,u [erg/g]"),
        with_header("x,y,z,vx,vy,vz,m,u\ncm,cm,cm,cm/s,cm/s,cm/s,g,erg/g"),
        CLEAN.lines().zip(["", "0", "1"]).map(|(line, index)| format!("{index},{line}\n")).collect(),
        CLEAN.lines().zip(["kind", "gas", "\"gas, hot\""]).map(|(line, kind)| format!("{kind},{line}\n")).collect(),
    ];
    let marked = format!("\u{feff}{CLEAN}");
    let encoded = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        [b"Dichte in g/cm\xb3\n", CLEAN.as_bytes()].concat(),
    ];
    let clean = read_in_box(CLEAN, UNIT).unwrap().snapshot;
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        let read = read_in_box(&bytes, UNIT).map(|import| import.snapshot);
        assert_eq!(read.as_ref(), Ok(&clean), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn what_is_missing_is_filled_in_and_said() {
    let read = read_in_box("0.4 0.9 0.4\n-0.4 -0.9 -0.4\n", [1.0, 2.0, 1.0]).unwrap();
    assert_eq!((read.snapshot.m, read.snapshot.vx, read.snapshot.pressure), (vec![1.0; 2], vec![0.0; 2], vec![1.0; 2]));
    assert_eq!(read.notes.len(), 3, "{:?}", read.notes);

    let read = read_in_box("x,y,z,u,v,w,rho,P,id\n0,0,0,1,2,3,2,4,7\n", UNIT).unwrap();
    assert_eq!((read.snapshot.vx, read.snapshot.vz, read.snapshot.u), (vec![1.0], vec![3.0], vec![3.0]));
    assert!(read.notes.concat().contains("Ignored these columns: \"id\""));
}

#[test]
fn positions_from_zero_or_on_the_edge_are_wrapped() {
    let read = read_in_box("x,y,z\n0,0.5,2\n0.75,-0.5,1\n1,0.49999999999,0.25\n", [1.0, 1.0, 2.0]).unwrap().snapshot;
    assert_eq!([read.x, read.y, read.z], [[0.0, -0.25, 0.0], [-0.5; 3], [0.0, -1.0, 0.25]]);
}

#[test]
fn refusals_name_the_cause_and_the_row() {
    let cases: [(String, &[&str]); 18] = [
        (CLEAN.replace("-0.45", "NaN"), &["row 3", "z", "NaN"]),
        (format!("Title\n\n{}", CLEAN.replace("\n0.25", "\nabc")), &["row 4", "x", "not a number"]),
        (CLEAN.replace("\n0.25", "\n#N/A"), &["row 2", "#N/A"]),
        (CLEAN.replace(",1,3", ",,3"), &["row 3", "vy is empty"]),
        (CLEAN.replace(",1.5,2\n", ""), &["row 3", "truncated"]),
        (CLEAN.replace(",0.5,", ",-0.5,"), &["row 2", "mass", "positive"]),
        (CLEAN.replace(",0.5,", ",1e40,"), &["row 2", "single precision"]),
        (CLEAN.replace('.', ","), &["row 2", "decimal commas"]),
        (CLEAN.replace("\n0.25", "\n2.25"), &["do not fit the box", "2.25 in row 2"]),
        (with_header("x,y,z,vx,vy,vz,m,Mass"), &["row 1", "both mean m"]),
        (with_header("x,y,vx,vy,vz,m,u,h"), &["row 1", "does not name"]),
        (with_header(""), &["row 2", "no header names these 8 columns"]),
        ("x\ty\tz\tm\n0\t0\t0\t1,250\n".into(), &["row 2", "decimals or thousands"]),
        ("x;y;z;m\n0,5;0;0;1.250\n".into(), &["row 2", "one decimal mark"]),
        (format!("x,y,z\n{}", "0,0,0\n".repeat(1001)), &["row 1002", "limit of 1000"]),
        ("x,y,z,kind\n0,0,0,gas\n".repeat(2), &["row 3", "not a number"]),
        ("1,".repeat(10_000), &["row 1", "limit"]),
        (String::new(), &["empty"]),
    ];
    for (text, phrases) in cases {
        assert_refused(read_in_box(text, UNIT), phrases);
    }
    assert_refused(read_in_box(b"\x1f\x8b\x08", UNIT), &["gzip"]);
    assert_refused(read_particles(CLEAN.as_bytes(), &options(None, None)), &["box is needed", "0.5 × 0.25 × 0.825"]);
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn csv_round_trips_to_the_bit(count in 1..40usize, seed: u64) {
        let written = gas(count, seed);
        let read = read_in_box(write_csv(&written), written.box_size).unwrap().snapshot;
        prop_assert_eq!(motion(&read), motion(&written));
        prop_assert_eq!(read.u, written.u);
    }

    #[test]
    fn damaged_text_is_refused_or_sound(bytes in mutated(format!("# run 1\n{CLEAN}").into_bytes())) {
        if let Ok(import) = read_in_box(bytes, UNIT) {
            assert_sound(&import.snapshot);
        }
    }
}

//! Text snapshots are read for what their names mean, as other programs write them.

use glassbox_sph::error::Result;
use glassbox_sph::io::{describe_columns, read_particles};
use glassbox_sph::particles::Snapshot;
use serde_json::{Value, json};

use crate::support::*;

const UNIT: [f32; 3] = [1.0; 3];
/// x, y, z, m and u.
const GAS: [[f32; 5]; 3] =
    [[0.25, -0.125, 0.375, 0.5, 1.5], [-0.25, 0.125, -0.4375, 0.75, 2.5], [0.5e-1, 0.4, 0.1, 0.5, 3.5]];

/// `header` over a row for each particle, in which `{x}`, `{m}` and so on are its values and `{i}` its number.
fn file(header: &str, row: &str) -> String {
    let fill = |(index, values): (usize, [f32; 5])| {
        let row = row.replace("{i}", &index.to_string());
        ["{x}", "{y}", "{z}", "{m}", "{u}"]
            .into_iter()
            .zip(values)
            .fold(row, |row, (key, value)| row.replace(key, &format!("{value:?}")))
    };
    format!("{header}\n{}\n", GAS.into_iter().enumerate().map(fill).collect::<Vec<_>>().join("\n"))
}

fn clean() -> Snapshot {
    read_in_box(file("x,y,z,m,u", "{x},{y},{z},{m},{u}"), UNIT).unwrap().snapshot
}

fn mapped(text: &str, columns: Value) -> Result<Snapshot> {
    Ok(open_with(text.as_bytes(), json!({ "box": 1, "columns": columns }), None, false)?.snapshot())
}

#[test]
fn rows_that_are_not_gas_are_left_out_and_counted() {
    let with = |name: &str, gas: &str, others: &str| {
        file(&format!("x,y,z,m,u,{name}"), &format!("{{x}},{{y}},{{z}},{{m}},{{u}},{gas}")) + others
    };
    let splash = "# npart:          gas         sink\n#            3            1\n#\n# x y z particle mass u";
    let cases = [
        (with("itype", "1", "0,0,0,5,0,3\n"), "1 row that is not gas: 1 whose \"itype\" is \"3\""),
        (with("itype", "1.0", "0,0,0,5,,\n0,0,0,5,NaN,7.0\n"), "2 rows that are not gas: 1 with no \"itype\"; 1 whose"),
        (with("PartType", "0", &"0,0,0,5,0,1\n".repeat(9)), "9 rows"),
        (with("type", "0", "0,0,0,5,0,4\n"), "1 row"),
        (with("particle type", "Gas", &"0,0,0,5,0,dust\n".repeat(4)), "4 whose \"particle type\" is \"dust\""),
        (with("label", "gas", "0,0,0,5,0,sink\n"), "1 whose \"label\" is \"sink\""),
        // Sarracen, where it joins the sinks to the gas.
        (file("x,y,z,mass,u,m,maccreted", "{x},{y},{z},{m},{u},,") + "0,0,0,,,5,0.0\n", "1 with a sink's"),
        (with("iphase", "0", "0,0,0,5,0,1\n0,0,0,5,0,-1\n"), "2 rows"),
        (with("type_id", "1", "0,0,0,5,0,3\n"), "1 row"),
        (with("rho", "1", "0,0,0,5,0,0\n"), "1 whose \"rho\" is 0"),
        (with("smooth,h", "0.2,0.2", "0,0,0,5,0,0.2,-0.2\n"), "1 dead or accreted"),
        (with("is_sink", "False", "0,0,0,5,0,True\n"), "1 row"),
        (with("gid,tag", "{i},0", "0,0,0,5,0,7,2\n"), "1 whose \"tag\" is \"2\""),
        (with("h", "0.2", "0,0,0,5,0,-0.2\n9,9,9,5,0,0\n"), "2 dead or accreted"),
        (file(splash, "{x} {y} {z} {m} {u}") + "0 0 0 5 0\n", "1 that the header counts under other types"),
    ];
    for (text, note) in cases {
        let read = read_in_box(&text, UNIT).unwrap();
        assert_eq!(read.snapshot, clean(), "{text}");
        assert!(read.notes.concat().contains(note), "{:?}", read.notes);
    }
    let unclear = with("type", "3", "0,0,0,5,0,0\n");
    assert_refused(read_in_box(&unclear, UNIT), &["\"type\" holds \"0\", \"3\"", "columns"]);
    assert_eq!(mapped(&unclear, json!("type=type:3")).unwrap().m, clean().m);
    assert_refused(read_in_box(with("itype", "7", ""), UNIT), &["none is known to be gas"]);
    let unmarked = read_in_box(with("id", "{i}", "0,0,0,500,0,3\n"), UNIT).unwrap();
    assert!(unmarked.notes.concat().contains("Row 5 has 857 times the mean mass"), "{:?}", unmarked.notes);
}

#[test]
fn each_programs_labels_give_the_same_gas() {
    let (commas, blanks) = ("{x},{y},{z},{m},{u}", "{x} {y} {z} {m} {u}");
    let splash = ["x [au]", "y [au]", "z [au]", "particle mass [", "u [erg/g]", "log density [g/", "u/T"];
    let texts = [
        file("x,y,z,mass,u,smooth,h", &format!("{commas},0.2,0.4")),
        file("x,y,z,m,u,mass,h", &format!("{commas},{{m}},0")),
        file("x,y,z,m,u,Z,H", &format!("{commas},0.02,0.7")),
        file("x,y,z,m,e,x0,v0,V", &format!("{commas},1,1,1")),
        file("x_kpc,y_kpc,z_kpc,mass_Msun,u_cgs", commas),
        file("x,y,z,m,u,x_cm", &format!("{commas},0")),
        file("x,y,z,m,u,itype", commas),
        file("x_1,x_2,x_3,m,u", commas),
        file("x,y,z,m,u,T", &format!("{commas},1e4")),
        file(" x y z m u", &format!("{{i}} {blanks}")),
        file("\"x\" \"y\" \"z\" \"m\" \"u\"", &format!("\"1{{i}}\" {blanks}")),
        file("Unnamed: 0,x,y,z,m,u", &format!("{{i}},{commas}")),
        file("# Columns: x y z m u", blanks),
        file("# Column 1: x [cm]\n# Column 2: y [cm]\n# Column 3: z [cm]\n# Column 4: mass\n# Column 5: u", blanks),
        file(&format!("# {}", splash.map(|label| format!("{label:<16}")).concat()), &format!("{blanks} -3 9")),
        file("# [01 x] [02 y] [03 z] [04 m] [05 u]", blanks),
    ];
    for text in texts {
        assert_eq!(read_in_box(&text, UNIT).map(|read| read.snapshot), Ok(clean()), "{text}");
    }
    let positions = "{x},{y},{z}";
    for text in [
        file("0,1,2", positions),
        file(",0,1,2", &format!("{{i}},{positions}")),
        file(" 0 1 2", "{i} {x} {y} {z}"),
        file("# glass of particles", positions),
    ] {
        let read = read_in_box(&text, UNIT).unwrap().snapshot;
        assert_eq!(motion(&read)[..3], motion(&clean())[..3], "{text}");
    }
    assert_eq!(read_in_box("0,1\n0.25,0.875\n0.5,0.125\n", UNIT).unwrap().snapshot.x.len(), 2);
    assert_eq!(read_in_box("0,1,2\n1,0,0\n", [6.0; 3]).unwrap().snapshot.x, [0.0, 1.0]);
}

#[test]
fn velocities_are_known_under_each_name() {
    for names in [
        "v_x,v_y,v_z",
        "v\\dx\\u,v\\dy\\u,v\\dz\\u",
        "v_{x},v_{y},v_{z}",
        "u,v,w",
        "v1,v2,v3",
        "v0,v1,v2",
        "U:0,U:1,U:2",
    ] {
        let read = read_in_box(file(&format!("x,y,z,{names}"), "{x},{y},{z},1,2,3"), UNIT).unwrap().snapshot;
        assert_eq!([read.vx[0], read.vy[0], read.vz[0]], [1.0, 2.0, 3.0], "{names}");
    }
    let read = read_in_box(file("x,y,z,u,v,m,rho,p", "{x},{y},{z},0.5,0.25,1,1,3"), UNIT).unwrap().snapshot;
    assert_eq!([read.vx[0], read.vy[0], read.vz[0], read.u[0]], [0.5, 0.25, 0.0, 4.5]);
}

#[test]
fn logarithms_are_undone_and_temperatures_need_units() {
    let energy = |header: &str, values: &str, param| {
        let text = file(&format!("x,y,z,{header}"), &format!("{{x}},{{y}},{{z}},{values}"));
        read_particles(text.as_bytes(), &options(param, Some(UNIT))).unwrap().snapshot.u.first().copied()
    };
    for density in ["logRho", "log10(rho)", "log density", "rho_log10", "rho [log g/cm3]", "log \\gr"] {
        assert_eq!(energy(&format!("P,{density}"), "200,2", None), Some(3.0), "{density}");
    }
    assert_eq!(energy("ln(u)", "0", None), Some(1.0));
    assert_eq!(energy("temp", "10", Some("dMeanMolWeight = 3")), Some(5.0));
    assert_eq!(energy("temp", "10", None), None);
    assert_eq!(energy("u [K]", "10", None), None);
}

#[test]
fn what_is_ambiguous_is_refused_until_it_is_mapped() {
    let (three, five) = ("{x} {y} {z}", "{x} {y} {z} {m} {u}");
    let cases: [(String, &[&str], Value); 14] = [
        (file("# r theta phi", three), &["row 1", "\"theta\""], json!("x,y,z")),
        (file("# a b c", three), &["\"a\", \"b\", \"c\""], json!({ "a": "x", "b": "y", "c": "z" })),
        (file("# x z rho", three), &["does not name both x and y"], json!(["x", "y", "z"])),
        (file("# x [deg] y [deg] z", three), &["x [deg]"], json!("1=x,2=y")),
        (file("# in spherical coordinates", three), &["spherical", "in doubt"], json!("x,y,z")),
        (file("# velocities of the particles", three), &["velocities", "in doubt"], json!("x,y,z")),
        (file("x y z u rho p", "{x} {y} {z} 0.5 1 3"), &["\"u\" does not fit P and rho"], json!("u=vx")),
        (file("x y z E rho p", "{x} {y} {z} {u} 1 1"), &["\"E\" does not fit P and rho"], json!("E=-")),
        (file("x y z time", "{x} {y} {z} {i}"), &["\"time\" holds several times"], json!("time=-")),
        (file("0 1 2 3 4", five), &["no header names these 5 columns"], json!("x,y,z,m,u")),
        (file("x y z u v", five), &["\"u\" may be the thermal energy u or the velocity"], json!("u=vx,v=vy")),
        (file("x y z u e", five), &["\"u\" may be"], json!([null, null, null, "vx"])),
        (file("x y z log(m) u", five), &["log10(m) or ln(m)"], json!("log(m)=ln(m)")),
        (file("x y z m mass", five), &["\"m\" and \"mass\" both mean m"], json!("mass=-")),
    ];
    for (text, phrases, columns) in cases {
        assert_refused(read_in_box(&text, UNIT), &[phrases, &["option \"columns\""]].concat());
        assert_eq!(motion(&mapped(&text, columns).unwrap())[..3], motion(&clean())[..3], "{text}");
    }
    let text = file("x y z m u", five);
    assert_refused(mapped(&text, json!("mas=m")), &["no column \"mas\"", "\"x\", \"y\""]);
    assert_refused(mapped(&text, json!("m=weight")), &["\"weight\" is no meaning", "vx, vy"]);
    assert_refused(mapped(&text, json!("x,y,z,m,u,h")), &["6 are given, but the file has 5"]);
    assert_refused(mapped(&text, json!("x,y,z,m,m")), &["both mean m"]);
    let indexed: String = (0..20).map(|row| format!("{row},0.{row},0.{}\n", row * row)).collect();
    assert_refused(read_in_box(indexed, [50.0; 3]), &["column 1 counts the rows"]);
}

#[test]
fn the_energy_is_put_in_the_velocitys_units() {
    let read = |header: &str, values: &str| read_in_box(file(header, &format!("{{x}},{{y}},{{z}},{values}")), UNIT);
    // 1 (km/s)² is 10¹⁰ erg/g, and 10⁶ J/kg.
    for (names, values) in [
        ("v_x [km/s],u [erg/g]", "1,3e10"),
        ("vx [km s^-1],u [J/kg]", "1,3e6"),
        ("vx [km/s],u [(km/s)^2]", "1,3"),
        ("vx [km/s],P [dyn/cm^2],rho [g/cm^3]", "1,4e10,2"),
        ("vx [m/s],P [Pa],rho [g/cm3]", "1,4e3,2"),
    ] {
        let import = read(&format!("x,y,z,{names}"), values).unwrap();
        assert_eq!((import.snapshot.vx[0], import.snapshot.u[0]), (1.0, 3.0), "{names}");
        assert_eq!(import.notes.concat().contains("Multiplied"), values != "1,3", "{names}");
    }
    assert!(read("x,y,z,vx [kn],u [erg/g]", "1,3").unwrap().notes.concat().contains("not converted"));
    assert_refused(read("x/cm,y/km,z/km,m", "1"), &["both cm and km"]);
    assert_refused(read("x,y,z,vx [m/s],vy [km/s]", "1,1"), &["both m/s and km/s"]);
}

#[test]
fn twins_are_pointed_out() {
    let twice = file("x y z", "{x} {y} {z}\n{x} {y} {z}");
    assert!(read_in_box(twice, UNIT).unwrap().notes.concat().contains("6 particles share their place"));
}

#[test]
fn every_column_says_how_it_is_read() {
    let text = file("id,x,y,z,logP,rho,h", "{i},{x},{y},{z},0,1,1");
    let columns = describe_columns(text.as_bytes(), &json!("id=m")).unwrap();
    let meanings: Vec<_> = columns.iter().map(|column| (column.meaning.as_str(), column.used)).collect();
    let expected = ["m", "x", "y", "z", "log10(P)", "rho", "h"].map(|meaning| (meaning, meaning != "h"));
    assert_eq!(meanings, expected);
    assert_eq!((&columns[1].example[..], &columns[4].reading[..]), ("0.25", "pressure, as 10 to this power"));
}

#[test]
fn a_format_that_is_not_read_is_named_with_its_cure() {
    // Three particles of type 2 put a tipsy header's count of dimensions in its place.
    let mut gadget = [0_u32; 80];
    (gadget[0], gadget[3], gadget[65]) = (256, 3, 256);
    let cases: [(Vec<u8>, &[&str]); 6] = [
        (gadget.map(u32::to_le_bytes).concat(), &["Gadget binary", "splash to ascii", "HDF5"]),
        (gadget.map(u32::to_be_bytes).concat(), &["Gadget binary"]),
        (b"\x08\0\0\0HEAD\x08\x01\0\0".into(), &["Gadget binary"]),
        ([24, 60_769, 0, 0, 60_878].map(u32::to_le_bytes).concat(), &["Phantom", "Sarracen"]),
        ([&b"PK\x03\x04"[..], &[0; 26], b"arr_0.npy"].concat(), &[".npz", "numpy.savetxt"]),
        (b"# vtk DataFile Version 3.0\nPOINTS 1 float\n0 0 0\n".into(), &["VTK", "ParaView"]),
    ];
    for (bytes, phrases) in cases {
        assert_refused(read_in_box(bytes, UNIT), phrases);
    }
}

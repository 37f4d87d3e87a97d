//! Compiles and runs the exported code, and compares what it prints with the engine's own values.

use std::fs;
use std::path::Path;
use std::process::Command;

use glassbox_sph::kernel::{Dimensions, Kernel, Method, entries};
use glassbox_sph::lab::export;
use serde_json::json;

use crate::{own, refusal};

/// The drivers print W, dW/dr and dW/dh at r = i/40 for h = 0.6, and the two self-weights at 8 + 11i neighbours.
const ROWS: u32 = 52;
const H: f64 = 0.6;

pub fn kernels() -> Vec<Kernel> {
    let mut all: Vec<_> = entries().iter().map(|entry| json!(entry.name)).collect();
    all.extend([
        json!("W2.5"),
        json!("S4.5"),
        json!({ "name": "*/ \"\"\" @NAME@ coding=x ??/ \u{202e}é\\", "polynomial": [1, -1] }),
        json!({ "name": "9 lives, and a name of forty characters.", "blend": { "C4": 2, "M5": -0.5, "BUH": 0.2, "CM04": 0.1, "S5": 1 },
                "selfWeights": { "gdsph": [[19, 0.8], [100, 0.9]], "isph": [[63, 0.7]] },
                "selfWeights2d": { "gdsph": [[19, 0.6], [30, 0.65]] } }),
    ]);
    // The shape's code is the same in 2D, so a few of each kind will do.
    let flat =
        all.iter().step_by(4).chain(all.last()).map(|kernel| own(kernel.clone()).kernel_in(Dimensions::Two).unwrap());
    all.iter().map(|kernel| own(kernel.clone()).kernel()).chain(flat).collect()
}

pub fn output(folder: &Path, command: &[&str]) -> String {
    let output = Command::new(command[0]).args(&command[1..]).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {}: {error}", command[0]));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// `driver` gives the main program's source, from the exported files' stems.
fn check(language: &str, main: &str, driver: fn(&[String]) -> String, commands: &[&[&str]]) {
    let (folder, kernels) = (tempfile::tempdir().unwrap(), kernels());
    let write = |kernel| {
        let source = export(kernel, language).unwrap();
        fs::write(folder.path().join(&source.file_name), source.code).unwrap();
        source.file_name.split('.').next().unwrap().to_owned()
    };
    let stems: Vec<_> = kernels.iter().map(write).collect();
    fs::write(folder.path().join(main), driver(&stems)).unwrap();
    let printed: String = commands.iter().map(|command| output(folder.path(), command)).collect();
    let mut numbers = printed.split_whitespace().map(|number| number.parse::<f64>().unwrap());
    for (kernel, row) in kernels.iter().flat_map(|kernel| (0..ROWS).map(move |row| (kernel, row))) {
        let axes = kernel.dimensions().count() as i32;
        let (q, scale) = (f64::from(row) / 40.0 / (2.0 * H), kernel.sigma() / (2.0 * H).powi(axes));
        let weight = |method, points: &[(u32, f64)]| match (points.first(), points.last()) {
            (Some(first), Some(last)) => {
                kernel.self_weights().at(method, (8 + 11 * row).clamp(first.0, last.0)).unwrap()
            }
            _ => 1.0,
        };
        let weights = kernel.self_weights();
        let expected = [
            scale * kernel.value(q),
            scale * kernel.slope(q) / (2.0 * H),
            -scale * (f64::from(axes) * kernel.value(q) + q * kernel.slope(q)) / H,
            weight(Method::Gdsph, &weights.gdsph),
            weight(Method::Isph, &weights.isph),
        ];
        // The polynomials that stand in for an integral are least exact at the very centre.
        let is_integral = matches!(kernel.name().as_bytes(), [b'C', b'M', ..] | [b'W', b'2', ..] | [b'9', ..]);
        let tolerance = if !is_integral {
            1e-10
        } else if row == 0 {
            1e-4
        } else {
            1e-7
        };
        for wanted in expected {
            let found = numbers.next().unwrap();
            assert!((found - wanted).abs() < tolerance, "{}, row {row}: {found} for {wanted}", kernel.name());
        }
    }
}

fn each(stems: &[String], template: &str) -> String {
    stems.iter().map(|stem| template.replace('$', stem).replace("ROWS", &ROWS.to_string()) + "\n").collect()
}

#[test]
fn c_agrees_with_the_engine() {
    let driver = |stems: &[String]| {
        let print = r#"for (int i = 0; i < ROWS; i++) printf("%.17g %.17g %.17g %.17g %.17g\n", $_value(i / 40.0, 0.6),
            $_derivative(i / 40.0, 0.6), $_derivative_h(i / 40.0, 0.6),
            $_self_weight_gdsph(8 + 11 * i), $_self_weight_isph(8 + 11 * i));"#;
        format!("#include <stdio.h>\n{}int main(void) {{\n{}}}\n", each(stems, "#include \"$.c\""), each(stems, print))
    };
    let compile = ["gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "main.c", "-lm"];
    check("c", "main.c", driver, &[&compile, &["./a.out"]]);
}

#[test]
fn fortran_agrees_with_the_engine() {
    let driver = |stems: &[String]| {
        let print = "block\nuse $\ndo i = 0, ROWS - 1\nprint *, value(i / 40d0, 0.6d0), derivative(i / 40d0, 0.6d0), &
            derivative_h(i / 40d0, 0.6d0), self_weight_gdsph(8d0 + 11 * i), self_weight_isph(8d0 + 11 * i)\nend do\nend block";
        format!("{}program main\ninteger :: i\n{}end program\n", each(stems, "include '$.f90'"), each(stems, print))
    };
    check("Fortran", "main.f90", driver, &[&["gfortran", "-std=f2008", "-Wall", "-Werror", "main.f90"], &["./a.out"]]);
}

#[test]
fn python_agrees_with_the_engine() {
    let driver = |stems: &[String]| {
        let print = "import $ as k\nfor i in range(ROWS): print(k.value(i / 40, 0.6), k.derivative(i / 40, 0.6),
            k.derivative_h(i / 40, 0.6), k.self_weight_gdsph(8 + 11 * i), k.self_weight_isph(8 + 11 * i))";
        each(stems, print)
    };
    // With -S there is no NumPy. tests/node gives the same code arrays.
    check("python", "main.py", driver, &[&["python3", "-S", "-W", "error", "main.py"]]);
}

#[test]
fn rust_agrees_with_the_engine() {
    let driver = |stems: &[String]| {
        let print = r#"for i in (0..ROWS).map(f64::from) { use $::*; println!("{} {} {} {} {}", value(i / 40.0, 0.6),
            derivative(i / 40.0, 0.6), derivative_h(i / 40.0, 0.6),
            self_weight_gdsph(8.0 + 11.0 * i), self_weight_isph(8.0 + 11.0 * i)); }"#;
        format!("{}fn main() {{\n{}}}\n", each(stems, "mod $;"), each(stems, print))
    };
    let rustc = std::env::var("RUSTC").unwrap_or("rustc".into());
    check("rust", "main.rs", driver, &[&[&rustc, "--edition=2021", "-Dwarnings", "main.rs"], &["./main"]]);
}

#[test]
fn the_code_states_its_convention_and_what_it_lacks() {
    let kernel = own(json!({ "blend": { "C2": 1 }, "selfWeights": { "gdsph": [[64, 0.95]] } })).kernel();
    let code = export(&kernel, "c").unwrap().code;
    for phrase in ["reaches to r = 2h", "N-th nearest", "GDSPH is calibrated ONLY at 64", "ISPH is NOT CALIBRATED"] {
        assert!(code.contains(phrase), "{phrase}");
    }
    let flat = export(&kernel.clone().in_dimensions(Dimensions::Two), "c").unwrap();
    assert_eq!(flat.file_name, "kernel_custom_2d.c");
    for phrase in ["In two dimensions W(r, h) = sigma w(q) / (2h)^2", "GDSPH is NOT CALIBRATED"] {
        assert!(flat.code.contains(phrase), "{phrase}");
    }
    refusal(export(&kernel, "pyton"), "Did you mean \"python\"");
}

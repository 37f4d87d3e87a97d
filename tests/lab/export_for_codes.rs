//! The exports for SWIFT and Phantom, compiled with small programs that use them as those codes do.

use std::f64::consts::PI;
use std::fs;

use glassbox_sph::kernel::{Dimensions, Kernel};
use glassbox_sph::lab::export;
use serde_json::json;

use crate::export::{kernels, output};
use crate::{own, refusal};

const ROWS: usize = 230;

fn named(name: &str) -> Kernel {
    own(json!(name)).kernel()
}

fn numbers(printed: &str) -> Vec<f64> {
    printed.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

/// Each block in a function of its own, which prints σw and its slope at q = i/223, summed in single precision.
fn swift_program(kernels: &[Kernel]) -> String {
    let function = |(index, kernel): (usize, &Kernel)| {
        let (code, axes) = (export(kernel, "swift").unwrap().code, kernel.dimensions().count());
        let names = ["name", "degree", "ivals", "gamma", "constant"].map(|name| format!("#undef kernel_{name}\n"));
        format!(
            "#define HYDRO_DIMENSION_{axes}D\nstatic void print{index}(void) {{\n{code}
            for (int i = 0; i < {ROWS}; i++) {{
                float q = i / 223.f, w = 0.f, slope = 0.f;
                int row = q < 1.f ? (int)(q * kernel_ivals) : kernel_ivals;
                for (int k = 0; k <= kernel_degree; k++) {{
                    slope = slope * q + w;
                    w = w * q + kernel_coeffs[row * (kernel_degree + 1) + k];
                }}
                printf(\"%.9g %.9g\\n\", w * kernel_constant, slope * kernel_constant);
            }}\n}}\n#undef HYDRO_DIMENSION_{axes}D\n{}",
            names.concat()
        )
    };
    let calls: String = (0..kernels.len()).map(|index| format!("print{index}();")).collect();
    let functions: String = kernels.iter().enumerate().map(function).collect();
    format!("#include <stdio.h>\n{functions}int main(void) {{ {calls} }}\n")
}

#[test]
fn swifts_block_keeps_its_digits_in_single_precision() {
    let (folder, kernels) = (tempfile::tempdir().unwrap(), kernels());
    fs::write(folder.path().join("main.c"), swift_program(&kernels)).unwrap();
    output(folder.path(), &["gcc", "-std=gnu99", "-Wall", "-Wextra", "-Werror", "main.c"]);
    let printed = numbers(&output(folder.path(), &["./a.out"]));
    assert_eq!(printed.len(), 2 * ROWS * kernels.len());
    for (kernel, rows) in kernels.iter().zip(printed.chunks(2 * ROWS)) {
        let code = export(kernel, "swift").unwrap().code;
        let stated = code.split("they are within ").nth(1).unwrap().split(' ').filter_map(|word| word.parse().ok());
        let stated: Vec<f64> = stated.take(2).collect();
        if kernel.name().starts_with('O') {
            assert!(stated[0] <= 2e-5 && stated[1] <= 2e-3, "{}: {stated:?}", kernel.name());
        }
        for (row, found) in rows.chunks(2).enumerate().filter(|(row, _)| *row != 223) {
            let q = row as f64 / 223.0;
            for (at, wanted) in [kernel.value(q), kernel.slope(q)].into_iter().enumerate() {
                let error = (found[at] / kernel.sigma() - wanted).abs();
                assert!(error <= stated[at] + 3e-7, "{}, q = {q}: {error} passes {stated:?}", kernel.name());
            }
        }
    }
}

#[test]
fn swifts_block_gives_the_neighbours_and_says_what_swift_changes() {
    let code = export(&named("O128"), "swift").unwrap().code;
    let eta = code.split("For 128 neighbours it is ").nth(1).unwrap()[..6].parse::<f64>().unwrap();
    assert!((4.0 / 3.0 * PI * (1.936492 * eta).powi(3) - 128.0).abs() < 0.05);
    assert!(code.contains("N-th nearest") && !export(&named("C4"), "swift").unwrap().code.contains("CHANGES"));
    let hollow = own(json!({ "polynomial": [1, 0, 3, -10, 6] })).kernel();
    assert!(export(&hollow, "swift").unwrap().code.contains("CHANGES THIS KERNEL"));
}

/// The module's constants, then at each q = i/100: w, its slope, the potential, the force, dφ/dh and gsoft.
fn phantom_values(kernel: &Kernel, precision: &str) -> Vec<f64> {
    let (folder, source) = (tempfile::tempdir().unwrap(), export(kernel, "phantom").unwrap());
    let main = format!(
        "{}program main\nuse kernel\nimplicit none\ninteger :: i\nreal :: q, v(6)
        print *, cnormk, cnormk_drag, av_factor, dphidh0, hfact_default, wab0, gradh0
        do i = 0, {ROWS} - 1
        q = i / 100.0
        call get_kernel_grav1(q * q, q, v(1), v(2), v(5))
        call kernel_softening(q * q, q, v(3), v(4))
        call kernel_grad_soft(q * q, q, v(6))
        print *, v
        end do\nend program\n",
        source.code
    );
    fs::write(folder.path().join("main.f90"), main).unwrap();
    let strict = ["-std=f2008", "-Wall", "-Werror", "-Wno-unused-dummy-argument"];
    output(folder.path(), &[&["gfortran", precision, "main.f90"], &strict[..]].concat());
    numbers(&output(folder.path(), &["./a.out"]))
}

/// The closed forms are those of Wendland's C2 with a radius of 2.
#[test]
fn phantoms_module_has_the_constants_and_the_gravity_of_its_kernel() {
    for precision in ["-fdefault-real-8", "-O0"] {
        let found = phantom_values(&named("C2"), precision);
        let hfact = 0.5 * (48.0 / PI).cbrt();
        let mut wanted = vec![21.0 / (16.0 * PI), 105.0 / (64.0 * PI), 10.0 / 9.0, 1.5, hfact, 1.0, -3.0];
        wanted.extend((0..ROWS).map(|row| row as f64 / 100.0).flat_map(|q| {
            if q >= 2.0 {
                return [0.0, 0.0, -1.0 / q, 1.0 / (q * q), 0.0, -3.0 / (q * q)];
            }
            let series = |terms: &[f64]| terms.iter().rfold(0.0, |sum, term| sum * q + term) / 256.0;
            let potential = series(&[-384.0, 0.0, 224.0, 0.0, -168.0, 112.0, -30.0, 3.0]);
            let force = series(&[0.0, 448.0, 0.0, -672.0, 560.0, -180.0, 21.0]);
            let gsoft = series(&[0.0, 0.0, 0.0, -1344.0, 1680.0, -720.0, 105.0]);
            let rest = 1.0 - 0.5 * q;
            [rest.powi(4) * (1.0 + 2.0 * q), -5.0 * q * rest.powi(3), potential, force, -potential - q * force, gsoft]
        }));
        assert_eq!(found.len(), wanted.len());
        for (at, (found, wanted)) in found.iter().zip(wanted).enumerate() {
            assert!((found - wanted).abs() < if at == 4 { 1e-4 } else { 5e-6 }, "value {at}: {found} for {wanted}");
        }
    }
}

#[test]
fn phantoms_module_takes_any_shape_and_name_but_only_3d() {
    let all = kernels();
    let odd = all.iter().filter(|kernel| kernel.name().len() > 9 && kernel.dimensions() == Dimensions::Three);
    for kernel in odd.chain([&named("O64")]) {
        for (row, found) in phantom_values(kernel, "-O0")[7..].chunks(6).enumerate().skip(1) {
            let q = row as f64 / 200.0;
            assert!((found[0] - kernel.value(q)).abs() + (2.0 * found[1] - kernel.slope(q)).abs() < 5e-6, "{q}");
        }
    }
    refusal(export(&named("C2").in_dimensions(Dimensions::Two), "phantom"), "only in 3D");
}

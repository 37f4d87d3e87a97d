//! The `glassbox` command.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    glassbox_sph::cli::main(std::env::args_os().collect()).into()
}

#[cfg(target_arch = "wasm32")]
fn main() {}

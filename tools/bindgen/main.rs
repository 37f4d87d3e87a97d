//! Writes the JavaScript and types for a wasm file. wasm-bindgen's own command does the same, but brings a test
//! runner and a web server that take minutes to compile.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [wasm, folder, profile] = &arguments[..] else {
        return Err("usage: bindgen WASM FOLDER PROFILE".into());
    };
    let strip = profile == "release";
    Bindgen::new()
        .input_path(wasm)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .remove_name_section(strip)
        .remove_producers_section(strip)
        .out_name("engine")
        .generate(folder)?;
    Ok(())
}

//! A kernel as source code: functions for any program, or the piece that SWIFT or Phantom compiles in.

mod approximation;
mod cubics;
mod functions;
mod phantom;
mod quantity;
mod source;
mod statements;
mod swift;
mod syntax;

use serde::Serialize;

use crate::engine::error::{Error, Result, quoted, suggest};
use crate::engine::kernel::Kernel;
pub use source::KernelSource;
use syntax::{C, FORTRAN, PYTHON, RUST};

/// A form that a kernel can be exported in.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct KernelLanguage {
    pub name: &'static str,
    pub label: &'static str,
    /// Whether the code holds the kernel's tables of self-weights, which are then worth calibrating first.
    pub self_weights: bool,
    /// Whether it has a 2D form.
    pub flat: bool,
    #[serde(skip)]
    write: fn(&Kernel) -> KernelSource,
}

const fn language(name: &'static str, label: &'static str, write: fn(&Kernel) -> KernelSource) -> KernelLanguage {
    KernelLanguage { name, label, self_weights: true, flat: true, write }
}

pub const KERNEL_LANGUAGES: [KernelLanguage; 6] = [
    language("c", "C", |kernel| functions::write(kernel, &C)),
    language("fortran", "Fortran", |kernel| functions::write(kernel, &FORTRAN)),
    language("python", "Python", |kernel| functions::write(kernel, &PYTHON)),
    language("rust", "Rust", |kernel| functions::write(kernel, &RUST)),
    KernelLanguage { self_weights: false, ..language("swift", "SWIFT", swift::write) },
    KernelLanguage { self_weights: false, flat: false, ..language("phantom", "Phantom", phantom::write) },
];

/// The names of the languages and codes that a kernel can be exported for.
pub const LANGUAGES: [&str; KERNEL_LANGUAGES.len()] = {
    let (mut names, mut at) = ([""; _], 0);
    while at < KERNEL_LANGUAGES.len() {
        names[at] = KERNEL_LANGUAGES[at].name;
        at += 1;
    }
    names
};

impl KernelLanguage {
    /// The one of this name, in any letter case.
    pub fn named(name: &str) -> Result<Self> {
        KERNEL_LANGUAGES.into_iter().find(|known| known.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
            Error::input(format!("language: {} is not allowed. {}.", quoted(name), suggest(name, &LANGUAGES)))
        })
    }
}

/// The kernel in one of `LANGUAGES`, for the kernel's own dimensions.
pub fn export(kernel: &Kernel, language: &str) -> Result<KernelSource> {
    let language = KernelLanguage::named(language)?;
    if !language.flat && kernel.dimensions().count() == 2 {
        return Err(Error::bad_value("dimensions", format!("{} works only in 3D.", language.label)));
    }
    Ok((language.write)(kernel))
}

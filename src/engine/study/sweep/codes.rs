//! Other SPH codes' defaults, as read from their sources, and the nearest scheme that Glassbox has to each.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum SwitchFrom {
    Phantom,
    Gadget,
    Swift,
    Gasoline,
    /// A kernel and a width that the user gives.
    Own,
}

/// The ways in which codes say how wide a kernel is.
#[derive(Clone, Copy, Debug)]
pub enum Width {
    Neighbours(f64),
    /// Phantom's h, in mean spacings.
    Hfact(f64),
    /// SWIFT's h, in mean spacings. It is twice the kernel's standard deviation (Dehnen and Aly 2012).
    Eta(f64),
}

pub struct Code {
    /// The default kernel and its width.
    pub kernel: Option<(&'static str, Width)>,
    /// Config keys, as "method=sph alpha=1".
    pub scheme: &'static str,
    /// Whether the code counts a particle's own term in full. The rivals always have their calibrated self-weights.
    pub plain_sum: bool,
    /// Its defaults, and where they were read.
    pub source: &'static str,
    /// Where the scheme that is run is not the code's.
    pub differences: &'static [&'static str],
}

const BALSARA: &str = "It holds α at 1 and damps it in shear with Balsara's factor, which Glassbox lacks. \
                       Our switch stands in for that, so α also falls in gas at rest.";
/// The figures are those of "Does the gain carry over to SWIFT?" in docs/kernels.md.
const QUADRATIC_TERM: &str = "It turns its quadratic viscosity down with the linear one, and Glassbox does not, so your \
                              gain may be smaller. On the vortex, SWIFT itself gained half of what Glassbox predicted.";
const OUR_VISCOSITY: &str = "Its α and β are carried over as numbers, but into our own viscous term and time step.";

impl SwitchFrom {
    pub const NAMES: [(&str, Self); 5] = [
        ("phantom", Self::Phantom),
        ("gadget", Self::Gadget),
        ("swift", Self::Swift),
        ("gasoline", Self::Gasoline),
        ("own", Self::Own),
    ];

    pub fn code(self) -> Code {
        match self {
            Self::Phantom => Code {
                kernel: Some(("M4", Width::Hfact(1.2))),
                scheme: "method=sph viscosity=switch alpha=1 beta=2 conductivity=1",
                plain_sum: true,
                source: "Phantom 2026.0.1 has the cubic spline (build/Makefile) at hfact 1.2 (kernel_cubic.f90). \
                         Its α is switched between 0 and 1, with β = 2 and a conductivity of 1 (shock_capturing.f90).",
                differences: &[
                    "Its switch takes d(∇·v)/dt from the accelerations. Ours takes it from the change between two steps.",
                    OUR_VISCOSITY,
                ],
            },
            Self::Gadget => Code {
                kernel: Some(("M4", Width::Neighbours(64.0))),
                scheme: "method=sph viscosity=switch alpha=1 beta=1.5",
                plain_sum: true,
                source: "Gadget-4 (4.0) has the cubic spline (src/sph/kernel.h). Its manual and its examples have \
                         DesNumNgb 64 and ArtBulkViscConst 1 (documentation/05_parameterfile.md).",
                differences: &[
                    QUADRATIC_TERM,
                    BALSARA,
                    "It evolves the entropy, and Glassbox the internal energy.",
                    OUR_VISCOSITY,
                ],
            },
            Self::Swift => Code {
                kernel: Some(("M4", Width::Eta(1.2348))),
                scheme: "method=sph viscosity=switch alpha=2 beta=3 conductivity=1",
                plain_sum: true,
                source: "SWIFT 2026.04 has SPHENIX and the cubic spline (configure.ac), at eta 1.2348 \
                         (examples/parameter_example.yml). Its α is switched between 0 and 2, with β = 3 \
                         (SPHENIX/hydro_parameters.h).",
                differences: &[
                    QUADRATIC_TERM,
                    "It switches its conductivity between 0 and 1. Ours stays at 1, and acts only where pressures differ.",
                    "Its shock detector and the decay of α are not ours.",
                    OUR_VISCOSITY,
                ],
            },
            Self::Gasoline => Code {
                kernel: Some(("C4", Width::Neighbours(64.0))),
                scheme: "method=gdsph viscosity=switch alpha=1 beta=2 diffusion=0",
                plain_sum: false,
                source: "Gasoline 2.0.0 has Wendland C4 (Makefile.default) and GDSPH (mode.h), with nSmooth 64, \
                         α = 1, β = 2 and no thermal diffusion (master.c).",
                differences: &[
                    QUADRATIC_TERM,
                    BALSARA,
                    "It takes the self-weight from Dehnen and Aly's fit, and Glassbox from the paper's table.",
                    OUR_VISCOSITY,
                ],
            },
            Self::Own => Code {
                kernel: None,
                scheme: "method=sph viscosity=switch conductivity=1",
                plain_sum: true,
                source: "No code is named, so the scheme is standard SPH with a viscosity switch and conductivity.",
                differences: &[],
            },
        }
    }
}

use crate::engine::kernel::PaperMethod;
use crate::engine::kernel::PaperMethod::Isph;
use crate::engine::study::definition::cell::{Size, Task};
use crate::engine::study::definition::lineup::{METHODS, optimised, rivals};
use crate::engine::study::definition::plan::{Place, Plan, Study, Subject, at};

pub const STUDY: Study = Study {
    name: "kh",
    title: "Kelvin–Helmholtz instability",
    about: "The paper shows pictures and gives no numbers: the optimised kernels let GDSPH's rolls grow sooner, and keep \
            ISPH's straighter at 32 neighbours. For a number, the seeded mode is followed in the set-up of McNally, \
            Lyra and Passy (2012), who give a reference solution.",
    subject: Subject::Kh,
    plan,
};

pub const COUNTS: [u32; 3] = [32, 64, 128];
pub const CONTRASTS: [u32; 2] = [2, 8];
pub const END: f64 = 4.0;
/// As far as McNally's reference goes.
pub const GROWTH_END: f64 = 1.5;

/// The three kernels with diffusion, then the optimised one without.
pub fn columns(method: PaperMethod, count: u32, contrast: u32) -> [Place; 4] {
    let [c2, best, c4] = rivals(method, count).map(|kernel| at(method, kernel, count).with("contrast", contrast));
    [c2, c4, best, best.with("undiffused", contrast)]
}

/// The paper shows ISPH at 32 neighbours at this nx too.
pub const FINE_NX: u32 = 128;

pub fn fine_columns(contrast: u32) -> [Place; 3] {
    let [c2, best, c4] = rivals(Isph, 32).map(|kernel| at(Isph, kernel, 32).with("fine", contrast));
    [c2, c4, best]
}

pub fn growth_resolutions(size: Size) -> &'static [u32] {
    size.pick(&[24, 32, 48], &[32, 48, 64, 128, 256])
}

pub fn growth(method: PaperMethod, nx: u32) -> Place {
    at(method, optimised(method, 64), 64).with("mcnally", nx)
}

fn plan(plan: &mut Plan) {
    let thin = plan.conditions.size.pick("depth=5 start=tiled", "");
    for (method, _) in METHODS {
        for count in COUNTS {
            for contrast in CONTRASTS {
                for (index, place) in columns(method, count, contrast).into_iter().enumerate() {
                    let (nx, diffusion) =
                        (plan.conditions.size.pick(32, 64), if index == 3 { "diffusion=0" } else { "" });
                    let settings = format!("problem=kh nx={nx} contrast={contrast} {thin} {diffusion}");
                    plan.add(place, (method, count, contrast) == (Isph, 32, 2), Task::Pictures, END, &settings);
                }
            }
        }
        for &nx in growth_resolutions(plan.conditions.size) {
            let settings = format!("problem=kh-mcnally nx={nx} {thin}");
            plan.add(growth(method, nx), method == Isph && nx <= 64, Task::Growth, GROWTH_END, &settings);
        }
    }
    for &contrast in plan.conditions.size.pick(&[][..], &CONTRASTS) {
        for place in fine_columns(contrast) {
            plan.add(place, false, Task::Pictures, END, &format!("problem=kh nx={FINE_NX} contrast={contrast}"));
        }
    }
}

use crate::engine::kernel::PaperMethod::Gdsph;
use crate::engine::study::definition::cell::{Size, Task};
use crate::engine::study::definition::lineup::{METHODS, NEIGHBOURS, rivals};
use crate::engine::study::definition::plan::{Plan, Study, Subject, at};

pub const STUDY: Study = Study {
    name: "convergence",
    title: "Gresho vortex at t = 3, and convergence",
    about: "The kernels were optimised at t = 1 and nx = 64. The paper finds that their lead holds three times as long \
            and at other resolutions, except for ISPH at 256 neighbours, where C4 overtakes them.",
    subject: Subject::Convergence,
    plan,
};

/// Every nx, and the one whose profiles are shown.
pub fn resolutions(size: Size) -> (&'static [u32], u32) {
    size.pick((&[16, 24, 32], 32), (&[32, 48, 64, 128, 256], 64))
}

fn plan(plan: &mut Plan) {
    let (all, shown) = resolutions(plan.conditions.size);
    for (method, _) in METHODS {
        for count in NEIGHBOURS {
            for kernel in rivals(method, count) {
                for &nx in all {
                    let key = method == Gdsph && count == 64 && kernel != "C4" && nx <= shown;
                    let task = if nx == shown { Task::Profile } else { Task::Measure };
                    let settings = format!("problem=gresho nx={nx} {}", plan.conditions.size.pick("start=tiled", ""));
                    plan.add(at(method, kernel, count).with("nx", nx), key, task, 3.0, &settings);
                }
            }
        }
    }
}

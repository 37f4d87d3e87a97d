use crate::engine::study::definition::cell::{Size, Task};
use crate::engine::study::definition::lineup::{METHODS, rivals};
use crate::engine::study::definition::plan::{Plan, Study, Subject, at};

pub const STUDY: Study = Study {
    name: "plane",
    title: "Kernels in two dimensions",
    about: "This study is ours, not the paper's. The paper's kernels were optimised in 3D. Do they still pay in 2D? \
            Each runs the Gresho vortex there. A 2D kernel with 20 neighbours is about as wide as a 3D one with 64.",
    subject: Subject::Plane,
    plan,
};

pub const COUNTS: [u32; 4] = [16, 24, 32, 48];
/// The optimised kernels are those of this many neighbours in 3D.
pub const OPTIMISED_FOR: u32 = 64;

pub fn vortex_nx(size: Size) -> u32 {
    size.pick(32, 64)
}

fn plan(plan: &mut Plan) {
    let settings = format!("problem=gresho dimensions=2 nx={}", vortex_nx(plan.conditions.size));
    for (method, _) in METHODS {
        for kernel in rivals(method, OPTIMISED_FOR) {
            for count in COUNTS {
                plan.add(at(method, kernel, count), true, Task::Measure, 1.0, &settings);
            }
        }
    }
}

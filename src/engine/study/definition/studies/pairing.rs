use super::glass::cube;
use crate::engine::kernel::PaperMethod;
use crate::engine::kernel::PaperMethod::{Gdsph, Isph};
use crate::engine::study::definition::cell::Task;
use crate::engine::study::definition::lineup::{METHODS, NEIGHBOURS};
use crate::engine::study::definition::plan::{Plan, Study, Subject, at};

pub const STUDY: Study = Study {
    name: "pairing",
    title: "Pairing instability",
    about: "A kernel whose Fourier transform turns negative lets particles clump once it has enough neighbours. The paper \
            expects this of the cubic spline M4 above about 50 and sees it with OI32 at 128 and 256, but never with C2.",
    subject: Subject::Pairing,
    plan,
};

/// Each kernel, and the method that the paper's remark is about.
pub const KERNELS: [(&str, PaperMethod); 3] = [("C2", Gdsph), ("OI32", Isph), ("M4", Gdsph)];
fn plan(plan: &mut Plan) {
    for (method, _) in METHODS {
        for (kernel, usual) in KERNELS {
            for count in NEIGHBOURS {
                plan.add(at(method, kernel, count), method == usual, Task::Measure, 0.0, cube(plan.conditions.size));
            }
        }
    }
}

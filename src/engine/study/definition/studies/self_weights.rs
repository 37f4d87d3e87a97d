use crate::engine::kernel::PaperMethod::Gdsph;
use crate::engine::kernel::TABULATED_NEIGHBOURS;
use crate::engine::study::definition::cell::Task;
use crate::engine::study::definition::lineup::{METHODS, NEIGHBOURS, kernels};
use crate::engine::study::definition::plan::{Plan, Study, Subject, at};

pub const STUDY: Study = Study {
    name: "self-weights",
    title: "Self-weights",
    about: "A particle's own term makes its density too high, so the paper scales that term until a glass has the right \
            mean density. Each weight is found again here, starting from 1.",
    subject: Subject::SelfWeights,
    plan,
};

fn plan(plan: &mut Plan) {
    // The paper says only that its cubes are small.
    let settings = plan.conditions.size.pick("problem=glass nx=10", "problem=glass nx=16");
    for (method, _) in METHODS {
        for kernel in kernels() {
            for count in TABULATED_NEIGHBOURS {
                let key = method == Gdsph && ["C2", "C4", "O64"].contains(&kernel) && NEIGHBOURS.contains(&count);
                plan.add(at(method, kernel, count), key, Task::Calibrate, 0.0, settings);
            }
        }
    }
}

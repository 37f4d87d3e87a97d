use crate::engine::study::definition::cell::Task;
use crate::engine::study::definition::lineup::{METHODS, NEIGHBOURS, kernels, optimised};
use crate::engine::study::definition::plan::{Plan, Study, Subject, at};

pub const STUDY: Study = Study {
    name: "gresho",
    title: "Gresho vortex at t = 1",
    about: "The paper's main result. L1 is the mean error of the speed round a vortex that should never change. \
            With N neighbours, the kernel optimised for N should beat C2: O(N) for GDSPH, and OI(N) for ISPH.",
    subject: Subject::Gresho,
    plan,
};

fn plan(plan: &mut Plan) {
    let settings = plan.conditions.size.pick("problem=gresho nx=24 start=tiled", "problem=gresho nx=64");
    for (method, _) in METHODS {
        for kernel in kernels() {
            for count in NEIGHBOURS {
                let key = kernel == "C2" || kernel == optimised(method, count);
                plan.add(at(method, kernel, count), key, Task::Measure, 1.0, settings);
            }
        }
    }
}

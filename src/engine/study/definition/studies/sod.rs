use crate::engine::study::definition::cell::Task;
use crate::engine::study::definition::lineup::{METHODS, rivals};
use crate::engine::study::definition::plan::{Plan, Study, Subject, at};

pub const STUDY: Study = Study {
    name: "sod",
    title: "Sod shock tube",
    about: "The paper's plots show less noise behind the shock with the optimised kernel than with C2 or C4. Here the \
            noise is the rms scatter of vx about the mean profile, in the middle half of the gas between the contact \
            and the shock, at t = 0.2 and 64 neighbours.",
    subject: Subject::Sod,
    plan,
};

pub const COUNT: u32 = 64;
pub const END: f64 = 0.2;

fn plan(plan: &mut Plan) {
    let settings = plan.conditions.size.pick("problem=sod nx=40 depth=5", "problem=sod nx=64");
    for (method, _) in METHODS {
        for kernel in rivals(method, COUNT) {
            plan.add(at(method, kernel, COUNT), true, Task::Profile, END, settings);
        }
    }
}

use crate::engine::config::Viscosity;
use crate::engine::kernel::PaperMethod;
use crate::engine::study::definition::cell::{Size, Task};
use crate::engine::study::definition::lineup::{METHODS, VISCOSITIES, rivals, viscosity_name};
use crate::engine::study::definition::plan::{Conditions, Place, Plan, Study, Subject, at};

pub const STUDY: Study = Study {
    name: "dissipation",
    title: "Kernels under modern viscosity",
    about: "This study is ours, not the paper's. The paper keeps its vortex by turning the viscosity almost off, and \
            turns it on again for shocks. Do the optimised kernels still pay when one setting must serve both? Each \
            kernel runs the Gresho vortex and Sod's tube at 64 neighbours, under all three viscosities.",
    subject: Subject::Dissipation,
    plan,
};

pub const COUNT: u32 = 64;

pub fn vortex_nx(size: Size) -> u32 {
    size.pick(24, 40)
}

pub fn tube_nx(size: Size) -> u32 {
    size.pick(40, 48)
}

pub fn place(method: PaperMethod, kernel: &'static str, problem: &'static str, viscosity: Viscosity) -> Place {
    at(method, kernel, COUNT).under(problem, viscosity)
}

fn plan(plan: &mut Plan) {
    let Conditions { size, viscosity: chosen, .. } = plan.conditions;
    let problems = [
        ("gresho", vortex_nx(size), size.pick("start=tiled", ""), Task::Measure, 1.0),
        ("sod", tube_nx(size), size.pick("depth=5", "depth=12"), Task::Profile, 0.2),
    ];
    // Fixed is the default, and no choice. Any other leaves only its own cells.
    for (_, viscosity) in VISCOSITIES.into_iter().filter(|known| chosen == Viscosity::Fixed || chosen == known.1) {
        for (problem, nx, keys, task, until) in problems {
            let settings = format!("problem={problem} nx={nx} {keys} viscosity={}", viscosity_name(viscosity));
            for (method, _) in METHODS {
                for kernel in rivals(method, COUNT) {
                    plan.add(place(method, kernel, problem, viscosity), true, task, until, &settings);
                }
            }
        }
    }
}

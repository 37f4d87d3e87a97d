//! Ours: whether the optimised kernels still pay under modern viscosities.

use super::parts::{Study, Subject};
use crate::engine::config::Viscosity;
use crate::engine::kernel::PaperMethod;
use crate::engine::study::definition::cell::{Size, Task};
use crate::engine::study::definition::lineup::{METHODS, VISCOSITIES, rivals, viscosity_name};
use crate::engine::study::definition::plan::{Conditions, Place, Plan, at};
use crate::engine::study::presenting::figure::GridRow;
use crate::engine::study::presenting::sheet::{AGAINST_C2, Sheet};

pub const STUDY: Study = Study {
    name: "dissipation",
    title: "Kernels under modern viscosity",
    about: "This study is ours, not the paper's. The paper keeps its vortex by turning the viscosity almost off, and \
            turns it on again for shocks. Do the optimised kernels still pay when one setting must serve both? Each \
            kernel runs the Gresho vortex and Sod's tube at 64 neighbours, under all three viscosities.",
    subject: Subject::Ours,
    plan,
    present,
};

const COUNT: u32 = 64;

fn vortex_nx(size: Size) -> u32 {
    size.pick(24, 40)
}

fn tube_nx(size: Size) -> u32 {
    size.pick(40, 48)
}

fn place(method: PaperMethod, kernel: &'static str, problem: &'static str, viscosity: Viscosity) -> Place {
    at(method, kernel, COUNT).under(problem, viscosity)
}

fn plan(plan: &mut Plan) {
    let Conditions { size, viscosity: chosen, .. } = plan.conditions;
    let problems = [
        ("gresho", vortex_nx(size), size.pick("start=tiled", ""), Task::Measure, 1.0),
        ("sod", tube_nx(size), size.pick("depth=5", "depth=12"), Task::Profile, 0.2),
    ];
    // `fixed` is the default, so it means all three viscosities. Choosing another keeps only that one's cells.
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

fn present(sheet: &mut Sheet) {
    let size = sheet.conditions.size;
    let vortex = format!(
        "The runs end at t = 1, and have nx = {}. The fixed viscosity has α = 0.01, and the others α = 1.",
        vortex_nx(size)
    );
    let tube = format!(
        "The runs end at t = 0.2, and have nx = {} and α = 1, which for the switch is a ceiling.",
        tube_nx(size)
    );
    tabulate(sheet, "gresho", "l1", "Vortex L1", &vortex);
    tabulate(sheet, "sod", "l1", "Tube L1", &tube);
    tabulate(sheet, "sod", "noise", "Noise behind the shock", &tube);
}

/// One table for each method, with a row for each viscosity, so that a row shows what the kernel is worth under it.
fn tabulate(sheet: &mut Sheet, problem: &'static str, measure: &str, title: &str, note: &str) {
    for (method, name) in METHODS {
        let [c2, best, c4] = rivals(method, COUNT);
        let row = |(label, viscosity): (&str, _)| {
            let at = |kernel| place(method, kernel, problem, viscosity);
            let entries = [c2, c4, best].map(|kernel| sheet.entry_against(at(kernel), at(c2), measure));
            GridRow { label: label.into(), entries: entries.into() }
        };
        let (head, rows) = (["Viscosity", c2, c4, best].map(String::from), VISCOSITIES.map(row));
        let note = format!("{AGAINST_C2} {note}");
        sheet.grid(format!("{title}, {name}"), &note, head.into(), rows.into());
    }
}

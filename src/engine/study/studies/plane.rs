//! Ours: whether the optimised kernels still pay in 2D.

use super::parts::{Study, Subject};
use crate::engine::study::definition::cell::{Size, Task};
use crate::engine::study::definition::lineup::{METHODS, rivals};
use crate::engine::study::definition::plan::{Plan, at};
use crate::engine::study::presenting::sheet::{AGAINST_C2, Sheet, head, row};

pub const STUDY: Study = Study {
    name: "plane",
    title: "Kernels in two dimensions",
    about: "This study is ours, not the paper's. The paper's kernels were optimised in 3D. Do they still pay in 2D? \
            Each runs the Gresho vortex there. A 2D kernel with 20 neighbours is about as wide as a 3D one with 64.",
    subject: Subject::Ours,
    plan,
    present,
};

const COUNTS: [u32; 4] = [16, 24, 32, 48];
/// The optimised kernels are those of this many neighbours in 3D.
const OPTIMISED_FOR: u32 = 64;

fn vortex_nx(size: Size) -> u32 {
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

fn present(sheet: &mut Sheet) {
    let note = format!("{AGAINST_C2} The runs end at t = 1, and have nx = {}.", vortex_nx(sheet.conditions.size));
    for (method, name) in METHODS {
        let [c2, best, c4] = rivals(method, OPTIMISED_FOR);
        let entry = |kernel, count| sheet.entry_against(at(method, kernel, count), at(method, c2, count), "l1");
        let rows = [c2, c4, best].map(|kernel| row(kernel, &COUNTS, &|count| entry(kernel, count)));
        sheet.grid(format!("Vortex L1 in 2D, {name}"), &note, head("Neighbours", &COUNTS), rows.into());
    }
}

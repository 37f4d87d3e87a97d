//! The noise behind the shock in Sod's tube.

use super::parts::{Study, Subject};
use crate::engine::exact::riemann::Riemann;
use crate::engine::study::definition::cell::Task;
use crate::engine::study::definition::lineup::{METHODS, rivals};
use crate::engine::study::definition::plan::{Plan, at};
use crate::engine::study::presenting::figure::{GridRow, Mark, exact, linear};
use crate::engine::study::presenting::finding::{Statement, central};
use crate::engine::study::presenting::sheet::{AGAINST_C2, Sheet};

pub const STUDY: Study = Study {
    name: "sod",
    title: "Sod shock tube",
    about: "The paper's plots show less noise behind the shock with the optimised kernel than with C2 or C4. Here the \
            noise is the rms scatter of vx about the mean profile, in the middle half of the gas between the contact \
            and the shock, at t = 0.2 and 64 neighbours.",
    subject: Subject::Flows,
    plan,
    present,
};

const COUNT: u32 = 64;
const END: f64 = 0.2;

fn plan(plan: &mut Plan) {
    let settings = plan.conditions.size.pick("problem=sod nx=40 depth=5", "problem=sod nx=64");
    for (method, _) in METHODS {
        for kernel in rivals(method, COUNT) {
            plan.add(at(method, kernel, COUNT), true, Task::Profile, END, settings);
        }
    }
}

const QUIETER: Statement = central("Behind a shock, the optimised kernels leave less noise than C2 and C4.");

fn present(sheet: &mut Sheet) {
    let mut rows = Vec::new();
    for (method, name) in METHODS {
        let places @ [c2, best, c4] = rivals(method, COUNT).map(|kernel| at(method, kernel, COUNT));
        let mut profiles: Vec<_> =
            (0..).zip(places).map(|(colour, place)| sheet.curve(place, place.kernel, Mark::Dots, colour)).collect();
        // The optimised kernel's cloud is the thinnest, so it is drawn last.
        profiles.swap(1, 2);
        let solution = |place| {
            let config = &sheet.outcome(place)?.config;
            Some(Riemann::new(config.own.get("left")?, config.own.get("right")?, config.gamma))
        };
        if let Some(solution) = places.into_iter().find_map(solution) {
            profiles.push(exact([-0.5, 0.5], &|x| solution.at(x / END).velocity));
        }
        sheet.chart(format!("Velocity, {name}"), linear("x"), linear("vx"), profiles);
        for base in [c2, c4] {
            let label = format!("{name}, noise of {} against {}", best.kernel, base.kernel);
            sheet.check_lower(QUIETER, label, best, base, "noise");
        }
        let entries = [c2, c4, best].iter().map(|&place| sheet.entry_against(place, c2, "noise")).collect();
        rows.push(GridRow { label: name.into(), entries });
    }
    let head = ["Method", "C2", "C4", "Optimised"].map(String::from).into();
    sheet.grid("Noise behind the shock".into(), AGAINST_C2, head, rows);
}

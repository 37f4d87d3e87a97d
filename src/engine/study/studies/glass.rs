//! The errors of each kernel's glass.

use super::parts::{Study, Subject};
use crate::engine::kernel::PaperMethod::Gdsph;
use crate::engine::study::definition::cell::{Size, Task};
use crate::engine::study::definition::check::Claim;
use crate::engine::study::definition::lineup::{
    GLASS_KERNELS, GRESHO_KERNELS, NEIGHBOURS, STANDARD_KERNELS, column, kernels, optimised,
};
use crate::engine::study::definition::plan::{Place, Plan, at};
use crate::engine::study::presenting::finding::{Statement, aside};
use crate::engine::study::presenting::sheet::Sheet;
use crate::engine::study::running::settling::MOST_ITERATIONS;

pub const STUDY: Study = Study {
    name: "glass",
    title: "Errors of a glass",
    about: "Each kernel relaxes its own glass with GDSPH, and at the paper's size it goes on until the errors stop \
            changing. The paper prints C2's errors, and finds a much lower E1 with the OG kernels, which it optimised \
            on a glass. It does not state the exponent of the generator's pressure, and we infer 1 from its results.",
    subject: Subject::Glasses,
    plan,
    present,
};

/// The paper's cube has 32³ particles.
pub fn cube(size: Size) -> &'static str {
    size.pick("problem=glass nx=10", "problem=glass nx=32")
}

fn plan(plan: &mut Plan) {
    let size = plan.conditions.size;
    let (settings, task) = (format!("{} contrast=1 exponent=1", cube(size)), size.pick(Task::Measure, Task::Settle));
    for kernel in kernels() {
        for count in NEIGHBOURS {
            let compared = kernel == "C2" || kernel == GLASS_KERNELS[column(count)];
            let also = size == Size::Quick && ["C4", "CM05", "WU2", optimised(Gdsph, count)].contains(&kernel);
            plan.add(at(Gdsph, kernel, count), compared || also, task, 0.0, &settings);
        }
    }
}

/// Each measure, its name, and the paper's values for C2 at each of `NEIGHBOURS`.
const MEASURES: [(&str, &str, [f64; 4]); 3] = [
    ("densityError", "Density error", [5.539e-3, 3.747e-3, 1.243e-3, 5.860e-4]),
    ("e0", "E0", [2.763e-3, 2.024e-3, 6.797e-4, 4.253e-4]),
    ("e1", "E1", [2.210e-2, 1.484e-2, 2.557e-3, 8.305e-4]),
];
const TOLERANCE: f64 = 0.3;

const AT_REST: &str = "The paper itself finds that a kernel's errors at rest do not predict how it does in a flow.";
const ERRORS: Statement = aside("A glass relaxed with C2 has the printed density error, E0 and E1.", AT_REST);
const OPTIMISED: Statement = aside("The kernels optimised on a glass have a lower E1 than C2.", AT_REST);
const CHEAPEST: Statement = aside(
    "The kernels optimised on a glass beat all others on its summed error, which they were optimised for.",
    AT_REST,
);

/// The paper's cost function for a glass.
fn summed_error(sheet: &Sheet, place: Place) -> Option<f64> {
    Some(sheet.value(place, "densityError")? + sheet.value(place, "e0")? + 0.25 * sheet.value(place, "e1")?)
}

fn unsettled_note(sheet: &Sheet) -> String {
    let places = kernels().into_iter().flat_map(|kernel| NEIGHBOURS.map(|count| at(Gdsph, kernel, count)));
    let stopped = places.filter(|&place| sheet.value(place, "iterations") >= Some(MOST_ITERATIONS.into()));
    let names: Vec<_> = stopped.map(|place| format!("{} at {}", place.kernel, place.neighbours)).collect();
    match names.is_empty() {
        true => String::new(),
        false => format!(" These glasses ran into the limit of {MOST_ITERATIONS} iterations: {}.", names.join(", ")),
    }
}

fn present(sheet: &mut Sheet) {
    let note = unsettled_note(sheet);
    for (name, title, published) in MEASURES {
        sheet.heat_map(title.into(), &note, Gdsph, name);
        for (count, value) in NEIGHBOURS.into_iter().zip(published) {
            let place = at(Gdsph, "C2", count);
            let label = format!("{title} of C2, {count} neighbours");
            sheet.check(ERRORS, label, &[place], Claim::Relative(value, TOLERANCE), &|sheet| sheet.value(place, name));
        }
    }
    for (count, kernel) in NEIGHBOURS.into_iter().zip(GLASS_KERNELS) {
        let label = format!("E1 of {kernel} against C2, {count} neighbours");
        sheet.check_lower(OPTIMISED, label, at(Gdsph, kernel, count), at(Gdsph, "C2", count), "e1");
    }
    let others = [&STANDARD_KERNELS, GRESHO_KERNELS.as_flattened()].concat();
    for (count, kernel) in NEIGHBOURS.into_iter().zip(GLASS_KERNELS) {
        let label = format!("{count} neighbours, summed error of {kernel} against the best rival");
        sheet.check_best(CHEAPEST, label, at(Gdsph, kernel, count), &others, &summed_error);
    }
}

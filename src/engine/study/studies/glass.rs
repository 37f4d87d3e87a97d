//! The errors of each kernel's glass.

use super::parts::{Study, Subject};
use crate::engine::kernel::PaperMethod::Gdsph;
use crate::engine::study::definition::cell::{Size, Task};
use crate::engine::study::definition::check::Claim;
use crate::engine::study::definition::lineup::{GLASS_KERNELS, NEIGHBOURS, column, kernels, optimised};
use crate::engine::study::definition::plan::{Plan, at};
use crate::engine::study::presenting::sheet::Sheet;

pub const STUDY: Study = Study {
    name: "glass",
    title: "Errors of a glass",
    about: "Each kernel relaxes its own glass with GDSPH. The paper prints C2's errors, and finds that OG(N), the \
            kernel optimised on a glass of N neighbours, has a much lower E1. The glasses are relaxed with the exponent \
            n = 1, where Glassbox 0.1.0 took 2. The paper does not state its n: we infer 1 from its results.",
    subject: Subject::Glasses,
    plan,
    present,
};

pub fn cube(size: Size) -> &'static str {
    size.pick("problem=glass nx=10", "problem=glass nx=32")
}

fn plan(plan: &mut Plan) {
    let settings = format!("{} contrast=1 exponent=1", cube(plan.conditions.size));
    for kernel in kernels() {
        for count in NEIGHBOURS {
            let compared = kernel == "C2" || kernel == GLASS_KERNELS[column(count)];
            let also =
                plan.conditions.size == Size::Quick && ["C4", "CM05", "WU2", optimised(Gdsph, count)].contains(&kernel);
            plan.add(at(Gdsph, kernel, count), compared || also, Task::Measure, 0.0, &settings);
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

const ERRORS: &str = "A glass relaxed with C2 has the printed density error, E0 and E1.";
const OPTIMISED: &str = "The kernels optimised on a glass have a lower E1 than C2.";

fn present(sheet: &mut Sheet) {
    for (name, title, published) in MEASURES {
        sheet.heat_map(title.into(), Gdsph, name);
        for (count, value) in NEIGHBOURS.into_iter().zip(published) {
            let place = at(Gdsph, "C2", count);
            let label = format!("{title} of C2, {count} neighbours");
            sheet.check(ERRORS, label, &[place], Claim::Relative(value, TOLERANCE), sheet.value(place, name));
        }
    }
    for (count, kernel) in NEIGHBOURS.into_iter().zip(GLASS_KERNELS) {
        let label = format!("E1 of {kernel} against C2, {count} neighbours");
        sheet.check_lower(OPTIMISED, label, at(Gdsph, kernel, count), at(Gdsph, "C2", count), "e1");
    }
}

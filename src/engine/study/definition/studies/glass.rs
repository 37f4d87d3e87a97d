use serde_json::Value;

use crate::engine::config::Config;
use crate::engine::kernel::PaperMethod::Gdsph;
use crate::engine::study::definition::cell::{Cell, Size, Task};
use crate::engine::study::definition::lineup::{GLASS_KERNELS, NEIGHBOURS, column, kernels, optimised};
use crate::engine::study::definition::plan::{Plan, Study, Subject, at};

pub const STUDY: Study = Study {
    name: "glass",
    title: "Errors of a glass",
    about: "Each kernel relaxes its own glass with GDSPH. The paper prints C2's errors, and finds that OG(N), the \
            kernel optimised on a glass of N neighbours, has a much lower E1. The glasses are relaxed with the exponent \
            n = 1, where Glassbox 0.1.0 took 2. The paper does not state its n: we infer 1 from its results.",
    subject: Subject::Glass,
    plan,
};

pub fn cube(size: Size) -> &'static str {
    size.pick("problem=glass nx=10", "problem=glass nx=32")
}

/// A cell of this study as 0.1.0 set it up, so that results saved then are still shown.
pub fn before_the_exponent(cell: &Cell) -> Option<Cell> {
    let mut keys = STUDY.owns(&cell.id).then(|| cell.config.to_json())?;
    for key in ["target", "box", "particles", "exponent", "stages"] {
        keys[key] = Value::Null;
    }
    Some(Cell { config: Config::from_json(&keys).ok()?, ..cell.clone() })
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

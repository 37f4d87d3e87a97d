//! A typed formula in x, y, z and r. It is parsed into arithmetic steps and can do nothing else.

mod functions;
mod parse;
mod range;

use functions::Function;
use parse::Step;
pub use range::Range;

use crate::engine::error::Result;

#[derive(Clone)]
pub struct Formula {
    steps: Vec<Step>,
}

impl Formula {
    pub(crate) fn read(text: &str) -> Result<Self> {
        Ok(Self { steps: parse::parse(text)? })
    }

    pub fn at(&self, [x, y, z]: [f64; 3]) -> f64 {
        self.run(
            [x, y, z, (x * x + y * y + z * z).sqrt()],
            |number| number,
            |function, arguments| (function.at)(arguments),
        )
    }

    /// Bounds on the formula over a cell. They may be too wide, but shrink with the cell.
    pub fn over(&self, cell: [Range; 3]) -> Range {
        let [x, y, z] = cell;
        let [xx, yy, zz] = cell.map(|side| side.abs().monotonic(|distance| distance * distance));
        self.run([x, y, z, (xx + yy + zz).monotonic(f64::sqrt)], Range::point, |function, arguments| {
            (function.over)(arguments)
        })
    }

    /// Whether the formula mentions each of x, y, z and r.
    pub fn variables(&self) -> [bool; 4] {
        [0, 1, 2, 3].map(|index| self.steps.iter().any(|step| matches!(step, Step::Variable(used) if *used == index)))
    }

    /// The work of one evaluation.
    pub fn cost(&self) -> usize {
        self.steps.len()
    }

    fn run<T: Copy + Default>(&self, variables: [T; 4], number: fn(f64) -> T, apply: fn(&Function, [T; 3]) -> T) -> T {
        let mut stack = Vec::with_capacity(16);
        for step in &self.steps {
            let value = match *step {
                Step::Number(value) => number(value),
                Step::Variable(index) => variables[index],
                Step::Apply(function) => {
                    let mut arguments = [T::default(); 3];
                    for argument in arguments[..function.arguments].iter_mut().rev() {
                        *argument = stack.pop().unwrap_or_default();
                    }
                    apply(function, arguments)
                }
            };
            stack.push(value);
        }
        stack.pop().unwrap_or_default()
    }
}

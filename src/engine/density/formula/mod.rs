//! A typed formula in x, y, z and r. It is parsed into arithmetic steps and can do nothing else.

mod extremes;
mod functions;
mod parse;
mod range;

use extremes::Landscape;
use functions::Function;
use glam::DVec3;
use parse::Step;
pub use range::{Cell, Range, halves};

use crate::engine::error::Result;

/// A formula that has been read.
#[derive(Clone)]
pub struct Formula {
    steps: Vec<Step>,
}

impl Formula {
    pub(crate) fn read(text: &str) -> Result<Self> {
        Ok(Self { steps: parse::parse(text, &parse::VARIABLES[..4])? })
    }

    /// Reads a formula that may also use the time t.
    pub(crate) fn read_with_time(text: &str) -> Result<Self> {
        Ok(Self { steps: parse::parse(text, &parse::VARIABLES)? })
    }

    /// Its value at a place.
    pub fn at(&self, place: [f64; 3]) -> f64 {
        self.at_time(place, 0.0)
    }

    pub(crate) fn at_time(&self, [x, y, z]: [f64; 3], time: f64) -> f64 {
        let variables = [x, y, z, (x * x + y * y + z * z).sqrt(), time];
        self.run(variables, |number| number, |function, arguments| (function.at)(arguments))
    }

    /// Its highest value in a box and where that is, or with a `sign` of −1 its lowest.
    pub(crate) fn summit(&self, box_size: DVec3, sign: f64) -> (f64, DVec3) {
        Landscape { at: &|place| self.at(place.into()), over: &|cell| self.over(cell), varies: self.axes() }
            .summit(box_size, sign)
    }

    /// Whether it may change along each axis.
    pub(crate) fn axes(&self) -> [bool; 3] {
        let [x, y, z, r] = self.variables();
        [x || r, y || r, z || r]
    }

    /// Whether it is written as a constant plus constants times x, y and z.
    pub(crate) fn is_linear(&self) -> bool {
        // A degree of 2 stands for anything that is not linear.
        let degree = |function: &Function, [a, b, c]: [u8; 3]| match function.name {
            "+" | "-" => a.max(b),
            "*" => (a + b).min(2),
            "/" if b == 0 => a,
            _ => 2 * u8::from(a + b + c > 0),
        };
        self.run([1, 1, 1, 2, 2], |_| 0, degree) < 2
    }

    /// Bounds on the formula over a cell. They may be too wide, but shrink with the cell.
    pub fn over(&self, cell: [Range; 3]) -> Range {
        let [x, y, z] = cell;
        let [xx, yy, zz] = cell.map(|side| side.abs().monotonic(|distance| distance * distance));
        self.run(
            [x, y, z, (xx + yy + zz).monotonic(f64::sqrt), Range::default()],
            Range::point,
            |function, arguments| (function.over)(arguments),
        )
    }

    /// Whether the formula mentions each of x, y, z and r.
    pub fn variables(&self) -> [bool; 4] {
        [0, 1, 2, 3].map(|index| self.steps.iter().any(|step| matches!(step, Step::Variable(used) if *used == index)))
    }

    /// The work of one evaluation.
    pub fn cost(&self) -> usize {
        self.steps.len()
    }

    fn run<T: Copy + Default>(&self, variables: [T; 5], number: fn(f64) -> T, apply: fn(&Function, [T; 3]) -> T) -> T {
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

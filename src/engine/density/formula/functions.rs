//! Everything that a formula can compute, at a point and over a range.

use super::range::Range;

/// An operator or a function. Unused arguments are zero.
pub struct Function {
    pub name: &'static str,
    pub arguments: usize,
    pub at: fn([f64; 3]) -> f64,
    pub over: fn([Range; 3]) -> Range,
}

macro_rules! function {
    ($name:literal, rising $f:expr) => {
        function!($name, 1, |[a, ..]| $f(a), |[a, ..]| a.monotonic($f))
    };
    ($name:literal, $arguments:literal, $at:expr, $over:expr) => {
        Function { name: $name, arguments: $arguments, at: $at, over: $over }
    };
}

fn truth(holds: bool) -> f64 {
    f64::from(u8::from(holds))
}

/// `min` and `max` would drop a NaN, and with it the evidence of a bad target.
fn unless_nan(a: f64, b: f64, value: f64) -> f64 {
    if a.is_nan() || b.is_nan() { f64::NAN } else { value }
}

fn sign(a: f64) -> f64 {
    if a == 0.0 { 0.0 } else { a.signum() }
}

fn choose([condition, yes, no]: [f64; 3]) -> f64 {
    unless_nan(condition, 0.0, if condition != 0.0 { yes } else { no })
}

pub const NEGATE: Function = function!("-", 1, |[a, ..]| -a, |[a, ..]| -a);
pub const POWER: Function = function!("pow", 2, |[a, b, _]| libm::pow(a, b), |[a, b, _]| a.power(b));

pub const NOT: Function = function!("not", 1, |[a, ..]| choose([a, 0.0, 1.0]), |[a, ..]| a.choose(NO, YES));
/// Python's `a if condition else b`.
pub const IF_ELSE: Function =
    function!("else", 3, |[yes, condition, no]| choose([condition, yes, no]), |[yes, c, no]| c.choose(yes, no));

const NO: Range = Range { low: 0.0, high: 0.0 };
const YES: Range = Range { low: 1.0, high: 1.0 };

/// The precedence of `and`, and of a comparison.
pub const CONJUNCTION: u8 = 2;
pub const COMPARISON: u8 = 3;

/// The names that other languages use for our operators and functions.
pub const SYNONYMS: &[(&str, &str)] = &[
    ("&&", "and"),
    ("||", "or"),
    ("&", "and"),
    ("|", "or"),
    ("arcsin", "asin"),
    ("arccos", "acos"),
    ("arctan", "atan"),
    ("arctan2", "atan2"),
    ("fabs", "abs"),
    ("maximum", "max"),
    ("minimum", "min"),
    ("power", "pow"),
    ("where", "if"),
];

/// Operators between two values, with how tightly each binds. Longer symbols come first.
pub const OPERATORS: &[(u8, Function)] = &[
    (
        1,
        function!("or", 2, |[a, b, _]| choose([a, 1.0, choose([b, 1.0, 0.0])]), |[a, b, _]| a
            .choose(YES, b.choose(YES, NO))),
    ),
    (
        2,
        function!("and", 2, |[a, b, _]| choose([a, choose([b, 1.0, 0.0]), 0.0]), |[a, b, _]| a
            .choose(b.choose(YES, NO), NO)),
    ),
    (3, function!("==", 2, |[a, b, _]| unless_nan(a, b, truth(a == b)), |[a, b, _]| a.equals(b))),
    (3, function!("!=", 2, |[a, b, _]| unless_nan(a, b, truth(a != b)), |[a, b, _]| a.equals(b).choose(NO, YES))),
    (3, function!("<=", 2, |[a, b, _]| unless_nan(a, b, truth(a <= b)), |[a, b, _]| a.below(b))),
    (3, function!(">=", 2, |[a, b, _]| unless_nan(a, b, truth(a >= b)), |[a, b, _]| b.below(a))),
    (3, function!("<", 2, |[a, b, _]| unless_nan(a, b, truth(a < b)), |[a, b, _]| a.below(b))),
    (3, function!(">", 2, |[a, b, _]| unless_nan(a, b, truth(a > b)), |[a, b, _]| b.below(a))),
    (4, function!("+", 2, |[a, b, _]| a + b, |[a, b, _]| a + b)),
    (4, function!("-", 2, |[a, b, _]| a - b, |[a, b, _]| a + -b)),
    (5, function!("*", 2, |[a, b, _]| a * b, |[a, b, _]| a * b)),
    (5, function!("/", 2, |[a, b, _]| a / b, |[a, b, _]| a * b.reciprocal())),
];

pub const FUNCTIONS: &[Function] = &[
    function!("sqrt", rising libm::sqrt),
    function!("cbrt", rising libm::cbrt),
    function!("exp", rising libm::exp),
    function!("ln", rising libm::log),
    function!("log", rising libm::log),
    function!("log10", rising libm::log10),
    function!("asin", rising libm::asin),
    function!("atan", rising libm::atan),
    function!("sinh", rising libm::sinh),
    function!("tanh", rising libm::tanh),
    function!("erf", rising libm::erf),
    function!("floor", rising libm::floor),
    function!("ceil", rising libm::ceil),
    function!("sign", rising sign),
    function!("step", rising |a: f64| unless_nan(a, 0.0, truth(a >= 0.0))),
    // As in NumPy, the second argument is the function's value at 0.
    function!("heaviside", 2, |[a, b, _]| choose([a, truth(a > 0.0), b]), |[a, b, _]| a.choose(NO.below(a), b)),
    function!("acos", 1, |[a, ..]| libm::acos(a), |[a, ..]| a.monotonic(libm::acos)),
    function!("abs", 1, |[a, ..]| a.abs(), |[a, ..]| a.abs()),
    function!("cosh", 1, |[a, ..]| libm::cosh(a), |[a, ..]| a.abs().monotonic(libm::cosh)),
    function!("sin", 1, |[a, ..]| libm::sin(a), |[a, ..]| a.sin()),
    function!("cos", 1, |[a, ..]| libm::cos(a), |[a, ..]| a.cos()),
    function!("tan", 1, |[a, ..]| libm::tan(a), |[a, ..]| a.sin() * a.cos().reciprocal()),
    function!("atan2", 2, |[a, b, _]| libm::atan2(a, b), |[a, b, _]| a.angle(b)),
    function!("hypot", 2, |[a, b, _]| libm::hypot(a, b), |[a, b, _]| a.abs().corners(b.abs(), libm::hypot)),
    function!("min", 2, |[a, b, _]| unless_nan(a, b, a.min(b)), |[a, b, _]| a.corners(b, f64::min)),
    function!("max", 2, |[a, b, _]| unless_nan(a, b, a.max(b)), |[a, b, _]| a.corners(b, f64::max)),
    function!("if", 3, choose, |[condition, yes, no]| condition.choose(yes, no)),
    POWER,
];

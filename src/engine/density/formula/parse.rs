//! Parses a formula's text into a list of steps, by precedence climbing.

use std::f64::consts::{E, PI};

use super::functions::{
    COMPARISON, CONJUNCTION, FUNCTIONS, Function, IF_ELSE, NEGATE, NOT, OPERATORS, POWER, SYNONYMS,
};
use crate::engine::error::{Error, Pointer, Result, quoted};

pub const MAX_LENGTH: usize = 1000;
pub const MAX_DEPTH: usize = 32;

pub const VARIABLES: [&str; 5] = ["x", "y", "z", "r", "t"];
const CONSTANTS: [(&str, f64); 3] = [("pi", PI), ("π", PI), ("e", E)];

/// A step in postfix order.
#[derive(Clone, Copy)]
pub enum Step {
    Number(f64),
    /// An index into `VARIABLES`.
    Variable(usize),
    Apply(&'static Function),
}

/// `variables` is the leading part of `VARIABLES` that this formula may use.
pub fn parse(text: &str, variables: &[&str]) -> Result<Vec<Step>> {
    if text.chars().nth(MAX_LENGTH).is_some() {
        return Err(Error::input(format!("the formula passes the limit of {MAX_LENGTH} characters")));
    }
    // Each character is replaced by exactly one other, so that the positions in messages stay right.
    let plain = text.chars().map(|c| match c {
        '−' | '–' => '-',
        '×' | '·' | '⋅' => '*',
        '÷' => '/',
        _ if c.is_whitespace() || c.is_control() => ' ',
        _ => c,
    });
    let text: String = plain.collect();
    let mut parser = Parser { text: &text, variables, at: 0, depth: 0, steps: Vec::new() };
    parser.conditional()?;
    match parser.rest() {
        "" => Ok(parser.steps),
        rest if rest.starts_with(')') => Err(parser.error(parser.at, "this bracket closes nothing")),
        _ => Err(parser.expected_operator()),
    }
}

fn is_in_name(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || letter == '_' || letter == 'π'
}

struct Parser<'a> {
    text: &'a str,
    variables: &'a [&'a str],
    /// The position in the text, in bytes.
    at: usize,
    depth: usize,
    steps: Vec<Step>,
}

impl<'a> Parser<'a> {
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, symbol: &str) -> bool {
        let found = self.sees(symbol);
        self.at += if found { symbol.len() } else { 0 };
        found
    }

    /// Whether `symbol` comes next. A word must end there.
    fn sees(&mut self, symbol: &str) -> bool {
        let Some((next, after)) = self.rest().split_at_checked(symbol.len()) else { return false };
        next.eq_ignore_ascii_case(symbol) && !(symbol.starts_with(is_in_name) && after.starts_with(is_in_name))
    }

    fn apply(&mut self, function: &'static Function) {
        self.steps.push(Step::Apply(function));
    }

    /// A whole expression, which may be Python's `a if condition else b`.
    fn conditional(&mut self) -> Result<()> {
        let mut choices = 0;
        self.expression(0)?;
        while self.eat("if") {
            self.expression(0)?;
            if !self.eat("else") {
                return Err(self.error(self.at, "expected \"else\", as in a if condition else b"));
            }
            self.expression(0)?;
            choices += 1;
        }
        (0..choices).for_each(|_| self.apply(&IF_ELSE));
        Ok(())
    }

    /// Values joined by operators that bind more tightly than `floor`.
    fn expression(&mut self, floor: u8) -> Result<()> {
        if floor <= CONJUNCTION && self.eat("not") {
            self.expression(CONJUNCTION)?;
            self.apply(&NOT);
        } else {
            self.signed()?;
        }
        let mut compared = false;
        while let Some((symbol, (binding, operator))) = self.operator().filter(|(_, (binding, _))| *binding > floor) {
            if *binding == COMPARISON && std::mem::replace(&mut compared, true) {
                return Err(self.error(self.at, "comparisons cannot be chained; write a < x and x < b"));
            }
            self.at += symbol.len();
            self.expression(*binding)?;
            self.apply(operator);
        }
        Ok(())
    }

    /// The operator that comes next, and how it is spelt there.
    fn operator(&mut self) -> Option<(&'static str, &'static (u8, Function))> {
        let own = OPERATORS.iter().map(|(_, operator)| (operator.name, operator.name));
        let (symbol, name) = own.chain(SYNONYMS.iter().copied()).find(|(symbol, _)| self.sees(symbol))?;
        Some((symbol, OPERATORS.iter().find(|(_, operator)| operator.name == name)?))
    }

    /// A value with its sign and power: -x^2 is -(x^2), and 2^3^2 is 2^(3^2).
    fn signed(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(self.error(self.at, &format!("the formula passes the limit of {MAX_DEPTH} levels of nesting")));
        }
        if self.eat("-") {
            self.signed()?;
            self.apply(&NEGATE);
        } else if self.eat("+") {
            self.signed()?;
        } else {
            self.value()?;
            if self.eat("^") || self.eat("**") {
                self.signed()?;
                self.apply(&POWER);
            } else if let Some((_, power)) = [("²", 2.0), ("³", 3.0)].into_iter().find(|(symbol, _)| self.eat(symbol))
            {
                self.steps.push(Step::Number(power));
                self.apply(&POWER);
            }
        }
        self.depth -= 1;
        Ok(())
    }

    fn value(&mut self) -> Result<()> {
        let rest = self.rest();
        let start = self.at;
        match rest.chars().next() {
            Some('(') => {
                self.at += 1;
                self.conditional()?;
                self.close(start)
            }
            Some('0'..='9' | '.') => self.number(rest),
            Some(c) if c.is_ascii_alphabetic() || c == 'π' => self.name(rest),
            Some(c) => Err(self.error(
                start,
                &format!("expected a number, a name or a bracket, but found {}", quoted(&c.to_string())),
            )),
            None => Err(self.error(start, "the formula ends where a value is expected")),
        }
    }

    fn close(&mut self, opened: usize) -> Result<()> {
        match self.eat(")") {
            true => Ok(()),
            false if self.rest().is_empty() => Err(self.error(opened, "this bracket is never closed")),
            false => Err(self.expected_operator()),
        }
    }

    fn number(&mut self, rest: &str) -> Result<()> {
        let digits = |from: usize| from + rest[from..].bytes().take_while(|b| b.is_ascii_digit() || *b == b'.').count();
        let mantissa = digits(0);
        let end = match rest.as_bytes()[mantissa..] {
            [b'e' | b'E' | b'd' | b'D', b'0'..=b'9', ..] => digits(mantissa + 1),
            [b'e' | b'E' | b'd' | b'D', b'+' | b'-', b'0'..=b'9', ..] => digits(mantissa + 2),
            _ => mantissa,
        };
        let Some(value) = rest[..end].replace(['d', 'D'], "e").parse().ok().filter(|value: &f64| value.is_finite())
        else {
            return Err(self.error(self.at, &format!("{} is not a finite number", quoted(&rest[..end]))));
        };
        self.at += end;
        self.steps.push(Step::Number(value));
        Ok(())
    }

    fn name(&mut self, rest: &str) -> Result<()> {
        let start = self.at;
        let module = ["np.", "numpy.", "math."].into_iter().find(|module| rest.starts_with(module)).map_or(0, str::len);
        let end = rest[module..].find(|c| !is_in_name(c)).map_or(rest.len(), |end| module + end);
        let name = rest[module..end].to_ascii_lowercase();
        let name = SYNONYMS.iter().find(|synonym| synonym.0 == name).map_or(name, |synonym| synonym.1.into());
        self.at += end;
        if let Some(index) = self.variables.iter().position(|variable| *variable == name) {
            self.steps.push(Step::Variable(index));
        } else if let Some(&(_, value)) = CONSTANTS.iter().find(|(constant, _)| *constant == name) {
            self.steps.push(Step::Number(value));
        } else if let Some(function) = FUNCTIONS.iter().find(|function| function.name == name) {
            self.call(function, start)?;
        } else {
            let names = FUNCTIONS.iter().map(|function| function.name);
            let near = names
                .map(|known| (strsim::osa_distance(known, &name), known.len(), known))
                .min()
                .filter(|near| near.0 == 1);
            let variables = if self.variables.contains(&"t") { "x, y, z, r and t" } else { "x, y, z and r" };
            let hint =
                near.map_or(format!("the variables are {variables}"), |(.., known)| format!("did you mean {known}?"));
            return Err(self.error(start, &format!("unknown name {}; {hint}", quoted(&rest[..end]))));
        }
        Ok(())
    }

    fn call(&mut self, function: &'static Function, start: usize) -> Result<()> {
        let (name, wanted) = (function.name, function.arguments);
        if !self.eat("(") {
            return Err(self.error(self.at, &format!("{name} needs brackets, as in {name}(…)")));
        }
        let opened = self.at - 1;
        let mut given = 0;
        while given == 0 || self.eat(",") {
            self.conditional()?;
            given += 1;
        }
        self.close(opened)?;
        if (name, given) == ("heaviside", 1) {
            self.steps.push(Step::Number(0.5));
            given += 1;
        }
        if given != wanted {
            let plural = if wanted == 1 { "" } else { "s" };
            return Err(self.error(start, &format!("{name} takes {wanted} value{plural}, not {given}")));
        }
        self.apply(function);
        Ok(())
    }

    fn expected_operator(&mut self) -> Error {
        let found = self.rest().chars().next().unwrap_or(' ');
        let hint = match found {
            ',' => "; decimals take a point",
            '?' => "; write if(condition, a, b)",
            '=' => "; give only the right-hand side, or write == to compare",
            _ if found == '(' || found.is_ascii_alphanumeric() => "; write * to multiply",
            _ => "",
        };
        self.error(self.at, &format!("expected an operator but found {}{hint}", quoted(&found.to_string())))
    }

    /// The message, then the part of the formula around the place, then a caret under it.
    fn error(&self, at: usize, why: &str) -> Error {
        let column = self.text[..at].chars().count();
        let from = column.saturating_sub(28);
        let excerpt: String = self.text.chars().skip(from).take(40).collect();
        let indent = " ".repeat(column - from);
        Error::in_formula(why.into(), Pointer { place: column + 1, excerpt: format!("{excerpt}\n{indent}^") })
    }
}

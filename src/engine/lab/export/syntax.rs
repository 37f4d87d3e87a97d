//! The few ways in which the four languages spell arithmetic differently.

pub struct Syntax {
    pub extension: &'static str,
    pub template: &'static str,
    pub comment: &'static str,
    pub between_rows: &'static str,
    /// What comes before and after a row of a table, and an assignment.
    row: [&'static str; 2],
    assignment: [&'static str; 2],
    /// What marks a number as double precision.
    suffix: &'static str,
    /// What comes before the name of a mathematical function.
    library: &'static str,
    pub log: &'static str,
    pub max: &'static str,
    /// What comes before, between and after the base and exponent of a power.
    power: [&'static str; 3],
}

pub const C: Syntax = Syntax {
    extension: "c",
    template: include_str!("templates/c.txt"),
    comment: "//",
    between_rows: "\n",
    row: ["        {", "},"],
    assignment: ["", ";"],
    suffix: "",
    library: "",
    log: "log",
    max: "fmax",
    power: ["pow(", ", ", ")"],
};

pub const FORTRAN: Syntax = Syntax {
    extension: "f90",
    template: include_str!("templates/fortran.txt"),
    comment: "!",
    between_rows: ", &\n",
    row: ["    ", ""],
    assignment: ["", ""],
    suffix: "_dp",
    library: "",
    log: "log",
    max: "max",
    power: ["(", ")**", ""],
};

pub const PYTHON: Syntax = Syntax {
    extension: "py",
    template: include_str!("templates/python.txt"),
    comment: "#",
    between_rows: "\n",
    row: ["    (", "),"],
    assignment: ["", ""],
    suffix: "",
    library: "math.",
    log: "math.log",
    max: "_max",
    power: ["(", ") ** ", ""],
};

pub const RUST: Syntax = Syntax {
    extension: "rs",
    template: include_str!("templates/rust.txt"),
    comment: "//",
    between_rows: "\n",
    row: ["    (", "),"],
    assignment: ["let ", ";"],
    suffix: "",
    library: "f64::",
    log: "f64::ln",
    max: "f64::max",
    power: ["f64::powf(", ", ", ")"],
};

impl Syntax {
    /// Every digit that the number needs to read back exactly.
    pub fn number(&self, value: f64) -> String {
        format!("{value:?}{}", self.suffix)
    }

    /// "+ 2.0" or "- 2.0", since Fortran allows no two operators in a row.
    pub fn signed(&self, value: f64) -> String {
        format!("{} {}", if value < 0.0 { '-' } else { '+' }, self.number(value.abs()))
    }

    /// `function` is sin, cos or sqrt, which have the same names everywhere.
    pub fn call(&self, function: &str, argument: &str) -> String {
        format!("{}{function}({argument})", self.library)
    }

    pub fn power(&self, base: &str, exponent: f64) -> String {
        let [before, between, after] = self.power;
        format!("{before}{base}{between}{}{after}", self.number(exponent))
    }

    pub fn assign(&self, variable: &str, expression: &str) -> String {
        format!("    {}{variable} = {expression}{}", self.assignment[0], self.assignment[1])
    }

    pub fn row(&self, neighbours: u32, weight: f64) -> String {
        format!("{}{}, {}{}", self.row[0], self.number(neighbours.into()), self.number(weight), self.row[1])
    }
}

//! The engine's error, and the spelling help that its messages share.

use std::fmt;

use serde::Serialize;

/// What was at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// A config key or value is not allowed.
    Config,
    /// A file or an argument cannot be used.
    Input,
    /// The run broke down, and keeps its last good state.
    Unstable,
}

/// A stable code for the cause, so that the command and the page need not parse the message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Code {
    UnknownKey,
    /// The key exists, but not for this problem, dimension or file.
    InapplicableKey,
    BadValue,
    BadFormula,
    TooManyParticles,
    /// The lite build lacks what was asked for.
    NeedsWholeEngine,
    /// A file does not give its box.
    BoxNeeded,
    /// A table's columns cannot be told apart without the user's help.
    ColumnsNeeded,
    BadInput,
    Unstable,
}

/// The place of a mistake in a formula.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Pointer {
    /// The character at fault, counting from 1.
    pub place: usize,
    /// The part of the formula around it, and on a second line a caret under it.
    pub excerpt: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Details {
    pub kind: Kind,
    pub code: Code,
    /// The key or option at fault, if one is.
    pub key: Option<String>,
    /// The message, without the key and the place.
    pub reason: String,
    pub pointer: Option<Pointer>,
}

/// Everything that can go wrong. Its text is complete, and meant for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    fn new(kind: Kind, code: Code, reason: String) -> Self {
        Self(Box::new(Details { kind, code, key: None, reason, pointer: None }))
    }

    /// A config that is at fault as a whole.
    pub fn config(reason: String) -> Self {
        Self::new(Kind::Config, Code::BadValue, reason)
    }

    /// A value that `key` does not allow.
    pub fn bad_value(key: &str, reason: String) -> Self {
        Self::config(reason).about(key)
    }

    pub fn input(reason: String) -> Self {
        Self::new(Kind::Input, Code::BadInput, reason)
    }

    pub fn unstable(reason: String) -> Self {
        Self::new(Kind::Unstable, Code::Unstable, reason)
    }

    pub fn in_formula(reason: String, pointer: Pointer) -> Self {
        let mut error = Self::new(Kind::Input, Code::BadFormula, reason);
        error.0.pointer = Some(pointer);
        error
    }

    /// Attributes the error to the config key `key`. If it already named another key, that name becomes part of the
    /// reason.
    pub fn about(mut self, key: &str) -> Self {
        if self.key.is_some() {
            self = self.reworded(str::to_owned);
        }
        let code = if self.code == Code::BadInput { Code::BadValue } else { self.code };
        (self.0.kind, self.0.code, self.0.key) = (Kind::Config, code, Some(key.into()));
        self
    }

    pub fn coded(mut self, code: Code) -> Self {
        self.0.code = code;
        self
    }

    /// The same kind and code of error, with its whole message rewritten by `word`.
    pub fn reworded(self, word: impl FnOnce(&str) -> String) -> Self {
        Self::new(self.kind, self.code, word(&self.to_string()))
    }
}

impl std::ops::Deref for Error {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        // An unknown key is the user's own text, which the reason quotes safely.
        if let Some(key) = self.key.as_ref().filter(|_| self.code != Code::UnknownKey) {
            write!(out, "{key}: ")?;
        }
        match &self.pointer {
            Some(Pointer { place, excerpt }) => write!(out, "formula, character {place}: {}\n{excerpt}", self.reason),
            None => out.write_str(&self.reason),
        }
    }
}

impl std::error::Error for Error {}

/// Users' text in quotes, cut short so that a pasted file does not become the message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).collect();
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    format!("\"{}{ellipsis}\"", shown.replace(char::is_control, " "))
}

/// Lists the allowed names. If one of them is close to `given`, the text first suggests that one.
pub fn suggest(given: &str, allowed: &[&str]) -> String {
    let given: String = given.trim().to_ascii_lowercase().chars().take(40).collect();
    let distance = |name: &str| match name.to_ascii_lowercase() {
        name if given.len().min(name.len()) > 2 && (name.starts_with(&given) || given.starts_with(&name)) => 1,
        name => strsim::osa_distance(&given, &name),
    };
    // A third of the letters may be wrong.
    let nearest =
        allowed.iter().min_by_key(|name| distance(name)).filter(|name| distance(name) <= (given.len() / 3).max(1));
    let offer = nearest.map_or(String::new(), |name| format!("Did you mean \"{name}\"? "));
    format!("{offer}Allowed: {}", allowed.join(", "))
}

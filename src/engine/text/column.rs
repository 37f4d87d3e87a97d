//! One column of a table: what it is called, what it means, and how it was read.

use serde::Serialize;

use super::mapping::refusal;
use super::name::{Name, Scale};
use super::schema::{Meaning, Schema};
use crate::engine::error::{Result, quoted};

/// The meaning of a column that is not read.
const IGNORED: &str = "-";

/// How one column of a file was read.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ColumnReading {
    /// The file's name for it, or "" if it has none.
    pub name: String,
    /// Its first value as text spells it; "" in a binary file.
    pub example: String,
    /// The column's meaning, as the option `columns` spells it: `vx`, `log10(rho)`, or `-` if it is ignored.
    pub meaning: String,
    /// The same in words.
    pub reading: String,
    /// Whether its values were used.
    pub used: bool,
}

impl ColumnReading {
    /// A field of a binary file, which is used unless `meaning` is `-`.
    pub(crate) fn fixed(name: &str, meaning: &str, reading: &str) -> Self {
        let used = meaning != IGNORED;
        Self { name: name.into(), example: String::new(), meaning: meaning.into(), reading: reading.into(), used }
    }
}

#[derive(Clone, Debug)]
pub struct Column<'a> {
    pub label: &'a str,
    pub name: Name,
    pub meaning: Option<Meaning>,
    /// The user gave the meaning.
    pub mapped: bool,
    pub used: bool,
}

impl Column<'_> {
    /// Applies the meaning that the user gave to the column.
    pub(super) fn map_to(&mut self, given: &str, schema: &Schema) -> Result<()> {
        let name = Name::read(given);
        let own = schema.words.iter().map(|&(meaning, _)| meaning).find(|meaning| *meaning == name.stem);
        self.meaning = own.or_else(|| (schema.meanings)(std::slice::from_ref(&name))[0]);
        if self.meaning.is_none() && given != IGNORED {
            let allowed: Vec<_> = schema.words.iter().map(|word| word.0).filter(|word| !word.ends_with('?')).collect();
            let (given, allowed) = (quoted(given), allowed.join(", "));
            return Err(refusal(&format!(
                "{given} is no meaning. Allowed: {allowed}; log10 or ln of one, as log10(rho); or {IGNORED} for none"
            )));
        }
        (self.name, self.mapped) = (name, true);
        Ok(())
    }

    /// Of two columns with the same meaning, the one with the higher rank is read: `rho` before `logRho`, `x` before
    /// `x_cm`, and `z` before `Z`.
    pub(super) fn rank(&self, rival: &Self) -> [bool; 4] {
        let exact = self.name.word == rival.name.word && self.meaning == Some(&self.name.stem);
        [self.mapped, self.name.scale == Scale::Linear, !self.name.is_suffixed, exact]
    }

    pub(super) fn reading(&self, example: &str, schema: &Schema) -> ColumnReading {
        let words = schema.words.iter().find(|(meaning, _)| Some(*meaning) == self.meaning);
        let reading = match (words, self.name.scale) {
            (None, _) => "ignored".into(),
            (Some((_, words)), _) if !self.used => format!("{words}; not used"),
            (Some((_, words)), Scale::Log10) => format!("{words}, as 10 to this power"),
            (Some((_, words)), Scale::Ln) => format!("{words}, as e to this power"),
            (Some((_, words)), _) => (*words).into(),
        };
        ColumnReading {
            name: self.label.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect(),
            example: example.chars().take(24).filter(|c| !c.is_control()).collect(),
            meaning: words.map_or(IGNORED.into(), |(meaning, _)| self.name.scale.spell(meaning)),
            reading,
            used: self.used,
        }
    }
}

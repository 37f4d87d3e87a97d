//! The option `columns`, in which a user says what each column of a table holds.

use serde_json::Value;

use crate::engine::error::{Error, Result, quoted};

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Mapping {
    #[default]
    None,
    /// A meaning for each column in turn. An empty one leaves the column to be read by its name.
    InOrder(Vec<String>),
    /// Columns, by name or by place, each with its meaning.
    ByColumn(Vec<(String, String)>),
}

pub(super) fn refusal(why: &str) -> Error {
    Error::bad_value("columns", format!("{why}."))
}

impl Mapping {
    /// Reads `x,y,z,-,m` and `a=x,4=m`, or the same as a list and as an object.
    pub fn from_json(value: &Value) -> Result<Self> {
        let unreadable = || {
            let given = quoted(&value.as_str().map_or_else(|| value.to_string(), str::to_owned));
            refusal(&format!(
                "{given} is not allowed. Give each column's meaning in turn, as x,y,z,-,m, or some by name, as a=x,b=y"
            ))
        };
        let meaning = |value: &Value| match value {
            Value::Null => Ok(String::new()),
            _ => value.as_str().map(|text| text.trim().to_owned()).ok_or_else(unreadable),
        };
        Ok(match value {
            Value::Null => Self::None,
            Value::String(text) if text.contains('=') => {
                let pair = |entry: &str| {
                    let (column, meaning) = entry.rsplit_once('=').ok_or_else(unreadable)?;
                    Ok((column.trim().into(), meaning.trim().into()))
                };
                Self::ByColumn(text.split(',').map(pair).collect::<Result<_>>()?)
            }
            Value::String(text) => Self::InOrder(text.split(',').map(|meaning| meaning.trim().into()).collect()),
            Value::Array(meanings) => Self::InOrder(meanings.iter().map(meaning).collect::<Result<_>>()?),
            Value::Object(entries) => Self::ByColumn(
                entries.iter().map(|(column, value)| Ok((column.clone(), meaning(value)?))).collect::<Result<_>>()?,
            ),
            _ => return Err(unreadable()),
        })
    }

    /// The meaning given to each of the columns `names`, or "".
    pub(super) fn for_columns(&self, names: &[&str]) -> Result<Vec<&str>> {
        let mut meanings = vec![""; names.len()];
        match self {
            Self::None => {}
            Self::InOrder(given) if given.len() > names.len() => {
                return Err(refusal(&format!("{} are given, but the file has {}", given.len(), names.len())));
            }
            Self::InOrder(given) => meanings.iter_mut().zip(given).for_each(|(meaning, given)| *meaning = given),
            Self::ByColumn(given) => {
                for (column, meaning) in given {
                    meanings[place_of(column, names)?] = meaning;
                }
            }
        }
        Ok(meanings)
    }
}

fn place_of(column: &str, names: &[&str]) -> Result<usize> {
    let mut namesakes = (0..names.len()).filter(|&index| names[index] == column);
    let numbered = column.parse::<usize>().ok().filter(|place| (1..=names.len()).contains(place));
    match (namesakes.next(), namesakes.next(), numbered) {
        (Some(only), None, _) => Ok(only),
        (Some(_), Some(_), _) => Err(refusal(&format!("two are named {}; give the place, from 1", quoted(column)))),
        (None, _, Some(place)) => Ok(place - 1),
        (None, _, None) => Err(refusal(&format!(
            "the file has no column {}. Write COLUMN=MEANING, with a place from 1 to {} or a name ({})",
            quoted(column),
            names.len(),
            listed(names.iter().copied())
        ))),
    }
}

/// Names in quotes, as many as suit a message.
pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    const MOST: usize = 24;
    let names: Vec<_> = names.into_iter().filter(|name| !name.is_empty()).map(quoted).collect();
    match names.split_at_checked(MOST) {
        Some((shown, rest)) if !rest.is_empty() => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

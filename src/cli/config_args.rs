//! One flag for each config key. Values stay text until the library checks them.

use std::ffi::OsString;

use crate::engine::config::{Config, KEYS};
use crate::engine::error::Result;
use crate::engine::keys::Key;
use clap::error::ErrorKind;
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use serde_json::{Map, Value};

use super::kernel_file::kernel_argument;

/// Every key but `problem`, which a command takes in its own way.
#[derive(Clone, Debug, Default)]
pub struct ConfigArgs(pub Map<String, Value>);

fn keys() -> impl Iterator<Item = &'static Key> {
    KEYS.iter().copied().filter(|key| key.name != "problem")
}

impl ConfigArgs {
    pub fn config(&self, problem: &str) -> Result<Config> {
        let mut given = self.0.clone();
        given.insert("problem".into(), problem.into());
        Config::from_json(&given.into())
    }
}

/// Keys ignore case wherever they are written, so `--NX=8` is `--nx=8`.
pub fn in_lower_case(argument: OsString) -> OsString {
    let Some(flag) = argument.to_str().filter(|text| text.starts_with("--")) else { return argument };
    let (name, value) = flag.split_at(flag.find('=').unwrap_or(flag.len()));
    (name.to_ascii_lowercase() + value).into()
}

fn flag(key: &Key) -> Arg {
    let allowed = match (key.choices, key.min.zip(key.max)) {
        (Some(choices), _) => format!(" [{}]", choices.join(", ")),
        (_, Some((min, max))) => format!(" [{min} to {max}]"),
        _ if key.name == "kernel" => " [a name, or a kernel's .json file]".into(),
        _ => String::new(),
    };
    let flag = Arg::new(key.name).long(key.name).help(format!("{}{allowed}", key.help)).help_heading("Config");
    let flag = flag.value_name("VALUE").allow_hyphen_values(true);
    if key.name == "neighbours" { flag.alias("neighbors") } else { flag }
}

impl Args for ConfigArgs {
    fn augment_args(command: Command) -> Command {
        command.args(keys().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for ConfigArgs {
    fn from_arg_matches(matches: &ArgMatches) -> std::result::Result<Self, clap::Error> {
        let given = |key: &Key| Some((key.name.into(), matches.get_one::<String>(key.name)?.as_str().into()));
        let mut given: Map<String, Value> = keys().filter_map(given).collect();
        if let Some(argument) = matches.get_one::<String>("kernel") {
            let refusal = |error| clap::Error::raw(ErrorKind::InvalidValue, error);
            given.insert("kernel".into(), kernel_argument(argument).map_err(refusal)?);
        }
        Ok(Self(given))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> std::result::Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}

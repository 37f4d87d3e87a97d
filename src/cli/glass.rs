use std::path::PathBuf;

use crate::engine::error::Result;
use crate::engine::simulation::Simulation;
use crate::engine::text::decode;
use serde_json::json;

use super::config_args::ConfigArgs;
use super::disk;
use super::history::HistoryArgs;
use super::output::print_report;
use super::saving::SaveArgs;

#[derive(clap::Args)]
pub struct Args {
    /// uniform, slab, sphere, or a formula in x, y, z and r [default: uniform]
    #[arg(value_name = "TARGET", conflicts_with_all = ["target", "table"])]
    shape: Option<String>,
    /// The same as --table-columns
    #[arg(
        long,
        value_name = "MEANINGS",
        requires = "table",
        conflicts_with = "table_columns",
        allow_hyphen_values = true
    )]
    columns: Option<String>,
    #[command(flatten)]
    shared: SharedArgs,
}

/// The flags that `glass` and `inspect` have in common.
#[derive(clap::Args)]
pub struct SharedArgs {
    /// Print the report as JSON
    #[arg(long)]
    pub json: bool,
    /// Take the target density from a text table of places and densities
    #[arg(long, value_name = "FILE", conflicts_with = "target")]
    table: Option<PathBuf>,
    /// x, y, z or r: which way the table runs, if its header does not say
    #[arg(long, value_name = "AXIS", requires = "table")]
    along: Option<String>,
    /// What the table's columns hold: all in turn (r,-,rho) or some by name or place (3=log10(rho))
    #[arg(long, value_name = "MEANINGS", requires = "table", allow_hyphen_values = true)]
    table_columns: Option<String>,
    #[command(flatten)]
    config: ConfigArgs,
    #[command(flatten)]
    pub save: SaveArgs,
}

impl SharedArgs {
    /// The config's keys, with any table as the target.
    pub fn keys(&self) -> Result<ConfigArgs> {
        let mut keys = self.config.clone();
        if let Some(path) = &self.table {
            let bytes = disk::read(path)?;
            let table = decode(&bytes).map_err(disk::about(path))?;
            keys.0
                .insert("target".into(), json!({ "table": table, "along": self.along, "columns": self.table_columns }));
        }
        Ok(keys)
    }
}

pub fn execute(args: &Args) -> Result<()> {
    let mut keys = args.shared.keys()?;
    if let (Some(target), Some(columns)) = (keys.0.get_mut("target"), &args.columns) {
        target["columns"] = columns.as_str().into();
    }
    keys.0.entry("target").or_insert(args.shape.as_deref().unwrap_or("uniform").into());
    let mut simulation = Simulation::new(keys.config("glass")?)?;
    args.shared.save.run(&mut simulation, 0.0, &HistoryArgs::default(), |simulation| {
        print_report(&simulation.report()?, args.shared.json)
    })
}

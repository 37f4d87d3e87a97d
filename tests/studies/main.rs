//! The studies: their plans, verdicts, stored results and command.

mod command;
mod measures;
mod record;
mod results;
mod selection;
mod support;
mod sweeps;
mod verdicts;
mod viscosity;

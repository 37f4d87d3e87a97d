//! Files in and out, and users' target densities.

mod command;
mod conditions;
mod flat;
mod hdf5;
mod history;
mod meaning;
mod other_codes;
mod param;
mod runs;
mod samples;
mod settings;
mod support;
mod targets;
mod text;
mod tipsy;

//! Files in and out, and users' target densities.

mod command;
mod flat;
mod hdf5;
mod meaning;
mod param;
mod runs;
mod samples;
mod support;
mod targets;
mod text;
mod tipsy;

//! Files in and out, and users' target densities.

mod command;
mod runs;
mod support;
mod targets;
mod text;
mod tipsy;

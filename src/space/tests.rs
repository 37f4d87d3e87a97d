//! Pair lists against brute force.

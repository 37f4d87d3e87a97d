//! Glassbox: smoothed particle hydrodynamics with the kernels of Wissing et al. (2025).

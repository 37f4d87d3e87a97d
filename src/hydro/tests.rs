//! The SIMD passes against plain sums, and conservation.

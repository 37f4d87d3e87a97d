//! Numbers that describe a state. Taking them never changes it.

mod disorder;
mod fingerprint;
mod moment;
mod pairing;
mod probe;
mod profile;
mod totals;

pub use disorder::Disorder;
pub(crate) use disorder::disorder;
pub(crate) use fingerprint::{fingerprint, fnv1a};
pub use moment::Moment;
pub use pairing::paired_share;
pub use probe::{Neighbour, Probe};
pub(crate) use probe::{nearest, probe};
pub use profile::Profile;
pub(crate) use totals::{Totals, density_error, mean_density, totals};

//! The keys of a `.param` that Glassbox does not follow, and whether that matters. Keys are in lower case.

/// Keys with these prefixes only govern output, logs, the division of work, gravity's accuracy or the block time steps.
const HARMLESS_STARTS: [&str; 49] = [
    "ach",
    "bvdetails",
    "bvstart",
    "bvstep",
    "bvrungstat",
    "bvwarnings",
    "iverbosity",
    "blog",
    "bdiag",
    "ndigits",
    "boverwrite",
    "brestart",
    "bstandard",
    "bbinary",
    "bpara",
    "nioprocessor",
    "bpackedvector",
    "bdodensity",
    "ireadiorder",
    "ddumpframe",
    "iwallruntime",
    "istartstep",
    "nthreads",
    "nbucket",
    "dextrastore",
    "dfrac",
    "bfastgas",
    "dmaxbalance",
    "ntreepieces",
    "bconcurrentsph",
    "dtheta",
    "daswitchtheta",
    "iorder",
    "bewald",
    "dew",
    "nreplicas",
    "dsoft",
    "bphysicalsoft",
    "bepsaccstep",
    "bgravstep",
    "bsphstep",
    "imaxrung",
    "ntruncaterung",
    "bkdk",
    "bcannonical",
    "bviscositylimitdt",
    "bgasadiabatic",
    "bdoselfgravity",
    "ddhonhlimit",
];
const HARMLESS_ENDS: [&str; 3] = ["output", "interval", "domaindecomp"];

/// Forks of these codes add their own keys, so any key that is switched on and not known to be harmless may change the
/// result.
pub fn changes_the_result(key: &str, value: Option<f64>) -> bool {
    let harmless = key == "deta"
        || HARMLESS_STARTS.iter().any(|start| key.starts_with(start))
        || HARMLESS_ENDS.iter().any(|end| key.ends_with(end));
    match key {
        "bdogas" => value == Some(0.0),
        _ => key.starts_with("dicdens") || (value != Some(0.0) && !harmless),
    }
}

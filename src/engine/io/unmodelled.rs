//! The physics that a file may declare and Glassbox does not run, and how each code declares it.

/// Takes the place of an HDF5 group's name in a sign that refers to a `.param`.
pub const PARAM: &str = ".param";
pub const GRAVITY: &str = "gravity";
pub const ISOTHERMAL: &str = "an isothermal gas";

/// A sign is `group/name`, which counts if it is there and is not 0, or `group/name=value`. `Policy` and `HydroScheme`
/// are SWIFT's, `Config` is Gadget-4's and AREPO's, and GIZMO has only the flags in `Header` and its datasets.
const SIGNS: &[(&str, &[&str])] = &[
    (GRAVITY, &["Config/SELFGRAVITY", "Policy/self gravity"]),
    ("an external potential", &["Config/EXTERNALGRAVITY", "Policy/external gravity"]),
    ("comoving coordinates", &[".param/bcomove"]),
    (
        "cooling",
        &["Config/COOLING", "Policy/cooling", "Header/Flag_Cooling", ".param/bgascooling", ".param/igasmodel=2"],
    ),
    (
        "star formation",
        &["Config/STARFORMATION", "Config/USE_SFR", "Policy/star formation", "Header/Flag_Sfr", ".param/bstarform"],
    ),
    ("feedback", &["Policy/feedback", "Header/Flag_Feedback", ".param/bfeedback"]),
    ("black holes", &["Config/BLACK_HOLES", "Policy/black holes"]),
    ("sink particles", &["Policy/sink", ".param/bdosinks"]),
    ("radiation", &["Policy/rt", "PartType0/PhotonEnergy"]),
    ("magnetic fields", &["Config/MHD", "PartType0/MagneticField", "PartType0/MagneticFluxDensities"]),
    ("faces that let gas flow in", &["Config/REFLECTIVE_X=2", "Config/REFLECTIVE_Y=2", "Config/REFLECTIVE_Z=2"]),
    ("a planetary equation of state", &["HydroScheme/Equation of state=Planetary"]),
    (
        "a barotropic equation of state",
        &["HydroScheme/Equation of state=Barotropic gas", "HydroScheme/Equation of state=Continuous barotropic gas"],
    ),
    // Gadget-4 and AREPO do not take the speed of sound from (γ − 1) u, so the user has to give it.
    ("an isothermal equation of state", &["Config/ISOTHERM_EQS"]),
    // Glassbox runs this one if the gas has one temperature throughout.
    (ISOTHERMAL, &["HydroScheme/Equation of state=Isothermal gas", ".param/bgasisothermal", ".param/igasmodel=1"]),
];

/// The physics that a file declares. `value_of` gives the text of a name in a group, if it is there.
pub fn declared(value_of: impl Fn(&str, &str) -> Option<String>) -> Vec<&'static str> {
    let is_given = |sign: &&str| {
        let (place, wanted) = sign.split_once('=').map_or((*sign, None), |(place, wanted)| (place, Some(wanted)));
        let value = place.split_once('/').and_then(|(group, name)| value_of(group, name));
        value.is_some_and(|value| wanted.map_or(value != "0", |wanted| value == wanted))
    };
    SIGNS.iter().filter(|(_, signs)| signs.iter().any(is_given)).map(|&(physics, _)| physics).collect()
}

/// `opening` is the start of the sentence, such as "The file's run had".
pub fn note(opening: &str, physics: &[&str]) -> Option<String> {
    let names = match physics.split_last()? {
        (only, []) => (*only).into(),
        (last, others) => format!("{} and {last}", others.join(", ")),
    };
    Some(format!("{opening} {names}, which Glassbox leaves out."))
}

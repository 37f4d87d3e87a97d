//! What a column's name says: a quantity, its unit, and whether the values are its logarithm.

const ANGLE_UNITS: [&str; 10] =
    ["deg", "degree", "degrees", "°", "rad", "radian", "radians", "arcmin", "arcsec", "mas"];
/// A name that is divided by one of these, as in SPLASH's `u/T`, is a ratio. Any other divisor is a unit.
const DIVISORS: [&str; 6] = ["rho", "density", "T", "P", "p", "u"];
/// What may follow a name's last underscore as its unit, as in `x_kpc`.
const UNIT_SUFFIXES: [&str; 18] = [
    "cm", "km", "au", "pc", "kpc", "mpc", "rsun", "msun", "kg", "kms", "cms", "cgs", "si", "code", "deg", "dex", "log",
    "log10",
];
/// Old versions of SPLASH write PGPLOT's escapes: Greek letters, and moves down and up.
const ESCAPES: [(&str, &str); 5] = [("\\gr", "rho"), ("\\gh", "theta"), ("\\gf", "phi"), ("\\d", ""), ("\\u", "")];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scale {
    #[default]
    Linear,
    /// A bare `log` means this too, as it does in MESA and SPLASH.
    Log10,
    Ln,
    /// `log(rho)` is to base e in numpy, and to base 10 in a paper.
    UnknownBase,
}

impl Scale {
    pub fn undo(self, value: f64) -> f64 {
        match self {
            Self::Log10 => libm::exp10(value),
            Self::Ln => libm::exp(value),
            Self::Linear | Self::UnknownBase => value,
        }
    }

    /// How a user would map a column that holds `quantity` on this scale.
    pub fn spell(self, quantity: &str) -> String {
        match self {
            Self::Linear => quantity.into(),
            Self::Log10 => format!("log10({quantity})"),
            Self::Ln => format!("ln({quantity})"),
            Self::UnknownBase => format!("log({quantity})"),
        }
    }

    /// The scale that `text` begins with, and the rest of it.
    fn split(text: &str) -> (Self, &str) {
        let text = text.strip_prefix("np.").unwrap_or(text).trim_start_matches(['\\', '$']);
        let after = |prefix: &str| {
            text.split_at_checked(prefix.len())
                .filter(|(start, _)| start.eq_ignore_ascii_case(prefix))
                .map(|(_, rest)| rest)
        };
        let (scale, rest) = if let Some(rest) = ["log10", "log_10", "log_{10}", "lg"].into_iter().find_map(after) {
            (Self::Log10, rest)
        } else if let Some(rest) = after("ln") {
            (Self::Ln, rest)
        } else if let Some(rest) = after("log") {
            let unsure = rest.trim_start_matches([' ', '_']).starts_with(|c: char| c == '(' || c.is_ascii_digit());
            (if unsure { Self::UnknownBase } else { Self::Log10 }, rest)
        } else {
            return (Self::Linear, text);
        };
        (scale, rest.trim_start_matches([' ', '_', '(', '[', '{']))
    }
}

#[derive(Clone, Debug, Default)]
pub struct Name {
    /// Without punctuation, unit or logarithm: `log Vel_X [km/s]` is `VelX`, and `pos[0]` is `pos0`.
    pub stem: String,
    /// The stem in lower case. A unit may replace it with `angle` or `temperature`.
    pub word: String,
    pub unit: String,
    pub scale: Scale,
    /// The unit was a suffix, which may mean something else: `x_cm` is also a centre of mass.
    pub is_suffixed: bool,
}

impl Name {
    pub fn read(name: &str) -> Self {
        let name = ESCAPES.iter().fold(name.to_owned(), |name, (escape, plain)| name.replace(escape, plain));
        // Numbered names, as in `1:x` and `[01 x]`, lose their numbers.
        let name = name.trim_matches('*').trim_start_matches(|c: char| c.is_ascii_digit() || "[(:) ".contains(c));
        let (scale, name) = Scale::split(name);
        let (quantity, unit) = match name.split_once(['(', '[', '/']) {
            Some((_, index)) if matches!(index.as_bytes(), [b'0'..=b'3' | b'x'..=b'z', b']' | b')']) => (name, ""),
            Some((quantity, unit)) => (quantity, unit.trim_matches(|c| "()[] ".contains(c))),
            None => (name, ""),
        };
        let is_ratio = name[quantity.len()..].starts_with('/') && DIVISORS.contains(&unit);
        if is_ratio || quantity.contains(['*', '^']) || (quantity == "d" && unit.contains("/d")) {
            return Self::default();
        }
        let is_unit = |suffix: &str| unit.is_empty() && UNIT_SUFFIXES.contains(&suffix.to_lowercase().as_str());
        let suffixed = quantity.rsplit_once('_').filter(|(_, suffix)| is_unit(suffix));
        let (quantity, unit) = suffixed.unwrap_or((quantity, unit));
        let letters = quantity.chars().filter(|c| c.is_ascii_alphanumeric() || *c >= 'À');
        let stem: String = letters.skip_while(char::is_ascii_digit).collect();
        let (word, is_suffixed) = (stem.to_ascii_lowercase(), suffixed.is_some());
        Self { word, stem, unit: String::new(), scale, is_suffixed }.in_unit(unit)
    }

    /// Applies a unit, which may show what the quantity is, as kelvins show a temperature.
    pub fn in_unit(mut self, unit: &str) -> Self {
        let unit = unit.trim_matches(|c| "()[] ".contains(c));
        match (unit, Scale::split(unit).0) {
            ("", _) => return self,
            ("K", _) => self.word = "temperature".into(),
            ("dex", _) => self.scale = Scale::Log10,
            _ if ANGLE_UNITS.contains(&unit) => self.word = "angle".into(),
            (_, Scale::Linear) => {}
            (_, scale) if self.scale == Scale::Linear => self.scale = scale,
            _ => {}
        }
        Self { unit: unit.into(), ..self }
    }

    pub fn is_logarithm(&self) -> bool {
        self.scale != Scale::Linear
    }

    /// Whether this is a logarithm, a temperature or an angle, none of which may be mistaken for a density or a
    /// coordinate.
    pub fn is_other_measure(&self) -> bool {
        let words = ["temp", "temperature", "angle", "theta", "phi", "θ", "φ", "spherical", "cylindrical", "polar"];
        let logarithms = ["", "arithm", "arithmic", "r", "rho", "d", "dens", "density", "radius", "t", "p"];
        let names: &[&str] = if self.is_logarithm() { &logarithms } else { &words };
        names.contains(&self.word.as_str())
    }
}

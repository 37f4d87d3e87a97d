use std::f64::consts::PI;

use serde::{Deserialize, Serialize};

/// How many axes the gas fills. It is written as 2 or 3.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u8", into = "u8")]
pub enum Dimensions {
    /// A flat run, which is not in the paper.
    Two,
    /// As in the paper.
    #[default]
    Three,
}

impl Dimensions {
    /// 2 or 3.
    pub fn count(self) -> usize {
        u8::from(self).into()
    }

    /// The volume of a cube of this side; in 2D, the area of a square.
    pub fn volume(self, side: f64) -> f64 {
        match self {
            Self::Two => side * side,
            Self::Three => side * side * side,
        }
    }

    /// The side of a cube of this volume.
    pub fn side(self, volume: f64) -> f64 {
        match self {
            Self::Two => volume.sqrt(),
            Self::Three => libm::cbrt(volume),
        }
    }

    /// The volume of a ball of radius 1.
    pub fn ball(self) -> f64 {
        match self {
            Self::Two => PI,
            Self::Three => 4.0 / 3.0 * PI,
        }
    }

    /// The surface of that ball.
    pub fn sphere(self) -> f64 {
        match self {
            Self::Two => 2.0 * PI,
            Self::Three => 4.0 * PI,
        }
    }
}

impl From<Dimensions> for u8 {
    fn from(dimensions: Dimensions) -> Self {
        match dimensions {
            Dimensions::Two => 2,
            Dimensions::Three => 3,
        }
    }
}

impl TryFrom<u8> for Dimensions {
    type Error = &'static str;

    fn try_from(count: u8) -> Result<Self, Self::Error> {
        match count {
            2 => Ok(Self::Two),
            3 => Ok(Self::Three),
            _ => Err("dimensions must be 2 or 3"),
        }
    }
}

//! Millimetres or inches.

use schemars::JsonSchema;
use serde::Deserialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Units {
    #[default]
    Mm,
    Inch,
}

impl Units {
    /// As a file spells it.
    pub fn key(self) -> &'static str {
        if self == Units::Inch { "inch" } else { "mm" }
    }

    pub fn name(self) -> &'static str {
        match self {
            Units::Mm => "mm",
            Units::Inch => "inches",
        }
    }

    /// One unit, in mm.
    pub fn millimetres(self) -> f64 {
        match self {
            Units::Mm => 1.0,
            Units::Inch => 25.4,
        }
    }

    /// One unit of a cutting speed, which among inches is ft/min, in m/min.
    pub fn metres_of_speed(self) -> f64 {
        if self == Units::Inch { 0.3048 } else { 1.0 }
    }

    /// A length for a sentence, with its unit.
    pub fn text(self, millimetres: f64) -> String {
        format!("{} {}", self.of(millimetres), self.name())
    }

    /// How many least increments of a control make one unit.
    pub fn increments(self) -> f64 {
        match self {
            Units::Mm => 1e3,
            Units::Inch => 1e4,
        }
    }

    /// A length in these units, to the least increment.
    pub fn of(self, millimetres: f64) -> f64 {
        (millimetres / self.millimetres() * self.increments()).round() / self.increments() + 0.0
    }

    /// The length in mm that a control is told for this one.
    pub fn rounded(self, millimetres: f64) -> f64 {
        self.of(millimetres) * self.millimetres()
    }

    /// The next length in mm that a control can be told, at or above this one.
    pub fn rounded_up(self, millimetres: f64) -> f64 {
        (millimetres / self.increment() - 0.01).ceil().max(1.0) * self.increment()
    }

    /// The least increment, in mm.
    pub fn increment(self) -> f64 {
        self.millimetres() / self.increments()
    }
}

//! The values of a part description, which are checked as they are read.

use glam::DVec2;
use schemars::JsonSchema;
use serde::Deserialize;

use crate::geometry::rounded;
use crate::machine::{Finite, Units};
use crate::model::{self, coarse_pitch};

// In mm once it is read, which the schema must not say of a file in inches.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(try_from = "f64")]
#[schemars(inline, extend("minimum" = 0.01, "maximum" = 20_000))]
pub struct Length(pub f64);

impl TryFrom<f64> for Length {
    type Error = String;

    fn try_from(value: f64) -> Result<Self, String> {
        let fault = || format!("{value} must be from 0.01 to 20000 mm");
        (0.01..=20_000.0).contains(&value).then_some(Length(value)).ok_or_else(fault)
    }
}

/// X and Y.
// An array of two would take the first two of a longer one.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(try_from = "Vec<T>")]
#[schemars(inline, extend("minItems" = 2, "maxItems" = 2))]
pub struct Pair<T>([T; 2]);

impl<T> TryFrom<Vec<T>> for Pair<T> {
    type Error = &'static str;

    fn try_from(values: Vec<T>) -> Result<Self, Self::Error> {
        values.try_into().map(Pair).map_err(|_| "give two numbers, for X and Y")
    }
}

impl Pair<Finite> {
    pub fn point(self) -> DVec2 {
        self.0.map(|it| it.0).into()
    }
}

impl Pair<Length> {
    pub fn size(self) -> DVec2 {
        self.0.map(|it| it.0).into()
    }
}

/// X and Y, and the radius of an arc that ends there.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(try_from = "Vec<Finite>")]
#[schemars(inline, with = "Vec<Finite>", extend("minItems" = 2, "maxItems" = 3))]
pub struct Vertex {
    pub point: DVec2,
    /// Negative clockwise, and zero for a line.
    pub radius: f64,
}

impl TryFrom<Vec<Finite>> for Vertex {
    type Error = &'static str;

    fn try_from(values: Vec<Finite>) -> Result<Self, Self::Error> {
        match values[..] {
            [x, y] => Ok(Vertex { point: DVec2::new(x.0, y.0), radius: 0.0 }),
            [x, y, radius] => Ok(Vertex { point: DVec2::new(x.0, y.0), radius: radius.0 }),
            _ => Err("give [x, y], or [x, y, r] for the end of an arc"),
        }
    }
}

#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "give a number, or the lower and the upper deviation")]
#[schemars(inline)]
enum WrittenLimits {
    Either(Finite),
    Each(Pair<Finite>),
}

/// The lower and the upper deviation from the nominal size.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(try_from = "WrittenLimits")]
#[schemars(inline)]
pub struct Limits(pub [f64; 2]);

impl TryFrom<WrittenLimits> for Limits {
    type Error = &'static str;

    fn try_from(written: WrittenLimits) -> Result<Self, Self::Error> {
        let [lower, upper] = match written {
            WrittenLimits::Either(it) => [-it.0, it.0],
            WrittenLimits::Each(Pair(each)) => each.map(|it| it.0),
        };
        (lower < upper)
            .then_some(Limits([lower, upper]))
            .ok_or("a tolerance must have a width, and its lower deviation first")
    }
}

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(try_from = "String")]
#[schemars(inline, with = "String")]
pub struct Fit(pub model::Fit);

impl TryFrom<String> for Fit {
    type Error = String;
    fn try_from(text: String) -> Result<Self, String> {
        model::Fit::named(text.trim())
            .map(Fit)
            .ok_or_else(|| format!("'{text}' is no fit of ISO 286, such as H7 or g6"))
    }
}

/// An angle in degrees, within limits.
#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(try_from = "f64")]
#[schemars(inline, extend("minimum" = LEAST, "maximum" = MOST))]
pub struct Degrees<const LEAST: u8, const MOST: u8>(pub f64);

impl<const LEAST: u8, const MOST: u8> TryFrom<f64> for Degrees<LEAST, MOST> {
    type Error = String;
    fn try_from(value: f64) -> Result<Self, String> {
        let is_within = (f64::from(LEAST)..=f64::from(MOST)).contains(&value);
        is_within
            .then_some(Degrees((value * 100.0).round() / 100.0))
            .ok_or_else(|| format!("{value} must be from {LEAST} to {MOST} degrees"))
    }
}

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(try_from = "String")]
#[schemars(inline)]
pub struct ThreadSize {
    pub diameter: f64,
    pub pitch: f64,
    pub is_metric: bool,
}

impl TryFrom<String> for ThreadSize {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let plain = text.trim().to_lowercase().replace('×', "x");
        let size = match plain.strip_prefix('m') {
            Some(size) => metric(size),
            None => unified(plain.trim_end_matches(['u', 'n', 'c', 'f', ' '])),
        };
        let is_possible = |&(diameter, pitch): &(f64, f64)| {
            (1.0..=1000.0).contains(&diameter)
                && (0.05..=(diameter / 3.0).min(12.0)).contains(&pitch)
        };
        let fault = || format!("'{text}' is no thread such as M8, M12x1.5 or 1/4-20");
        let (diameter, pitch) = size.filter(is_possible).ok_or_else(fault)?;
        let is_metric = plain.starts_with('m');
        Ok(ThreadSize { diameter: rounded(diameter), pitch: rounded(pitch), is_metric })
    }
}

fn metric(size: &str) -> Option<(f64, f64)> {
    match size.split_once('x') {
        Some((diameter, pitch)) => {
            Some((diameter.trim().parse().ok()?, pitch.trim().parse().ok()?))
        }
        None => size.parse().ok().and_then(|it| Some((it, coarse_pitch(it)?))),
    }
}

/// A bare number might be a gauge or inches, so a size is a fraction, or a gauge after #.
fn unified(size: &str) -> Option<(f64, f64)> {
    let whole = |digits: &str| digits.parse::<u8>().ok().map(f64::from);
    let (size, per_inch) = size.split_once('-')?;
    let inches = match size.strip_prefix('#') {
        Some(gauge) => 0.06 + 0.013 * whole(gauge).filter(|&it| it <= 12.0)?,
        None => size.split_once('/').and_then(|it| Some(whole(it.0)? / whole(it.1)?))?,
    };
    Some((inches * Units::Inch.millimetres(), Units::Inch.millimetres() / whole(per_inch)?))
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum End {
    #[default]
    Round,
    Open,
}

#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(untagged, expecting = "give \"round\" or \"open\", or a list of one for each end")]
#[schemars(inline)]
pub enum Ends {
    Both(End),
    Each(Pair<End>),
}

impl Default for Ends {
    fn default() -> Self {
        Ends::Both(End::default())
    }
}

impl Ends {
    pub fn each(self) -> [End; 2] {
        match self {
            Ends::Both(end) => [end; 2],
            Ends::Each(Pair(ends)) => ends,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_are_read_as_a_drawing_gives_them() {
        let read = |text: &str| {
            ThreadSize::try_from(text.to_owned()).ok().map(|it| (it.diameter, it.pitch))
        };
        assert_eq!(read("M8"), Some((8.0, 1.25)));
        assert_eq!(read("m12 × 1.5"), Some((12.0, 1.5)));
        assert_eq!(read("1/4-20 UNC"), Some((6.35, 1.27)));
        assert_eq!(read("#10-32"), Some((4.826, 0.794)));
        for wrong in ["M13", "M8x0", "10-32", "1 1/16-12", "1/0-20", "Mnanx1", "M12x1,5", ""] {
            assert_eq!(read(wrong), None, "{wrong}");
        }
    }
}

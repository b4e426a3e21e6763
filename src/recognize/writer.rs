//! The text of a description's features, with each shape and each pattern under its shortest name.

use std::collections::BTreeMap;
use std::fmt::Write;

use glam::{DAffine2, DVec2};

use crate::compose::Setup;
use crate::geometry::planar::{Contour, Region};
use crate::geometry::{FLUSH, INCREMENT, Rectangle, rounded};

/// An outline within this of a named shape is that shape, and a place within this of a pattern's is that, in mm.
const SAME_SHAPE: f64 = 0.004;
/// A part or a slug has a tab for each so much of its outline, in mm.
pub const BETWEEN_TABS: f64 = 150.0;
/// A cut-out with room for this circle keeps its slug on tabs. A smaller one is milled away.
const SMALLEST_SLUG: f64 = 45.0;

/// One table of a description.
#[derive(Clone, Default)]
pub struct Feature {
    /// Such as `tapped_hole`.
    pub kind: &'static str,
    /// Without its number.
    pub name: String,
    pub setup: Setup,
    /// Those that differ in nothing else make a pattern.
    pub at: Option<DVec2>,
    /// Whole lines.
    pub keys: String,
    /// Whether it stays the same as a circle of them turns it.
    is_round: bool,
}

pub fn quoted(text: &str) -> toml::Value {
    text.into()
}

/// X and Y, without brackets.
pub fn point(point: DVec2) -> String {
    let point = (point * 1e4).round() / 1e4 + 0.0;
    format!("{}, {}", point.x, point.y)
}

fn list(points: impl Iterator<Item = String>) -> String {
    format!("[\n{}]", String::from_iter(points.map(|it| format!("  [{it}],\n"))))
}

/// The points of a chain. An open one has its start too.
pub fn outline(contour: &Contour, with_start: bool) -> String {
    // A radius says little about an arc of nearly half a circle.
    let segments = contour.segments().flat_map(|it| {
        if it.bulge.abs() > 0.6 { vec![it.part(0.0, 0.5), it.part(0.5, 1.0)] } else { vec![it] }
    });
    let ends = segments.map(|it| match it.sagitta() < INCREMENT / 4.0 || it.length() < FLUSH {
        true => point(it.end),
        false => {
            format!("{}, {}", point(it.end), (it.radius().copysign(it.bulge) * 1e4).round() / 1e4)
        }
    });
    list(with_start.then(|| point(contour.start())).into_iter().chain(ends))
}

fn follows(contour: &Contour, shape: &Rectangle, slack: f64) -> bool {
    contour
        .segments()
        .flat_map(|it| [0.0, 0.25, 0.5, 0.75].map(|part| it.point_at(part)))
        .all(|it| shape.distance(it).abs() < slack)
}

/// The centre and the diameter, if it is a circle within `slack`, however it is drawn.
pub fn circle(contour: &Contour, slack: f64) -> Option<(DVec2, f64)> {
    let (low, high) = contour.bounds();
    let (centre, diameter) = (low.midpoint(high), (high - low).element_sum() / 2.0);
    follows(contour, &Rectangle::circle(centre, diameter), slack)
        .then(|| (centre, rounded(diameter)))
}

/// Turned by at most 45 degrees.
pub fn rectangle(contour: &Contour) -> Option<Rectangle> {
    let longest = contour
        .segments()
        .filter(|it| it.sagitta() < INCREMENT)
        .max_by(|a, b| a.length().total_cmp(&b.length()))?;
    let angle = (longest.tangent_at(0.5).to_angle().to_degrees() + 45.0).rem_euclid(90.0) - 45.0;
    let way = DVec2::from_angle(rounded(angle).to_radians());
    let (low, high) = contour.placed(&DAffine2::from_angle(-way.to_angle())).bounds();
    let lacks = ((high - low).element_product() - contour.area().abs()).max(0.0);
    let drawn = contour
        .segments()
        .filter(|it| it.sagitta() >= INCREMENT)
        .max_by(|a, b| a.length().total_cmp(&b.length()));
    let radius =
        drawn.map_or((lacks / (4.0 - std::f64::consts::PI)).sqrt().floor(), |it| it.radius());
    let size = (high - low).map(rounded);
    let shape = Rectangle {
        corner_radius: rounded(radius).min(size.min_element() / 2.0),
        ..Rectangle::new(way.rotate(low.midpoint(high)), size, way)
    };
    follows(contour, &shape, SAME_SHAPE).then_some(shape)
}

impl Feature {
    pub fn new(kind: &'static str, name: impl Into<String>) -> Self {
        Feature { kind, name: name.into(), ..Feature::default() }
    }

    pub fn with(mut self, key: &str, value: impl std::fmt::Display) -> Self {
        let _ = writeln!(self.keys, "{key} = {value}");
        self
    }

    /// With a length, unless that is zero.
    pub fn sized(self, key: &str, length: f64) -> Self {
        if rounded(length) == 0.0 { self } else { self.with(key, rounded(length)) }
    }

    pub fn round(self, centre: DVec2, diameter: f64) -> Self {
        Feature { at: Some(centre), is_round: true, ..self.sized("diameter", diameter) }
    }

    /// As a tapped hole, which has no diameter.
    pub fn centred(self, centre: DVec2) -> Self {
        self.round(centre, 0.0)
    }

    /// The first loop of `area` is its outline, and the others are islands.
    pub fn shaped(self, area: &Region) -> Self {
        match &area.loops[..] {
            [only] if let Some((centre, diameter)) = circle(only, SAME_SHAPE) => {
                self.round(centre, diameter)
            }
            [only] if let Some(it) = rectangle(only) => {
                let own = self
                    .with("size", format!("[{}]", point(it.size)))
                    .sized("corner_radius", it.corner_radius);
                Feature { at: Some(it.centre), ..own.sized("angle", it.angle) }
            }
            [only] => self.with("outline", outline(only, false)),
            [outer, islands @ ..] => {
                let islands = islands.iter().map(|it| match circle(it, SAME_SHAPE) {
                    Some((centre, diameter)) => {
                        format!("{{ at = [{}], diameter = {diameter} }}", point(centre))
                    }
                    None => format!("{{ outline = {} }}", outline(&it.reversed(), false)),
                });
                self.with("outline", outline(outer, false))
                    .with("islands", format!("[{}]", Vec::from_iter(islands).join(", ")))
            }
            [] => self,
        }
    }

    /// What removes all of a closed `area`: a slot, a groove or a pocket.
    pub fn hollow(area: &Region) -> Self {
        match &area.loops[..] {
            [only]
                if let Some(it) = rectangle(only).filter(|it| {
                    it.core().min_element() < INCREMENT && it.core().max_element() > FLUSH
                }) =>
            {
                let half = it.point(it.core()) - it.centre;
                let ends = Feature::new("slot", "Slot")
                    .with("from", format!("[{}]", point(-half)))
                    .with("to", format!("[{}]", point(half)));
                Feature { at: Some(it.centre), ..ends.sized("width", it.size.min_element()) }
            }
            [outer, inner]
                if let [Some(wide), Some(narrow)] =
                    [outer, inner].map(|it| circle(it, SAME_SHAPE))
                    && wide.0.distance(narrow.0) < SAME_SHAPE
                    && narrow.1 > wide.1 / 2.0 =>
            {
                Feature::new("groove", "Groove")
                    .round(wide.0, wide.1.midpoint(narrow.1))
                    .sized("width", (wide.1 - narrow.1) / 2.0)
            }
            _ => Feature::new("pocket", "Pocket").shaped(area),
        }
    }

    /// A profile on tabs.
    pub fn profile(name: &str, area: &Region) -> Self {
        let length = area.loops.first().map_or(0.0, Contour::length);
        Feature::new("profile", name)
            .with("tabs", (length / BETWEEN_TABS).ceil().clamp(3.0, 24.0))
            .shaped(area)
            .alone()
    }

    /// Never as a member of a pattern.
    pub fn alone(self) -> Self {
        self.at.into_iter().fold(Feature { at: None, ..self }, |own, at| {
            own.with("at", format!("[{}]", point(at)))
        })
    }

    /// An opening through a sheet, which leaves no loose slug.
    pub fn cut_out(area: &Region) -> Self {
        match area.offset(-SMALLEST_SLUG / 2.0).is_ok_and(|it| it.loops.len() == 1) {
            true => Feature::profile("Cut-out", area).with("side", quoted("inside")),
            false => {
                Feature { name: "Cut-out".into(), ..Feature::hollow(area).with("through", true) }
            }
        }
    }
}

/// The rising values of `numbers`, as the first, the step and the count, if they are evenly spaced.
fn series(numbers: impl Iterator<Item = f64>) -> Option<(f64, f64, usize)> {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_by(f64::total_cmp);
    numbers.dedup_by(|later, earlier| *later - *earlier < INCREMENT);
    let step = (numbers.last()? - numbers[0]) / (numbers.len() - 1).max(1) as f64;
    (0..)
        .zip(&numbers)
        .all(|(nth, it)| (numbers[0] + step * f64::from(nth) - it).abs() < INCREMENT)
        .then_some((numbers[0], step, numbers.len()))
}

fn matrix(places: &[DVec2]) -> Option<String> {
    let (x, y) = (series(places.iter().map(|it| it.x))?, series(places.iter().map(|it| it.y))?);
    let (first, spacing) = (point(DVec2::new(x.0, y.0)), point(DVec2::new(x.1, y.1)));
    (x.2 * y.2 == places.len()).then(|| {
        format!(
            "at = [{first}]\npattern = {{ columns = {}, rows = {}, spacing = [{spacing}] }}",
            x.2, y.2
        )
    })
}

fn ring(places: &[DVec2]) -> Option<String> {
    let centre = places.iter().sum::<DVec2>() / places.len() as f64;
    let (radius, step) = (places[0].distance(centre), std::f64::consts::TAU / places.len() as f64);
    let first = ((places[0] - centre).to_angle() + 1e-6).rem_euclid(step) - 1e-6;
    let is_member = |it: &DVec2| {
        let angle = first + step * (((it - centre).to_angle() - first) / step).round();
        it.distance(centre + DVec2::from_angle(angle) * radius) < INCREMENT
    };
    let (diameter, angle) = (rounded(2.0 * radius), (first.to_degrees() * 1e4).round() / 1e4 + 0.0);
    (places.len() > 2 && places.iter().all(is_member)).then(|| {
        format!(
            "at = [{}]\npattern = {{ count = {}, diameter = {diameter}, angle = {angle} }}",
            point(centre),
            places.len()
        )
    })
}

/// The tables of `features`, in the order of the first of each pattern.
pub fn tables(features: &[Feature]) -> String {
    let (mut groups, mut places) = (Vec::<(&Feature, Vec<DVec2>)>::new(), BTreeMap::new());
    for (nth, own) in features.iter().enumerate() {
        let place = *places
            .entry((own.kind, own.setup, &own.keys, own.at.is_none().then_some(nth)))
            .or_insert(groups.len());
        if place == groups.len() {
            groups.push((own, Vec::new()));
        }
        groups[place].1.extend(own.at);
    }
    let (mut text, mut counts, mut totals) =
        (String::new(), BTreeMap::<_, usize>::new(), BTreeMap::<_, usize>::new());
    groups.iter().for_each(|it| *totals.entry(&it.0.name).or_default() += 1);
    for (own, places) in &groups {
        let count = *counts.entry(&own.name).and_modify(|it| *it += 1).or_insert(1);
        let name = match own.name.ends_with(|it: char| it.is_ascii_digit()) {
            _ if totals[&own.name] == 1 => own.name.clone(),
            true => format!("{} no. {count}", own.name),
            false => format!("{} {count}", own.name),
        };
        let setup = (own.setup != Setup::Top)
            .then(|| format!("setup = \"{}\"\n", own.setup.name().to_lowercase()));
        let place = match &places[..] {
            [] => None,
            [only] => Some(format!("at = [{}]", point(*only))),
            _ => matrix(places).or_else(|| ring(places).filter(|_| own.is_round)).or_else(|| {
                Some(format!(
                    "at = [0, 0]\npattern = {{ points = {} }}",
                    list(places.iter().map(|&it| point(it)))
                ))
            }),
        };
        let _ = write!(
            text,
            "\n[[{}]]\nname = {}\n{}{}",
            own.kind,
            quoted(&name),
            setup.unwrap_or_default(),
            own.keys
        );
        text.extend(place.map(|it| it + "\n"));
    }
    text
}

/// The key that places a model.
pub fn placement(frame: &glam::DAffine3) -> String {
    let rows = [0, 1, 2].map(|row| {
        let own = [frame.x_axis, frame.y_axis, frame.z_axis, frame.translation]
            .map(|it| ((it[row] * 1e10).round() / 1e10 + 0.0).to_string());
        format!("[{}]", own.join(", "))
    });
    format!("placement = [{}]\n", rows.join(", "))
}

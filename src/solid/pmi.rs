//! What AP242's semantic PMI demands of faces: the tolerance of a diameter, a thread, a roughness.

use rustc_hash::FxHashMap;

use super::entity::Fields;
use super::units::measure;
use super::{Face, Form};
use crate::exchange::{Instance, Table};
use crate::geometry::FLUSH;
use crate::model::{Fit, coarse_pitch};

/// The most shape aspects that one dimension is followed through.
const MOST_ASPECTS: usize = 10_000;

/// Lengths are in mm.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Demands {
    /// The nominal diameter, and its lower and upper deviation.
    pub diameter: Option<(f64, [f64; 2])>,
    /// The class of ISO 286 that gives those.
    pub fit: Option<String>,
    /// Its major diameter and its pitch, and whether it is left-handed.
    pub thread: Option<(f64, f64, bool)>,
    /// Ra, in micrometres.
    pub roughness: Option<f64>,
}

impl Demands {
    /// Takes what is missing from those of another face of the same hole, and the finer surface.
    pub fn add(&mut self, other: Demands) {
        if self.diameter.is_none() {
            (self.diameter, self.fit) = (other.diameter, other.fit);
        }
        self.thread = self.thread.or(other.thread);
        self.roughness = self.roughness.into_iter().chain(other.roughness).reduce(f64::min);
    }
}

/// By the index of an instance, those that it leads to.
#[derive(Default)]
struct Links<'t>(FxHashMap<usize, Vec<Instance<'t>>>);

impl<'t> Links<'t> {
    fn add(&mut self, own: &Fields<'t>, from: usize, to: usize) {
        own.child(from)
            .into_iter()
            .for_each(|it| self.0.entry(it.index()).or_default().extend(own.references(to)));
    }

    /// Those, and all that they lead to.
    fn reach(&self, start: Instance<'t>) -> Vec<Instance<'t>> {
        let (mut found, mut done) = (vec![start], 0);
        while let Some(next) = found.get(done).filter(|_| found.len() < MOST_ASPECTS) {
            found.extend(self.0.get(&next.index()).into_iter().flatten());
            done += 1;
        }
        found
    }
}

/// The item of a representation that has this `name`.
fn item<'t>(representation: Instance<'t>, name: &str) -> Option<Instance<'t>> {
    let is_it = |it: &Instance| {
        Fields::own(*it, "representation_item", 0).word(0).eq_ignore_ascii_case(name)
    };
    Fields::of(representation).references(1).into_iter().find(is_it)
}

fn length(representation: Instance, name: &str) -> Option<f64> {
    measure(item(representation, name)?).ok()
}

fn text(representation: Instance, name: &str) -> String {
    item(representation, name).map(|it| Fields::of(it).word(1)).unwrap_or_default()
}

/// The limits of a diameter that is modelled as `modelled`, if it has any that suit that.
fn diameter(values: Option<Instance>, range: Option<Instance>, modelled: f64) -> Option<Demands> {
    let value = |name| values.and_then(|it| length(it, name));
    let (nominal, mut fit) = (value("nominal value").unwrap_or(modelled), None);
    let limits = match range.map(Fields::of) {
        Some(own) if own.instance.entity() == "limits_and_fits" => {
            let name = own.word(0) + own.word(2).trim_start_matches("IT");
            Fit::named(fit.insert(name))?.deviations(nominal)?
        }
        Some(own) => [measure(own.child(0).ok()?).ok()?, measure(own.child(1).ok()?).ok()?],
        None => [value("lower limit")? - nominal, value("upper limit")? - nominal],
    };
    let suits = limits[0] < limits[1]
        && (limits[0].min(0.0) - FLUSH..limits[1].max(0.0) + FLUSH).contains(&(modelled - nominal));
    suits.then(|| Demands { diameter: Some((nominal, limits)), fit, ..Demands::default() })
}

/// Gives the `faces`, which come with their instances' indices, their demands. It returns how many
/// tolerances, threads and roughnesses the file has that none of them takes.
pub fn apply<'t>(table: &'t Table<'t>, faces: &mut [(usize, Face)]) -> usize {
    let (mut aspects, mut values, mut ranges) =
        (Links::default(), Links::default(), Links::default());
    let (mut sizes, mut properties, mut count) = (Vec::new(), Vec::new(), 0_usize);
    for instance in table.instances() {
        let own = || Fields::of(instance);
        match instance.entity() {
            "geometric_item_specific_usage" | "item_identified_representation_usage" => {
                aspects.add(&own(), 2, 4)
            }
            "shape_aspect_relationship" | "shape_defining_relationship" => {
                aspects.add(&own(), 2, 3)
            }
            "dimensional_characteristic_representation" => {
                values.add(&own(), 0, 1);
                count +=
                    usize::from(own().child(1).is_ok_and(|it| item(it, "upper limit").is_some()));
            }
            "plus_minus_tolerance" => {
                ranges.add(&own(), 1, 0);
                count += 1;
            }
            "dimensional_size" if own().word(1) == "diameter" => sizes.push(own()),
            "property_definition_representation" | "shape_definition_representation" => {
                properties.push(own())
            }
            entity => {
                count += usize::from(
                    entity.ends_with("_tolerance") || instance.is_a("geometric_tolerance"),
                )
            }
        }
    }
    let places = FxHashMap::from_iter(faces.iter().enumerate().map(|(place, it)| (it.0, place)));
    let faces_of = |aspect| {
        Vec::from_iter(
            aspects.reach(aspect).iter().filter_map(|it| places.get(&it.index()).copied()),
        )
    };
    for size in sizes {
        let [values, range] = [&values, &ranges]
            .map(|it| it.0.get(&size.instance.index()).and_then(|it| it.first().copied()));
        let mut is_taken = false;
        for place in size.child(0).map(faces_of).unwrap_or_default() {
            let face = &mut faces[place].1;
            if let Form::Cylinder { radius, .. } = face.form
                && let Some(own) = diameter(values, range, 2.0 * radius)
            {
                (face.demands.diameter, face.demands.fit, is_taken) = (own.diameter, own.fit, true);
            }
        }
        count = count.saturating_sub(is_taken.into());
    }
    for property in properties {
        let (Ok(mut owner), Ok(values)) =
            (property.inner(0).and_then(|it| it.child(2)), property.child(1))
        else {
            continue;
        };
        let own = if values.entity() == "surface_texture_representation" {
            let is_ra = text(values, "measuring method").eq_ignore_ascii_case("ra");
            let roughness = length(values, "characteristic value").map(|it| it * 1000.0);
            Demands {
                roughness: roughness.filter(|it| is_ra && (0.01..=100.0).contains(it)),
                ..Demands::default()
            }
        } else if let Some(major) = length(values, "major diameter") {
            let pitch = length(values, "pitch")
                .or(coarse_pitch(major).filter(|_| item(values, "number of threads").is_none()));
            Demands {
                thread: pitch.map(|it| (major, it, text(values, "hand") == "left")),
                ..Demands::default()
            }
        } else {
            continue;
        };
        // A roughness of the whole part belongs to its shape or its definition.
        let is_general = owner.entity().starts_with("product_definition") && own.thread.is_none();
        if owner.entity() == "product_definition_shape" {
            owner = Fields::of(owner).child(2).unwrap_or(owner);
        }
        let places = if is_general { (0..faces.len()).collect() } else { faces_of(owner) };
        count += usize::from(places.is_empty() || own == Demands::default());
        for demands in places {
            let demands = &mut faces[demands].1.demands;
            demands.thread = own.thread.or(demands.thread);
            demands.roughness = if is_general {
                demands.roughness.or(own.roughness)
            } else {
                own.roughness.or(demands.roughness)
            };
        }
    }
    count
}

//! A part description, to a workplan whose steps have no operations yet.

mod edges;
mod feature;
mod file;
mod hold;
mod holes;
mod inches;
mod milled;
mod origin;
mod outline;
mod part;
mod pattern;
mod profile;
mod setup;
mod text;
mod values;

use std::collections::BTreeMap;

use super::overrides::Overrides;
use glam::{DAffine2, DAffine3, DVec2, DVec3};
use rustc_hash::FxHashMap;
use toml::Spanned;

use super::codes;
use super::demand::Demand;
use super::engraving::Engraving;
use super::rules::Rules;
use super::tools::{self, Tool};
use crate::diagnostic::{Finding, Findings, Reported, Source, Span};
use crate::exchange::{Draft, Id, Term, terms};
use crate::geometry::planar::Contour;
use crate::machine::Units;
use crate::plan::{self, Identity, Material};
use feature::Writer;
use file::Common;
use hold::Held;
use part::{Blank, Part};

use super::edging::Edging;
pub use edges::BELOW_A_CHAMFER;
pub use file::Description;
pub use hold::{JAW_WIDTH, PARALLELS};
pub use inches::{UNITLESS, factor};
pub use origin::{DrawnOutline, Origin};
pub use profile::{Outlined, spoilt_parts};
pub use setup::Setup;
pub use values::Length;

const MOST_CLAMPS: usize = 100;
/// In mm.
const ENGRAVING_DEPTH: Length = Length(0.2);

/// What a description says that ISO 14649 has no place for.
#[derive(Default)]
pub struct Hints {
    pub demands: FxHashMap<Id, Demand>,
    /// By blind hole, its bottom, which is to take the point of whichever drill makes it.
    pub points: FxHashMap<Id, Id>,
    /// The slots that make up profiles.
    pub profiles: FxHashMap<Id, Outlined>,
    pub engravings: FxHashMap<Id, Engraving>,
    pub edges: FxHashMap<Id, Edging>,
    /// By the place of each feature, its name and what it says of its steps.
    pub overrides: BTreeMap<Span, (String, Overrides)>,
}

impl Hints {
    /// Those that a tool follows in a `feature` that has no other shape.
    pub fn lines(&self, feature: Id) -> Vec<Contour> {
        let strokes = self.engravings.get(&feature).into_iter().flat_map(|it| &it.strokes);
        let edge = self.edges.get(&feature).map(|it| it.path.clone());
        strokes.map(|it| Contour::polyline(it.clone())).chain(edge).collect()
    }
}

/// One feature of any kind.
struct Entry<'a> {
    name: String,
    span: Span,
    common: Common<'a>,
    kind: Kind<'a>,
}

#[derive(Clone, Copy)]
enum Kind<'a> {
    Face,
    Hole(&'a file::Hole),
    TappedHole(&'a file::TappedHole),
    Counterbore(&'a file::Counterbore),
    Pocket(&'a file::Pocket),
    Slot(&'a file::Slot),
    Step(&'a file::Step),
    Contour(&'a file::Contour),
    Ellipse(&'a file::Ellipse),
    Countersink(&'a file::Countersink),
    Groove(&'a file::Groove),
    Profile(&'a file::Profile),
    Text(&'a file::Text),
    Edge(&'a file::BrokenEdge),
}

/// Whether `source` is a description, and not an exchange file.
pub fn is_description(source: &Source) -> bool {
    let text = source.text().trim_start();
    let has_key = |line: &str| {
        let rest = ["material", "stock"].iter().find_map(|it| line.trim_start().strip_prefix(it));
        rest.is_some_and(|it| it.trim_start().starts_with('=')) || line.trim() == "[stock]"
    };
    let is_exchange = text.starts_with('<') || text.starts_with("ISO-10303");
    !is_exchange && (source.name().to_lowercase().ends_with(".toml") || text.lines().any(has_key))
}

pub fn schema() -> String {
    format!("{:#}\n", schemars::schema_for!(Description).as_value())
}

pub fn parse(source: &Source, findings: &mut Findings) -> Result<Description, Reported> {
    inches::parse(source.text()).map_err(|it| findings.fail(*it))
}

/// Its instructions to the operator are in the `units` of the program.
pub fn write(
    description: &Description,
    tools: &[Tool],
    rules: &Rules,
    units: Units,
    findings: &mut Findings,
) -> Result<(Draft, Hints), Reported> {
    let fault =
        |span: Span, message: String| Finding::new(codes::BAD_DESCRIPTION, message).at(span);
    let Description { material, stock, .. } = description;
    let named = material.get_ref();
    match plan::identify(named) {
        _ if rules.own(named).is_some() => {}
        Identity::NoData(what) => {
            findings.push(plan::no_data(named, &what).at(material.span().into()))
        }
        Identity::Unknown => {
            let known = Material::ALL.map(|it| it.name).join(", ");
            let finding = fault(material.span().into(), format!("'{named}' names none of {known}"));
            findings.push(finding.with_remedy(
                "Add the word for the material that cuts most like it, or put its data under \
                 [own_materials.\"its name\"] in the rules.",
            ));
        }
        Identity::Known(_) | Identity::Likely(_) => {}
    }
    let tools = &tools::suited(tools, named);
    let entries = entries(description);
    let placement = description.model.as_ref().map_or(Ok(DAffine3::IDENTITY), |own| {
        own.get_ref()
            .placement()
            .map_err(|it| findings.fail(fault(own.span().into(), format!("the model {it}"))))
    })?;
    let part = Part::new(stock.get_ref(), &entries, placement)
        .map_err(|it| findings.fail(fault(stock.span().into(), it)))?;
    let (mut draft, mut hints) = (Draft::default(), Hints::default());
    draft.origin = stock.span().into();
    let name = description.name.as_deref().filter(|it| !it.trim().is_empty()).unwrap_or("Part");
    let workpiece = part.workpiece(&mut draft, name, material.get_ref());
    let mut steps = Setup::ALL.map(|_| Vec::new());
    for entry in &entries {
        draft.origin = entry.span;
        hints.overrides.insert(entry.span, (entry.name.clone(), entry.common.steps.clone()));
        let (setup, is_blind) = (entry.common.setup, entry.common.breakthrough.is_some());
        let feature = part.level(entry).and_then(|(top, depth)| {
            let writer = Writer {
                draft: &mut draft,
                hints: &mut hints,
                workpiece,
                name: entry.name.clone(),
                common: entry.common,
                tools,
                chamfer: entry
                    .chamfer(description.edge_break.filter(|it| top == 0.0 && it.0 < depth))?,
                stock: None,
                demand: Common {
                    strategy: entry.common.strategy.or(description.strategy),
                    ..entry.common
                }
                .demand()?,
                usual_grade: rules.usual_grade.0,
                frame: part.side(setup) * DAffine3::from_translation(DVec3::Z * top),
                depth,
                is_through: entry.common.through && !is_blind,
                thickness: top - part.far_side(setup),
                faced_below: if is_blind { 0.0 } else { part.facing(setup)[1] },
            };
            entry.write(writer, &part.blank(setup))
        });
        match feature {
            Ok(feature) => {
                let step = draft.add("machining_workingstep", terms![its_feature: feature]);
                steps[setup as usize].push(step);
            }
            Err(message) => findings.push(fault(entry.span, format!("'{}' {message}", entry.name))),
        }
    }
    let mut held = [(); 6].map(|()| Held { units, ..Held::default() });
    for setup in Setup::ALL {
        let (own, is_used) = (&mut held[setup as usize], !steps[setup as usize].is_empty());
        if let Some(hold) = description.hold.as_ref().filter(|_| is_used) {
            match hold.get_ref().setup(&part, setup, units, hold.span().into()) {
                Ok(it) => *own = it,
                Err(message) => {
                    findings.push(fault(hold.span().into(), format!("the holding {message}")))
                }
            }
        }

        if setup.is_tipped() || description.model.is_some() {
            own.instructions.splice(..0, setup.handling().map(String::from));
        }
        for clamp in description.clamp.iter().filter(|it| it.get_ref().setup() == setup) {
            if let Err(message) = clamp.get_ref().add_to(own, &part, clamp.span().into()) {
                findings.push(fault(clamp.span().into(), format!("the clamp {message}")));
            }
        }
    }
    if let Some(count @ 1..) = description.model.as_ref().map(|it| it.get_ref().unmade.len()) {
        held[0]
            .instructions
            .push(format!("Not complete. Faces of the model that are not made: {count}"));
    }
    if let Some(clamp) = description.clamp.get(MOST_CLAMPS) {
        findings
            .push(fault(clamp.span().into(), format!("there are more than {MOST_CLAMPS} clamps")));
    }
    findings.check()?;
    draft.origin = stock.span().into();
    let main = part.workplan(&mut draft, name, workpiece, steps, held);
    draft.add(
        "project",
        terms![its_id: name, main_workplan: main, its_workpieces: Term::list([workpiece])],
    );
    Ok((draft, hints))
}

/// In the order of the file. A feature without a name has that of its kind.
fn entries<'a>(description: &'a Description) -> Vec<Entry<'a>> {
    fn add<'a, T>(
        entries: &mut Vec<Entry<'a>>,
        (title, list): (&str, &'a [Spanned<T>]),
        read: impl Fn(&'a T) -> (Common<'a>, Kind<'a>),
    ) {
        entries.extend(list.iter().enumerate().map(|(index, feature)| {
            let (common, kind) = read(feature.get_ref());
            let usual =
                if list.len() == 1 { title.into() } else { format!("{title} {}", index + 1) };
            let name = common.name.filter(|it| !it.trim().is_empty()).map_or(usual, Into::into);
            Entry { name, span: feature.span().into(), common, kind }
        }));
    }
    let (mut entries, it) = (Vec::new(), description);
    add(&mut entries, ("Face", &it.face), |it| (it.common(), Kind::Face));
    add(&mut entries, ("Hole", &it.hole), |it| (it.common(), Kind::Hole(it)));
    add(&mut entries, ("Tapped hole", &it.tapped_hole), |it| (it.common(), Kind::TappedHole(it)));
    add(&mut entries, ("Counterbore", &it.counterbore), |it| (it.common(), Kind::Counterbore(it)));
    add(&mut entries, ("Pocket", &it.pocket), |it| (it.common(), Kind::Pocket(it)));
    add(&mut entries, ("Slot", &it.slot), |it| (it.common(), Kind::Slot(it)));
    add(&mut entries, ("Step", &it.step), |it| (it.common(), Kind::Step(it)));
    add(&mut entries, ("Contour", &it.contour), |it| (it.common(), Kind::Contour(it)));
    add(&mut entries, ("Ellipse", &it.ellipse), |it| (it.common(), Kind::Ellipse(it)));
    let through = |own: Common<'a>| Common { through: own.through || own.depth.is_none(), ..own };
    add(&mut entries, ("Countersink", &it.countersink), |it| {
        (through(it.common()), Kind::Countersink(it))
    });
    add(&mut entries, ("Groove", &it.groove), |it| (it.common(), Kind::Groove(it)));
    add(&mut entries, ("Profile", &it.profile), |it| (through(it.common()), Kind::Profile(it)));
    add(&mut entries, ("Text", &it.text), |it| {
        (Common { depth: it.depth.or(Some(ENGRAVING_DEPTH)), ..it.common() }, Kind::Text(it))
    });
    add(&mut entries, ("Edge", &it.edge), |it| (it.common(), Kind::Edge(it)));
    entries.sort_by_key(|it| it.span);
    entries
}

impl Entry<'_> {
    /// The width of its chamfer, which is its own or else the `usual` one.
    fn chamfer(&self, usual: Option<Length>) -> Result<Option<f64>, String> {
        let Common { chamfer, edge_radius, .. } = self.common;
        let has_edge = !matches!(
            self.kind,
            Kind::Face | Kind::Countersink(_) | Kind::Profile(_) | Kind::Text(_)
        );
        match (chamfer.map(|it| it.0), edge_radius) {
            (None, None) => Ok(usual.filter(|_| has_edge).map(|it| it.0)),
            (Some(0.0), None) => Ok(None),
            _ if !has_edge => Err("is of a kind that takes no chamfer and no edge_radius".into()),
            (Some(width @ 0.01..), None) => Ok(Some(width)),
            (None, Some(_)) if !matches!(self.kind, Kind::TappedHole(_)) => Ok(None),
            _ => Err(
                "needs either a chamfer of at least 0.01 mm or, without a thread, an edge_radius"
                    .into(),
            ),
        }
    }

    fn write(&self, mut writer: Writer, blank: &Blank) -> Result<Id, String> {
        let Common { at, angle, pattern, .. } = self.common;
        let has_points = pattern.is_some_and(|it| it.points.is_some())
            || match self.kind {
                Kind::Face | Kind::Step(_) | Kind::Slot(_) => true,
                Kind::Pocket(it) => it.outline.is_some(),
                Kind::Contour(it) => it.outline.is_some(),
                Kind::Profile(it) => it.outline.is_some(),
                Kind::Groove(it) => it.outline.is_some() || it.path.is_some(),
                Kind::Edge(it) => it.path.is_some(),
                _ => false,
            };
        if at.is_none() && !has_points {
            return Err("needs at, the place of its centre".into());
        }
        let origin = writer.frame * turned(at.map_or(DVec2::ZERO, |it| it.point()), 0.0);
        let turn = turned(DVec2::ZERO, angle.map_or(0.0, |it| it.0));
        writer.frame = if pattern.is_some() { turn } else { origin * turn };
        let place = DAffine2::from_angle_translation(
            angle.map_or(0.0, |it| it.0.to_radians()),
            at.map_or(DVec2::ZERO, |it| it.point()),
        );
        writer.stock = pattern.is_none().then(|| blank.region().placed(&place.inverse()));
        let feature = match self.kind {
            Kind::Face => writer.face(blank),
            Kind::Hole(it) => writer.hole(it)?,
            Kind::TappedHole(it) => writer.tapped_hole(it)?,
            Kind::Counterbore(it) => writer.counterbore(it)?,
            Kind::Countersink(it) => writer.countersink(it)?,
            Kind::Profile(it) => writer.outline_cut(it)?,
            Kind::Text(it) => writer.text(it)?,
            Kind::Edge(it) => writer.broken_edge(it)?,
            Kind::Pocket(it) => writer.pocket(it).map(|it| writer.with_edge(it))?,
            Kind::Slot(it) => writer.slot(it).map(|it| writer.with_edge(it))?,
            Kind::Groove(it) => writer.groove(it).map(|it| writer.with_edge(it))?,
            Kind::Step(it) => writer.step(it, blank).map(|it| writer.with_edge(it))?,
            Kind::Contour(it) => writer.contour(it).map(|it| writer.with_edge(it))?,
            Kind::Ellipse(it) => writer.ellipse(it).map(|it| writer.with_edge(it))?,
        };
        pattern.map_or(Ok(feature), |pattern| writer.pattern(pattern, feature, origin))
    }
}

fn turned(origin: DVec2, degrees: f64) -> DAffine3 {
    DAffine3::from_translation(origin.extend(0.0)) * DAffine3::from_rotation_z(degrees.to_radians())
}

//! The tool and the toolpaths of engraved strokes.

use glam::{DVec2, DVec3};

use super::choice::{CLEARANCE, Chooser, Lack, Site};
use super::conditions::Pass;
use super::operation::Operation;
use super::rules::Work;
use super::slopes;
use super::tools::Tool;
use crate::geometry::planar::{Contour, Segment};
use crate::geometry::rounded;
use crate::model::form::curve::{Conic, Curve, Piece};
use crate::model::toolpath::{Course, Pace, Role, Toolpath};
use crate::model::{Change, ToolKind};

/// A stroke is at most so wide, in heights of a capital.
const BOLDEST: f64 = 0.2;
/// The tool feeds from so far above the surface, in mm, and goes in at this part of its feed.
const ABOVE: f64 = 0.5;
const PLUNGE_FEED: f64 = 0.5;
/// So near to its axis, a point or a ball takes this part of its usual feed.
const AT_THE_TIP: f64 = 0.5;

/// Laps that start nearer than this to one another are joined, in mm.
const NEXT_LAP: f64 = 1.0;

/// In the frame of its feature.
pub struct Engraving {
    pub strokes: Vec<Vec<DVec2>>,
    pub depth: f64,
    pub letter_height: f64,
}

/// How wide a `tool` cuts at a `depth`.
fn width(tool: &Tool, depth: f64) -> f64 {
    let rise = (tool.corner_radius - depth).max(0.0);
    match tool.point_angle {
        Some(_) => tool.diameter * depth / tool.tip_length(),
        None => {
            tool.diameter
                - 2.0 * (tool.corner_radius - (tool.corner_radius.powi(2) - rise * rise).sqrt())
        }
    }
}

fn piece(segment: Segment, z: f64) -> Piece {
    let Some(centre) = segment.centre() else {
        return Piece::Line([segment.start.extend(z), segment.end.extend(z)]);
    };
    let (axes, first) =
        ([DVec3::X, DVec3::Y].map(|it| it * segment.radius()), (segment.start - centre).to_angle());
    Piece::Conic(Conic {
        centre: centre.extend(z),
        axes,
        angles: [first, first + segment.sweep().to_radians()],
    })
}

impl Chooser<'_> {
    pub fn engrave(&self, site: Site, engraving: &Engraving) -> Result<Operation, Lack> {
        let (depth, widest) = (engraving.depth, rounded(BOLDEST * engraving.letter_height));
        let suits = |it: &&Tool| {
            width(it, depth) <= widest.min(it.diameter)
                && it.reaches(site.depth + depth + CLEARANCE)
        };
        let mut tools = Vec::from_iter(
            self.for_work(site, Work::Engrave, ToolKind::Countersink)
                .chain(self.for_work(site, Work::Engrave, ToolKind::EndMill))
                .filter(suits),
        );
        let merit = |it: &Tool| {
            (it.material, it.point_angle.is_some() || it.is_ball(), it.point_angle.is_some())
        };
        tools.sort_by(|a, b| {
            merit(b).cmp(&merit(a)).then(self.preference(a, b, a.diameter.total_cmp(&b.diameter)))
        });
        let found = tools.into_iter().find_map(|tool| {
            let mut conditions = self
                .calculator
                .milling(tool, depth, Pass::Layers)
                .filter(|it| it.depth >= rounded(depth))?;
            conditions.feed = (conditions.feed * AT_THE_TIP).ceil();
            let reason =
                format!("cuts strokes {} mm wide{}", rounded(width(tool, depth)), self.reuse(tool));
            Some(Operation {
                toolpaths: self.strokes(
                    site,
                    &Vec::from_iter(
                        engraving.strokes.iter().map(|it| (Contour::polyline(it.clone()), -depth)),
                    ),
                ),
                reason,
                ..Operation::milling(
                    Work::Engrave,
                    tool,
                    conditions,
                    slopes::finishing(depth, conditions.width),
                )
            })
        });
        found.ok_or_else(|| {
            self.lack(
                site,
                format!(
                    "an engraver that cuts at most {widest} mm wide at a depth of {depth} mm, and"
                ),
                site.depth + depth + CLEARANCE,
            )
        })
    }

    /// Each stroke is level, at its Z. The tool crosses above the raw stock, since what lies between two strokes is not known.
    pub fn strokes(&self, site: Site, strokes: &[(Contour, f64)]) -> Vec<Toolpath> {
        let clear =
            rounded(self.job.parts[site.feature.part].stock.top - site.feature.zero() + CLEARANCE);
        let along = |pieces: Vec<Piece>, role, pace| Toolpath {
            span: site.feature.span,
            course: Course::Curve(Curve::of(pieces)),
            role,
            pace,
            change: Change::default(),
        };
        let path = |points: &[DVec3], role, pace| {
            along(points.windows(2).map(|it| Piece::Line([it[0], it[1]])).collect(), role, pace)
        };
        let (mut paths, mut last) = (Vec::new(), None);
        for (nth, (stroke, z)) in strokes.iter().enumerate() {
            let (start, end) = (stroke.start().extend(*z), stroke.end().extend(*z));
            // Over an edge, one lap leads straight on to the next.
            let leads_on = |at: usize| {
                strokes.get(at..at + 2).is_some_and(|it| {
                    it[0].0.is_closed && it[0].0.end().distance(it[1].0.start()) < NEXT_LAP
                })
            };
            match last.replace(end) {
                Some(from) if leads_on(nth - 1) => paths.push(path(
                    &[from, start.with_z(from.z), start],
                    Role::Cut,
                    Pace::Ratio(PLUNGE_FEED),
                )),
                from => {
                    let way = Vec::from_iter(
                        from.map(|it| it.with_z(clear))
                            .into_iter()
                            .chain([start.with_z(clear), start.with_z(ABOVE)]),
                    );
                    paths.extend([
                        path(&way, Role::Connect, Pace::Rapid),
                        path(&[start.with_z(ABOVE), start], Role::Cut, Pace::Ratio(PLUNGE_FEED)),
                    ]);
                }
            }
            paths.push(along(
                stroke.segments().map(|it| piece(it, *z)).collect(),
                Role::Cut,
                Pace::Unstated,
            ));
            paths.extend(
                (!leads_on(nth))
                    .then(|| path(&[end, end.with_z(clear)], Role::Connect, Pace::Rapid)),
            );
        }
        paths
    }
}

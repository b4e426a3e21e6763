//! What earlier setups have surely made of a piece, so that a later one cuts no air.

use glam::{DAffine3, DVec2, DVec3};

use super::{Feature, Part, Shape, tipped};
use crate::diagnostic::Reported;
use crate::geometry::{FLUSH, Prism, Rectangle, SAME_DIRECTION};
use crate::model::{self, Bottom, Drilling, DrillingKind, Method, Operation, Workplan};

/// The most earlier pockets and holes that a setup's features are held against, the largest first.
const MOST_VOIDS: usize = 256;

/// Seen from the side, a rounded shape is the boxes whose corners lie at these angles on its arcs.
const BOX_CORNERS: [f64; 3] = [20.0, 45.0, 70.0];

/// What the feature with this index has surely removed, in the frame of a later part.
struct Void {
    feature: usize,
    solid: Prism,
}

/// The parts of a job, in the order in which they are cut.
pub struct Setups<'a> {
    workplan: &'a Workplan,
    operations: &'a [Vec<&'a Operation>],
    /// By part, its features, and its first and last step.
    members: Vec<Vec<usize>>,
    spans: Vec<(usize, usize)>,
    /// By feature, whether it is cut whatever the variables say.
    is_sure: Vec<bool>,
    /// By feature, those of earlier setups that it counts on.
    pub counts_on: Vec<Vec<usize>>,
}

impl<'a> Setups<'a> {
    pub fn new(
        workplan: &'a Workplan,
        operations: &'a [Vec<&'a Operation>],
        features: &[Result<Feature, Reported>],
        parts: usize,
    ) -> Self {
        let (mut members, mut is_sure) = (vec![Vec::new(); parts], vec![true; features.len()]);
        let mut spans = vec![(usize::MAX, 0); parts];
        for (index, step) in workplan.steps.iter().enumerate() {
            for member in step.members.clone() {
                is_sure[member] &= !step.is_conditional();
                let Ok(Feature { part, .. }) = features[member] else { continue };
                spans[part] = (spans[part].0.min(index), index);
            }
        }
        for (index, feature) in features.iter().enumerate() {
            feature.iter().for_each(|it| members[it.part].push(index));
        }
        Setups {
            workplan,
            operations,
            members,
            spans,
            is_sure,
            counts_on: vec![Vec::new(); features.len()],
        }
    }

    /// The parts that hold the same piece as `later`, and are finished before it.
    fn before(&self, later: usize, parts: &[Part]) -> Vec<usize> {
        let piece = |part: usize| parts[part].workpiece.mounting.piece;
        let is_before = |&it: &usize| {
            self.spans[it].1 <= self.spans[later].0
                && piece(it) == piece(later)
                && !parts[later].is_assumed
        };
        (0..later).filter(is_before).collect()
    }

    /// If the feature `first` is the first of a part that is tipped on to its side, fits that to the
    /// outlines of all before it.
    pub fn tip(
        &mut self,
        first: usize,
        features: &mut [Result<Feature, Reported>],
        parts: &mut [Part],
    ) {
        let Some(later) = features[first]
            .as_ref()
            .ok()
            .map(|it| it.part)
            .filter(|&it| self.members[it][0] == first)
        else {
            return;
        };
        let mut earlier = Vec::new();
        for part in self.before(later, parts) {
            let sure = self.members[part].iter().filter(|&&it| self.is_sure[it] && it < first);
            earlier.extend(
                sure.map(|&it| {
                    (it, &self.operations[it][..], parts[later].seen_from(&parts[part]))
                }),
            );
        }
        // Where the outlines cannot be worked on, the stock counts as whole.
        let [gainers, counts_on] =
            tipped::carry(features, parts, later, &self.members[later], &earlier)
                .unwrap_or_default();
        for index in gainers {
            let own = &mut self.counts_on[index];
            own.extend(&counts_on);
            if let (Ok(feature), Ok(written)) =
                (&mut features[index], &self.workplan.features[index])
            {
                fit(feature, is_plain(written), &parts[later], &[]);
            }
        }
    }

    /// Fits each part and its features to the faces, holes and plain pockets that are cut before.
    pub fn carry(&mut self, features: &mut [Result<Feature, Reported>], parts: &mut [Part]) {
        for later in 1..parts.len() {
            let before = self.before(later, parts);
            let Setups { workplan, operations, members, is_sure, counts_on, .. } = self;
            let (mut voids, mut faces) = (Vec::new(), Vec::new());
            for earlier in before {
                let frame = parts[later].seen_from(&parts[earlier]);
                for &index in members[earlier].iter().filter(|&&it| is_sure[it]) {
                    let (Ok(feature), Ok(written)) = (&features[index], &workplan.features[index])
                    else {
                        continue;
                    };
                    let Some(removed) = removed(feature, written, &operations[index]) else {
                        continue;
                    };
                    if !feature.is_face {
                        let solids = turned(removed, &frame);
                        if frame.matrix3.z_axis.z.abs() < 0.5 {
                            parts[later]
                                .side_voids
                                .extend(solids.iter().take(MOST_VOIDS.saturating_sub(voids.len())));
                        }
                        voids
                            .extend(solids.into_iter().map(|solid| Void { feature: index, solid }));
                    } else if removed.outline.overhang(&parts[earlier].stock.outline) < FLUSH {
                        let floor = frame.transform_point3(DVec3::Z * removed.bottom);
                        faces.extend(
                            trim(&mut parts[later].stock, floor, frame.matrix3.z_axis)
                                .then_some(index),
                        );
                    }
                }
            }
            voids.sort_by(|a, b| {
                b.solid
                    .outline
                    .size
                    .element_product()
                    .total_cmp(&a.solid.outline.size.element_product())
            });
            voids.truncate(MOST_VOIDS);
            for &index in &members[later] {
                let (Ok(feature), Ok(written)) = (&mut features[index], &workplan.features[index])
                else {
                    continue;
                };
                counts_on[index].clone_from(&faces);
                counts_on[index].extend(fit(feature, is_plain(written), &parts[later], &voids));
            }
        }
    }
}

fn is_plain(written: &model::Feature) -> bool {
    matches!(written.geometry, model::Geometry::Hole { .. })
        || written.form().is_none_or(|it| it.prism().is_some())
}

/// A prism that the `operations` leave empty. Those that are yet to be chosen make all of the feature.
fn removed(
    feature: &Feature,
    written: &model::Feature,
    operations: &[&Operation],
) -> Option<Prism> {
    let (volume, fillet) = match feature.shape {
        _ if !is_plain(written) || feature.thread.is_some() || feature.faces_away => return None,
        Shape::Hole(Bottom::Tapered { .. }) | Shape::UndercutHole | Shape::AlongPaths => {
            return None;
        }
        Shape::Hole(Bottom::Flat { radius }) | Shape::Pocket(Bottom::Flat { radius }) => {
            (feature.volume, radius)
        }
        _ => (feature.volume, 0.0),
    };
    let Some(last) = operations.last() else {
        return Some(Prism { bottom: volume.bottom + fillet, ..volume });
    };
    let tool = &last.tool;
    match &last.method {
        _ if !last.toolpaths.is_empty() => None,
        Method::Milling(it) if feature.is_face => {
            Some(Prism { bottom: volume.bottom + it.floor_allowance, ..volume })
        }
        Method::Milling(it) => {
            let mut outline = volume.outline.grown(-it.side_allowance);
            outline.corner_radius =
                outline.corner_radius.max(tool.radius()).min(outline.size.min_element() / 2.0);
            let bottom = volume.bottom + it.floor_allowance + fillet.max(tool.corner_radius);
            Some(Prism { outline, bottom, ..volume })
        }
        Method::Drilling(_) => {
            let is_drilled = |it: &&&Operation| {
                matches!(
                    &it.method,
                    Method::Drilling(Drilling {
                        kind: DrillingKind::Drill | DrillingKind::Peck(_),
                        depth: None,
                        ..
                    })
                )
            };
            let widest =
                operations.iter().filter(is_drilled).map(|it| it.tool.diameter).reduce(f64::max)?;
            feature.hole_bottom().map(|_| Prism {
                outline: Rectangle::circle(volume.outline.centre, widest),
                ..volume
            })
        }
    }
}

/// Prisms inside `solid`, as the parent of `frame` sees it.
fn turned(solid: Prism, frame: &DAffine3) -> Vec<Prism> {
    let is_along_an_axis = |it: DVec3| it.abs().max_element() > 1.0 - SAME_DIRECTION;
    let ends =
        [solid.bottom, solid.top].map(|z| frame.transform_point3(solid.outline.centre.extend(z)));
    if frame.matrix3.z_axis.z.abs() > 1.0 - SAME_DIRECTION {
        let outline = solid.outline.placed(frame);
        return vec![Prism {
            outline,
            bottom: ends[0].z.min(ends[1].z),
            top: ends[0].z.max(ends[1].z),
        }];
    }
    let length = frame.transform_vector3(solid.outline.direction().extend(0.0));
    if !is_along_an_axis(frame.matrix3.z_axis) || !is_along_an_axis(length) {
        return Vec::new();
    }
    let inscribed = |degrees: &f64| {
        let inset =
            2.0 * solid.outline.corner_radius * (1.0 - DVec2::from_angle(degrees.to_radians()));
        let (size, centre) = (solid.outline.size - inset, ends[0].midpoint(ends[1]));
        let size = length.abs() * size.x
            + length.cross(frame.matrix3.z_axis).abs() * size.y
            + (ends[1] - ends[0]).abs();
        let outline = Rectangle::new(centre.truncate(), size.truncate(), DVec2::X);
        Prism { outline, bottom: centre.z - size.z / 2.0, top: centre.z + size.z / 2.0 }
    };
    BOX_CORNERS.iter().map(inscribed).collect()
}

/// Takes off `stock` what lies beyond the plane through `floor` that looks along `up`, if a prism stays.
fn trim(stock: &mut Prism, floor: DVec3, up: DVec3) -> bool {
    let Some(axis) = (0..3).find(|&it| up[it].abs() > 1.0 - SAME_DIRECTION) else { return false };
    let (mut low, mut high) = stock.bounds();
    let is_block = stock.outline.corner_radius == 0.0 && stock.outline.angle.abs() < SAME_DIRECTION;
    if !(low[axis] + FLUSH..high[axis] - FLUSH).contains(&floor[axis]) || (axis < 2 && !is_block) {
        return false;
    }
    *(if up[axis] > 0.0 { &mut high[axis] } else { &mut low[axis] }) = floor[axis];
    if axis < 2 {
        stock.outline =
            Rectangle::new(low.midpoint(high).truncate(), (high - low).truncate(), DVec2::X);
    }
    (stock.bottom, stock.top) = (low.z, high.z);
    true
}

/// Shortens `feature` to the material that is there, and gives the `voids` that it counts on for that.
fn fit(feature: &mut Feature, is_plain: bool, part: &Part, voids: &[Void]) -> Vec<usize> {
    let (stock, volume) = (part.stock, feature.volume);
    let mut around = voids.iter().filter(|it| it.solid.outline.overhang(&volume.outline) < FLUSH);
    let way_in = around
        .clone()
        .find(|it| it.solid.top > stock.top - FLUSH && it.solid.bottom < volume.top + FLUSH);
    feature.is_uncovered |= way_in.is_some() && volume.top < stock.top - FLUSH;
    let mut counts_on =
        Vec::from_iter(way_in.filter(|_| feature.is_uncovered).map(|it| it.feature));
    if is_plain
        && feature.is_face
        && stock.outline != part.raw.outline
        && volume.outline.overhang(&stock.outline) < FLUSH
    {
        feature.volume.outline = stock.outline;
    }
    if !is_plain || !feature.is_open_below() || feature.faces_away {
        return counts_on;
    }
    let is_way_out = |it: &&Void| {
        it.solid.bottom < stock.bottom + FLUSH
            && (volume.bottom - FLUSH..volume.top - FLUSH).contains(&it.solid.top)
    };
    if let Some(way_out) = around.find(is_way_out) {
        (feature.volume.bottom, feature.exits) = (way_out.solid.top, true);
        counts_on.push(way_out.feature);
    } else if stock.bottom > part.raw.bottom && stock.bottom < volume.top - FLUSH {
        feature.volume.bottom = volume.bottom.max(stock.bottom);
    }
    counts_on
}

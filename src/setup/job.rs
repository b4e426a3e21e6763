//! The job: what the workplan asks for, placed.

use rstar::primitives::{GeomWithData, Rectangle as Envelope};
use rstar::{AABB, RTree};
use rustc_hash::FxHashMap;

use super::drawn::{self, Cutters, Surroundings};
use super::{Bite, Feature, Part, Shape, codes, earlier, kept, neighbours};
use crate::diagnostic::{Finding, Findings, Reported, Span};
use crate::geometry::{FLUSH, INCREMENT, Prism, rounded};
use crate::model::{Bottom, Operation, ToolKind, Workpiece, Workplan};

/// How many holes on one axis are looked at for a tapered one's pilot.
const MOST_PILOTS: usize = 16;
/// The most pairs of features of which one may start in the other.
const MOST_PAIRS: usize = 2_000_000;

/// No strategy changes it. An entry that has a defect is an `Err`, and already reported.
#[derive(Debug)]
pub struct Job {
    /// Its steps are the requests.
    pub workplan: Workplan,
    /// By their indices in the workplan, which is the order of their first steps.
    pub features: Vec<Result<Feature, Reported>>,
    /// One for each way that a workpiece is held. Each has its own frame, that of its work offset.
    pub parts: Vec<Part>,
    /// For each feature, those that it starts in or on the floor of.
    pub above: Vec<Vec<usize>>,
    /// For each feature, those of earlier setups that must be finished, since it counts on them.
    pub counts_on: Vec<Vec<usize>>,
    pub bites: Vec<Bite>,
    /// Whether any operation has a flat end mill.
    pub has_end_mills: bool,
    /// The failure of a feature that could not be read or placed, if there is one.
    pub unread: Option<Reported>,
}

impl Job {
    pub fn new(workplan: Workplan, findings: &mut Findings) -> Result<Self, Reported> {
        Job::for_cutters(workplan, 0.0, findings)
    }

    /// A feature that has no step yet gets room for cutters up to the `widest`.
    pub fn for_cutters(
        workplan: Workplan,
        widest: f64,
        findings: &mut Findings,
    ) -> Result<Self, Reported> {
        let operations = workplan.operations_by_feature();
        let mut owners: Vec<(&Workpiece, Vec<usize>)> = Vec::new();
        let (mut part_of, mut features) = (FxHashMap::default(), Vec::new());
        for (index, feature) in workplan.features.iter().enumerate() {
            features.push(feature.as_ref().map_err(|&failed| failed).and_then(|feature| {
                let workpiece = workplan.workpiece_of(feature)?;
                let placed = Feature::place(feature, workpiece, &operations[index], findings)?;
                let part = *part_of.entry(feature.workpiece).or_insert_with(|| {
                    owners.push((workpiece, Vec::new()));
                    owners.len() - 1
                });
                owners[part].1.push(index);
                Ok(Feature { part, ..placed })
            }));
        }
        find_pilots(&mut features);
        let part = |(workpiece, members): &(&Workpiece, Vec<usize>)| {
            let members: Vec<_> = members.iter().flat_map(|&index| &features[index]).collect();
            Part::new(workpiece, &members, findings)
        };
        let mut parts: Vec<_> = owners.iter().map(part).collect();
        let mut earlier = earlier::Setups::new(&workplan, &operations, &features, parts.len());
        earlier.carry(&mut features, &mut parts);
        let kept = kept::all(&workplan, &features, &parts);
        let mut pairs = 0;
        for (index, operations) in operations.iter().enumerate() {
            earlier.tip(index, &mut features, &mut parts);
            let (Ok(feature), Ok(written)) = (&features[index], &workplan.features[index]) else {
                continue;
            };
            let part = &parts[feature.part];
            let Some(form) =
                written.form().filter(|it| drawn::is_cavity(feature, it, operations, &part.stock))
            else {
                continue;
            };
            pairs += if form.is_closed() { 0 } else { index / 100 };
            let cutters = if operations.is_empty() {
                Cutters::up_to(widest)
            } else {
                Cutters::of(operations)
            };
            features[index] = check_pairs(pairs, feature.span, findings).and_then(|()| {
                drawn::lay_out(
                    feature,
                    written,
                    part,
                    Surroundings { earlier: &features[..index], kept: &kept },
                    cutters,
                    findings,
                )
            });
        }
        let counts_on = earlier.counts_on;
        for feature in features.iter_mut().flatten() {
            feature.exits |= feature.volume.bottom < parts[feature.part].stock.bottom + FLUSH;
        }
        let above = above(&features, findings)?;
        let unread = features.iter().find_map(|it| it.as_ref().err().copied());
        let unread =
            unread.or((0..workplan.steps.len()).find_map(|it| Some(workplan.unread_top(it)?.1)));
        let has_end_mills = workplan
            .operations
            .iter()
            .flatten()
            .any(|it| it.tool.kind == ToolKind::EndMill && it.tool.corner_radius == 0.0);
        let mut job = Job {
            has_end_mills,
            workplan,
            features,
            parts,
            above,
            counts_on,
            bites: Vec::new(),
            unread,
        };
        neighbours::survey(&mut job, findings);
        Ok(job)
    }

    pub fn feature(&self, index: usize) -> Result<&Feature, Reported> {
        self.features[index].as_ref().map_err(|&failed| failed)
    }

    /// A plain face or pocket as a cavity, for `operations` that cut it along paths.
    pub fn as_cavity(
        &self,
        index: usize,
        operations: &[&Operation],
        findings: &mut Findings,
    ) -> Result<Feature, Reported> {
        let (feature, written) =
            (self.feature(index)?, self.workplan.features[index].as_ref().map_err(|&it| it)?);
        let (part, earlier) = (&self.parts[feature.part], &self.features[..index]);
        drawn::lay_out(
            feature,
            written,
            part,
            Surroundings { earlier, kept: &[] },
            Cutters::of(operations),
            findings,
        )
    }
}

/// `features` are in the order of their first steps.
fn find_pilots(features: &mut [Result<Feature, Reported>]) {
    let mut holes_at = FxHashMap::<_, Vec<Prism>>::default();
    for Feature { volume, shape, pilot, thread, part, .. } in features.iter_mut().flatten() {
        let (Shape::Hole(_) | Shape::UndercutHole, None) = (&shape, thread) else { continue };
        let holes = holes_at
            .entry((*part, volume.outline.centre.to_array().map(|it| rounded(it).to_bits())))
            .or_default();
        if let Shape::Hole(Bottom::Tapered { .. }) = shape {
            let goes_on =
                |hole: &&Prism| hole.top > volume.bottom - FLUSH && hole.bottom < volume.bottom;
            *pilot = holes
                .iter()
                .filter(goes_on)
                .max_by(|a, b| a.outline.size.x.total_cmp(&b.outline.size.x))
                .copied();
        } else if holes.len() < MOST_PILOTS {
            holes.push(*volume);
        }
    }
}

fn above(
    features: &[Result<Feature, Reported>],
    findings: &mut Findings,
) -> Result<Vec<Vec<usize>>, Reported> {
    // Each box stops just short of its own top, so that features on one level never meet.
    let boxes = features.iter().enumerate().filter_map(|(index, feature)| {
        let (low, high) = feature.as_ref().ok()?.volume.bounds();
        let corners = ([low.x, low.y, low.z - FLUSH], [high.x, high.y, high.z - FLUSH]);
        let is_thick = high.z - low.z > FLUSH + INCREMENT;
        is_thick.then(|| GeomWithData::new(Envelope::from_corners(corners.0, corners.1), index))
    });
    let tree = RTree::bulk_load(boxes.collect());
    let mut pairs = 0;
    let mut over = |place: usize, own @ Feature { volume, span, .. }: &Feature| {
        let (low, high) = volume.bounds();
        let top = AABB::from_corners([low.x, low.y, high.z], high.to_array());
        let near = tree.locate_in_envelope_intersecting(top).map(|found| found.data);
        let overlaps = |&index: &usize| {
            features[index].as_ref().is_ok_and(|other| {
                // Later toolpaths are not what opens the way to a feature, whatever the box round them.
                other.part == own.part
                    && (index < place || other.path_only().is_none())
                    && other.volume.outline.overlaps(&volume.outline)
                    && other.lies_over(own)
            })
        };
        let mut found: Vec<_> = near.inspect(|_| pairs += 1).filter(overlaps).collect();
        found.sort_unstable();
        check_pairs(pairs, *span, findings)?;
        Ok(found)
    };
    features
        .iter()
        .enumerate()
        .map(|(place, feature)| feature.as_ref().map_or(Ok(Vec::new()), |it| over(place, it)))
        .collect()
}

/// Refuses a number of pairs of features that would take too long to compare.
pub fn check_pairs(pairs: usize, span: Span, findings: &mut Findings) -> Result<(), Reported> {
    if pairs <= MOST_PAIRS {
        return Ok(());
    }
    let message = format!("more than {MOST_PAIRS} pairs of features lie over one another");
    Err(findings.fail(Finding::new(codes::TOO_MANY_DEPENDENCIES, message).at(span)))
}

//! A solid as the spindle sees it in one setup.

use glam::{DAffine3, DVec2, DVec3};
use rstar::primitives::{GeomWithData, Rectangle as Envelope};
use rstar::{AABB, RStarInsertionStrategy, RTree, RTreeParams};
use rustc_hash::FxHashMap;

use super::role::Role;
use crate::geometry::planar::{Contour, Failure, Region, Segment};
use crate::geometry::{Bounds, INCREMENT};
use crate::solid::Solid;

/// How far the middle of a facet's side may be from the true outline, in mm.
pub const SAG: f64 = 0.0025;
/// Round the solid, where all is free, in mm.
const HORIZON: f64 = 200.0;

pub struct View {
    pub solid: Solid,
    /// By face.
    pub roles: Vec<Role>,
    pub heights: Vec<[f64; 2]>,
    pub bounds: Bounds,
    /// The facets that do not face down.
    facets: RTree<GeomWithData<Envelope<[f64; 2]>, [DVec3; 3]>, Wide>,
}

/// A tree with wide nodes, which is quicker to build and smaller.
struct Wide;

impl RTreeParams for Wide {
    const MIN_SIZE: usize = 6;
    const MAX_SIZE: usize = 16;
    const REINSERTION_COUNT: usize = 4;
    type DefaultInsertionStrategy = RStarInsertionStrategy;
}

/// The greatest value of a concave function from 0 to 1.
fn summit(height: impl Fn(f64) -> f64) -> (f64, f64) {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..28 {
        let step = (high - low) * 0.49;
        if height(low + step) < height(high - step) { low += step } else { high -= step }
    }
    (low, height(low))
}

/// The height of a triangle's plane at `point`, if that is in it.
fn height_in([a, b, c]: [DVec3; 3], point: DVec2) -> Option<f64> {
    let [p, q, r] = [a, b, c].map(|it| it.truncate() - point);
    let shares = DVec3::new(q.perp_dot(r), r.perp_dot(p), p.perp_dot(q));
    (shares.min_element() >= 0.0 && shares.element_sum() > 0.0)
        .then(|| shares.dot(DVec3::new(a.z, b.z, c.z)) / shares.element_sum())
}

impl View {
    pub fn new(solid: &Solid, frame: &DAffine3) -> Self {
        let solid = solid.placed(frame);
        let roles = Vec::from_iter(solid.faces.iter().map(Role::of));
        let faces = solid.faces.iter().zip(&roles).filter(|it| *it.1 != Role::Wall);
        let facets = faces.flat_map(|it| &it.0.facets).filter(|it| it.normal.z > 0.0);
        let boxes = facets.map(|it| {
            GeomWithData::new(
                Envelope::from_corners(
                    it.bounds().0.truncate().into(),
                    it.bounds().1.truncate().into(),
                ),
                it.corners,
            )
        });
        let (facets, heights) = (
            RTree::bulk_load_with_params(boxes.collect()),
            solid.faces.iter().map(|it| [it.bounds().0.z, it.bounds().1.z]).collect(),
        );
        View { bounds: solid.bounds(), solid, roles, heights, facets }
    }

    fn near(&self, centre: DVec2, radius: f64) -> impl Iterator<Item = [DVec3; 3]> {
        self.facets
            .locate_in_envelope_intersecting(AABB::from_corners(
                (centre - radius).into(),
                (centre + radius).into(),
            ))
            .map(|it| it.data)
    }

    /// Whether nothing lies over `point`.
    pub fn shows(&self, point: DVec3) -> bool {
        !self
            .near(point.truncate(), 0.0)
            .any(|it| height_in(it, point.truncate()).is_some_and(|it| it > point.z))
    }

    /// The Z at which the tip of a tool on `centre` comes to rest, but at least `floor`. The tool has this
    /// `radius`, and its end a convex `rise` with the distance from its axis.
    pub fn rest(&self, centre: DVec2, radius: f64, floor: f64, rise: impl Fn(f64) -> f64) -> f64 {
        self.near(centre, radius).fold(floor, |mut best, corners @ [a, b, c]| {
            let [low, high] = [a.min(b).min(c), a.max(b).max(c)];
            let apart = centre.clamp(low.truncate(), high.truncate()).distance(centre);
            if apart > radius || high.z - rise(apart) <= best {
                return best;
            }
            for (from, to) in [(a, b), (b, c), (c, a)] {
                let (start, way) = (from.truncate() - centre, (to - from).truncate());
                let middle = -start.dot(way) / way.length_squared();
                let half = ((radius * radius - (start + way * middle).length_squared())
                    / way.length_squared())
                .sqrt();
                let (first, last) = ((middle - half).max(0.0), (middle + half).min(1.0));
                if half.is_finite()
                    && first <= last
                    && from.z.max(to.z) - rise((start + way * middle.clamp(first, last)).length())
                        > best
                {
                    let tip = |point: DVec3| {
                        point.z - rise(point.truncate().distance(centre).min(radius))
                    };
                    best = best.max(summit(|it| tip(from.lerp(to, first + (last - first) * it))).1);
                }
            }
            let normal = (b - a).cross(c - a);
            let slope = -normal.truncate() / normal.z;
            let (part, _) = summit(|it| slope.length() * radius * it - rise(radius * it));
            height_in(corners, centre + slope.normalize_or_zero() * radius * part)
                .map_or(best, |it| best.max(it - rise(radius * part)))
        })
    }

    /// Where a cutter of no width can come down to `z`. It reaches far beyond the solid.
    pub fn free(&self, z: f64) -> Result<Region, Failure> {
        let (mut sides, cut) = (FxHashMap::<[[u64; 2]; 2], i32>::default(), z - INCREMENT / 2.0);
        for corners in
            self.facets.iter().map(|it| it.data).filter(|it| it.iter().any(|it| it.z > z + SAG))
        {
            let mut above = smallvec::SmallVec::<[[u64; 2]; 4]>::new();
            for (from, to) in [0, 1, 2].map(|it| (corners[it], corners[(it + 1) % 3])) {
                let (low, high) = if from.z < to.z { (from, to) } else { (to, from) };
                let crossing = (low.z < cut && high.z >= cut)
                    .then(|| low.lerp(high, (cut - low.z) / (high.z - low.z)));
                above.extend(
                    (from.z >= cut)
                        .then_some(from)
                        .into_iter()
                        .chain(crossing)
                        .map(|it| [it.x, it.y].map(f64::to_bits)),
                );
            }
            // A side that two facets share is no part of the outline.
            for (&from, &to) in
                above.iter().zip(above.iter().cycle().skip(1)).filter(|it| it.0 != it.1)
            {
                *sides.entry([from.min(to), from.max(to)]).or_default() +=
                    if from < to { 1 } else { -1 };
            }
        }
        let mut sides = Vec::from_iter(sides.into_iter().filter(|it| it.1 != 0));
        sides.sort_unstable();
        let sides = sides.into_iter().flat_map(|(ends, count)| {
            let [from, to] = ends.map(|it| DVec2::from(it.map(f64::from_bits)));
            std::iter::repeat_n(
                if count > 0 { Segment::line(from, to) } else { Segment::line(to, from) },
                count.unsigned_abs() as usize,
            )
        });
        let shadow = Region::within_chords(&Vec::from_iter(sides), SAG)?;
        let (low, high) = (self.bounds.0.truncate() - HORIZON, self.bounds.1.truncate() + HORIZON);
        let horizon = Contour::polygon([low, low.with_x(high.x), high, low.with_y(high.y)]);
        Ok(Region {
            loops: [horizon]
                .into_iter()
                .chain(shadow.loops.iter().map(Contour::reversed))
                .collect(),
        })
    }
}

//! Areas with any number of parts and holes.

use glam::{DAffine2, DVec2};
use i_overlay::core::overlay_rule::OverlayRule;

use super::overlay::overlay;
use super::weld::weld;
use super::{Contour, Failure, PRECISION};

/// Its loops are closed and do not cross, and the area lies to the left of each.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Region {
    pub loops: Vec<Contour>,
}

impl Region {
    /// The box between two corners.
    pub fn oblong(low: DVec2, high: DVec2) -> Self {
        Region::from_outline(Contour::polygon([low, low.with_x(high.x), high, low.with_y(high.y)]))
    }

    /// The area within an outline of either sense, which must not cross itself. An open chain is
    /// closed by a line.
    pub fn from_outline(outline: Contour) -> Self {
        let closed = Contour { is_closed: true, ..outline };
        let outline = Contour::from_segments(closed.segments(), true);
        let loops = match outline.area() {
            area if area > 0.0 => vec![outline],
            area if area < 0.0 => vec![outline.reversed()],
            _ => Vec::new(),
        };
        Region { loops }
    }

    pub fn is_empty(&self) -> bool {
        self.loops.is_empty()
    }

    pub fn area(&self) -> f64 {
        self.loops.iter().map(Contour::area).sum::<f64>() + 0.0
    }

    /// The least and the greatest X and Y, or the origin twice if it is empty.
    pub fn bounds(&self) -> (DVec2, DVec2) {
        let boxes = self.loops.iter().map(Contour::bounds);
        boxes.reduce(|all, one| (all.0.min(one.0), all.1.max(one.1))).unwrap_or_default()
    }

    /// The same area seen from the parent of `frame`, which may turn, shift and mirror.
    pub fn placed(&self, frame: &DAffine2) -> Self {
        let is_mirror = frame.matrix2.determinant() < 0.0;
        let placed = self.loops.iter().map(|outline| outline.placed(frame));
        Region { loops: placed.map(|one| if is_mirror { one.reversed() } else { one }).collect() }
    }

    /// The connected areas. The first loop of each is its outline, and the rest are its holes.
    pub fn parts(&self) -> Vec<Region> {
        let (outlines, holes): (Vec<_>, Vec<_>) =
            self.loops.iter().partition(|one| one.area() > 0.0);
        let mut parts: Vec<_> =
            outlines.iter().map(|&outline| Region { loops: vec![outline.clone()] }).collect();
        if holes.is_empty() {
            return parts;
        }
        let fields: Vec<_> = parts.iter().map(|part| (part.field(), part.area())).collect();
        for hole in holes {
            // A hole may touch an outline, so its clearest point decides.
            let points: Vec<_> = hole.segments().take(8).map(|part| part.point_at(0.4)).collect();
            let around = fields.iter().enumerate().filter(|(_, (field, area))| {
                let distances = points.iter().map(|&point| field.distance(point));
                *area > -hole.area() && distances.sum::<f64>() < 0.0
            });
            if let Some((at, _)) = around.min_by(|one, other| one.1.1.total_cmp(&other.1.1)) {
                parts[at].loops.push(hole.clone());
            }
        }
        parts
    }

    pub fn union(&self, other: &Region) -> Result<Region, Failure> {
        Region::union_of([self, other], PRECISION)
    }

    /// Of any number at once, with details down to `tolerance`.
    pub fn union_of<'a>(
        regions: impl IntoIterator<Item = &'a Region>,
        tolerance: f64,
    ) -> Result<Region, Failure> {
        let filled: Vec<_> = regions.into_iter().filter(|region| !region.is_empty()).collect();
        let loops = filled.iter().flat_map(|region| region.loops.clone());
        let all = Region { loops: loops.collect() };
        if filled.len() < 2 {
            return Ok(all);
        }
        all.combined(&Region::default(), OverlayRule::Subject, tolerance)
    }

    pub fn intersection(&self, other: &Region) -> Result<Region, Failure> {
        self.intersection_within(other, PRECISION)
    }

    /// A faster `intersection`, which may lose details narrower than `tolerance`.
    pub fn intersection_within(&self, other: &Region, tolerance: f64) -> Result<Region, Failure> {
        if self.is_empty() || other.is_empty() {
            return Ok(Region::default());
        }
        self.combined(other, OverlayRule::Intersect, tolerance)
    }

    pub fn difference(&self, other: &Region) -> Result<Region, Failure> {
        self.difference_within(other, PRECISION)
    }

    /// A faster `difference`, which may lose details narrower than `tolerance`.
    pub fn difference_within(&self, other: &Region, tolerance: f64) -> Result<Region, Failure> {
        if self.is_empty() || other.is_empty() {
            return Ok(self.clone());
        }
        self.combined(other, OverlayRule::Difference, tolerance)
    }

    fn combined(
        &self,
        other: &Region,
        rule: OverlayRule,
        tolerance: f64,
    ) -> Result<Region, Failure> {
        let segments = |region: &Region| region.loops.iter().flat_map(Contour::segments).collect();
        let [subject, clip] = weld([segments(self), segments(other)], PRECISION);
        overlay(&[&subject[..], &clip].concat(), subject.len(), rule, tolerance)
    }
}

//! Finds the lines and arcs that a polygon was cut from.

use glam::DVec2;

use super::overlay::overlay;
use super::{Contour, Failure, PRECISION, Region, Segment};

/// Corners within this of one circle were cut from it.
const EXACT: f64 = 2e-5;

impl Region {
    /// What the `sides` wind round counter-clockwise, where each ends at the start of another. Their
    /// corners lie on the true outline, and their middles within `sag` of it.
    pub fn within_chords(sides: &[Segment], sag: f64) -> Result<Region, Failure> {
        let polygons = overlay(
            sides,
            sides.len(),
            i_overlay::core::overlay_rule::OverlayRule::Subject,
            PRECISION,
        )?;
        let wide = polygons.loops.into_iter().filter(|it| it.area().abs() > sag * it.length());
        Ok(Region { loops: wide.map(|it| it.with_arcs(sag)).collect() })
    }
}

impl Contour {
    /// A chain of such chords, as few lines and arcs.
    pub fn with_arcs(&self, sag: f64) -> Contour {
        let mut points = Vec::from_iter(self.vertices.iter().map(|it| it.point));
        if self.is_closed {
            let sides = Vec::from_iter(self.segments());
            let turn = |at: &usize| {
                let (before, after) = (sides[(at + sides.len() - 1) % sides.len()], sides[*at]);
                before.tangent_at(1.0).distance(after.tangent_at(0.0))
                    * (before.length() + after.length())
            };
            points.rotate_left(
                (0..sides.len()).max_by(|a, b| turn(a).total_cmp(&turn(b))).unwrap_or(0),
            );
            points.extend(points.first().copied());
        }
        let (mut segments, mut rest) = (Vec::new(), &points[..]);
        while rest.len() > 1 {
            // Three corners lie on some circle, so it takes four to show a true one.
            let exact = Some(longest(rest, EXACT, sag)).filter(|it| it.0 > 2);
            let is_next_exact = rest.len() > 4 && fitted(&rest[1..5], EXACT, sag).is_some();
            let (count, segment) = exact.unwrap_or_else(|| {
                longest(if is_next_exact { &rest[..2] } else { rest }, sag, sag)
            });
            segments.push(segment);
            rest = &rest[count..];
        }
        Contour::from_segments(segments, self.is_closed)
    }
}

/// The most chords from the first of the `points` that one segment stands for, and that segment.
fn longest(points: &[DVec2], slack: f64, sag: f64) -> (usize, Segment) {
    let (mut best, mut stride, mut is_growing) =
        ((1, Segment::line(points[0], points[1])), 1, true);
    while stride > 0 {
        match points.get(..=best.0 + stride).and_then(|it| fitted(it, slack, sag)) {
            Some(segment) => best = (best.0 + stride, segment),
            None => is_growing = false,
        }
        stride = if is_growing { stride * 2 } else { stride / 2 };
    }
    best
}

fn fitted(points: &[DVec2], slack: f64, sag: f64) -> Option<Segment> {
    let (start, middle, end) = (points[0], points[points.len() / 2], points[points.len() - 1]);
    let bulge = ((middle - start).angle_to(end - middle) / 2.0).tan();
    let follows = |it: &Segment| {
        it.bulge.abs() <= 1.0 + 1e-9
            && points.iter().all(|&point| it.distance(point) <= slack)
            && points
                .windows(2)
                .all(|side| it.distance(side[0].midpoint(side[1])) <= 1.5 * sag + slack)
    };
    let found =
        [Segment::line(start, end), Segment { start, end, bulge }].into_iter().find(follows)?;
    Some(Segment { bulge: found.bulge.clamp(-1.0, 1.0), ..found })
}

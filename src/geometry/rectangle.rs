//! Rounded rectangles, which include circles, and the upright solids that they outline.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use glam::{DAffine3, DVec2, DVec3};

use super::{INCREMENT, SAME_DIRECTION};

/// A rectangle seen from above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rectangle {
    pub centre: DVec2,
    /// Length and width.
    pub size: DVec2,
    /// From X to the length, in degrees, above -45 and at most 45.
    pub angle: f64,
    pub corner_radius: f64,
}

impl Rectangle {
    /// A rectangle whose `size.x` lies along `direction`. The side nearest to X becomes its length.
    pub fn new(centre: DVec2, size: DVec2, direction: DVec2) -> Self {
        let angle = direction.to_angle().to_degrees();
        let quarters = ((angle - 45.0) / 90.0 - 1e-9).ceil();
        let size = if quarters % 2.0 == 0.0 { size } else { DVec2::new(size.y, size.x) };
        Rectangle { centre, size, angle: angle - 90.0 * quarters, corner_radius: 0.0 }
    }

    pub fn circle(centre: DVec2, diameter: f64) -> Self {
        Rectangle {
            centre,
            size: DVec2::splat(diameter),
            angle: 0.0,
            corner_radius: diameter / 2.0,
        }
    }

    /// The rectangle with these corners in either order, if they make one. Corners may be off by
    /// the rounding of three decimals.
    pub fn through([a, b, c, d]: [DVec2; 4]) -> Option<Self> {
        let slack = 3.0 * INCREMENT;
        let is_parallelogram = (a + c - b - d).length() < slack;
        let is_square_cornered = (a.distance(c) - b.distance(d)).abs() < slack;
        let (first, second) = ((b - a + c - d) / 2.0, (d - a + c - b) / 2.0);
        let (long, short) =
            if first.length() >= second.length() { (first, second) } else { (second, first) };
        let size = DVec2::new(long.length(), long.normalize_or_zero().perp_dot(short).abs());
        (is_parallelogram && is_square_cornered && size.y > slack)
            .then(|| Rectangle::new((a + b + c + d) / 4.0, size, long))
    }

    /// The unit vector along the length.
    pub fn direction(&self) -> DVec2 {
        DVec2::from_angle(self.angle.to_radians())
    }

    pub fn is_circle(&self) -> bool {
        self.size.max_element() <= 2.0 * self.corner_radius
    }

    /// The lower left corner, before rounding.
    pub fn corner(&self) -> DVec2 {
        self.point(-self.size / 2.0)
    }

    /// The same rectangle seen from the parent of `frame`, whose Z axis must be vertical.
    pub fn placed(&self, frame: &DAffine3) -> Self {
        let centre = frame.transform_point3(self.centre.extend(0.0)).truncate();
        if self.is_circle() {
            return Rectangle { centre, ..*self };
        }
        let direction = frame.transform_vector3(self.direction().extend(0.0)).truncate();
        let corner_radius = self.corner_radius;
        Rectangle { corner_radius, ..Rectangle::new(centre, self.size, direction) }
    }

    /// This rectangle with every side moved out by `margin`, or in if it is negative.
    pub fn grown(&self, margin: f64) -> Self {
        let corner_radius = (self.corner_radius + margin).max(0.0);
        Rectangle { size: self.size + 2.0 * margin, corner_radius, ..*self }
    }

    /// The distance from `point` to the outline, negative inside.
    pub fn distance(&self, point: DVec2) -> f64 {
        let direction = self.direction();
        let from_centre = point - self.centre;
        let local = DVec2::new(direction.dot(from_centre), direction.perp_dot(from_centre));
        let beyond = local.abs() - self.core();
        beyond.max(DVec2::ZERO).length() + beyond.max_element().min(0.0) - self.corner_radius
    }

    /// A point given from the centre, along the length and the width.
    pub fn point(&self, local: DVec2) -> DVec2 {
        self.centre + self.direction().rotate(local)
    }

    /// Points all round the outline, at most `spacing` apart, with one in the middle of each corner.
    pub fn perimeter(&self, spacing: f64) -> Vec<DVec2> {
        let steps = |length: f64, least: f64| (length / spacing).ceil().max(least) as u32;
        let (core, radius) = (self.core(), self.corner_radius);
        let arc_steps = if radius > 0.0 { 2 * steps(radius * FRAC_PI_4, 2.0) } else { 1 };
        let mut points = Vec::new();
        for normal in [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y] {
            let (from, to) = (core * (normal - normal.perp()), core * (normal + normal.perp()));
            let side_steps = steps(from.distance(to), 0.0);
            let fractions =
                |count: u32| (0..count).map(move |step| f64::from(step) / f64::from(count));
            points.extend(fractions(side_steps).map(|part| from.lerp(to, part) + normal * radius));
            points.extend(
                fractions(arc_steps)
                    .map(|part| to + DVec2::from_angle(part * FRAC_PI_2).rotate(normal) * radius),
            );
        }
        let direction = self.direction();
        points.iter().map(|&local| self.centre + direction.rotate(local)).collect()
    }

    /// The least and the greatest X and Y.
    pub fn bounds(&self) -> (DVec2, DVec2) {
        let reach = DVec2::new(self.core_reach(DVec2::X), self.core_reach(DVec2::Y));
        let half = reach + self.corner_radius;
        (self.centre - half, self.centre + half)
    }

    /// How far `other` sticks out of this one, negative if it lies inside.
    pub fn overhang(&self, other: &Rectangle) -> f64 {
        let farthest = other.core_corners().map(|corner| self.distance(corner));
        farthest.into_iter().fold(f64::MIN, f64::max) + other.corner_radius
    }

    /// Whether the two share more than an edge.
    pub fn overlaps(&self, other: &Rectangle) -> bool {
        let apart = |axis: DVec2| {
            axis.dot(other.centre - self.centre).abs()
                - self.core_reach(axis)
                - other.core_reach(axis)
        };
        let axes = [self.direction(), other.direction()];
        let gap = axes.map(|axis| apart(axis).max(apart(axis.perp())));
        let gap = gap[0].max(gap[1]);
        if gap <= 0.0 {
            return gap - self.corner_radius - other.corner_radius < -INCREMENT;
        }
        // The cores are apart, so their nearest points include a corner of one.
        let dips_into = |a: &Rectangle, b: &Rectangle| {
            a.core_corners().iter().any(|&corner| b.distance(corner) < a.corner_radius - INCREMENT)
        };
        dips_into(self, other) || dips_into(other, self)
    }

    /// Half the sides of the rectangle through the centres of the corner arcs.
    pub fn core(&self) -> DVec2 {
        self.size / 2.0 - self.corner_radius
    }

    fn core_corners(&self) -> [DVec2; 4] {
        [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)]
            .map(|signs| self.point(self.core() * DVec2::from(signs)))
    }

    fn core_reach(&self, axis: DVec2) -> f64 {
        let direction = self.direction();
        self.core().dot(DVec2::new(direction.dot(axis), direction.perp_dot(axis)).abs())
    }
}

/// A solid with vertical walls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prism {
    pub outline: Rectangle,
    pub bottom: f64,
    pub top: f64,
}

impl Prism {
    /// The box between two corners.
    pub fn block((low, high): super::Bounds) -> Self {
        let outline =
            Rectangle::new(low.midpoint(high).truncate(), (high - low).truncate(), DVec2::X);
        Prism { outline, bottom: low.z, top: high.z }
    }

    /// The same solid seen from the parent of `frame`, unless that tilts it.
    pub fn placed(&self, frame: &DAffine3) -> Option<Self> {
        let rise = frame.translation.z;
        frame.matrix3.z_axis.abs_diff_eq(DVec3::Z, SAME_DIRECTION).then(|| Prism {
            outline: self.outline.placed(frame),
            bottom: self.bottom + rise,
            top: self.top + rise,
        })
    }

    pub fn height(&self) -> f64 {
        self.top - self.bottom
    }

    /// The lowest and the highest corner of the box around the solid.
    pub fn bounds(&self) -> (DVec3, DVec3) {
        let (low, high) = self.outline.bounds();
        (low.extend(self.bottom), high.extend(self.top))
    }
}

#[cfg(test)]
mod tests {
    use glam::dvec2;

    use super::*;

    fn upright(x: f64, y: f64, length: f64, width: f64) -> Rectangle {
        Rectangle::new(dvec2(x, y), dvec2(length, width), DVec2::X)
    }

    #[test]
    fn corners_give_one_rectangle_from_any_start_and_in_either_order() {
        let mut corners = [dvec2(0.0, 0.0), dvec2(8.0, 6.0), dvec2(5.0, 10.0), dvec2(-3.0, 4.0)];
        for turn in 0..8 {
            let found = Rectangle::through(corners).unwrap();
            assert!(found.size.abs_diff_eq(dvec2(10.0, 5.0), 1e-9), "{found:?}");
            assert!(found.corner().length() < 1e-9 && (found.angle - 36.8699).abs() < 1e-4);
            corners.rotate_left(1);
            if turn == 3 {
                corners.reverse();
            }
        }
    }

    #[test]
    fn a_parallelogram_and_a_bow_tie_are_no_rectangles() {
        let [a, b] = [dvec2(0.0, 0.0), dvec2(10.0, 0.0)];
        assert_eq!(Rectangle::through([a, b, dvec2(10.1, 5.0), dvec2(0.1, 5.0)]), None);
        assert_eq!(Rectangle::through([a, b, dvec2(0.0, 5.0), dvec2(10.0, 5.0)]), None);
    }

    #[test]
    fn distance_follows_the_rounded_corner() {
        let rounded = Rectangle { corner_radius: 5.0, ..upright(0.0, 0.0, 20.0, 10.0) };
        assert!((rounded.distance(dvec2(11.0, 8.0)) - 5.0).abs() < 1e-12);
        assert_eq!(rounded.distance(dvec2(0.0, 3.0)), -2.0);
    }

    #[test]
    fn touching_is_not_overlapping() {
        let base = upright(0.0, 0.0, 10.0, 10.0);
        assert!(!base.overlaps(&upright(10.0, 0.0, 10.0, 10.0)));
        assert!(base.overlaps(&upright(9.9, 0.0, 10.0, 10.0)));
        assert!(base.overlaps(&upright(0.0, 0.0, 50.0, 1.0)));
        assert!(!base.overlaps(&Rectangle::circle(dvec2(8.0, 9.0), 10.0)));
        assert!(base.overlaps(&Rectangle::circle(dvec2(8.0, 9.0), 10.1)));
        assert_eq!(base.overhang(&Rectangle::circle(dvec2(4.0, 0.0), 6.0)), 2.0);
    }
}

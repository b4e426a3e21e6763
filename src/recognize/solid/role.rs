//! What a face is to a cutter that comes from above, whatever kind of surface its file gives it.

use crate::geometry::rounded;
use crate::solid::{Face, Facet};

/// A face is within this of the shape that it is taken for, in mm.
const SLACK: f64 = 0.008;
/// The upward parts of unit normals that are closer than this are the same.
const SAME_SLOPE: f64 = 0.004;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Floor,
    Wall,
    /// It leans from upright by so many degrees all over.
    Slope(f64),
    /// A hollow radius that runs out into a floor at this Z.
    Fillet {
        radius: f64,
        floor: f64,
    },
    /// A full radius that runs out into a top at this Z.
    Round {
        radius: f64,
        top: f64,
    },
    /// It faces down, or has none of those shapes.
    Other,
}

impl Role {
    pub fn of(face: &Face) -> Role {
        let (low, high) = face.bounds();
        let (area, size) = (face.area(), (high - low).length());
        // A sliver along an edge says little about its surface.
        let facets = Vec::from_iter(
            face.facets.iter().filter(|it| it.area() * face.facets.len() as f64 > area / 100.0),
        );
        let mean = |value: &dyn Fn(&Facet) -> f64| {
            facets.iter().map(|it| value(it)).sum::<f64>() / facets.len() as f64
        };
        let (up, z) = (mean(&|it| it.normal.z), mean(&|it| it.middle.z));
        let spread = facets.iter().map(|it| (it.normal.z - up).abs()).fold(0.0, f64::max);
        if high.z - low.z < SLACK / 4.0 && size > SLACK {
            return if up > 0.0 { Role::Floor } else { Role::Other };
        } else if spread < SAME_SLOPE
            && up.abs() < SAME_SLOPE
            && up.abs() * (high.z - low.z) < SLACK / 2.0
        {
            return Role::Wall;
        } else if up < 0.0 || facets.iter().any(|it| it.normal.z < -SAME_SLOPE) {
            return Role::Other;
        } else if spread < SAME_SLOPE {
            return Role::Slope((up.asin().to_degrees() * 100.0).round() / 100.0);
        }
        // On a radius that is swept along a level line, the height goes with the normal's upward part.
        let radius = mean(&|it| (it.normal.z - up) * (it.middle.z - z))
            / mean(&|it| (it.normal.z - up).powi(2));
        let level = z + radius * (1.0 - up);
        let follows =
            facets.iter().all(|it| (z + radius * (it.normal.z - up) - it.middle.z).abs() < SLACK);
        let size = (radius.abs() * 100.0).round() / 100.0;
        let size =
            if (size - radius.abs()).abs() < SLACK / 4.0 { size } else { rounded(radius.abs()) };
        match follows && size > 0.0 {
            true if radius < 0.0 => Role::Fillet { radius: size, floor: level },
            true => Role::Round { radius: size, top: level },
            false => Role::Other,
        }
    }
}

//! How a solid is to lie: its own three axes, and the sides that come up.

use glam::{DMat3, DVec3};

use super::spots::Spot;
use crate::geometry::SAME_DIRECTION;
use crate::solid::{Form, Solid};

/// How many of the commonest directions are tried as axes.
const MOST_DIRECTIONS: usize = 12;
/// A model's own axes are kept unless others suit so many times as much of it.
const OWN_AXES: f64 = 1.25;

/// A part does not start on end: higher than so many times its width, unless it is as low as this in mm.
const TALLEST: f64 = 1.25;
const LOW: f64 = 20.0;

/// From the model's coordinates to those along the axes that most of its planes and cylinders share.
pub fn squared(solid: &Solid) -> DMat3 {
    let mut ways = Vec::from_iter(solid.faces.iter().filter_map(|face| match face.form {
        Form::Plane => Some((face.facets.first()?.normal, face.area())),
        Form::Cylinder { axis, .. } => Some((axis, face.area())),
        _ => None,
    }));
    ways.sort_by(|a, b| b.1.total_cmp(&a.1));
    let is_along = |a: DVec3, b: DVec3| a.cross(b).length() < 10.0 * SAME_DIRECTION;
    let mut common: Vec<DVec3> = Vec::new();
    for &(way, _) in &ways {
        if common.len() < MOST_DIRECTIONS && !common.iter().any(|&it| is_along(it, way)) {
            common.push(way);
        }
    }
    let frames = common.iter().flat_map(|&z| {
        let square =
            common.iter().copied().filter(move |it| it.dot(z).abs() < 10.0 * SAME_DIRECTION);
        square
            .chain([z.any_orthonormal_vector()])
            .map(move |x| x.reject_from(z).normalize())
            .map(move |x| DMat3::from_cols(x, z.cross(x), z))
    });
    let merit = |frame: &DMat3| {
        ways.iter()
            .filter(|way| (0..3).any(|it| is_along(frame.col(it), way.0)))
            .map(|it| it.1)
            .sum::<f64>()
    };
    let best = frames.map(|it| (merit(&it), it)).reduce(|a, b| if b.0 > a.0 { b } else { a });
    let Some((_, best)) = best.filter(|it| it.0 > OWN_AXES * merit(&DMat3::IDENTITY)) else {
        return DMat3::IDENTITY;
    };
    // Of the same axes, those that lie nearest to the model's keep its names for them.
    let axes = [0, 1, 2].map(|it| best.col(it)).into_iter().flat_map(|it| [it, -it]);
    let z = axes.clone().max_by(|a, b| a.z.total_cmp(&b.z)).unwrap_or(DVec3::Z);
    let x = axes
        .filter(|it| it.dot(z).abs() < 0.5)
        .max_by(|a, b| a.x.total_cmp(&b.x))
        .unwrap_or(DVec3::X);
    DMat3::from_cols(x, z.cross(x), z).transpose()
}

/// The six sides. Each has its opposite beside it.
pub const SIDES: [(&str, DVec3); 6] = [
    ("+Z", DVec3::Z),
    ("-Z", DVec3::NEG_Z),
    ("+Y", DVec3::Y),
    ("-Y", DVec3::NEG_Y),
    ("+X", DVec3::X),
    ("-X", DVec3::NEG_X),
];

/// Where each of the [`SIDES`] of a solid faces, in its own coordinates.
pub fn side_directions(solid: &Solid) -> [DVec3; 6] {
    let back = squared(solid).transpose();
    SIDES.map(|it| back * it.1)
}

/// Brings a `side` of a block of this `size` up, with its length along X.
pub fn raised(side: usize, size: DVec3) -> DMat3 {
    let z = SIDES[side].1;
    let level = DVec3::AXES.into_iter().filter(|it| it.dot(z) == 0.0);
    let x = level
        .reduce(|a, b| if b.dot(size) > a.dot(size) + 1.0 { b } else { a })
        .unwrap_or(DVec3::X);
    DMat3::from_cols(x, z.cross(x), z).transpose()
}

/// The side that comes first, and a bit for each side of the fewest that make all the `spots`. The first
/// takes its opposite with it. `size` is the solid's.
pub fn fewest(spots: &[Spot], size: DVec3, first: Option<usize>) -> (usize, u8) {
    let mut counts = [0_usize; 64];
    spots.iter().for_each(|it| counts[usize::from(it.suits)] += 1);
    let missed = |set: u8| {
        (1..64).filter(|it| it & set == 0).map(|it| counts[usize::from(it)]).sum::<usize>()
    };
    let choices = (0..6).filter(|&it| first.is_none_or(|first| first == it)).flat_map(|side| {
        let pair = 3 << (side & 6);
        (1..64).filter(move |set| set & pair == pair).map(move |set| (side, set))
    });
    let is_on_end = |side: usize| {
        let lying = (raised(side, size) * size).abs();
        lying.z > (TALLEST * lying.truncate().min_element()).max(LOW)
    };
    // A part that lies flat needs short tools, and the side with most on it is cut from the stiff stock.
    let cost = |&(side, set): &(usize, u8)| {
        (
            is_on_end(side),
            missed(set),
            set.count_ones(),
            (SIDES[side].1.dot(size).abs() * 10.0) as u64,
            missed(1 << side),
        )
    };
    choices.min_by_key(cost).unwrap_or((0, 3))
}

//! Frames, lines and arcs, in millimetres and degrees.

mod cavity;
mod motion;
pub mod planar;
mod rectangle;
mod remnant;
mod spline;

use glam::{DAffine2, DAffine3, DVec3};

pub use cavity::{Cavity, FlankPoint, Wall};
pub use motion::{Arc, Lead, Motion, Plane};
pub use rectangle::{Prism, Rectangle};
pub use remnant::{Bounds, Remnant, turned_box};
pub use spline::de_boor;

/// Lengths closer than this are the same: it is a control's least increment.
pub const INCREMENT: f64 = 0.001;

/// Levels and outlines closer than this are flush, in mm. It absorbs the rounding in a file's numbers.
pub const FLUSH: f64 = 0.01;

/// A flatter arc is cut as lines, since a control's I, J and K have only eight digits, in mm.
pub const FLATTEST_ARC: f64 = 20_000.0;

/// Unit vectors closer than this point the same way. It is one increment in a metre.
pub const SAME_DIRECTION: f64 = 1e-6;

/// A frame seen from above, unless it is tilted or upside down.
pub fn flattened(frame: &DAffine3) -> Option<DAffine2> {
    let is_upright = frame.matrix3.z_axis.abs_diff_eq(DVec3::Z, SAME_DIRECTION);
    is_upright.then(|| from_above(frame))
}

/// What `frame` does to X and Y, whichever way its Z points.
pub fn from_above(frame: &DAffine3) -> DAffine2 {
    let [x, y, origin] = [frame.x_axis, frame.y_axis, frame.translation].map(DVec3::truncate);
    DAffine2::from_cols(x, y, origin)
}

/// `value` to the nearest increment, and never minus zero.
pub fn rounded(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0 + 0.0
}

/// How far `point` is from the line between `start` and `end`.
pub fn off_chord(point: DVec3, start: DVec3, end: DVec3) -> f64 {
    let along =
        (point - start).dot(end - start) / start.distance_squared(end).max(f64::MIN_POSITIVE);
    start.lerp(end, along.clamp(0.0, 1.0)).distance(point)
}

//! What size of cutter a feature has room for.

use crate::geometry::planar::{Failure, Region};
use crate::geometry::{Cavity, FLUSH, INCREMENT, Wall};
use crate::model::Bottom;
use crate::model::form::Floor;
use crate::plan::{Profile, ProfileKind};
use crate::setup::{Feature, Shape};

/// Outlines are compared to this, in mm. It is within what `verify` tolerates.
const TOLERANCE: f64 = 0.002;

pub struct Room {
    gaps: Gaps,
    /// Of what is removed, seen from above.
    pub area: f64,
    /// The radius between its walls and its floor. None if it has no walls, or no floor.
    pub fillet: Option<f64>,
    /// A cutter must be told to ramp in if its radius and its allowance are more than this.
    ramps_beyond: f64,
    pub is_through: bool,
    /// Whether a wall leans or the floor is not level. Its gaps are then those half way down.
    pub is_sloped: bool,
    /// How much further in than that a draft with a sharp foot stands at the floor.
    pub taper: f64,
}

enum Gaps {
    /// Half its width, and the radius of its tightest corner.
    Plain {
        half_width: f64,
        corner: f64,
    },
    Drawn {
        free: Region,
        walls: Region,
    },
}

impl Room {
    /// None for a feature that no end mill can clear from above.
    pub fn of(feature: &Feature, profile: Option<Profile>) -> Option<Self> {
        let outline = feature.volume.outline;
        let Some(drawn) = feature.drawn() else {
            let (half_width, corner, fillet) = match feature.shape {
                Shape::Face => (f64::INFINITY, f64::INFINITY, None),
                Shape::Hole(bottom) | Shape::Pocket(bottom) => {
                    let fillet = match bottom {
                        Bottom::Through => None,
                        Bottom::Flat { radius } => Some(radius),
                        _ => return None,
                    };
                    (outline.size.min_element() / 2.0, outline.corner_radius, fillet)
                }
                _ => return None,
            };
            let is_closed = !matches!(feature.shape, Shape::Face);
            let ramps_beyond = if is_closed { 0.0 } else { f64::INFINITY };
            let (gaps, area) = (Gaps::Plain { half_width, corner }, outline.size.element_product());
            return Some(Room {
                gaps,
                area,
                fillet,
                ramps_beyond,
                is_through: is_closed && fillet.is_none(),
                is_sloped: false,
                taper: 0.0,
            });
        };
        let (form, cavity) = (&drawn.form, &drawn.cavity);
        let overhangs =
            |wall: &Wall| wall.flank.windows(2).any(|it| it[1].spread < it[0].spread - TOLERANCE);
        if form.edge.is_some() || cavity.walls.iter().any(overhangs) {
            return None;
        }
        let fillets: Option<Vec<_>> =
            cavity.walls.iter().filter(|it| it.is_drawn).map(|it| fillet(it, cavity)).collect();
        let is_sloped = fillets.is_none() || !matches!(form.floor, Floor::Flat | Floor::Through);
        let fillet = fillets
            .into_iter()
            .flatten()
            .reduce(f64::min)
            .filter(|_| !cavity.is_through && !is_sloped);
        let gaps = match profile {
            Some(it) if it.kind == ProfileKind::Step => {
                Gaps::Plain { half_width: f64::INFINITY, corner: f64::INFINITY }
            }
            Some(Profile { kind: ProfileKind::Ellipse, size, .. }) => {
                let (minor, major) = (size.min_element(), size.max_element());
                Gaps::Plain { half_width: minor, corner: minor * minor / major - FLUSH }
            }
            Some(slot) => {
                Gaps::Plain { half_width: slot.size.y / 2.0, corner: slot.corner_radius() }
            }
            None => gaps(cavity, is_sloped).ok()?,
        };
        let is_ellipse = profile.is_some_and(|it| it.kind == ProfileKind::Ellipse);
        let area = match &gaps {
            Gaps::Drawn { free, .. } => free.area(),
            Gaps::Plain { .. } => cavity.extent.area(),
        };
        let ramps_beyond = match gaps {
            // An ellipse's cycle makes its own way in, but takes no cutter wider than its tightest curve.
            Gaps::Plain { corner, .. } if is_ellipse => corner + INCREMENT / 2.0,
            _ if form.is_closed() => 0.0,
            _ => f64::INFINITY,
        };
        let drafts =
            cavity.walls.iter().filter(|it| it.flank.len() == 2 && form.floor == Floor::Flat);
        let taper = drafts
            .filter_map(|it| {
                Some(
                    it.spread_at(cavity.bottom)?
                        - it.spread_at(cavity.top.midpoint(cavity.bottom))?,
                )
            })
            .fold(0.0, f64::max);
        Some(Room {
            gaps,
            area,
            fillet,
            ramps_beyond,
            is_through: cavity.is_through,
            is_sloped,
            taper,
        })
    }

    pub fn needs_ramp(&self, radius: f64, allowance: f64) -> bool {
        radius + allowance > self.ramps_beyond
    }

    /// Whether a cutter of this `radius` gets in anywhere, `allowance` off the walls.
    pub fn admits(&self, radius: f64, allowance: f64) -> bool {
        match &self.gaps {
            Gaps::Plain { half_width, .. } => radius + allowance <= half_width + INCREMENT / 2.0,
            Gaps::Drawn { free, walls } => {
                centres(free, walls, radius + allowance).is_ok_and(|it| !it.is_empty())
            }
        }
    }

    /// Whether it passes every gap, and leaves nowhere more than twice that allowance.
    pub fn is_cleared_by(&self, radius: f64, allowance: f64) -> bool {
        match &self.gaps {
            Gaps::Plain { corner, .. } => {
                self.admits(radius, allowance) && radius <= corner + allowance + INCREMENT / 2.0
            }
            Gaps::Drawn { free, walls } => {
                let reach = radius + 2.0 * allowance + 2.0 * TOLERANCE;
                let reached = centres(free, walls, radius + allowance)
                    .and_then(|it| it.offset_within(reach, TOLERANCE));
                reached
                    .and_then(|it| free.difference_within(&it, TOLERANCE))
                    .is_ok_and(|it| it.is_empty())
            }
        }
    }

    /// The most that a cutter of this `radius` can leave on the walls and still pass every gap, up to `most`.
    pub fn play(&self, radius: f64, most: f64) -> f64 {
        const STEP: f64 = 0.005;
        if self.is_cleared_by(radius, most) {
            return most;
        }
        let plays = Vec::from_iter((1..(most / STEP) as u32).map(|it| f64::from(it) * STEP));
        plays.partition_point(|&it| self.is_cleared_by(radius, it)) as f64 * STEP
    }

    /// The diameter of the largest cutter that makes every corner and passes every gap.
    /// It is a whole number of tenths of a mm, and at most `most`.
    pub fn largest_cutter(&self, most: f64) -> f64 {
        let radii: Vec<_> = (1..=(most * 10.0) as u32).map(|it| f64::from(it) / 20.0).collect();
        let fits = |&radius: &f64| self.is_cleared_by(radius, 0.0);
        radii.partition_point(fits) as f64 / 10.0
    }
}

/// Where the axis of a cutter may be, `distance` from the walls.
fn centres(free: &Region, walls: &Region, distance: f64) -> Result<Region, Failure> {
    let banned = walls.offset_within(distance - TOLERANCE, TOLERANCE / 2.0)?;
    free.offset_within(distance, TOLERANCE)?.difference_within(&banned, TOLERANCE / 2.0)
}

fn gaps(cavity: &Cavity, is_sloped: bool) -> Result<Gaps, Failure> {
    let half_way =
        |wall: &Wall| wall.spread_at(cavity.top.midpoint(cavity.bottom)).filter(|_| is_sloped);
    let upright = |wall: &Wall| {
        wall.region.offset(half_way(wall).or(wall.flank.first().map(|it| it.spread)).unwrap_or(0.0))
    };
    let walls: Vec<_> = cavity.walls.iter().map(upright).collect::<Result<_, _>>()?;
    let walls = Region::union_of(&walls, TOLERANCE)?;
    Ok(Gaps::Drawn { free: cavity.extent.difference_within(&walls, TOLERANCE)?, walls })
}

/// The radius at the foot of a wall, if it is upright but for that.
fn fillet(wall: &Wall, cavity: &Cavity) -> Option<f64> {
    let (first, last) = (wall.flank.first()?, wall.flank.last()?);
    let radius = last.spread - first.spread;
    let is_on_it = |z: f64| {
        let rise = (radius - (z - cavity.bottom)).max(0.0);
        let spread = wall.spread_at(z).unwrap_or(first.spread) - first.spread;
        ((radius - spread).hypot(rise) - radius).abs() < TOLERANCE
    };
    let middles = wall.flank.windows(2).map(|it| it[0].z.midpoint(it[1].z));
    let mut levels = wall.flank.iter().map(|it| it.z).chain(middles);
    (radius > -TOLERANCE && levels.all(is_on_it)).then(|| crate::geometry::rounded(radius))
}

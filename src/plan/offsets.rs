//! The work offsets of a plan, and where their zeros lie.

use glam::DVec3;

use super::step::Plan;
use crate::geometry::{INCREMENT, SAME_DIRECTION};
use crate::machine::Units;
use crate::model::Mounting;

impl Plan {
    pub fn has_own_offsets(&self) -> bool {
        Mounting::have_own_offsets(&self.mountings)
    }

    /// The first part under each work offset. Any others are the same on a later pallet.
    pub fn offsets(&self) -> Vec<usize> {
        let mut parts = Vec::from_iter(0..self.job.parts.len());
        parts.sort_by_key(|&part| self.mountings[part].offset);
        parts.dedup_by_key(|part| self.mountings[*part].offset);
        parts
    }

    /// Where the zero of a part is in X, Y and Z, from the nearer side of the box round the stock.
    pub fn zero(&self, part: usize) -> [String; 3] {
        let (own, (mut low, mut high)) = (&self.mountings[part], self.job.parts[part].raw.bounds());
        let mut faced = [[None; 2]; 3];
        // A side that another fixturing faces is not there to be touched afterwards.
        for (index, (other, mounting)) in self.job.parts.iter().zip(&self.mountings).enumerate() {
            let Some(floor) = other.faced.filter(|_| index != part && mounting.piece == own.piece)
            else {
                continue;
            };
            let into_own = own.placement * mounting.placement.inverse();
            let up = into_own.matrix3.z_axis;
            let Some(axis) = (0..3).find(|&axis| up[axis].abs() > 1.0 - SAME_DIRECTION) else {
                continue;
            };
            let level = |z: f64| into_own.transform_point3(DVec3::Z * z)[axis];
            low[axis] = low[axis].min(level(other.raw.top));
            high[axis] = high[axis].max(level(other.raw.top));
            faced[axis][usize::from(up[axis] > 0.0)] = Some(level(floor));
        }
        let milled = self.job.parts[part].milled.unwrap_or((low, high));
        [0, 1, 2].map(|axis| {
            zero(
                axis,
                [low[axis], high[axis]],
                faced[axis],
                [milled.0[axis], milled.1[axis]],
                self.machine.units,
            )
        })
    }
}

/// Zero on one axis, for a stock with these raw `ends`, of which some are `faced` to other levels.
/// The piece may be `milled` to other ends.
fn zero(
    axis: usize,
    ends: [f64; 2],
    faced: [Option<f64>; 2],
    milled: [f64; 2],
    units: Units,
) -> String {
    let (name, sides, ways) = [
        ('X', ["left side", "right side"], ["left of", "right of"]),
        ('Y', ["front", "back"], ["in front of", "behind"]),
        ('Z', ["underside", "top"], ["below", "above"]),
    ][axis];
    let side = usize::from(ends[1].abs() <= ends[0].abs());
    let from = |level: f64, state: &str| match units.of(level) {
        0.0 => format!("at the {state}{}", sides[side]),
        at => format!(
            "{} {} {} the {state}{}",
            at.abs(),
            units.name(),
            ways[usize::from(at < 0.0)],
            sides[side]
        ),
    };
    let is_centred = name != 'Z' && (ends[0] + ends[1]).abs() < INCREMENT;
    let place = match faced[side] {
        None if is_centred && faced == [None; 2] => "in the middle".into(),
        None if milled[side].abs() < INCREMENT
            && ends[side].abs() > INCREMENT
            && (axis, side) != (2, 1) =>
        {
            from(0.0, "milled ")
        }
        None => from(ends[side], if sides[side] == "top" { "raw " } else { "" }),
        Some(level) => format!("{}, which is {}", from(level, "faced "), from(ends[side], "raw ")),
    };
    format!("{name}0 {place}")
}

#[cfg(test)]
mod tests {
    #[test]
    fn zero_is_told_from_the_nearer_side() {
        let told = |low: [f64; 3], high: [f64; 3]| {
            [0, 1, 2]
                .map(|axis| {
                    super::zero(
                        axis,
                        [low[axis], high[axis]],
                        [None; 2],
                        [low[axis], high[axis]],
                        super::Units::Mm,
                    )
                })
                .join(", ")
        };
        assert_eq!(
            told([-50.0, -80.0, -20.0], [50.0, 0.0, 0.0]),
            "X0 in the middle, Y0 at the back, Z0 at the raw top"
        );
        assert_eq!(
            told([10.0, -2.0, 3.0], [50.0, 40.0, 30.0]),
            "X0 10 mm left of the left side, Y0 2 mm behind the front, Z0 3 mm below the underside"
        );
    }
}

//! What is left of a block after cuts from several of its sides.

use glam::{DAffine3, DMat3, DVec3};

use super::FLUSH;
use super::planar::{Failure, PRECISION, Region};

/// The least and the greatest corner.
pub type Bounds = (DVec3, DVec3);

/// The box round `bounds`, seen from the parent of `frame`, which turns by right angles only.
pub fn turned_box(bounds: Bounds, frame: &DAffine3) -> Bounds {
    let [one, other] = [bounds.0, bounds.1].map(|it| frame.transform_point3(it));
    (one.min(other), one.max(other))
}

fn oblong((low, high): Bounds) -> Region {
    Region::oblong(low.truncate(), high.truncate())
}

/// From the block's frame to one whose Z is its `axis`.
fn along(axis: usize) -> DAffine3 {
    let rows = [1, 2, 0].map(|it| DVec3::AXES[(axis + it) % 3]);
    DAffine3::from_mat3(DMat3::from_cols(rows[0], rows[1], rows[2]).transpose())
}

/// A frame whose Z is up or down, seen along that.

#[derive(Clone)]
struct Slab {
    bottom: f64,
    top: f64,
    region: Region,
}

impl Slab {
    /// The box round each of its pieces within `bounds`.
    fn pieces(&self, bounds: Bounds) -> Result<Vec<Bounds>, Failure> {
        let (bottom, top) = (self.bottom.max(bounds.0.z), self.top.min(bounds.1.z));
        if top - bottom < FLUSH {
            return Ok(Vec::new());
        }
        let loops = self.region.intersection(&oblong(bounds))?.loops.into_iter();
        let thick = loops.filter(|it| 2.0 * it.area() > FLUSH * it.length());
        Ok(thick.map(|it| (it.bounds().0.extend(bottom), it.bounds().1.extend(top))).collect())
    }
}

/// It answers with at least the material that is left: the cuts along each axis are kept apart.
#[derive(Clone)]
pub struct Remnant {
    block: Bounds,
    /// By axis, in the frame along it.
    slabs: [Vec<Slab>; 3],
}

impl Remnant {
    pub fn new(block: Bounds) -> Self {
        let slabs = [0, 1, 2].map(|axis| {
            let own = turned_box(block, &along(axis));
            vec![Slab { bottom: own.0.z, top: own.1.z, region: oblong(own) }]
        });
        Remnant { block, slabs }
    }

    /// Takes away `region` between two `levels`, in a `frame` that leads to the block's by right angles.
    pub fn take(
        &mut self,
        frame: &DAffine3,
        region: &Region,
        levels: [f64; 2],
    ) -> Result<(), Failure> {
        let axis = frame.z_axis.abs().max_position();
        let frame = along(axis) * *frame;
        let [one, other] = levels.map(|it| frame.transform_point3(DVec3::Z * it).z);
        let (region, slabs) = (region.placed(&super::from_above(&frame)), &mut self.slabs[axis]);
        for level in [one, other] {
            if let Some(at) = slabs
                .iter()
                .position(|it| it.bottom + PRECISION < level && level < it.top - PRECISION)
            {
                slabs.insert(at, Slab { top: level, ..slabs[at].clone() });
                slabs[at + 1].bottom = level;
            }
        }
        for slab in slabs
            .iter_mut()
            .filter(|it| (one.min(other)..one.max(other)).contains(&it.bottom.midpoint(it.top)))
        {
            slab.region = slab.region.difference(&region)?;
        }
        Ok(())
    }

    /// The box round what is left within `bounds`, if anything is.
    pub fn within(&self, mut bounds: Bounds) -> Result<Option<Bounds>, Failure> {
        for axis in [2, 0, 1] {
            let pieces =
                self.slabs[axis].iter().map(|it| it.pieces(turned_box(bounds, &along(axis))));
            let pieces = pieces.collect::<Result<Vec<_>, _>>()?.into_iter().flatten();
            let Some(all) = pieces.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) else {
                return Ok(None);
            };
            bounds = turned_box(all, &along(axis).inverse());
        }
        Ok(Some(bounds))
    }

    /// The box round all that is left.
    pub fn bounds(&self) -> Result<Bounds, Failure> {
        Ok(self.within(self.block)?.unwrap_or(self.block))
    }

    /// What is left above the level `z` of such a `frame`, seen from above in that.
    pub fn above(&self, frame: &DAffine3, z: f64) -> Result<Region, Failure> {
        let (low, high) = turned_box(self.block, &frame.inverse());
        let layer = (low.with_z(z), high);
        let Some(layer) = self.within(turned_box(layer, frame))? else {
            return Ok(Region::default());
        };
        let mut left = oblong(turned_box(layer, &frame.inverse()));
        for axis in 0..3 {
            let (own, back) = (turned_box(layer, &along(axis)), (along(axis) * *frame).inverse());
            let mut seen = Vec::new();
            for slab in self.slabs[axis]
                .iter()
                .filter(|it| it.top.min(own.1.z) - it.bottom.max(own.0.z) >= FLUSH)
            {
                match frame.z_axis[axis].abs() > 0.5 {
                    true => seen.push(slab.region.placed(&super::from_above(&back))),
                    false => seen.extend(
                        slab.pieces(own)?.into_iter().map(|it| oblong(turned_box(it, &back))),
                    ),
                }
            }
            left = left.intersection(&Region::union_of(&seen, PRECISION)?)?;
        }
        Ok(left)
    }
}

//! What is left of a piece after the setups before, by their outlines. One that is tipped on to its side needs that.

use glam::{DAffine3, DVec2};

use super::{Feature, Part, Shape};
use crate::diagnostic::Reported;
use crate::geometry::planar::{Failure, Region};
use crate::geometry::{FLUSH, INCREMENT, Prism, Remnant, SAME_DIRECTION};
use crate::model::{Bottom, Method, Operation};

/// The most earlier features that are taken into account.
const MOST_CUTS: usize = 300;
/// Round a feature, the widest of these that is empty is known to be so, in mm.
const MARGINS: [f64; 4] = [12.0, 6.0, 3.0, 0.0];

/// Over a toolpath, what is left is sought in tiles of this size in mm, and at most so many each way.
const TILE: f64 = 1.5;
const MOST_TILES: f64 = 24.0;

/// An earlier feature that is surely cut: its index, its operations, and the frame that leads from its part.
pub type Earlier<'a> = (usize, &'a [&'a Operation], DAffine3);

/// What the `operations` leave empty at every height between the two levels. Those that are yet to be
/// chosen make all of the feature.
fn emptied(
    feature: &Feature,
    part: &Part,
    operations: &[&Operation],
) -> Result<Vec<(Region, [f64; 2])>, Failure> {
    let is_clean = |it: &&&Operation| {
        it.toolpaths.is_empty()
            && matches!(&it.method, Method::Milling(it) if it.side_allowance == 0.0 && it.floor_allowance == 0.0)
    };
    let last = operations
        .iter()
        .filter(is_clean)
        .map(|it| &it.tool)
        .min_by(|a, b| a.diameter.total_cmp(&b.diameter));
    let Prism { outline, top, bottom } = feature.volume;
    let (region, floor) = match &feature.shape {
        _ if last.is_none() && !operations.is_empty() || feature.faces_away => {
            return Ok(Vec::new());
        }
        Shape::Cavity(drawn) if drawn.form.edge.is_none() && !drawn.is_undercut => {
            let feet = drawn
                .cavity
                .walls
                .iter()
                .filter(|it| it.flank.len() > 1)
                .flat_map(|it| it.flank.iter().map(|it| it.z).find(|&z| z < top - FLUSH));
            let floor = feet.fold(bottom, f64::max);
            (drawn.cavity.free_between(top, floor)?, floor)
        }
        Shape::Hole(Bottom::Flat { radius }) | Shape::Pocket(Bottom::Flat { radius }) => {
            (Region::from_outline(outline.into()), bottom + radius)
        }
        Shape::Hole(Bottom::Through) | Shape::Pocket(Bottom::Through) => {
            (Region::from_outline(outline.into()), bottom)
        }
        _ => return Ok(Vec::new()),
    };
    let mut layers = vec![(region, [floor, top])];
    if let Some(drawn) = feature.drawn().filter(|_| floor > bottom) {
        layers.push((drawn.cavity.free_between(top, bottom)?, [bottom, floor]));
    }
    if let Some(tool) = last {
        let stock = Region::from_outline(part.stock.outline.into());
        let air = if feature.is_open_sided() {
            stock.offset(2.0 * tool.diameter)?.difference(&stock.offset(-INCREMENT)?)?
        } else {
            Region::default()
        };
        let radius = tool.radius() - 2.0 * INCREMENT;
        for (region, _) in &mut layers {
            *region = region.union(&air)?.offset(-radius)?.offset(radius)?;
        }
    }
    Ok(layers)
}

/// Trims the stock of the part `later` to what the `earlier` features have left, and uncovers those of
/// its `members` that nothing lies over. It gives the members that gain by that, and the earlier features
/// that they count on.
pub fn carry(
    features: &mut [Result<Feature, Reported>],
    parts: &mut [Part],
    later: usize,
    members: &[usize],
    earlier: &[Earlier],
) -> Result<[Vec<usize>; 2], Failure> {
    let is_square = |it: &DAffine3| {
        [it.x_axis, it.z_axis].iter().all(|it| it.abs().max_element() > 1.0 - SAME_DIRECTION)
    };
    let stock = parts[later].stock;
    if earlier.is_empty() || stock.outline.angle.abs() > SAME_DIRECTION {
        return Ok(Default::default());
    }
    let is_tipped = earlier.iter().any(|it| it.2.z_axis.z.abs() < 0.5);
    let (mut remnant, mut counts_on) = (Remnant::new(stock.bounds()), Vec::new());
    for (index, operations, frame) in earlier.iter().filter(|it| is_square(&it.2)) {
        let Ok(feature) = &features[*index] else { continue };
        if counts_on.len() < MOST_CUTS && (is_tipped || feature.is_open_sided()) {
            let layers = emptied(feature, &parts[feature.part], operations)?;
            layers.iter().try_for_each(|(region, levels)| remnant.take(frame, region, *levels))?;
            counts_on.extend((!layers.is_empty()).then_some(*index));
        }
    }
    let (part, (low, high)) = (&mut parts[later], stock.bounds());
    part.milled = remnant
        .within((low, high.with_z(part.faced.unwrap_or(high.z))))?
        .filter(|_| stock.outline.corner_radius == 0.0);
    if !is_tipped {
        return Ok(Default::default());
    }
    let (low, high) = remnant.bounds()?;
    // Features that are drawn from the raw stock keep all of it.
    let is_from_the_milled_top = high.z < stock.top - FLUSH
        && members.iter().flat_map(|&it| &features[it]).all(|it| it.zero() < high.z + FLUSH);
    let mut gainers = Vec::new();
    if stock.outline.corner_radius == 0.0 && is_from_the_milled_top {
        (part.stock, gainers) = (Prism::block((low, high)), members.to_vec());
    }
    for &member in members {
        let voids = part.side_voids.len();
        let Some(feature) =
            features[member].as_mut().ok().filter(|it| it.zero() < part.stock.top - FLUSH)
        else {
            continue;
        };
        let (near, far) = feature.volume.outline.bounds();
        if matches!(feature.shape, Shape::Hole(_)) {
            for margin in MARGINS {
                let column =
                    ((near - margin).extend(feature.volume.top), (far + margin).extend(stock.top));
                if remnant.within(column)?.is_none() {
                    feature.is_uncovered = true;
                    part.side_voids.push(Prism::block(column));
                    break;
                }
            }
        } else if matches!(feature.shape, Shape::AlongPaths) {
            // Columns that overlap by half leave nothing between their round corners.
            let counts = ((far - near) / TILE).ceil().clamp(DVec2::ONE, DVec2::splat(MOST_TILES));
            let (pitch, [columns, rows]) =
                ((far - near) / counts, counts.to_array().map(|it| it as u32));
            for centre in (0..=columns).flat_map(|x| {
                (0..=rows).map(move |y| near + pitch * DVec2::new(x.into(), y.into()))
            }) {
                let (low, high) = (
                    (centre - pitch).extend(feature.volume.bottom),
                    (centre + pitch).extend(stock.top),
                );
                let floor = remnant.within((low, high))?.map_or(low.z, |it| it.1.z);
                part.side_voids.extend(
                    (floor < part.stock.top - FLUSH)
                        .then(|| Prism::block((low.with_z(floor), high))),
                );
            }
        }
        gainers.extend(
            (part.side_voids.len() > voids && !gainers.contains(&member)).then_some(member),
        );
    }
    Ok([gainers, counts_on])
}

//! Gives an area that is cleared the name that the shop has for it.

use glam::DVec2;

use super::bores::Bore;
use super::cutting::Cutting;
use super::dues::Flank;
use super::holes::demanding;
use super::levels::Shape;
use crate::geometry::planar::{Failure, Region};
use crate::geometry::{FLUSH, INCREMENT};
use crate::recognize::writer::{self, Feature, point, quoted};

/// A wider circle is a pocket, and no hole, in mm.
const WIDEST_HOLE: f64 = 50.0;

impl Cutting<'_> {
    /// For an `area` that leaves the stock.
    fn open(&self, area: &Region, flank: Flank) -> Result<Feature, Failure> {
        let (inside, beside) = (area.intersection(&self.blank())?, self.blank().difference(area)?);
        let (low, high) = (self.stock.0.truncate(), self.stock.1.truncate());
        if let ([_, island], [_]) = (&area.loops[..], &beside.loops[..]) {
            return Ok(Feature::new("contour", "Contour")
                .shaped(&Region::from_outline(island.clone()))
                .alone());
        }
        let (near, far) = inside.bounds();
        let is_box = inside.loops.len() == 1
            && ((far - near).element_product() - inside.area()).abs()
                < INCREMENT * (far - near).element_sum();
        let touches =
            [near.x - low.x, high.x - far.x, near.y - low.y, high.y - far.y].map(|it| it < FLUSH);
        let (size, middle) = (far - near, near.midpoint(far));
        let step = |edge, width| {
            Feature::new("step", "Step").with("edge", quoted(edge)).sized("width", width)
        };
        let slot = |from: DVec2, to: DVec2, width| {
            let ends = Feature::new("slot", "Slot")
                .with("from", format!("[{}]", point(from)))
                .with("to", format!("[{}]", point(to)));
            ends.sized("width", width).with("ends", quoted("open"))
        };
        Ok(match (is_box, touches, flank == Flank::default()) {
            (true, [true, false, true, true], _) => step("left", size.x),
            (true, [false, true, true, true], _) => step("right", size.x),
            (true, [true, true, true, false], _) => step("front", size.y),
            (true, [true, true, false, true], _) => step("back", size.y),
            (true, [true, true, false, false], true) => {
                slot(middle.with_x(low.x), middle.with_x(high.x), size.y)
            }
            (true, [false, false, true, true], true) => {
                slot(middle.with_y(low.y), middle.with_y(high.y), size.x)
            }
            _ => Feature::new("pocket", "Open pocket").with("open", true).shaped(area).alone(),
        })
    }

    /// Adds the feature of a cut. For a plain round recess it gives the centre and the diameter.
    pub fn write_cut(
        &mut self,
        area: &Region,
        [top, floor]: [f64; 2],
        flank: Flank,
        shape: Shape,
        bores: &[Bore],
    ) -> Result<Option<(DVec2, f64)>, Failure> {
        let is_plain = flank == Flank::default();
        let circle = Some(&area.loops[..])
            .filter(|it| it.len() == 1 && is_plain)
            .and_then(|it| writer::circle(&it[0], FLUSH / 2.0));
        let is_open =
            area.difference(&self.blank().offset(-FLUSH)?)?.area() > 0.0 && !shape.is_outline;
        let circle = circle.filter(|it| it.1 <= WIDEST_HOLE && !is_open);
        let mut demands =
            crate::solid::Demands { roughness: shape.roughness, ..Default::default() };
        if shape.is_outline {
            let parts = area
                .loops
                .iter()
                .skip(1)
                .map(|it| Feature::profile("Part", &Region::from_outline(it.clone())));
            Vec::from_iter(parts).into_iter().for_each(|it| self.push(demanding(it, &demands)));
            return Ok(None);
        }
        let is_cut_out = self.is_sheet && shape.is_through && is_plain && circle.is_none();
        let mut feature = match circle {
            _ if is_open => self.open(area, flank)?,
            _ if is_cut_out => Feature::cut_out(area),
            Some((centre, mut diameter)) => {
                let is_it = |it: &&Bore| {
                    it.centre.distance(centre) + (2.0 * it.radius - diameter).abs() < 2.0 * FLUSH
                        && it.top > floor
                };
                if let Some(bore) = bores.iter().find(is_it) {
                    diameter = bore.demands.diameter.map_or(2.0 * bore.radius, |it| it.0);
                    demands.add(bore.demands.clone());
                    self.notes.met.add_hole(bore);
                }
                let hole =
                    Feature::new("hole", format!("Hole {}", crate::geometry::rounded(diameter)))
                        .round(centre, diameter);
                if shape.is_through { hole } else { hole.with("flat_bottom", true) }
            }
            None if is_plain => Feature::hollow(area),
            None => Feature::new("pocket", "Pocket").shaped(area),
        };
        let past = self.view.bounds.0.z - floor;
        feature = match (shape.is_through, past > -FLUSH) {
            _ if is_cut_out => feature,
            (true, _) => feature.with("through", true),
            (false, true) if self.has_carrier() => {
                feature.with("through", true).sized("breakthrough", past.max(FLUSH))
            }
            (false, _) => feature.sized("depth", top - floor),
        };
        let is_recess = past < -FLUSH && demands == Default::default();
        self.push(
            demanding(feature, &demands)
                .sized("top", top)
                .sized("floor_radius", flank.fillet)
                .sized("draft", flank.draft),
        );
        Ok(circle.filter(|_| is_recess))
    }
}

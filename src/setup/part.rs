//! The stock of each workpiece, as it is held.

use glam::{DAffine3, DVec2};

use super::{Feature, Shape, codes};
use crate::diagnostic::{Finding, Findings, Reported};
use crate::geometry::{FLUSH, Prism, Rectangle, rounded};
use crate::model::{FixtureKind, Workpiece};

/// One workpiece on the table, one way up.
#[derive(Clone, Debug)]
pub struct Part {
    /// Less the sides that earlier setups have faced.
    pub stock: Prism,
    pub raw: Prism,
    /// What earlier setups have surely removed from its sides.
    pub side_voids: Vec<Prism>,
    /// The box round what they have left of it under its own face, if they have milled its sides.
    pub milled: Option<crate::geometry::Bounds>,
    /// Whether the stock is only the box around the features.
    pub is_assumed: bool,
    /// The Z to which its top is faced all over.
    pub faced: Option<f64>,
    pub workpiece: Workpiece,
}

/// The box around the features, turned as the first face is.
fn box_around(features: &[&Feature]) -> Prism {
    let face = features.iter().find(|feature| feature.is_face);
    let turn =
        DAffine3::from_rotation_z(face.map_or(0.0, |face| face.volume.outline.angle.to_radians()));
    let back = turn.inverse();
    let bounds = features.iter().map(|feature| {
        Prism { outline: feature.volume.outline.placed(&back), ..feature.volume }.bounds()
    });
    let (low, high) = bounds.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    let outline = Rectangle::new(low.midpoint(high).truncate(), (high - low).truncate(), DVec2::X);
    Prism { outline: outline.placed(&turn), bottom: low.z, top: high.z }
}

impl Part {
    pub(super) fn new(
        workpiece: &Workpiece,
        features: &[&Feature],
        findings: &mut Findings,
    ) -> Part {
        let stock = match workpiece.stock {
            Some(mut stock) if !workpiece.is_raw => {
                // These may be the finished part's bounds, with the stock to face off above them.
                let mut faces: Vec<_> = features.iter().filter(|it| it.is_face).collect();
                faces.sort_by(|a, b| a.volume.bottom.total_cmp(&b.volume.bottom));
                for Feature { volume, .. } in faces {
                    if (volume.bottom - stock.top).abs() < FLUSH {
                        stock.top = volume.top;
                    }
                }
                stock
            }
            Some(stock) => stock,
            None => {
                let stock = box_around(features);
                let size = stock.outline.size.to_array().map(rounded);
                let message = format!(
                    "the stock is taken as {} x {} mm, with its top at Z{}",
                    size[0],
                    size[1],
                    rounded(stock.top)
                );
                findings.push(Finding::new(codes::NO_STOCK, message).at(workpiece.span));
                stock
            }
        };
        let mut workpiece = workpiece.clone();
        workpiece.fixtures.retain(|it| {
            let (low, high) = (it.solid.bottom - stock.top, stock.bottom - it.solid.top);
            let is_known = workpiece.stock.is_some();
            let is_off = low > FLUSH
                || (is_known
                    && (high > FLUSH
                        || stock.outline.distance(it.solid.outline.centre)
                            > it.solid.outline.size.x));
            let is_ignored = it.kind == FixtureKind::ClampingPosition && is_off;
            if is_ignored {
                let message =
                    "a clamping position is ignored, because it does not lie on the stock";
                findings
                    .push(Finding::new(crate::model::codes::VALUE_IGNORED, message).at(it.span));
            }
            !is_ignored
        });
        let faces = features.iter().filter(|it| it.is_face).map(|it| it.volume);
        let whole = faces.filter(|it| it.outline.overhang(&stock.outline) < FLUSH);
        Part {
            stock,
            raw: stock,
            side_voids: Vec::new(),
            milled: None,
            faced: whole.map(|it| it.bottom).reduce(f64::min),
            is_assumed: workpiece.stock.is_none(),
            workpiece,
        }
    }

    /// The highest Z of the stock and of all that holds it.
    pub fn top(&self) -> f64 {
        self.workpiece.fixtures.iter().map(|it| it.solid.top).fold(self.stock.top, f64::max)
    }

    /// From the frame of `other`, which holds the same piece, to this one's.
    pub fn seen_from(&self, other: &Part) -> DAffine3 {
        self.workpiece.placement * other.workpiece.placement.inverse()
    }

    /// Refuses a feature that does not lie in its stock as its cycle needs.
    pub fn check(&self, feature: &Feature, findings: &mut Findings) -> Result<(), Reported> {
        // A cavity is checked as it is built, and a toolpath may go anywhere.
        if let Shape::Cavity(_) | Shape::AlongPaths = feature.shape {
            return Ok(());
        }
        let (stock, span) = (&self.raw, &self.workpiece.span);
        let Feature { name, volume, .. } = feature;
        let mut fail = |code, fault: String| {
            let finding = Finding::new(code, format!("'{name}' {fault}")).at(feature.span);
            Err(findings.fail(finding.related(*span, "its workpiece")))
        };
        let range =
            |prism: &Prism| format!("Z{} to Z{}", rounded(prism.top), rounded(prism.bottom));
        let levels = || format!("runs from {}, and the stock from {}", range(volume), range(stock));

        let is_closed = !matches!(feature.shape, Shape::Face);
        if volume.top <= stock.bottom
            || volume.bottom >= stock.top
            || (is_closed && volume.top > stock.top + FLUSH)
            || (!feature.is_open_below() && volume.bottom < stock.bottom - FLUSH)
        {
            return fail(codes::OUTSIDE_STOCK, levels());
        }
        let (outside, uncut) =
            (stock.outline.overhang(&volume.outline), volume.outline.overhang(&self.stock.outline));
        if is_closed && outside > FLUSH || !stock.outline.overlaps(&volume.outline) {
            return fail(
                codes::OUTSIDE_STOCK,
                format!("reaches {} mm outside the stock", rounded(outside)),
            );
        }
        if !is_closed && uncut > FLUSH {
            let fault = format!("ends {} mm inside the stock", rounded(uncut));
            return fail(codes::NO_TOOLPATH, fault);
        }
        Ok(())
    }
}

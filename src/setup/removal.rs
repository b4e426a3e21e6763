//! What the features of one piece remove, as one of its setups sees them.

use std::cell::OnceCell;

use glam::{DAffine2, DVec2};

use super::{Feature, Job, Shape};
use crate::geometry::planar::{Contour, Field, Region};
use crate::geometry::{Prism, SAME_DIRECTION};
use crate::model::Bottom;

/// A feature whose axis is vertical in that setup, whichever way it was cut.
pub struct Removal<'a> {
    /// In the job.
    pub index: usize,
    pub feature: &'a Feature,
    pub volume: Prism,
    frame: DAffine2,
    field: OnceCell<Field>,
}

impl<'a> Removal<'a> {
    /// Those of `part`, and of the setups of its piece before it.
    pub fn all(job: &'a Job, part: usize) -> Vec<Self> {
        let own = &job.parts[part];
        let frames = job.parts[..=part].iter().map(|other| {
            let frame = own.seen_from(other);
            let is_parallel = frame.matrix3.z_axis.z.abs() > 1.0 - SAME_DIRECTION;
            (is_parallel && other.workpiece.mounting.piece == own.workpiece.mounting.piece)
                .then_some(frame)
        });
        let frames: Vec<_> = frames.collect();
        let removal = |(index, feature): (usize, &'a Result<Feature, _>)| {
            let feature = feature.as_ref().ok().filter(|it| has_walls(it))?;
            let frame = frames.get(feature.part)?.as_ref()?;
            let Prism { outline, bottom, top } = feature.volume;
            let [one, other] =
                [bottom, top].map(|z| frame.translation.z + frame.matrix3.z_axis.z * z);
            let volume = Prism {
                outline: outline.placed(frame),
                bottom: one.min(other),
                top: one.max(other),
            };

            Some(Removal {
                index,
                feature,
                volume,
                frame: crate::geometry::from_above(frame),
                field: OnceCell::new(),
            })
        };
        job.features.iter().enumerate().filter_map(removal).collect()
    }

    pub fn footprint(&self) -> Region {
        self.feature.footprint().placed(&self.frame)
    }

    /// What it removes at every height.
    pub fn core(&self) -> Region {
        let cavity = self.feature.drawn().map(|it| &it.cavity);
        let core = cavity.and_then(|it| it.free_between(it.top, it.bottom).ok());
        core.map_or_else(|| self.footprint(), |it| it.placed(&self.frame))
    }

    pub fn is_round(&self) -> bool {
        self.feature.drawn().is_none() && self.volume.outline.is_circle()
    }

    /// From its outline to `point`, negative inside.
    pub fn distance(&self, point: DVec2) -> f64 {
        match self.feature.drawn() {
            Some(_) => self.field.get_or_init(|| self.footprint().field()).distance(point),
            None => self.volume.outline.distance(point),
        }
    }

    /// The least and the greatest `distance` of its outline from that of `other`.
    pub fn distances_to(&self, other: &Removal) -> (f64, f64) {
        let outline = self.volume.outline;
        if self.is_round() {
            let centre = other.distance(outline.centre);
            return (centre - outline.corner_radius, centre + outline.corner_radius);
        }
        let along = |it: &Contour| it.points((it.length() / 400.0).max(0.25));
        let points: Vec<_> = self.footprint().loops.iter().flat_map(along).collect();
        let distances = points.into_iter().map(|it| other.distance(it));
        distances.fold((f64::INFINITY, f64::NEG_INFINITY), |all, it| (all.0.min(it), all.1.max(it)))
    }
}

/// Chamfers, countersinks and undercuts only trim other features, and a toolpath has no shape.
fn has_walls(feature: &Feature) -> bool {
    match &feature.shape {
        Shape::Hole(Bottom::Tapered { .. }) | Shape::UndercutHole | Shape::AlongPaths => false,
        Shape::Cavity(drawn) => drawn.form.edge.is_none() && !drawn.is_undercut,
        _ => true,
    }
}

//! One setup while its features are being found.

use std::ops::Range;

use glam::{DAffine3, DVec2, DVec3};
use rstar::primitives::GeomWithData;
use rstar::{AABB, RTree};

use super::account::Notes;
use super::demands::Demand;
use super::spots::{Spot, State};
use super::view::View;
use crate::compose::{Setup, Tool};
use crate::geometry::planar::{Field, Region};
use crate::geometry::{Bounds, FLUSH, Remnant, rounded};
use crate::model::ToolKind;
use crate::recognize::writer::Feature;

/// What a milled feature takes away.
pub struct Cut {
    pub top: f64,
    pub floor: f64,
    /// All that is clear down to the floor.
    pub region: Region,
    pub floor_area: Field,
    /// Its place among the features.
    pub feature: usize,
    /// Whether its walls are upright and have sharp feet.
    pub is_plain: bool,
    pub roughness: Option<f64>,
    /// If it is a plain round recess, its centre and its diameter.
    pub recess: Option<(DVec2, f64)>,
}

/// Lengths are in the setup's coordinates.
pub struct Cutting<'a> {
    pub setup: Setup,
    /// Its bit in a spot's sets.
    pub bit: u8,
    pub view: View,
    /// To the coordinates of the remnant, and to those of the model.
    pub frame: DAffine3,
    pub to_model: DAffine3,
    /// The block that the description takes for the stock, and the box round the piece as it is loaded.
    pub stock: Bounds,
    pub piece: Bounds,
    pub is_sheet: bool,
    /// The lowest Z of a cut that leaves by a side, where the jaws are.
    pub lowest_open: f64,
    pub tools: &'a [Tool],
    /// The threads whose cores are to be tapped, or all if there are none.
    pub taps: Option<&'a [f64]>,
    pub remnant: &'a mut Remnant,
    pub notes: &'a mut Notes,
    pub spots: &'a mut [Spot],
    /// By spot, its point. By face, its spots.
    pub points: Vec<DVec3>,
    pub ranges: &'a [Range<usize>],
    pub index: RTree<GeomWithData<[f64; 2], usize>>,
    pub cuts: Vec<Cut>,
    pub features: Vec<Option<Feature>>,
    /// The lowest Z that a tool has beside the piece, and the boxes round what goes right through.
    pub beside: f64,
    pub exits: Vec<(DVec2, DVec2)>,
}

impl Cutting<'_> {
    /// The spots of a face that are yet to be made, and that this setup may make.
    pub fn pending(&self, face: usize) -> impl Iterator<Item = DVec3> {
        let open = self.ranges[face].clone().filter(|&it| {
            self.spots[it].state == State::Pending && self.spots[it].suits & self.bit != 0
        });
        open.map(|it| self.points[it])
    }

    /// Gives a `state` to the spots within the corners for which `is_in` holds. What is made stays so.
    pub fn settle(
        &mut self,
        (low, high): (DVec2, DVec2),
        state: State,
        is_in: impl Fn(DVec3) -> bool,
    ) {
        for spot in self
            .index
            .locate_in_envelope(AABB::from_corners(low.into(), high.into()))
            .map(|it| it.data)
        {
            if self.spots[spot].state != State::Made && is_in(self.points[spot]) {
                self.spots[spot].state = state;
            }
        }
    }

    /// The rising diameters of the sharp end mills that go down to `z`.
    pub fn cutters(&self, z: f64) -> Vec<f64> {
        Tool::sizes(self.tools, ToolKind::EndMill, -z - 1.0)
    }

    pub fn push(&mut self, mut feature: Feature) {
        feature.setup = self.setup;
        self.features.push(Some(feature));
    }

    /// The finest surface that one of the `faces` demands, which a feature is about to get.
    pub fn take_roughness(&mut self, faces: &[usize]) -> Option<f64> {
        self.notes.met.add(Demand::Roughness, faces);
        faces.iter().filter_map(|&it| self.view.solid.faces[it].demands.roughness).reduce(f64::min)
    }

    /// Faces off what is over Z0.
    pub fn face(&mut self, depth: f64) {
        let is_on_top = |&it: &usize| self.view.heights[it][0] > -FLUSH;
        let faces = Vec::from_iter((0..self.view.roles.len()).filter(is_on_top));
        let roughness = self.take_roughness(&faces).unwrap_or(0.0);
        self.push(Feature::new("face", "Face").sized("depth", depth).sized("roughness", roughness));
        self.settle((self.stock.0.truncate(), self.stock.1.truncate()), State::Made, |it| {
            it.z > 0.0
        });
    }

    /// Whether a cut within these corners comes within `margin` of the side of the piece, where a jaw may be.
    pub fn is_beside(&self, (low, high): (DVec2, DVec2), margin: f64) -> bool {
        (low - self.piece.0.truncate()).min(self.piece.1.truncate() - high).min_element() < margin
    }

    /// The index of the cut that is a plain recess round `centre`, with this `floor` and nothing else in it.
    pub fn recess(&self, centre: DVec2, floor: f64) -> Option<usize> {
        self.cuts.iter().position(|it| {
            (it.floor - floor).abs() < FLUSH
                && it.recess.is_some_and(|it| it.0.distance(centre) < FLUSH / 5.0)
        })
    }

    /// Takes that out of the features, and gives its diameter, its top and its depth.
    pub fn take_recess(&mut self, cut: usize) -> (f64, f64, f64) {
        let own = &mut self.cuts[cut];
        let (_, diameter) = own.recess.take().unwrap_or_default();
        self.features[own.feature] = None;
        (diameter, own.top, own.top - own.floor)
    }

    /// A point as the model has it.
    pub fn model_place(&self, point: DVec3) -> String {
        place(self.to_model.transform_point3(point))
    }
}

pub fn place(point: DVec3) -> String {
    let [x, y, z] = point.to_array().map(|it| rounded((it * 10.0).round() / 10.0));
    format!("X{x} Y{y} Z{z}")
}

//! The solid or the drawing that a description is made from.

use glam::{DAffine3, DMat3, DVec3};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::machine::{Finite, Whole};

/// The solid or the drawing that the part is made from. Its lengths are always in mm.
#[derive(Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Origin {
    /// The STEP file that programs are verified against. A relative path starts at this file's folder.
    pub file: Option<String>,
    /// Which of its solids, if it has several.
    pub solid: Option<Whole<1, 100_000>>,
    /// From the model's coordinates to those of the first setup: the upper three rows of a matrix.
    placement: Option<[[Finite; 4]; 3]>,
    /// The faces that are known to be left unmade, such as "#123".
    #[serde(default)]
    pub unmade: Vec<String>,
}

impl Origin {
    /// An error is said of the model.
    pub fn placement(&self) -> Result<DAffine3, &'static str> {
        let Some(rows) = self.placement else { return Ok(DAffine3::IDENTITY) };
        let [x, y, z, shift] = [0, 1, 2, 3].map(|column| DVec3::from(rows.map(|it| it[column].0)));
        let turn = DMat3::from_cols(x, y, z);
        if !(turn * turn.transpose()).abs_diff_eq(DMat3::IDENTITY, 1e-5)
            || turn.determinant() < 0.0
            || shift.length() > 1e8
        {
            return Err("needs a placement that only turns and shifts it");
        }
        let (z, x) = (z.normalize(), x.reject_from(z).normalize());
        Ok(DAffine3::from_cols(x, z.cross(x), z, shift))
    }
}

/// The one outer outline of a DXF drawing, in that drawing's coordinates.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct DrawnOutline {
    /// A relative path starts at this file's folder.
    pub drawing: String,
    /// Without it, all layers.
    pub layer: Option<String>,
    /// In place of what the drawing says.
    pub units: Option<crate::machine::Units>,
}

/// What an outline may be in the file. A drawing's points are filled in before it is read.
#[derive(JsonSchema)]
#[serde(untagged)]
#[expect(dead_code, reason = "it only describes the key")]
pub enum AnyOutline {
    Points(Vec<super::values::Vertex>),
    Drawn(DrawnOutline),
}

//! The whole round holes of a solid, however its file splits their faces.

use std::collections::BTreeMap;

use glam::{DVec2, DVec3};

use crate::geometry::FLUSH;
use crate::solid::{Demands, Face, Form, Solid};

/// A hole has a face in each of so many directions from its axis.
const SECTORS: u32 = 24;

/// One upright cylinder with material all round it, at some height.
#[derive(Clone)]
pub struct Bore {
    pub centre: DVec2,
    pub radius: f64,
    pub bottom: f64,
    pub top: f64,
    pub faces: Vec<usize>,
    pub demands: Demands,
}

impl Bore {
    /// The faces that share an edge with it.
    pub fn beside<'a>(&'a self, solid: &'a Solid) -> impl Iterator<Item = usize> + 'a {
        self.faces.iter().flat_map(|&it| &solid.faces[it].edges).map(|it| it.beyond)
    }
}

/// Whether a cylinder or a cone has its axis in the air.
pub fn is_hollow(face: &Face) -> bool {
    let (Form::Cylinder { origin, axis, .. } | Form::Cone { apex: origin, axis, .. }) = face.form
    else {
        return false;
    };
    face.facets
        .iter()
        .map(|it| it.normal.dot((origin - it.middle).reject_from(axis)).signum())
        .sum::<f64>()
        > 0.0
}

pub fn is_upright(axis: DVec3) -> bool {
    axis.truncate().length() < 1e-4
}

/// The deepest first.
pub fn upright(solid: &Solid) -> Vec<Bore> {
    let mut patches = Vec::from_iter(solid.faces.iter().enumerate().filter_map(|(index, face)| {
        let Form::Cylinder { origin, axis, radius } = face.form else { return None };
        let (low, high) = face.bounds();
        let centre = (origin + axis * (low.z - origin.z) / axis.z).truncate();
        (is_upright(axis) && is_hollow(face)).then(|| Bore {
            centre,
            radius,
            bottom: low.z,
            top: high.z,
            faces: vec![index],
            demands: face.demands.clone(),
        })
    }));
    patches.sort_by(|a, b| a.bottom.total_cmp(&b.bottom));
    let (mut bores, mut cells) = (Vec::<Bore>::new(), BTreeMap::<[i64; 2], Vec<usize>>::new());
    for patch in patches {
        let [x, y] = patch.centre.floor().to_array().map(|it| it as i64);
        let near =
            (0..9).flat_map(|it| cells.get(&[x - 1 + it % 3, y - 1 + it / 3])).flatten().copied();
        let is_same = |it: &Bore| {
            it.centre.distance(patch.centre) + (it.radius - patch.radius).abs() < FLUSH / 2.0
                && it.top > patch.bottom - FLUSH
        };
        if let Some(place) = { near }.find(|&it| is_same(&bores[it])) {
            let own = &mut bores[place];
            own.top = own.top.max(patch.top);
            own.faces.extend(patch.faces);
            own.demands.add(patch.demands);
        } else {
            cells.entry([x, y]).or_default().push(bores.len());
            bores.push(patch);
        }
    }
    bores.retain(|bore| {
        let facets = bore.faces.iter().flat_map(|&it| &solid.faces[it].facets);
        let turns = facets.map(|it| {
            ((it.middle.truncate() - bore.centre).to_angle() / std::f64::consts::TAU)
                .rem_euclid(1.0)
        });
        turns
            .fold(0_u32, |all, it| all | 1 << ((it * f64::from(SECTORS)) as u32 % SECTORS))
            .count_ones()
            == SECTORS
    });
    bores
}

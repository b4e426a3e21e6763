//! The machined piece as an STL mesh, in the workpiece's coordinates.
//!
//! Each cell of a grid that the surface passes has one vertex, and each line between a node in the material
//! and one in the air has a quad. So the mesh is closed, and a detail smaller than a cell may be lost.

use glam::{DVec3, USizeVec3};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::verify::Verification;
use crate::verify::model::Machined;

/// What the file starts with.
pub const TITLE: &str = "stepmacro: the machined part, in mm";
/// About how many nodes the grid has, and the most along one side.
const NODES: f64 = 3e6;
const MOST_ALONG: f64 = 1500.0;
/// How often a line is halved to find the surface on it.
const HALVINGS: u32 = 10;
/// Places on parallel lines that differ by less, in cells, lie in one flat.
const FLAT: f64 = 0.01;

/// The bytes of a binary file, and the size of a cell in mm.
pub fn mesh(verification: &Verification) -> Option<(Vec<u8>, f64)> {
    let machined = Machined::new(verification)?;
    let (stock, frame) = machined.stock();
    let ((low, high), back) = (stock.bounds(), frame.inverse());
    let size = high - low;
    let pitch = (size.element_product() / NODES).cbrt().max(size.max_element() / MOST_ALONG);
    // No node lies in a face of the stock, and round numbers miss the nodes too.
    let (origin, counts) = (low - pitch * 0.471, (size / pitch).ceil().as_usizevec3() + 2);
    let point = |at: DVec3| back.transform_point3(origin + at * pitch);
    let is_solid = machined.on_a_grid(counts, point);
    let index = |at: USizeVec3| (at.z * counts.y + at.y) * counts.x + at.x;
    let nodes = (0..is_solid.len()).into_par_iter().map(|it| {
        USizeVec3::new(it % counts.x, it / counts.x % counts.y, it / counts.x / counts.y)
    });
    let lines = nodes.flat_map_iter(|at| (0..3).map(move |axis| (at, axis)));
    let crossed = lines.filter(|&(at, axis)| {
        at[axis] + 1 < counts[axis]
            && is_solid[index(at)] != is_solid[index(at + USizeVec3::AXES[axis])]
    });
    let crossings: Vec<_> = crossed
        .map(|(at, axis)| {
            let place = |part: f64| at.as_dvec3() + DVec3::AXES[axis] * part;
            let steps = (2..HALVINGS + 2).map(|it| 0.5_f64.powi(it as i32));
            (
                at,
                axis,
                place(steps.fold(0.5, |part, step| {
                    if machined.is_material(point(place(part))) == is_solid[index(at)] {
                        part + step
                    } else {
                        part - step
                    }
                })),
            )
        })
        .collect();
    // A cell goes by its highest node.
    let cells = |at: USizeVec3, axis: usize| {
        let [u, v] = [1, 2].map(|it| USizeVec3::AXES[(axis + it) % 3]);
        [USizeVec3::ZERO, u, u + v, v].map(|it| at + USizeVec3::AXES[axis] + it)
    };
    let mut around = FxHashMap::<_, Vec<_>>::default();
    for &(at, axis, place) in &crossings {
        cells(at, axis)
            .into_iter()
            .for_each(|it| around.entry(it).or_default().push((axis, place)));
    }
    let vertex = |cell: USizeVec3| {
        let own = &around[&cell];
        let mean = own.iter().map(|it| it.1).sum::<DVec3>() / own.len() as f64;
        // Where flats along the grid meet, their corner stays sharp.
        let flat = |axis: usize| {
            let mut places = own.iter().filter(|it| it.0 == axis).map(|it| it.1[axis]);
            places.next().map_or(Some(mean[axis]), |first| {
                places.all(|it| (it - first).abs() < FLAT).then_some(first)
            })
        };
        point(flat(0).zip(flat(1)).zip(flat(2)).map_or(mean, |((x, y), z)| DVec3::new(x, y, z)))
    };
    let mut bytes = format!("{TITLE:<80}").into_bytes();
    bytes.extend((2 * crossings.len() as u32).to_le_bytes());
    for &(at, axis, _) in &crossings {
        let mut quad = cells(at, axis).map(vertex);
        if !is_solid[index(at)] {
            quad.reverse();
        }
        for [a, b, c] in [[quad[0], quad[1], quad[2]], [quad[0], quad[2], quad[3]]] {
            let normal = (b - a).cross(c - a).normalize_or_zero();
            bytes.extend(
                [normal, a, b, c]
                    .iter()
                    .flat_map(|it| it.as_vec3().to_array())
                    .flat_map(f32::to_le_bytes)
                    .chain([0; 2]),
            );
        }
    }
    Some((bytes, pitch))
}

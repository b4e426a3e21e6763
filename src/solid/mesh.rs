//! Covers a face with triangles, in the plane of its chart.

use glam::{DVec2, DVec3};
use rustc_hash::FxHashMap;
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::curve::SAG;
use super::surface::Chart;
use super::{Facet, Form};
use crate::geometry::off_chord;

/// How far the side of a triangle may stray from the surface, in mm.
const STRAY: f64 = 2.0 * SAG;
/// How far an edge may lie off the surface of its face, in mm.
const ASTRAY: f64 = 0.1;
const MOST_ROUNDS: usize = 14;
const MOST_CORNERS: usize = 200_000;
/// Places in the scaled chart are whole multiples of this, so that near ones are the same.
const GRID: f64 = 1.0 / (1 << 22) as f64;

#[derive(Clone, Copy)]
struct Corner {
    place: DVec2,
    point: DVec3,
}

impl HasPosition for Corner {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        Point2::new(self.place.x, self.place.y)
    }
}

type Side = [Corner; 2];
type Mesh = ConstrainedDelaunayTriangulation<Corner>;

/// The facets within the `chains` of points. The face lies to their left, as seen against the chart's
/// normal, and its own normal is that times `sense`.
pub fn cover(chart: &Chart, chains: &[Vec<DVec3>], sense: f64) -> Result<Vec<Facet>, &'static str> {
    let mut sides = sides(chart, chains)?;
    let mut extra = Vec::from_iter(chart.apex());
    let is_ring = [0, 1].map(|axis| unroll(&mut sides, chart, axis));
    // One loop round the surface ends in a pole.
    for axis in (0..2).filter(|&it| is_ring[it]) {
        let turn: f64 = sides.iter().map(|it| (it[1].place - it[0].place)[axis]).sum();
        let pole = chart.range[usize::from((turn > 0.0) == (axis == 0))][1 - axis];
        if turn.abs() > chart.periods[axis].unwrap_or(0.0) / 2.0 && pole.is_finite() {
            let places = sides
                .iter()
                .flatten()
                .map(|it| if axis == 0 { it.place.with_y(pole) } else { it.place.with_x(pole) });
            extra.extend(places);
        }
    }
    let places = sides.iter().flatten().map(|it| it.place);
    let (low, high) = places
        .chain(extra.iter().copied().filter(|_| is_ring != [false; 2]))
        .fold((DVec2::MAX, DVec2::MIN), |all, it| (all.0.min(it), all.1.max(it)));
    extra.retain(|it| it.cmpge(low).all() && it.cmple(high).all());
    let scale = scale(chart, low, high);
    let corner = |place: DVec2, point| Corner {
        place: ((place - low) * scale / GRID).round() * GRID,
        point,
    };
    let unscaled = |place: DVec2| place / scale + low;
    let area: f64 = sides.iter().map(|it| (it[0].place - low).perp_dot(it[1].place - low)).sum();
    // Where a loop does not go round the surface, its own sense need not be trusted.
    let left = if is_ring == [false; 2] { area.signum() } else { 1.0 };

    const UNEVEN: &str = "cannot be laid out on its surface";
    let (mut mesh, mut edges, mut is_tight) = (Mesh::new(), FxHashMap::<_, f64>::default(), true);
    let sides = Vec::from_iter(sides.iter().map(|side| side.map(|it| corner(it.place, it.point))));
    let mut ends = Vec::new();
    for side in &sides {
        ends.push([
            mesh.insert(side[0]).map_err(|_| UNEVEN)?,
            mesh.insert(side[1]).map_err(|_| UNEVEN)?,
        ]);
    }
    for place in extra {
        mesh.insert(corner(place, chart.at(place))).map_err(|_| UNEVEN)?;
    }
    for [from, to] in ends.into_iter().filter(|it| it[0] != it[1]) {
        let made = mesh.try_add_constraint(from, to);
        is_tight &= !made.is_empty();
        for edge in made.into_iter().map(|it| mesh.directed_edge(it)) {
            let weight = left * edge.length_2().sqrt();
            *edges.entry([edge.from().fix(), edge.to().fix()]).or_default() += weight;
            *edges.entry([edge.to().fix(), edge.from().fix()]).or_default() -= weight;
        }
    }
    let inside = |mesh: &Mesh| match is_tight {
        true => flooded(mesh, |from, to| edges.get(&[from, to]).copied().unwrap_or(0.0)),
        false => by_rays(mesh, &sides, left),
    };
    let mut is_inside = inside(&mesh);
    for _ in (0..MOST_ROUNDS).filter(|_| chart.form != Form::Plane) {
        let open = mesh.undirected_edges().filter(|it| !it.is_constraint_edge());
        let open = open.filter(|it| {
            [it.as_directed(), it.as_directed().rev()]
                .iter()
                .any(|it| is_inside[it.face().fix().index()])
        });
        let middles = Vec::from_iter(open.filter_map(|edge| {
            let [from, to] = edge.vertices().map(|it| *it.data());
            let middle = Corner {
                place: from.place.midpoint(to.place),
                point: chart.at(unscaled(from.place.midpoint(to.place))),
            };
            // An edge may lie off its surface, and no triangle beside it comes closer than that.
            let slack = || {
                [from, to]
                    .iter()
                    .map(|it| chart.at(unscaled(it.place)).distance(it.point))
                    .sum::<f64>()
                    / 2.0
            };
            let strays = |part: &f64| {
                let place = unscaled(from.place.lerp(to.place, *part));
                let (point, normal) = (chart.at(place), || chart.normal(place).unwrap_or_default());
                off_chord(point, from.point, to.point) > STRAY
                    && normal().dot(point - from.point.lerp(to.point, *part)).abs()
                        > STRAY + slack()
            };
            // A free surface may cross the middle of a chord that is far from it.
            [0.5, 0.2, 0.8][..if chart.range[1].is_finite() { 3 } else { 1 }]
                .iter()
                .any(strays)
                .then_some(middle)
        }));
        if middles.is_empty() {
            break;
        } else if mesh.num_vertices() + middles.len() > MOST_CORNERS {
            return Err("is too large and too curved");
        }
        for middle in middles {
            if !matches!(mesh.locate(middle.position()), spade::PositionInTriangulation::OnEdge(it) if mesh.is_constraint_edge(it.as_undirected()))
            {
                mesh.insert(middle).map_err(|_| UNEVEN)?;
            }
        }
        is_inside = inside(&mesh);
    }
    let facets = mesh.inner_faces().filter(|it| is_inside[it.fix().index()]).filter_map(|face| {
        let [a, b, c] = face.vertices().map(|it| *it.data());
        let place = unscaled((a.place + b.place + c.place) / 3.0);
        let corners =
            if sense > 0.0 { [a.point, b.point, c.point] } else { [a.point, c.point, b.point] };
        Some(Facet { corners, middle: chart.at(place), normal: chart.normal(place)? * sense })
            .filter(|it| it.area() > 0.0)
    });
    Ok(facets.collect())
}

/// Each side starts within one period of the chart, and ends near its start.
fn sides(chart: &Chart, chains: &[Vec<DVec3>]) -> Result<Vec<Side>, &'static str> {
    let (mut sides, mut known) = (Vec::new(), FxHashMap::<_, DVec2>::default());
    for chain in chains {
        // A chain may start in a pole, where only its next point tells the way.
        let mut near = chain.get(1).map(|&it| chart.place(it, None));
        let mut corners = Vec::new();
        for &point in chain {
            let place = *known
                .entry(point.to_array().map(f64::to_bits))
                .or_insert_with(|| chart.place(point, near));
            if !chart.at(place).abs_diff_eq(point, ASTRAY) {
                return Err("has an edge that does not lie on its surface");
            }
            near = Some(place);
            corners.push(Corner { place, point });
        }
        sides.extend(corners.windows(2).map(|it| [it[0], it[1]]));
    }
    Ok(sides)
}

/// Cuts the chart open along one `axis`, where the face is not if there is such a place. Says whether
/// the face goes all round.
fn unroll(sides: &mut Vec<Side>, chart: &Chart, axis: usize) -> bool {
    let Some(period) = chart.periods[axis] else { return false };
    let step = |side: &Side| {
        (side[1].place[axis] - side[0].place[axis] + period / 2.0).rem_euclid(period) - period / 2.0
    };
    let spans = sides
        .iter()
        .map(|it| ((it[0].place[axis] + step(it).min(0.0)).rem_euclid(period), step(it).abs()));
    let mut spans = Vec::from_iter(spans);
    spans.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut reach = spans.iter().map(|it| it.0 + it.1 - period).fold(f64::MIN, f64::max);
    let mut gaps = Vec::new();
    for (start, length) in spans {
        gaps.extend((start - reach > period * 1e-6).then_some(start.midpoint(reach)));
        reach = reach.max(start + length);
    }
    // Between two loops that go round the other way, a gap may be the face itself.
    let is_outside = |cut: &&f64| {
        let after = |side: &Side| (side[0].place[axis] - **cut).rem_euclid(period);
        let sense = if axis == 0 { 1.0 } else { -1.0 };
        let across = |side: &Side| {
            let step = side[1].place[1 - axis] - side[0].place[1 - axis];
            chart.periods[1 - axis].map_or(step, |it| (step + it / 2.0).rem_euclid(it) - it / 2.0)
        };
        sides.iter().map(|it| sense * (after(it) + step(it) / 2.0) * across(it)).sum::<f64>() > 0.0
    };
    let gap = gaps.iter().find(is_outside).or(gaps.first()).copied();
    let cut = gap
        .unwrap_or_else(|| sides.first().map_or(0.0, |it| it[0].place[axis] + period * 0.000_137));
    *sides = Vec::from_iter(sides.iter().flat_map(|side| {
        let [mut start, mut end] = *side;
        for corner in [&mut start, &mut end] {
            corner.place[axis] = cut + (corner.place[axis] - cut).rem_euclid(period);
        }
        let step = step(side);
        if (end.place[axis] - start.place[axis] - step).abs() < period / 2.0 {
            return vec![[start, end]];
        }
        let (out, back) = if step > 0.0 { (cut + period, cut) } else { (cut, cut + period) };
        let part = (out - start.place[axis]) / step;
        let mut to = end.place;
        chart.periods[1 - axis]
            .into_iter()
            .for_each(|it| to[1 - axis] -= it * ((to - start.place)[1 - axis] / it).round());
        let [leaving, entering] = [out, back].map(|at| {
            let mut place = start.place.lerp(to, part);
            place[axis] = at;
            Corner { place, point: start.point.lerp(end.point, part) }
        });
        vec![[start, leaving], [entering, end]]
    }));
    gap.is_none()
}

/// What stretches the chart so that a good triangle has sides of about one length.
fn scale(chart: &Chart, low: DVec2, high: DVec2) -> DVec2 {
    let size = (high - low).max(DVec2::splat(1e-9));
    if chart.periods == [None; 2] && !chart.range[0].is_finite() {
        return DVec2::splat(100.0 / size.max_element());
    }
    let steps = [0, 1].map(|axis| {
        let places = (0..25).map(|it| {
            low + size * DVec2::new(f64::from(it % 5) + 0.5, f64::from(it / 5) + 0.5) / 5.0
        });
        let step = DVec2::AXES[axis] * size / 10.0;
        let sags =
            places.map(|it| off_chord(chart.at(it), chart.at(it - step), chart.at(it + step)));
        (5.0 * (sags.fold(0.0, f64::max) / STRAY).sqrt()).max(0.1)
    });
    DVec2::from(steps) / size
}

/// By face, whether it is inside: each patch between the edges goes by the `votes` of those round it.
fn flooded(
    mesh: &Mesh,
    votes: impl Fn(spade::handles::FixedVertexHandle, spade::handles::FixedVertexHandle) -> f64,
) -> Vec<bool> {
    let (mut is_seen, mut is_inside) =
        (vec![false; mesh.num_all_faces()], vec![false; mesh.num_all_faces()]);
    for first in mesh.inner_faces() {
        if std::mem::replace(&mut is_seen[first.fix().index()], true) {
            continue;
        }
        let (mut patch, mut done, mut sum) = (vec![first], 0, 0.0);
        while let Some(face) = patch.get(done) {
            for edge in face.adjacent_edges() {
                if edge.is_constraint_edge() {
                    sum += votes(edge.from().fix(), edge.to().fix());
                } else if let Some(next) = edge.rev().face().as_inner()
                    && !std::mem::replace(&mut is_seen[next.fix().index()], true)
                {
                    patch.push(next);
                }
            }
            done += 1;
        }
        patch.iter().for_each(|it| is_inside[it.fix().index()] = sum > 0.0);
    }
    is_inside
}

/// The same where chords cross, as those of touching circles do: by the sides that pass above a triangle.
fn by_rays(mesh: &Mesh, sides: &[Side], left: f64) -> Vec<bool> {
    let boxes = sides
        .iter()
        .map(|[a, b]| rstar::primitives::Line::new(a.place.to_array(), b.place.to_array()));
    let (tree, mut is_inside) =
        (rstar::RTree::bulk_load(boxes.collect()), vec![false; mesh.num_all_faces()]);
    for face in mesh.inner_faces() {
        let Point2 { x, y } = face.center();
        let near =
            tree.locate_in_envelope_intersecting(rstar::AABB::from_corners([x, y], [x, f64::MAX]));
        let crossing = near.filter(|it| (it.from[0] > x) != (it.to[0] > x));
        let above = crossing.filter(|it| {
            it.from[1] + (it.to[1] - it.from[1]) * (x - it.from[0]) / (it.to[0] - it.from[0]) > y
        });
        is_inside[face.fix().index()] =
            above.map(|it| (it.from[0] - it.to[0]).signum()).sum::<f64>() * left > 0.5;
    }
    is_inside
}

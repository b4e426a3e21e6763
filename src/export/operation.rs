//! Operations and tools of ISO 14649-11.

use super::geometry;
use crate::exchange::{Draft, Id, Term, Terms, terms};
use crate::geometry::planar::{Contour, Segment};
use crate::model::form::curve::Piece;
use crate::model::toolpath::{Pace, Role, Toolpath};
use crate::model::{
    Coolant, Drilling, DrillingKind, Entry, Feed, Method, Milling, Operation, Path, Speed, Spin,
    Tool, ToolKind,
};
use crate::model::{ToolMaterial, extra};

/// It writes what `compose` can choose: faces in strokes, laps that climb, straight toolpaths and plain
/// holemaking, at a speed and a feed per minute.
pub fn operation(draft: &mut Draft, operation: &Operation) -> Id {
    let (entity, mut terms) = match &operation.method {
        Method::Milling(it) => milling(draft, it),
        Method::Drilling(it) => drilling(it),
    };
    let technology = operation.technology;
    // The standard counts metres and seconds, and clockwise is negative.
    let sense = if technology.spin == Spin::Clockwise { -1.0 } else { 1.0 };
    let rates = terms![
        feedrate: if let Some(Feed::PerMinute(feed)) = technology.feed { Some(feed / 60_000.0) } else { None },
        feedrate_reference: Term::item("tcp"),
        spindle: if let Some(Speed::Rpm(rpm)) = technology.speed { Some(sense * rpm / 60.0) } else { None },
        synchronize_spindle_with_feed: entity == "tapping",
        inhibit_feedrate_override: false,
        inhibit_spindle_override: false,
    ];
    let functions = terms![
        coolant: technology.coolant == Coolant::Flood,
        through_spindle_coolant: false,
        axis_clamping: Term::empty(),
        chip_removal: false,
        other_functions: extras(draft, operation),
    ];
    terms.extend(terms![
        its_id: &*operation.name,
        retract_plane: operation.retract,
        its_tool: tool(draft, &operation.tool),
        its_technology: draft.share("milling_technology", rates),
        its_machine_functions: draft.share("milling_machine_functions", functions),
        overcut_length: operation.overcut, its_toolpath: toolpaths(draft, &operation.toolpaths),
    ]);
    draft.add(entity, terms)
}

fn milling(draft: &mut Draft, milling: &Milling) -> (&'static str, Terms) {
    let mut terms =
        terms![axial_cutting_depth: milling.axial_depth, allowance_bottom: milling.floor_allowance];
    let [rough, finish] = if milling.strategy.path == Some(Path::Zigzag) {
        let strokes = terms![overlap: milling.strategy.overlap, allow_multiple_passes: true];
        terms.extend(terms![its_machining_strategy: draft.share("bidirectional", strokes)]);
        ["plane_rough_milling", "plane_finish_milling"]
    } else {
        let approach = milling.entry.map(|entry| match entry {
            Entry::Plunge => draft.share("plunge_toolaxis", Terms::new()),
            Entry::Ramp { angle } => draft.share("plunge_ramp", terms![angle: angle]),
            Entry::Helix { angle, radius } => {
                draft.share("plunge_helix", terms![angle: angle, radius: radius])
            }
        });
        let entity = if milling.is_adaptive() { "contour_spiral" } else { "contour_parallel" };
        let laps = terms![allow_multiple_passes: true, cutmode: Term::item("climb")];
        terms.extend(terms![
            approach: approach,
            its_machining_strategy: draft.share(entity, laps),
            radial_cutting_depth: milling.radial_depth,
            allowance_side: milling.side_allowance,
        ]);
        ["bottom_and_side_rough_milling", "bottom_and_side_finish_milling"]
    };
    (if milling.is_finishing { finish } else { rough }, terms)
}

fn drilling(drilling: &Drilling) -> (&'static str, Terms) {
    let (entity, mut terms) = match drilling.kind {
        DrillingKind::Drill => ("drilling", Terms::new()),
        DrillingKind::Centre => ("center_drilling", Terms::new()),
        DrillingKind::Countersink => ("counter_sinking", Terms::new()),
        DrillingKind::BackBore => ("back_boring", Terms::new()),
        DrillingKind::Peck(it) => {
            let back_off = it.back_off.unwrap_or(0.0);
            (
                "multistep_drilling",
                terms![retract_distance: back_off, first_depth: it.first, depth_of_step: it.step],
            )
        }
        DrillingKind::Ream { stops_spindle } => {
            ("reaming", terms![spindle_stop_at_bottom: stops_spindle])
        }
        DrillingKind::Bore { stops_spindle } => {
            ("boring", terms![spindle_stop_at_bottom: stops_spindle])
        }
        DrillingKind::Tap { is_floating } => ("tapping", terms![compensation_chuck: is_floating]),
        DrillingKind::ThreadMill { is_downward } => {
            ("thread_drilling", terms![helical_movement_on_forward: is_downward])
        }
    };
    terms.extend(terms![cutting_depth: drilling.depth]);
    (entity, terms)
}

pub fn tool(draft: &mut Draft, tool: &Tool) -> Id {
    let is_rounded = tool.corner_radius > 0.0;
    let dimension = terms![
        diameter: tool.diameter,
        tool_top_angle: Some(tool.flank_angle).filter(|&it| it > 0.0),
        tool_circumference_angle: Some(90.0 - tool.flank_angle).filter(|&it| it < 45.0),
        cutting_edge_length: tool.flute_length,
        edge_radius: is_rounded.then_some(tool.corner_radius),
    ];
    let body = terms![
        dimension: draft.share("tool_dimension", dimension),
        number_of_teeth: tool.teeth,
        hand_of_cut: tool.hand.map(|it| Term::item(if it == Spin::Clockwise { "right" } else { "left" })),
        coolant_through_tool: false,
    ];
    let entity = match tool.kind {
        ToolKind::EndMill if tool.corner_radius >= tool.radius() => "ball_endmill",
        ToolKind::EndMill if is_rounded => "bullnose_endmill",
        ToolKind::EndMill => "endmill",
        ToolKind::FaceMill => "facemill",
        ToolKind::SlotCutter => "side_mill",
        ToolKind::Drill => "twist_drill",
        ToolKind::CentreDrill => "center_drill",
        ToolKind::Countersink => "countersink",
        ToolKind::Reamer => "reamer",
        ToolKind::BoringBar => "boring_tool",
        ToolKind::BackBore => "backside_counterbore",
        ToolKind::Tap => "tap",
        ToolKind::ThreadMill => "thread_mill",
    };
    let body = draft.share(entity, body);
    let terms = terms![
        its_id: &*tool.name,
        its_tool_body: body,
        its_cutting_edge: Term::empty(),
        overall_assembly_length: tool.length,
    ];
    draft.share("milling_cutting_tool", terms)
}

/// The standard has no place for these but an operation's other machine functions.
fn extras(draft: &mut Draft, Operation { tool, method, .. }: &Operation) -> Term {
    let (own, is_adaptive) = match method {
        Method::Milling(it) => ((extra::CUSP, it.cusp), it.is_adaptive()),
        Method::Drilling(it) => {
            ((extra::CHIP_ROOM, Some(it.chip_room).filter(|&it| it > 0.0)), false)
        }
    };
    let mut ids = Vec::new();
    for (name, size) in { tool.body }.sizes().map(|it| (it.0, *it.1)).into_iter().chain([own]) {
        ids.extend(size.map(|it| {
            draft.share(
                "numeric_parameter",
                terms![parameter_name: name, its_parameter_value: it, its_parameter_unit: "mm"],
            )
        }));
    }
    let words = [
        (extra::ADAPTIVE, is_adaptive),
        (extra::CARBIDE, tool.material == Some(ToolMaterial::Carbide)),
        (extra::FORMING, tool.is_forming),
        (extra::MEASURED, matches!(method, Method::Milling(it) if it.is_measured)),
    ];
    for ([name, text], _) in words.into_iter().filter(|it| it.1) {
        ids.push(draft.share(
            "descriptive_parameter",
            terms![parameter_name: name, descriptive_string: text],
        ));
    }
    Term::list(ids)
}

fn toolpaths(draft: &mut Draft, paths: &[Toolpath]) -> Option<Id> {
    let mut list = Vec::new();
    for path in paths {
        let curve = path.curve()?;
        // Only a level path has arcs.
        let basis = if curve.pieces().any(|it| matches!(it, Piece::Conic(_))) {
            let segments = curve.pieces().map(|piece| {
                let bulge =
                    if let Piece::Conic(it) = piece { (it.sweep() / 4.0).tan() } else { 0.0 };
                Segment {
                    start: piece.point(0.0).truncate(),
                    end: piece.point(1.0).truncate(),
                    bulge,
                }
            });
            geometry::curve_at(draft, &Contour::from_segments(segments, false), curve.start().z)
        } else {
            let corners = [curve.start()].into_iter().chain(curve.pieces().map(|it| it.point(1.0)));
            let points = Term::list(Vec::from_iter(corners.map(|it| geometry::point(draft, it))));
            draft.add("polyline", terms![name: "", points: points])
        };
        let terms = terms![
        its_priority: true,
        its_type: Term::item(if path.role == Role::Cut { "trajectory_path" } else { "connect" }),
        its_speed: match path.pace { Pace::Rapid => Term::item("rapid"), Pace::Ratio(it) => it.into(), _ => Term::unset() },
        basiccurve: basis,
        ];
        list.push(draft.add("cutter_location_trajectory", terms));
    }
    (!list.is_empty()).then(|| draft.add("toolpath_list", terms![its_list: Term::list(list)]))
}

//! The plan as text, JSON and DOT. The JSON field names are a contract.

mod actions;

use serde_json::{Value, json};

use crate::diagnostic::{json_text, printable};
use crate::geometry::{Prism, rounded};
use crate::machine::Station;
use crate::plan::{Cost, Plan, Step};
use crate::setup::{Feature, Shape};

pub fn to_text(plan: &Plan) -> String {
    let mut lines = vec![
        format!("{}, in {}", plan.job.workplan.name, plan.material.name),
        String::new(),
        "Tools".into(),
    ];
    for (Station { number, .. }, tool) in plan.stations.iter().zip(&plan.tools) {
        lines.push(format!("  T{number:<3} D{:<7} {}", tool.diameter, tool.name));
    }
    lines.extend(actions::preamble(plan));
    lines.extend([String::new(), "Steps".into()]);
    for (index, step) in plan.steps.iter().enumerate() {
        lines.extend(actions::lines(plan, index));
        let Feature { name, volume, .. } = &plan.features[step.feature];
        let written =
            plan.reordering.as_ref().map(|it| it.written[index]).filter(|&it| it != index);
        let moved = written.map_or(String::new(), |it| format!(" (written as step {})", it + 1));
        lines.push(format!("  {:<4} {}{moved}", index + 1, step.name));
        let offset = plan.has_own_offsets().then(|| plan.mounting(index).offset_name() + " ");
        let offset = offset.unwrap_or_default();
        let times =
            step.repetition.as_ref().map_or(String::new(), |it| format!("{} x ", it.members.len()));
        lines.push(format!(
            "       {} in {times}{name}, {offset}Z{} to Z{}, T{} S{} F{}",
            step.cut.name(),
            rounded(volume.top),
            rounded(volume.bottom),
            plan.tool_number(step.tool),
            step.conditions.rpm,
            rounded(step.conditions.feed),
        ));
        for (before, reason) in plan.dependencies.before(index) {
            lines.push(format!("       after {}: {}", before + 1, reason.text()));
        }
    }
    lines.extend(actions::lines(plan, plan.steps.len()));
    lines.extend(plan.not_run().into_iter().flat_map(|notice| [String::new(), notice]));
    if let Some(reordering) = &plan.reordering {
        lines.extend([String::new(), reordering.summary()]);
    }
    lines.iter().map(|line| printable(line) + "\n").collect()
}

pub fn to_json(plan: &Plan) -> String {
    let tools = plan.stations.iter().zip(&plan.tools).map(|(station, tool)| {
        json!({
            "number": station.number,
            "length_offset": station.length_offset,
            "radius_offset": station.radius_offset,
            "name": tool.name,
            "kind": tool.kind,
            "diameter_mm": tool.diameter,
            "corner_radius_mm": tool.corner_radius,
            "tip_length_mm": rounded(tool.tip_length()),
            "flute_length_mm": tool.flute_length,
            "teeth": tool.teeth,
        })
    });
    let features = (1..).zip(&plan.features).map(|(number, feature)| {
        let kind = match feature.shape {
            Shape::Face => "face",
            Shape::Cavity(_) | Shape::AlongPaths => "shape", Shape::Hole(_) | Shape::UndercutHole => "hole",
            Shape::Pocket(_) => "pocket",
        };
        json!({"number": number, "name": feature.name, "kind": kind, "stock": feature.part + 1, "volume": prism(&feature.volume)})
    });
    let stock = plan.job.parts.iter().zip(&plan.mountings).map(|(part, mounting)| {
        json!({
            "assumed": part.is_assumed,
            "volume": prism(&part.stock),
            "workpiece": mounting.workpiece,
            "setup": mounting.setup,
            "work_offset": mounting.offset_name(),
            "fixturing": mounting.fixturing + 1,
            "face_up": mounting.face(glam::DVec3::Z),
            "instructions": mounting.instructions,
            "placement": glam::DMat4::from(part.workpiece.placement).transpose().to_cols_array_2d().map(|row| row.map(|it| (it * 1e9).round() / 1e9 + 0.0)),
        })
    });
    let dependencies = (0..plan.steps.len()).flat_map(|step| {
        let edge = move |(before, reason): (usize, _)| json!({"from": before + 1, "to": step + 1, "reason": reason});
        plan.dependencies.before(step).into_iter().map(edge)
    });
    let reordering = plan.reordering.as_ref().map(|it| {
        let cost = |cost: Cost| json!({"setup_changes": cost.setup_changes, "tool_changes": cost.tool_changes, "travel_mm": rounded(cost.travel)});
        let written = Value::from_iter(it.written.iter().map(|step| step + 1));
        json!({"written_numbers": written, "before": cost(it.before), "after": cost(it.after)})
    });
    let document = json!({
        "name": plan.job.workplan.name,
        "material": {"code": plan.material.code, "name": plan.material.name},
        "stock": Value::from_iter(stock),
        "tools": Value::from_iter(tools),
        "features": Value::from_iter(features),
        "steps": Value::from_iter((1..).zip(&plan.steps).map(|it| step(plan, it))),
        "actions": actions::to_json(plan),
        "variables": Value::from_iter(plan.job.workplan.variables.iter().map(|it| json!({"name": it.name, "initial": it.initial, "choices": it.choices}))),
        "not_run": Value::from_iter(plan.idle.iter().map(|step| step + 1)),
        "dependencies": Value::from_iter(dependencies),
        "left_out": plan.left_out_names(),
        "reordering": reordering,
    });
    json_text(&document)
}

fn step(plan: &Plan, (number, step): (usize, &Step)) -> Value {
    json!({
        "number": number,
        "name": step.name,
        "cut": step.cut.name(),
        "feature": step.feature + 1,
        "members": Value::from_iter(step.members().map(|feature| feature + 1)),
        "tool": plan.tool_number(step.tool),
        "spindle_rpm": step.conditions.rpm,
        "spindle_direction": step.conditions.spin,
        "feed_mm_min": rounded(step.conditions.feed),
        "from_material_table": step.conditions.uses_table(),
        "coolant": step.conditions.coolant,
        "security_z": rounded(step.security),
        "retract_z": rounded(step.retract),
    })
}

fn prism(Prism { outline, bottom, top }: &Prism) -> Value {
    json!({
        "centre": outline.centre.to_array().map(rounded),
        "size_mm": outline.size.to_array().map(rounded),
        "angle_deg": rounded(outline.angle),
        "corner_radius_mm": rounded(outline.corner_radius),
        "top_z": rounded(*top),
        "bottom_z": rounded(*bottom),
    })
}

pub fn to_dot(plan: &Plan) -> String {
    // Graphviz reads backslash escapes and HTML entities inside a quoted label.
    let quoted = |text: &str| {
        printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    let mut text = String::from("digraph plan {\n  node [shape=box];\n");
    for (number, step) in (1..).zip(&plan.steps) {
        let label = format!(
            "{number} {}\\nT{} {}",
            quoted(&step.name),
            plan.tool_number(step.tool),
            step.cut.name()
        );
        text += &format!("  {number} [label=\"{label}\"];\n");
    }
    for step in 0..plan.steps.len() {
        for (before, reason) in plan.dependencies.before(step) {
            text += &format!("  {} -> {} [label=\"{}\"];\n", before + 1, step + 1, reason.text());
        }
    }
    text + "}\n"
}

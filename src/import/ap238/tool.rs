//! Cutting tools. AP238 has those of ISO 14649-111, which are flatter than the ones of part 11.

use glam::DAffine3;

use super::codes::{TOOL_MATCHED, TOOL_UNDESCRIBED};
use super::values::{self, Value, Values};
use super::{Translation, finding, index, unsupported};
use crate::exchange::{Id, Instance, Term, terms};
use crate::export;
use crate::geometry::rounded;
use crate::model::{Spin, Tool};
use crate::solid::entity::{Fault, Fields};

/// The body of ISO 14649-11 for each description.
const BODIES: [(&str, &str); 19] = [
    ("ballnose endmill", "ball_endmill"),
    ("boring tool", "boring_tool"),
    ("bullnose endmill", "bullnose_endmill"),
    ("center drill", "center_drill"),
    ("countersink", "countersink"),
    ("drill", "twist_drill"),
    ("endmill", "endmill"),
    ("facemill", "facemill"),
    ("reamer", "reamer"),
    ("shoulder mill", "facemill"),
    ("side mill", "side_mill"),
    ("spade drill", "spade_drill"),
    ("spot drill", "center_drill"),
    ("tapered drill", "tapered_drill"),
    ("tapered reamer", "tapered_reamer"),
    ("tapping tool", "tap"),
    ("tee slot mill", "t_slot_mill"),
    ("thread mill", "thread_mill"),
    ("twist drill", "twist_drill"),
];

impl<'t> Translation<'t, '_> {
    /// The tool that lists `user`.
    pub(super) fn tool_of(&mut self, user: Instance<'t>) -> Result<Option<Id>, Fault> {
        let tools = self.index.users(user, 2, "machining_tool").into_iter().map(|it| it.instance);
        let Some(tool) = index::only(user, tools.collect(), "tool")? else { return Ok(None) };
        let is_from_behind = user.entity() == "back_boring_operation";
        self.once(tool, &DAffine3::IDENTITY, |own| own.tool(tool, is_from_behind)).map(Some)
    }

    fn tool(&mut self, instance: Instance<'t>, is_from_behind: bool) -> Result<Id, Fault> {
        let (name, values) = (Fields::of(instance).word(0), self.properties(instance)?);
        let diameter =
            values.read("effective cutting diameter", Value::length)?.filter(|&it| it != 0.0);
        let kind = Fields::of(instance).word(1).trim().to_lowercase();
        if kind.contains("turning") {
            return Err(super::workplan::turning(instance));
        }
        let Some(diameter) = diameter.filter(|_| !kind.is_empty()) else {
            return self.listed_tool(instance, &name, diameter);
        };
        let entity = match BODIES.iter().find(|it| it.0 == kind) {
            _ if is_from_behind && kind != "boring tool" => "backside_counterbore",
            Some((_, entity)) => entity,
            None if kind == "user defined milling tool" => plain_cutter(&values, diameter)?,
            None => return Err(unsupported(instance, &format!("a tool of the kind '{kind}'"))),
        };
        let length = |name| values.read(name, Value::length);
        let pitch = length("thread pitch")?.filter(|_| entity == "tap");
        let entity = if pitch.is_some() { "tap_with_pitch" } else { entity };
        let point = values.read("point angle", Value::angle)?.filter(|&it| it > 0.0);
        let flank = point.map(|it| 90.0 - it / 2.0);
        if let Some(edge) = values.get("tool cutting edge angle")?
            && entity.ends_with("endmill")
            && ![0.0, 90.0].contains(&edge.angle()?)
        {
            return Err(unsupported(instance, "a tapered end mill"));
        }
        let dimension = terms![
            diameter: diameter,
            tool_top_angle: flank,
            tool_circumference_angle: flank.filter(|&it| it >= 45.0).map(|it| 90.0 - it),
            cutting_edge_length: length("maximum depth of cut")?,
            edge_radius: length("edge radius")?.or(length("corner radius")?),
        ];
        let mut body = terms![
            dimension: self.draft.add("tool_dimension", dimension),
            number_of_teeth: values.read("number of effective teeth", values::whole)?,
            coolant_through_tool: false,
        ];
        body.extend(match entity {
            "tap_with_pitch" => terms![thread_pitch: pitch],
            "t_slot_mill" => terms![cutting_thickness: length("cutting width")?],
            "countersink" => {
                terms![countersink_radius: length("minimum cutting diameter")?.map(|it| it / 2.0)]
            }
            _ => Vec::new(),
        });
        let assembly = length("overall assembly length")?;
        // These say again what the diameter and the pitch do.
        values.get("thread size")?;
        values.get("thread form type")?;
        let body = self.fill(entity, &values, &DAffine3::IDENTITY, body)?;
        let own = terms![
            its_id: &*name,
            its_tool_body: self.draft.add(entity, body),
            its_cutting_edge: Term::empty(),
            overall_assembly_length: assembly,
        ];
        Ok(self.add(instance, "milling_cutting_tool", own))
    }

    /// The shop's tool that has this `name`, or else this number.
    fn listed_tool(
        &mut self,
        instance: Instance<'t>,
        name: &str,
        diameter: Option<f64>,
    ) -> Result<Id, Fault> {
        let (tools, name) = (&self.given.tools, name.trim());
        let number = name.trim_start_matches(['T', 't']).parse().ok();
        let own_name = |(number, tool): &(Option<u32>, Tool)| {
            let suffix = number.map(|it| format!(" T{it}")).unwrap_or_default();
            tool.name.strip_suffix(&suffix).is_some_and(|it| it.eq_ignore_ascii_case(name))
        };
        let listed = tools
            .iter()
            .find(|it| own_name(it))
            .or_else(|| tools.iter().find(|it| number.is_some() && it.0 == number));
        let lacks = if diameter.is_some() { "kind" } else { "diameter" };
        let Some((_, tool)) = listed else {
            let what =
                format!("'{name}' has no {lacks}, and no listed tool has that name or number");
            return Err(finding(TOOL_UNDESCRIBED, instance, &what));
        };
        if diameter.is_some_and(|it| (it - tool.diameter).abs() > 0.002) {
            let what = format!("'{name}' has no kind, and another diameter than '{}'", tool.name);
            return Err(finding(TOOL_UNDESCRIBED, instance, &what));
        }
        let message = format!(
            "the tool '{name}' has no {lacks}, and is taken to be '{}', of {} mm",
            tool.name,
            rounded(tool.diameter)
        );
        self.warn(TOOL_MATCHED, instance, message);
        // A list tells only which tools are left-handed, and the toolpaths were not made from it.
        let hand = tool.hand.filter(|&it| it == Spin::CounterClockwise);
        Ok(export::tool(&mut self.draft, &Tool { hand, ..tool.clone() }))
    }
}

/// The body of a user-defined tool that is an end mill with a corner radius, and no more.
fn plain_cutter(values: &Values, diameter: f64) -> Result<&'static str, Fault> {
    let length = |name| values.read(name, Value::length);
    let corner = length("corner radius")?.unwrap_or(0.0);
    let mut is_plain = true;
    for name in ["taper angle", "tip outer angle"] {
        is_plain &= values.read(name, Value::angle)?.is_none_or(|it| it == 0.0);
    }
    for (name, usual) in [
        ("corner radius center horizontal", diameter / 2.0 - corner),
        ("corner radius center vertical", corner),
    ] {
        is_plain &= length(name)?.is_none_or(|it| (it - usual).abs() < 0.001 || corner == 0.0);
    }
    if is_plain { Ok("endmill") } else { Err(unsupported(values.owner, "a form tool")) }
}

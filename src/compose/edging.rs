//! The tool and the toolpaths that break an edge along a line of its own.

use std::f64::consts::FRAC_PI_2;

use super::choice::{CLEARANCE, Chooser, Lack, Site};
use super::conditions::Pass;
use super::operation::Operation;
use super::rules::Work;
use super::slopes::{self, OFF_THE_FLOOR, USUAL_CUSP};
use super::tools::Tool;
use crate::geometry::planar::Contour;
use crate::geometry::{INCREMENT, rounded};
use crate::model::ToolKind;

/// A chamfer is cut in passes of at most this width, in mm.
const WIDEST_PASS: f64 = 1.5;
/// In degrees.
const CHAMFER_POINT: f64 = 90.0;

/// A chamfer of 45 degrees or a radius, in the frame of its feature.
pub struct Edging {
    /// The sharp edge, with the material to its right.
    pub path: Contour,
    pub size: f64,
    pub is_round: bool,
    /// How far the tool's tip may go below the edge. A chamfer mill goes so far.
    pub depth: f64,
}

impl Edging {
    /// The tools that can cut it with their holders above a part that rises so far `above` it, the
    /// best first.
    pub fn tools(tools: &[Tool], size: f64, is_round: bool, depth: f64, above: f64) -> Vec<&Tool> {
        let suits = |it: &&Tool| match is_round {
            true => {
                it.kind == ToolKind::EndMill
                    && it.is_ball()
                    && size + it.radius() < depth + INCREMENT
            }
            false => {
                it.kind == ToolKind::Countersink
                    && it.has_point(CHAMFER_POINT)
                    && it.tip_length() > depth + OFF_THE_FLOOR
            }
        };
        let mut tools = Vec::from_iter(
            tools
                .iter()
                .filter(suits)
                .filter(|it| !it.left_hand && it.reaches(above + depth + CLEARANCE)),
        );
        let width = |it: &Tool| if is_round { -it.diameter } else { it.diameter };
        tools.sort_by(|a, b| b.material.cmp(&a.material).then(width(a).total_cmp(&width(b))));
        tools
    }

    /// From the top down, how far to the left of the path the tip runs, and at what Z.
    pub fn passes(
        size: f64,
        is_round: bool,
        depth: f64,
        tool: &Tool,
        cusp: f64,
    ) -> Vec<(f64, f64)> {
        if !is_round {
            let count = (size / WIDEST_PASS).ceil();
            return (1..=count as u32)
                .map(|it| (depth - size, size * (1.0 - f64::from(it) / count) - depth))
                .collect();
        }
        let (ball, reach) = (tool.radius(), size + tool.radius());
        let count = (FRAC_PI_2 / (8.0 * cusp * ball / (size * reach)).sqrt()).ceil();
        let angles = (1..=count as u32).map(|it| FRAC_PI_2 * (f64::from(it) - 0.5) / count);
        angles.map(|it| (reach * it.sin() - size, reach * (it.cos() - 1.0))).collect()
    }
}

impl Chooser<'_> {
    pub fn edge_along(
        &self,
        site: Site,
        &Edging { ref path, size, is_round, depth }: &Edging,
    ) -> Result<Operation, Lack> {
        let part = &self.job.parts[site.feature.part];
        let above = part.faced.unwrap_or(part.stock.top) - site.feature.zero();
        let (work, what) = if is_round {
            (Work::Finish, "has room beside the edge")
        } else {
            (Work::Chamfer, "has the chamfer's angle")
        };
        let mut tools = Edging::tools(self.tools, size, is_round, depth, above)
            .into_iter()
            .filter(|it| site.overridden.allows(work, 0, it));
        let found = tools.find_map(|it| {
            Some((
                it,
                self.calculator.milling(
                    it,
                    depth,
                    Pass::Finish { stock: size.min(WIDEST_PASS) },
                )?,
            ))
        });
        let (tool, conditions) = found.ok_or_else(|| {
            let wanted = match is_round {
                true => format!("a ball mill of at most {} mm", rounded(2.0 * (depth - size))),
                false => format!(
                    "a chamfer mill of {CHAMFER_POINT} degrees and at least {} mm",
                    (2.0 * (depth + OFF_THE_FLOOR)).ceil()
                ),
            };
            self.lack(site, wanted, above + depth + CLEARANCE)
        })?;
        let passes =
            Edging::passes(size, is_round, depth, tool, site.demand.cusp.unwrap_or(USUAL_CUSP));
        let strokes = passes.into_iter().map(|(aside, z)| Ok((path.offset(aside)?, z)));
        let strokes = strokes.collect::<Result<Vec<_>, _>>();
        let strokes = strokes.map_err(|it: crate::geometry::planar::Failure| {
            Lack::Other(format!("cannot be followed: {it}"))
        })?;
        Ok(Operation {
            toolpaths: self.strokes(site, &strokes),
            reason: format!("{what}{}", self.reuse(tool)),
            ..Operation::milling(work, tool, conditions, slopes::finishing(depth, conditions.width))
        })
    }
}

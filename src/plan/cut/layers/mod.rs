//! The cut in a feature of any shape: the paths of its layers.

mod job;
mod warnings;

use std::sync::Arc;

use super::Adaptive;
use super::milling;
use crate::diagnostic::Reported;
use crate::geometry::FLUSH;
use crate::model::Milling;
use crate::plan::codes;
use crate::plan::context::Context;
use crate::setup::{Concession, Drawn};
use crate::stock::FeatureState;
use crate::toolpath::{Band, Failure};

#[derive(Clone, Debug)]
pub struct LayeredPaths {
    pub bands: Arc<[Band]>,

    pub axial_depth: f64,
    /// As it is asked for.
    pub stepover: f64,

    /// How high material may stand on a floor that is cut.
    pub floor_scallop: f64,
    /// Whether the tool can cross between passes at the retract plane.
    pub crosses_low: bool,
    pub adaptive: Option<Adaptive>,
}

/// What holds for a cavity whether a cycle or paths cut it.
pub fn check(
    context: &mut Context,
    drawn: &Drawn,
    milling: &Milling,
    state: &FeatureState,
) -> Result<(), Reported> {
    milling::check_allowance(context, milling)?;
    if milling.is_finishing
        && !state.is_started
        && drawn.form.edge.is_none()
        && !context.feature.is_face
    {
        context.warn(
            codes::NOT_PREPARED,
            "finishes a feature that is not roughed, and so cuts all of it",
        );
    }
    Ok(())
}

pub fn plan(
    context: &mut Context,
    drawn: &Drawn,
    milling: &Milling,
    state: &mut FeatureState,
) -> Result<LayeredPaths, Reported> {
    let inputs = job::Inputs::new(context, state);
    let adaptive = Adaptive::of(context, milling);
    let job = inputs.job(context, drawn, milling, state, adaptive)?;
    let path = context.memo.clear(&job).map_err(|failure| {
        let code = match failure {
            Failure::TooMuchWork { .. } => codes::TOO_MANY_PASSES,
            Failure::NoWayIn(_) | Failure::NeckRubs(_) => codes::WRONG_TOOL,
            _ => codes::NO_TOOLPATH,
        };
        context.fail(code, format!("cannot clear '{}': {failure}", context.feature.name))
    })?;
    if path.bands.is_empty() && state.floor.is_none() {
        let tool = &context.operation.tool;
        let fault = format!(
            "uses the {} mm tool '{}', which fits nowhere in '{}'",
            tool.diameter, tool.name, context.feature.name
        );
        return Err(context.fail(codes::TOOL_TOO_LARGE, fault));
    }
    let in_band = |band: &Band| {
        let turns = band.passes.iter().map(|pass| {
            f64::from(pass.descent.turns(band.layer_height()))
                + pass.cut.vertices.len() as f64 / 100.0
        });
        f64::from(band.layers) * turns.sum::<f64>()
    };
    context.check_passes(path.bands.iter().map(in_band).sum())?;
    warnings::say(context, milling, &path);
    context.concession =
        (path.floor_scallop > 0.0).then_some(Concession::Ridges { height: path.floor_scallop });
    let (axial_depth, stepover, floor) = (job.axial_depth, job.stepover, milling.floor_allowance);
    state.floor = Some(state.floor.map_or(floor, |left| left.min(floor)));
    state.cleared = Some(Arc::new(path.cleared));
    Ok(LayeredPaths {
        bands: path.bands.into(),
        adaptive,

        stepover,
        axial_depth,
        floor_scallop: path.floor_scallop,

        crosses_low: drawn.form.is_closed()
            && (drawn.cavity.top > context.top - FLUSH || is_convex(drawn))
            || drawn.cavity.top
                > drawn
                    .cavity
                    .walls
                    .iter()
                    .flat_map(|it| it.flank.first())
                    .map(|it| it.z)
                    .fold(context.stock.top, f64::max)
                    - FLUSH,
    })
}

/// Whether a straight way across a cavity stays over it. Beside one that starts below the top, the
/// material may rise above the retract plane.
fn is_convex(drawn: &Drawn) -> bool {
    let [outline] = &drawn.cavity.extent.loops[..] else { return false };
    let mut pairs = outline.segments().zip(outline.segments().cycle().skip(1));
    pairs.all(|(one, next)| {
        one.bulge >= 0.0 && one.tangent_at(1.0).perp_dot(next.tangent_at(0.0)) > -FLUSH
    })
}

//! Plans one step on one of its features, against what the steps before it have surely made.

use std::sync::Arc;

use super::{Planner, levels};
use crate::diagnostic::{Findings, Reported};
use crate::geometry::{INCREMENT, flattened};
use crate::model::workplan_codes::MAY_NOT_RUN;
use crate::model::{Method, Workpiece};
use crate::plan::codes;
use crate::plan::context::Context;
use crate::plan::cut::explicit::{self, Site};
use crate::plan::cut::{Route, bore, choose};
use crate::plan::phase::Phase;
use crate::plan::step::Member;
use crate::setup::{Feature, Shape, axis, fixtures};
use crate::stock::FeatureState;

/// A step's cut on one feature, its security plane there, and what it makes of the feature.
pub struct Planned {
    pub member: Member,
    pub security: f64,
    pub state: FeatureState,

    /// Only a pattern's first member has the one, and only its last the other.
    pub arrival: Option<Arc<Route>>,
    pub departure: Option<Arc<Route>>,
}

impl Planner<'_> {
    pub(super) fn member(
        &mut self,
        index: usize,
        slot: usize,
        findings: &mut Findings,
    ) -> Result<Planned, Reported> {
        let feature = self.features[slot].as_ref().map_err(|&failed| failed)?;
        let part = &self.job.parts[feature.part];
        let mut in_stock = part.check(feature, findings);
        if !self.choices.shows_collisions {
            in_stock = in_stock.and_then(|()| fixtures::check(feature, part, findings));
        }
        let operation = self.workplan.operation_of(index)?;
        let (is_last, stock_on_top) =
            (self.last_step[slot] == Some(index), self.stock.stock_on_top(slot));
        let stock = self.job.parts[feature.part].stock;
        let bores = &self.stock.bores_under(feature);
        let context = &mut Context {
            has_end_mills: self.job.has_end_mills,
            top: self.job.parts[feature.part]
                .faced
                .unwrap_or(self.job.parts[feature.part].stock.top),
            operation,
            feature,
            is_last,
            stock_on_top,
            stock,
            bores,
            opened: None,
            passes: 0.0,
            concession: None,
            memo: &self.choices.memo,
            findings,
        };
        let mut state = self.stock.state(slot).clone();
        let cycle = operation
            .toolpaths
            .is_empty()
            .then(|| choose::cut(context, self.profiles[slot], &mut state));
        self.passes += context.passes;
        self.check_hole_is_sure(context, slot)?;
        // Without a stock to tell, a lower feature may lie under the one that could not be read.
        let is_exposed = !matches!(feature.shape, Shape::Face) && self.job.above[slot].is_empty();
        if let Some((top, failed)) = self.unread_top
            && is_exposed
            && self.job.parts[feature.part].is_assumed
            && top > feature.volume.top + INCREMENT
        {
            return Err(failed);
        }
        if let Some(pilot) = feature.pilot.filter(|_| bores.is_empty()) {
            let is_pilot = |it: &Result<Feature, _>| it.as_ref().is_ok_and(|it| it.volume == pilot);
            self.features.iter().position(is_pilot).map_or(Ok(()), |it| self.verdicts[it])?;
        }
        for &neighbour in feature.drawn().iter().flat_map(|it| &it.opens_into) {
            self.verdicts[neighbour]?;
            // A head on a neck cannot cut its way down through what a later step is to remove.
            if let (Some(_), false, Ok(other)) = (
                operation.tool.head,
                self.stock.state(neighbour).is_done,
                &self.features[neighbour],
            ) {
                let fault = format!("comes in through '{}' before that is finished", other.name);
                return Err(context.fail(codes::ORDER_BROKEN, fault));
            }
            if let (true, Ok(other)) =
                (self.stock.may_be_uncut(neighbour), &self.features[neighbour])
            {
                let fault = format!("comes in through '{}', whose steps may not run", other.name);
                return Err(context.fail(MAY_NOT_RUN, fault));
            }
        }
        let retract =
            in_stock.and_then(|()| levels::retract(context, self.job, self.features, slot))?;
        let own_plane = self.workplan.steps[index].security?.map(|it| feature.zero() + it);
        let Workpiece { placement, security, .. } = &self.job.parts[feature.part].workpiece;
        let is_upright = flattened(placement).is_some();
        let approach = self.workplan.steps[index].approach.filter(|_| is_upright);
        let planes = [own_plane, *security, approach.map(|it| placement.translation.z + it)];
        let security = levels::security(context, planes, self.stock_tops[feature.part]);
        let travel = security.max(retract);
        let site = Site { retract, security: travel, basis: self.basis, moves: &self.moves };
        let cut = cycle.unwrap_or_else(|| explicit::cut(context, site, &mut state))?;
        let written = &self.workplan.steps[index];
        let mut rapid = |paths: &[_], member: usize| match paths {
            [_, ..] if member == slot => explicit::rapid(context, site, paths, placement),
            _ => Ok(None),
        };
        let arrival = rapid(&written.arrival, written.members.start)?;
        let departure = rapid(&written.departure, written.members.end - 1)?;
        explicit::check_joints(context, [arrival.as_deref(), cut.route(), departure.as_deref()]);
        let member =
            Member { feature: slot, retract, stock_on_top, cut, concession: context.concession };
        bore::check_waiting_level(context, &member.cut, security);
        Ok(Planned {
            member,
            security: travel,
            state: FeatureState { opened: context.opened, ..state },
            arrival,
            departure,
        })
    }

    /// Refuses a tool that cannot start a hole, where the step that makes the hole may not run.
    fn check_hole_is_sure(&self, context: &mut Context, slot: usize) -> Result<(), Reported> {
        let (method, feature) = (&context.operation.method, context.feature);
        let widens = matches!(method, Method::Drilling(_)) && Phase::of(method) >= Phase::Boring;
        let is_its_hole = |index: usize| match &self.features[index] {
            _ if index == slot => widens,
            Ok(other) if other.part == feature.part => {
                let is_coaxial =
                    axis(other.volume.outline.centre) == axis(feature.volume.outline.centre);
                Some(other.volume) == feature.pilot
                    || (widens && is_coaxial && context.bores.is_empty())
            }
            _ => false,
        };
        if (widens || feature.pilot.is_some()) && self.stock.doubtful().any(is_its_hole) {
            let fault = format!(
                "needs a hole at '{}', and the step that makes it may not run",
                feature.name
            );
            return Err(context.fail(MAY_NOT_RUN, fault));
        }
        Ok(())
    }
}

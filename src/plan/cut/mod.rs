//! The numbers of each kind of cut.

mod adaptive;
pub mod bore;
pub mod choose;
mod counterbore;
pub mod explicit;
mod face;
mod hole;
mod layers;
mod milling;
mod plunge;
mod pocket;
mod profile;
mod thread;

pub use adaptive::{Adaptive, AdaptiveRun, make_adaptive};
pub use bore::{BackBoring, Shift, TestCut};
pub use counterbore::{Counterboring, Stage};
pub use explicit::{Leg, Route, Setting, Stretch};
pub use face::Facing;
pub use hole::Holemaking;
pub use layers::LayeredPaths;
pub use pocket::{Clearing, LEAST_ROUND_ROOM, Pocketing};
pub use profile::{Profile, ProfileCycle, ProfileKind};
pub use thread::Threading;

use std::sync::Arc;

use crate::model::{DrillingKind, Entry};
use crate::toolpath::Descent;

#[derive(Clone, Debug)]
pub enum Cut {
    Face(Facing),
    /// A straight slot, a step or an ellipse, by O0162, O0164 or O0160.
    Profile(ProfileCycle),
    /// Any outline, along worked-out paths that O0170 repeats.
    Layers(LayeredPaths),
    Explicit(Arc<Route>),
    Hole(Holemaking),
    Pocket(Pocketing),
    Counterbore(Counterboring),
    Thread(Threading),
    BackBore(BackBoring),
}

impl Cut {
    pub fn route(&self) -> Option<&Route> {
        if let Cut::Explicit(route) = self { Some(route) } else { None }
    }

    pub fn adaptive(&self) -> Option<Adaptive> {
        match self {
            Cut::Pocket(pocketing) | Cut::Counterbore(Counterboring { pocketing, .. }) => {
                pocketing.adaptive
            }
            Cut::Profile(cycle) => cycle.adaptive,
            Cut::Layers(paths) => paths.adaptive,
            _ => None,
        }
    }

    /// The steepest angle at which the tool goes down into material, in degrees.
    pub fn steepest(&self) -> f64 {
        const PLUNGE: f64 = 90.0;
        match self {
            Cut::Face(_) => 0.0,
            Cut::Pocket(pocketing) | Cut::Counterbore(Counterboring { pocketing, .. }) => {
                match pocketing.entry {
                    Entry::Plunge => PLUNGE,
                    Entry::Ramp { angle } | Entry::Helix { angle, .. } => angle,
                }
            }
            // That cycle goes straight down in its middle.
            Cut::Profile(cycle) if cycle.profile.kind == ProfileKind::Ellipse => PLUNGE,
            Cut::Profile(cycle) => cycle.entry_angle.unwrap_or(milling::USUAL_RAMP),
            Cut::Layers(paths) => {
                let descents =
                    paths.bands.iter().flat_map(|it| &it.passes).map(|it| match it.descent {
                        Descent::Air | Descent::Cleared => 0.0,
                        Descent::Plunge => PLUNGE,
                        Descent::Ramp { angle, .. } => angle,
                    });
                descents.fold(0.0, f64::max)
            }
            _ => PLUNGE,
        }
    }

    /// Whether its cycle finishes a wall by the radius offset, if the tool has one.
    pub fn takes_wear(&self) -> bool {
        match self {
            Cut::Pocket(pocketing) | Cut::Counterbore(Counterboring { pocketing, .. }) => {
                pocketing.takes_wear
            }
            Cut::Profile(cycle) => cycle.takes_wear,
            _ => false,
        }
    }

    /// The kind of cut, in a word or two.
    pub fn name(&self) -> &'static str {
        match self {
            Cut::Face(facing) if facing.is_one_way => "one-way face",
            Cut::Face(_) => "zigzag face",
            _ if self.adaptive().is_some() => "adaptive",
            Cut::Pocket(pocketing) if pocketing.strokes.is_some() => "zigzag pocket",
            Cut::Pocket(_) => "spiral pocket",
            Cut::Profile(_) | Cut::Layers(_) => "layers",
            Cut::Explicit(_) => "toolpath",
            Cut::Counterbore(_) => "counterbore",
            Cut::Hole(hole) => hole.kind.name(),
            Cut::Thread(thread) => thread.kind.name(),
            Cut::BackBore(_) => DrillingKind::BackBore.name(),
        }
    }
}

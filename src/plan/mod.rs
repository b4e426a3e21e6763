//! From a job to steps, each with its tool, its speeds and the numbers of its cut, and to the graph of
//! what must come before what. A test holds the order of these modules, as `docs/architecture.md` has it.

pub mod codes;
mod context;
mod cut;
mod flow;
mod graph;
mod offsets;
mod order;
mod phase;
mod planner;
mod schedule;
mod step;
mod tooling;
mod touches;

pub use context::{RETRACT_CLEARANCE, SECURITY_CLEARANCE};
pub use cut::{
    Adaptive, AdaptiveRun, BackBoring, Clearing, Counterboring, Cut, Facing, Holemaking,
    LEAST_ROUND_ROOM, LayeredPaths, Leg, Pocketing, Profile, ProfileCycle, ProfileKind, Route,
    Setting, Shift, Stage, Stretch, TestCut, Threading, make_adaptive,
};
pub use order::{Order, barrier};
pub use planner::{Choices, RUN_OUT, build};
pub use step::{Cost, Member, Plan, Reordering, Repetition, Step};
pub use tooling::conditions::{Conditions, Feeds, Rate, higher_top_speed};
pub use tooling::material::{Identity, Material, TOP_SPEED, Work, identify, no_data};
pub use touches::{Gauging, Probed, Sought, Touch, USUAL_WINDOW};

//! The keys of a part description. The comments on them are the descriptions of its JSON Schema.

use std::collections::BTreeMap;

use crate::compose::overrides::{Override, Overrides};
use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use super::hold::{Clamp, Hold};
use super::origin::{AnyOutline, Origin};
use super::setup::Setup;
use super::values::{Degrees, Ends, Fit, Length, Limits, Pair, ThreadSize, Vertex};
use crate::compose::rules::{Grade, Roughing};
use crate::machine::{Finite, Positive, Units, Whole};

/// A part: its stock, its material and its features. Lengths are in its units, and angles in degrees
/// counter-clockwise.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Description {
    /// The version of this file's format. Without it, 1.
    #[serde(rename = "format")]
    _format: Option<Whole<1, 1>>,
    pub name: Option<String>,
    /// Without it, "mm". With "inch", roughness is in microinches.
    #[serde(default)]
    pub units: Units,
    /// How the features that do not say are roughed.
    pub strategy: Option<Roughing>,
    /// The chamfer on each feature that starts at Z0, and has none of its own.
    pub edge_break: Option<Length>,
    /// Its grade or its kind, with any hardness: "6082", "brass", "4140, 30 HRC".
    #[schemars(with = "String")]
    pub material: Spanned<String>,
    #[schemars(with = "Stock")]
    pub stock: Spanned<Stock>,
    #[schemars(with = "Option<Hold>")]
    pub hold: Option<Spanned<Hold>>,
    #[serde(default)]
    #[schemars(with = "Vec<Clamp>")]
    pub clamp: Vec<Spanned<Clamp>>,
    #[schemars(with = "Option<Origin>")]
    pub model: Option<Spanned<Origin>>,
    #[serde(default)]
    #[schemars(with = "Vec<Face>")]
    pub face: Vec<Spanned<Face>>,
    #[serde(default)]
    #[schemars(with = "Vec<Hole>")]
    pub hole: Vec<Spanned<Hole>>,
    #[serde(default)]
    #[schemars(with = "Vec<TappedHole>")]
    pub tapped_hole: Vec<Spanned<TappedHole>>,
    #[serde(default)]
    #[schemars(with = "Vec<Counterbore>")]
    pub counterbore: Vec<Spanned<Counterbore>>,
    #[serde(default)]
    #[schemars(with = "Vec<Pocket>")]
    pub pocket: Vec<Spanned<Pocket>>,
    #[serde(default)]
    #[schemars(with = "Vec<Slot>")]
    pub slot: Vec<Spanned<Slot>>,
    #[serde(default)]
    #[schemars(with = "Vec<Step>")]
    pub step: Vec<Spanned<Step>>,
    #[serde(default)]
    #[schemars(with = "Vec<Contour>")]
    pub contour: Vec<Spanned<Contour>>,
    #[serde(default)]
    #[schemars(with = "Vec<Ellipse>")]
    pub ellipse: Vec<Spanned<Ellipse>>,
    #[serde(default)]
    #[schemars(with = "Vec<Countersink>")]
    pub countersink: Vec<Spanned<Countersink>>,
    #[serde(default)]
    #[schemars(with = "Vec<Groove>")]
    pub groove: Vec<Spanned<Groove>>,
    #[serde(default)]
    #[schemars(with = "Vec<Profile>")]
    pub profile: Vec<Spanned<Profile>>,
    #[serde(default)]
    #[schemars(with = "Vec<Text>")]
    pub text: Vec<Spanned<Text>>,
    #[serde(default)]
    #[schemars(with = "Vec<BrokenEdge>")]
    pub edge: Vec<Spanned<BrokenEdge>>,
}

/// The raw piece, with all that is to be faced off.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Stock {
    /// Of a block, in X, Y and Z. X0 Y0 is its front left corner.
    #[schemars(length(equal = 3))]
    pub size: Option<Vec<Length>>,
    /// Of an upright bar. X0 Y0 is its axis.
    pub diameter: Option<Length>,
    /// Of that bar.
    pub height: Option<Length>,
    /// The front left and the back right corner of what the top and the underside leave. It is the block
    /// that the vice holds after the first setup, and that is tipped on to its sides.
    pub finished: Option<[Pair<Finite>; 2]>,
}

/// The keys that every feature has.
#[derive(Clone, Copy)]
pub struct Common<'a> {
    pub name: Option<&'a str>,
    pub depth: Option<Length>,
    pub setup: Setup,
    pub breakthrough: Option<Length>,
    pub tolerance: Option<Limits>,
    pub fit: Option<&'a Fit>,
    pub chamfer: Option<Finite>,
    pub edge_radius: Option<Length>,
    pub measure: bool,
    pub cusp: Option<Positive>,
    pub strategy: Option<Roughing>,
    pub grade: Option<Grade>,
    pub roughness: Option<Positive>,
    pub top: Option<Finite>,
    pub on: Option<&'a str>,
    pub through: bool,
    pub at: Option<Pair<Finite>>,
    pub angle: Option<Finite>,
    pub pattern: Option<&'a Pattern>,
    pub steps: &'a Overrides,
}

/// Declares a feature with the keys of all, and with those for its level and its place if asked.
/// serde's `flatten` would lose the line of an error, and let unknown keys through.
macro_rules! feature {
    ($(#[$doc:meta])* $name:ident placed { $($own:tt)* }) => {
        feature! { $(#[$doc])* $name levelled [at angle pattern] {
            /// X and Y of its centre, or of the origin of its points.
            pub at: Option<Pair<Finite>>,
            /// Turns it about that point.
            pub angle: Option<Finite>,
            pub pattern: Option<Pattern>,
            $($own)*
        }}
    };
    ($(#[$doc:meta])* $name:ident levelled [$($key:ident)*] { $($own:tt)* }) => {
        feature! { $(#[$doc])* $name [top on through breakthrough $($key)*] {
            /// The Z at which it starts. Z0 is the finished top, and the default.
            pub top: Option<Finite>,
            /// The name of the feature on whose floor it starts, in place of `top`.
            pub on: Option<String>,
            /// Whether it goes right through the stock, in place of `depth`.
            #[serde(default)]
            pub through: bool,
            /// With `through`: it ends so far past the finished part, in what the other side faces off.
            pub breakthrough: Option<Length>,
            $($own)*
        }}
    };
    ($(#[$doc:meta])* $name:ident [$($key:ident)*] { $($own:tt)* }) => {
        $(#[$doc])*
        #[derive(Deserialize, JsonSchema)]
        #[serde(deny_unknown_fields)]
        pub struct $name {
            pub name: Option<String>,
            pub depth: Option<Length>,
            $($own)*
            /// Whether it is cut after the part is turned over, front to back. Its coordinates are
            /// those of the part as it then lies.
            #[serde(default)]
            pub underside: bool,
            /// The side that is up when it is cut, in place of `underside`. Its coordinates are those of
            /// the part as it then lies.
            pub setup: Option<Setup>,
            /// To either side, or the lower and the upper deviation, such as [0, 0.15].
            pub tolerance: Option<Limits>,
            /// In place of `tolerance`, any class of ISO 286, such as "H7" or "g6".
            pub fit: Option<Fit>,
            /// The IT grade, in place of `tolerance`.
            pub grade: Option<Grade>,
            /// Whether the probe measures the size, corrects the wear offset and has it cut again.
#[serde(default)]
pub measure: bool,
/// Ra, in micrometres.
            pub roughness: Option<Positive>,
            /// The width of a chamfer of 45 degrees on its upper edge. 0 leaves the edge sharp.
            pub chamfer: Option<Finite>,
            /// Rounds that edge instead.
            pub edge_radius: Option<Length>,
            /// The highest ridge between two passes on a slope or a radius. Without it, 0.01 mm.
            pub cusp: Option<Positive>,
            /// How it is roughed.
            pub strategy: Option<Roughing>,
            /// Tools and cutting data of your own, by step: "rough", "rough 2", "finish", "hole drill".
            #[serde(default)]
            #[schemars(with = "BTreeMap<String, Override>")]
            pub steps: Overrides,
        }

        impl $name {
            pub fn common(&self) -> Common<'_> {
                let bare = Common {
                    name: self.name.as_deref(),
                    depth: self.depth,
                    setup: Setup::of(self.setup, self.underside),
                    breakthrough: None,
                    tolerance: self.tolerance,
                    fit: self.fit.as_ref(),
                    chamfer: self.chamfer,
                    edge_radius: self.edge_radius,
                    cusp: self.cusp, measure: self.measure,
                    strategy: self.strategy,
                    grade: self.grade,
                    roughness: self.roughness,
                    top: None,
                    on: None,
                    through: false,
                    at: None,
                    angle: None,
                    pattern: None,
                    steps: &self.steps,
                };
                Common { $($key: feature!(@key self $key),)* ..bare }
            }
        }
    };
    (@key $own:ident on) => { $own.on.as_deref() };
    (@key $own:ident pattern) => { $own.pattern.as_ref() };
    (@key $own:ident $key:ident) => { $own.$key };
}

feature! {
    /// Takes `depth` off the whole top of the stock, down to Z0.
    Face [] {}
}

feature! {
    /// A round hole. Its depth is to the shoulder.
    Hole placed {
        pub diameter: Length,
        /// Whether a blind hole has a flat floor, and not a drill's point.
        #[serde(default)]
        pub flat_bottom: bool,
        /// The whole angle of that point. Without it, any drill's.
        pub point_angle: Option<Degrees<30, 179>>,
    }
}

feature! {
    /// A hole with a thread. Its depth is that of the full thread.
    TappedHole placed {
        /// Such as "M8", "M12x1.5" or "1/4-20".
        pub thread: ThreadSize,
        #[serde(default)]
        pub left_hand: bool,
        /// Of the drilled hole, to its shoulder. Without it, five pitches below the thread.
        pub hole_depth: Option<Length>,
        /// Whether a form tap presses it. Without it, only if there is no cutting tap of its size.
        pub formed: Option<bool>,
        /// The whole angle of a blind hole's point. Without it, any drill's.
        pub point_angle: Option<Degrees<30, 179>>,
    }
}

feature! {
    /// A cone on a hole. Its depth is that of the hole, which without one goes through.
    Countersink placed {
        /// Of the cone, at the top.
        pub diameter: Length,
        /// The diameter of the hole.
        pub hole: Length,
        /// The cone's whole angle. Without it, 90.
        pub cone_angle: Option<Degrees<30, 150>>,
    }
}

feature! {
    /// A flat recess on a hole. The tolerance is that of the recess.
    Counterbore placed {
        pub diameter: Length,
        /// The diameter of the hole.
        pub hole: Length,
        /// Of that hole. Without it, the hole goes through.
        pub hole_depth: Option<Length>,
    }
}

feature! {
    /// A pocket, with one of `size`, `diameter` and `outline`.
    Pocket placed {
        /// Of a rectangle, in X and Y.
        pub size: Option<Pair<Length>>,
        pub diameter: Option<Length>,
        /// Each point is [x, y], or [x, y, r] at the end of an arc, which is clockwise if r is negative.
        #[schemars(with = "Option<AnyOutline>")]
        pub outline: Option<Vec<Vertex>>,
        /// Rounds the corners that a cutter could not get into.
        pub corner_radius: Option<Length>,
        /// Between the walls and the floor.
        pub floor_radius: Option<Length>,
        /// How far its walls and islands lean from upright. Its shape is that at the top.
        pub draft: Option<Degrees<0, 85>>,
        /// The diameter of a cutter that is to run out into each sharp corner, so that a square part fits.
        pub relief: Option<Length>,
        /// Whether it runs out of the side of the stock.
        #[serde(default)]
        pub open: bool,
        /// What stays, up to the pocket's top. Their points are measured as the pocket's own.
        #[serde(default)]
        pub islands: Vec<Island>,
    }
}

feature! {
    /// A straight slot with upright walls.
    Slot placed {
        /// One end of its centre line. A round end has its centre there.
        pub from: Pair<Finite>,
        pub to: Pair<Finite>,
        pub width: Length,
        /// "round" or "open", or one for each end. Without it, both are round.
        #[serde(default)]
        pub ends: Ends,
    }
}

feature! {
    /// A shoulder along one whole edge of the stock.
    Step levelled [] {
        pub edge: Edge,
        /// From that edge of the stock to the wall.
        pub width: Length,
        /// How far its wall leans from upright. Its width is that at the top.
        pub draft: Option<Degrees<0, 85>>,
        /// Between the wall and the floor.
        pub floor_radius: Option<Length>,
    }
}

feature! {
    /// A channel along a centre line, which has one of `size`, `diameter`, `outline` and `path`.
    Groove placed {
        pub width: Length,
        /// Of a rectangle, in X and Y.
        pub size: Option<Pair<Length>>,
        pub diameter: Option<Length>,
        /// Each point is [x, y], or [x, y, r] at the end of an arc, which is clockwise if r is negative.
        #[schemars(with = "Option<AnyOutline>")]
        pub outline: Option<Vec<Vertex>>,
        /// As an outline that does not close. Its ends are round.
        pub path: Option<Vec<Vertex>>,
        /// Rounds the corners of the centre line.
        pub corner_radius: Option<Length>,
    }
}

feature! {
    /// One cut beside a shape, which has one of `size`, `diameter` and `outline`. Without a depth it
    /// goes through. It comes after all other features.
    Profile placed {
        /// Of a rectangle, in X and Y.
        pub size: Option<Pair<Length>>,
        pub diameter: Option<Length>,
        /// Each point is [x, y], or [x, y, r] at the end of an arc, which is clockwise if r is negative.
        #[schemars(with = "Option<AnyOutline>")]
        pub outline: Option<Vec<Vertex>>,
        /// Rounds the corners of a rectangle, or those of an outline that a cutter could not get into.
        pub corner_radius: Option<Length>,
        /// The diameter of a cutter that is to run out into each sharp corner.
        pub relief: Option<Length>,
        /// Where the cutter runs: "outside" a part, which is the default, or "inside" a window.
        #[serde(default)]
        pub side: Side,
        /// The cutter's diameter. Without it, the largest that suits the shape and the thickness.
        pub cutter: Option<Length>,
        /// How many bridges hold the piece. Without it, 4, or none with a skin.
        pub tabs: Option<Whole<0, 100>>,
        /// Without it, 6 mm.
        pub tab_width: Option<Length>,
        /// Without it, a third of the thickness, up to 2 mm.
        pub tab_height: Option<Length>,
        /// The thickness of a floor that holds the piece, in place of tabs.
        pub skin: Option<Length>,
    }
}

feature! {
    /// A line of engraved letters, with its middle at `at`. Without a depth it is 0.2 mm deep.
    Text placed {
        pub text: String,
        /// Of a capital.
        pub height: Length,
    }
}

feature! {
    /// A `chamfer` or an `edge_radius` along a line of its own, which has one of `diameter` and `path`. Its
    /// depth is how far the tool's tip may go below the edge.
    BrokenEdge placed {
        /// Of a round edge.
        pub diameter: Option<Length>,
        /// Where the tool runs on that: "outside" a boss, which is the default, or "inside" a hole.
        #[serde(default)]
        pub side: Side,
        /// The sharp edge, with the material to its right. Its points are as those of an outline.
        pub path: Option<Vec<Vertex>>,
    }
}

#[derive(Clone, Copy, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    #[default]
    Outside,
    Inside,
}

feature! {
    /// Removes all the stock around a shape, which has one of `size`, `diameter` and `outline`.
    Contour levelled [at angle] {
        /// X and Y of its centre, or of the origin of its points.
        pub at: Option<Pair<Finite>>,
        /// Turns it about that point.
        pub angle: Option<Finite>,
        /// Of a rectangle, in X and Y.
        pub size: Option<Pair<Length>>,
        pub diameter: Option<Length>,
        /// Each point is [x, y], or [x, y, r] at the end of an arc, which is clockwise if r is negative.
        #[schemars(with = "Option<AnyOutline>")]
        pub outline: Option<Vec<Vertex>>,
        /// Rounds the corners of a rectangle, or those of an outline that a cutter could not get into.
        pub corner_radius: Option<Length>,
        /// The diameter of a cutter that is to run out into each sharp inside corner.
        pub relief: Option<Length>,
        /// How far its wall leans from upright. Its shape is that at the top.
        pub draft: Option<Degrees<0, 85>>,
        /// Between the wall and the floor.
        pub floor_radius: Option<Length>,
    }
}

feature! {
    /// An elliptical pocket.
    Ellipse placed {
        /// Its whole length and width, in X and Y.
        pub size: Pair<Length>,
    }
}

/// Has one of `size`, `diameter` and `outline`, as a contour does.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Island {
    pub at: Option<Pair<Finite>>,
    pub angle: Option<Finite>,
    pub size: Option<Pair<Length>>,
    pub diameter: Option<Length>,
    #[schemars(with = "Option<AnyOutline>")]
    pub outline: Option<Vec<Vertex>>,
    pub corner_radius: Option<Length>,
}

#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Edge {
    Left,
    Right,
    Front,
    Back,
}

/// Repeats a feature: in a matrix from `at`, on a circle round `at`, or at points measured from `at`.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Pattern {
    /// Of a matrix.
    pub columns: Option<Whole<1, 9999>>,
    pub rows: Option<Whole<1, 9999>>,
    /// Between its columns and between its rows.
    pub spacing: Option<Pair<Finite>>,
    /// Of a circle, with which its members turn.
    pub count: Option<Whole<1, 9999>>,
    pub diameter: Option<Length>,
    /// Between its members. Without it, they share the whole circle.
    pub step_angle: Option<Finite>,
    /// Turns a matrix or a circle.
    pub angle: Option<Finite>,
    pub points: Option<Vec<Pair<Finite>>>,
}

//! The six ways in which a description's part can lie.

use std::f64::consts::FRAC_PI_2;

use glam::DMat3;
use schemars::JsonSchema;
use serde::Deserialize;

/// The side of the part that is up. The setups run in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Setup {
    #[default]
    Top,
    /// Turned over, front to back.
    Underside,
    /// Tipped backwards.
    Front,
    /// Tipped forwards.
    Back,
    /// Tipped to the right.
    Left,
    /// Tipped to the left.
    Right,
}

impl Setup {
    pub const ALL: [Setup; 6] =
        [Setup::Top, Setup::Underside, Setup::Front, Setup::Back, Setup::Left, Setup::Right];

    pub fn name(self) -> &'static str {
        ["Top", "Underside", "Front", "Back", "Left", "Right"][self as usize]
    }

    /// Whether the part lies on one of its four sides.
    pub fn is_tipped(self) -> bool {
        self > Setup::Underside
    }

    /// From directions in the first setup to those in this one.
    pub fn turn(self) -> DMat3 {
        let quarters = [0.0, 2.0, -1.0, 1.0, 1.0, -1.0][self as usize] * FRAC_PI_2;
        let turn = if self < Setup::Left {
            DMat3::from_rotation_x(quarters)
        } else {
            DMat3::from_rotation_y(quarters)
        };
        DMat3::from_cols_array(&turn.to_cols_array().map(|it| it.round() + 0.0))
    }

    /// How the part gets there from the first setup, as said to the operator.
    pub fn handling(self) -> Option<&'static str> {
        [
            None,
            Some("As in the first setup, then turned over front to back"),
            Some("As in the first setup, then tipped a quarter turn away from you"),
            Some("As in the first setup, then tipped a quarter turn towards you"),
            Some("As in the first setup, then tipped a quarter turn to the right"),
            Some("As in the first setup, then tipped a quarter turn to the left"),
        ][self as usize]
    }

    /// The one that a table's two keys name.
    pub(super) fn of(setup: Option<Setup>, underside: bool) -> Setup {
        setup.unwrap_or(if underside { Setup::Underside } else { Setup::Top })
    }
}

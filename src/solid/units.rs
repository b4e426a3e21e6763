//! Measures and their units (ISO 10303-41), in mm, seconds and radians.

use super::context::representation;
use super::entity::{Fault, Fields, Scale, fault};
use crate::exchange::Instance;

/// How many units may be defined each by the next.
const DEEPEST_UNIT: usize = 8;
const MOST_ELEMENTS: usize = 4;

/// The powers of length, time and angle.
pub type Dimension = [f64; 3];
pub const LENGTH: Dimension = [1.0, 0.0, 0.0];
pub const TIME: Dimension = [0.0, 1.0, 0.0];
pub const ANGLE: Dimension = [0.0, 0.0, 1.0];
pub const NUMBER: Dimension = [0.0; 3];

/// The value and the unit of a measure.
pub fn measure_fields(instance: Instance) -> Fields {
    let is_item = instance.entity() == "measure_representation_item";
    Fields::own(instance, "measure_with_unit", usize::from(is_item))
}

pub fn quantity(instance: Instance) -> Result<(f64, Dimension), Fault> {
    nested(instance, 0)
}

/// A length or an angle.
pub fn measure(instance: Instance) -> Result<f64, Fault> {
    match quantity(instance)? {
        (value, LENGTH | ANGLE) => Ok(value),
        _ => Err(fault(instance, "is no length and no angle")),
    }
}

fn nested(instance: Instance, depth: usize) -> Result<(f64, Dimension), Fault> {
    let own = measure_fields(instance);
    let (factor, dimension) = unit(own.child(1)?, depth + 1)?;
    let value = own.number(0)? * factor;
    if value.is_finite() { Ok((value, dimension)) } else { Err(fault(instance, "is too large")) }
}

pub fn unit(instance: Instance, depth: usize) -> Result<(f64, Dimension), Fault> {
    let unknown = || fault(instance, "is no known unit");
    if depth >= DEEPEST_UNIT {
        return Err(unknown());
    } else if instance.is_a("conversion_based_unit") {
        return nested(Fields::own(instance, "conversion_based_unit", 1).child(1)?, depth);
    } else if instance.entity() == "derived_unit" {
        let elements = Fields::of(instance).each(0, Fields::inner)?;
        // A derived unit is made of named ones.
        if elements.len() > MOST_ELEMENTS || depth > 2 {
            return Err(unknown());
        }
        return elements.iter().try_fold((1.0, NUMBER), |(all, powers), element| {
            let ((factor, own), power) = (unit(element.child(0)?, depth + 1)?, element.number(1)?);
            Ok((all * factor.powf(power), [0, 1, 2].map(|it| powers[it] + own[it] * power)))
        });
    } else if !instance.is_a("si_unit") {
        // Revolutions, teeth and ratios are counted.
        let is_count = instance.is_a("context_dependent_unit") || instance.is_a("ratio_unit");
        return if is_count { Ok((1.0, NUMBER)) } else { Err(unknown()) };
    }
    let own = Fields::own(instance, "si_unit", 1);
    let prefix = match &*own.word(0) {
        "" => 1.0,
        "deci" => 0.1,
        "centi" => 0.01,
        "milli" => 0.001,
        "micro" => 1e-6,
        _ => return Err(unknown()),
    };
    match &*own.word(1) {
        "metre" => Ok((prefix * 1000.0, LENGTH)),
        "second" => Ok((prefix, TIME)),
        "hertz" => Ok((prefix, [0.0, -1.0, 0.0])),
        "radian" => Ok((prefix, ANGLE)),
        _ => Err(unknown()),
    }
}

/// Of the coordinates in a representation.
pub fn scale(list: Instance) -> Result<Scale, Fault> {
    let context = representation(list).child(2)?;
    context_scale(context)?.ok_or_else(|| fault(context, "gives the solid no unit of length"))
}

/// None if the `context` has no unit of length.
pub fn context_scale(context: Instance) -> Result<Option<Scale>, Fault> {
    let units = Fields::own(context, "global_unit_assigned_context", 2).references(0);
    let find = |kind| units.iter().find(|it| it.is_a(kind)).map(|&it| unit(it, 0)).transpose();
    let length = find("length_unit")?.map(|it| it.0).filter(|it| (1e-6..=1e6).contains(it));
    let angle = find("plane_angle_unit")?.map_or(1.0, |it| it.0);
    Ok(length.map(|length| Scale { length, angle }))
}

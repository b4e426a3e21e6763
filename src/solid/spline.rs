//! B-spline curves and surfaces.

use glam::{DVec3, DVec4};

use super::entity::{Fault, Fields, Scale, fault};
use crate::exchange::Instance;
use crate::geometry::de_boor;

const HIGHEST_DEGREE: usize = 25;

pub struct Knots {
    degree: usize,
    knots: Vec<f64>,
}

impl Knots {
    /// For `count` control points. The multiplicities and the knots stand at these `places` of `own`, if
    /// the spline lists them.
    fn read(own: &Fields, places: [usize; 2], degree: f64, count: usize) -> Result<Self, Fault> {
        let is_a = |kind: &str| {
            ["curve", "surface"].iter().any(|it| own.instance.is_a(&format!("{kind}_{it}")))
        };
        let degree = degree as usize;
        let wrong =
            || fault(own.instance, "has knots that do not suit its degree and its control points");
        if !(1..=HIGHEST_DEGREE).contains(&degree) || count <= degree {
            return Err(wrong());
        }
        let evenly = |knot: &dyn Fn(usize) -> usize| {
            Vec::from_iter((0..=count + degree).map(|it| knot(it) as f64))
        };
        let knots = if is_a("uniform") {
            evenly(&|it| it)
        } else if is_a("quasi_uniform") {
            evenly(&|it| it.clamp(degree, count))
        } else if is_a("bezier") {
            evenly(&|it| (it.clamp(1, count) - 1) / degree)
        } else {
            let pairs = own
                .each(places[1], Fields::number)?
                .into_iter()
                .zip(own.each(places[0], Fields::number)?);
            pairs
                .flat_map(|(knot, times)| {
                    std::iter::repeat_n(knot, (times as usize).min(degree + 2))
                })
                .collect()
        };
        let is_sound = knots.len() == count + degree + 1
            && knots.is_sorted()
            && (1e-12..1e12).contains(&(knots[count] - knots[degree]));
        is_sound.then_some(Knots { degree, knots }).ok_or_else(wrong)
    }

    fn inner(&self) -> &[f64] {
        &self.knots[self.degree..self.knots.len() - self.degree]
    }

    /// Rising parameters from end to end, between which the spline bends little.
    pub fn stations(&self) -> Vec<f64> {
        let spans = self.inner().windows(2).filter(|it| it[0] < it[1]);
        let steps = self.degree * 2;
        let between = spans.flat_map(|it| {
            (0..steps).map(move |step| it[0] + (it[1] - it[0]) * step as f64 / steps as f64)
        });
        between.chain(self.inner().last().copied()).collect()
    }

    fn blend(&self, at: f64, control: impl Fn(usize) -> DVec4) -> DVec4 {
        let inner = self.inner();
        let last = inner[inner.len() - 1];
        let at = at.max(inner[0]).min(last);
        let first = inner.partition_point(|&it| it <= at && it < last) - 1;
        let controls = Vec::from_iter((first..=first + self.degree).map(control));
        de_boor(&controls, &self.knots[first..], self.degree, self.degree, |_| at)
    }
}

fn weighted(
    instance: Instance,
    points: Vec<DVec3>,
    weights: Option<Vec<f64>>,
) -> Result<Vec<DVec4>, Fault> {
    let weights = weights.unwrap_or_else(|| vec![1.0; points.len()]);
    if weights.len() != points.len() || !weights.iter().all(|it| (1e-9..1e9).contains(it)) {
        return Err(fault(instance, "needs a weight above zero for each control point"));
    }
    Ok(points.into_iter().zip(weights).map(|(point, weight)| point.extend(1.0) * weight).collect())
}

/// Whether it is any spline of this `kind`, "curve" or "surface".
pub fn is_spline(instance: Instance, kind: &str) -> bool {
    let listed = format!("b_spline_{kind}_with_knots");
    instance.is_a(&listed)
        || ["b_spline", "bezier", "uniform", "quasi_uniform"]
            .iter()
            .any(|it| instance.is_a(&format!("{it}_{kind}")))
}

pub struct SplineCurve {
    pub knots: Knots,
    controls: Vec<DVec4>,
}

impl SplineCurve {
    pub fn read(instance: Instance, scale: Scale) -> Result<Self, Fault> {
        const RATIONAL: &str = "rational_b_spline_curve";
        let own = Fields::own(instance, "b_spline_curve", 1);
        let points = own.each(1, |it, at| scale.point(it, at))?;
        let knots = Knots::read(
            &Fields::own(instance, "b_spline_curve_with_knots", 6),
            [0, 1],
            own.number(0)?,
            points.len(),
        )?;
        let weights = instance
            .is_a(RATIONAL)
            .then(|| Fields::own(instance, RATIONAL, 6).each(0, Fields::number));
        Ok(SplineCurve { knots, controls: weighted(instance, points, weights.transpose()?)? })
    }

    pub fn at(&self, parameter: f64) -> DVec3 {
        let point = self.knots.blend(parameter, |it| self.controls[it]);
        point.truncate() / point.w
    }
}

pub struct SplineSurface {
    pub knots: [Knots; 2],
    /// Row by row. A row runs along the second parameter.
    controls: Vec<DVec4>,
    columns: usize,
}

impl SplineSurface {
    pub fn read(instance: Instance, scale: Scale) -> Result<Self, Fault> {
        const RATIONAL: &str = "rational_b_spline_surface";
        let (own, listed) = (
            Fields::own(instance, "b_spline_surface", 1),
            Fields::own(instance, "b_spline_surface_with_knots", 8),
        );
        let rows = own.each(2, |it, at| it.each(at, |it, at| scale.point(it, at)))?;
        let columns = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|it| it.len() != columns) {
            return Err(fault(instance, "has rows of different lengths"));
        }
        let knots = [
            Knots::read(&listed, [0, 2], own.number(0)?, rows.len())?,
            Knots::read(&listed, [1, 3], own.number(1)?, columns)?,
        ];
        let weights = instance.is_a(RATIONAL).then(|| {
            Fields::own(instance, RATIONAL, 8).each(0, |it, at| it.each(at, Fields::number))
        });
        let controls =
            weighted(instance, rows.concat(), weights.transpose()?.map(|it| it.concat()))?;
        Ok(SplineSurface { knots, controls, columns })
    }

    pub fn at(&self, [u, v]: [f64; 2]) -> DVec3 {
        let point = self.knots[0].blend(u, |row| {
            self.knots[1].blend(v, |column| self.controls[row * self.columns + column])
        });
        point.truncate() / point.w
    }
}

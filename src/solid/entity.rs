//! The parameters of the instances of a CAD file or an AP238 file, by their places.

use glam::{DAffine3, DVec3};

use crate::diagnostic::Finding;
use crate::exchange::{Instance, Parameter, Table, Value};
use crate::model::codes::{BAD_VALUE, DANGLING_REFERENCE};

pub type Fault = Box<Finding>;

/// How far from the origin a point may lie, in mm. A part may keep its place in a ship.
const FURTHEST: f64 = 1e7;

pub fn fault(instance: Instance, what: &str) -> Fault {
    Finding::new(BAD_VALUE, format!("{} {what}", instance.label())).at(instance.span()).into()
}

pub fn dangling(instance: Instance, label: &str) -> Fault {
    let mut finding = fault(instance, &format!("refers to {label}, which the file does not have"));
    finding.code = DANGLING_REFERENCE;
    finding
}

/// The parameters of an instance, or of one part of a complex one.
#[derive(Clone)]
pub struct Fields<'t> {
    pub instance: Instance<'t>,
    list: Vec<Parameter<'t>>,
}

impl<'t> Fields<'t> {
    pub fn of(instance: Instance<'t>) -> Self {
        Fields { instance, list: instance.parameters().collect() }
    }

    /// Those that `entity` declares itself, which in a simple instance follow the `inherited` ones.
    pub fn own(instance: Instance<'t>, entity: &str, inherited: usize) -> Self {
        let list = match instance.part(entity) {
            Some(own) => own.collect(),
            None => instance.parameters().skip(inherited).collect(),
        };
        Fields { instance, list }
    }

    /// Of each simple instance of one of the `entities`.
    pub fn all(table: &'t Table<'t>, entities: &'t [&str]) -> impl Iterator<Item = Self> {
        table.instances().filter(|it| entities.contains(&it.entity())).map(Fields::of)
    }

    fn value(&self, place: usize) -> Value<'t> {
        self.list.get(place).map_or(Value::Unset, |it| it.value())
    }

    fn lacks(&self, place: usize, what: &str) -> Fault {
        match self.value(place) {
            Value::Dangling(label) => dangling(self.instance, &label),
            _ => fault(self.instance, &format!("needs {what} as its parameter {}", place + 1)),
        }
    }

    pub fn is_set(&self, place: usize) -> bool {
        !matches!(self.value(place), Value::Unset)
    }

    pub fn number(&self, place: usize) -> Result<f64, Fault> {
        if let Value::Number(it) = self.value(place) {
            Ok(it)
        } else {
            Err(self.lacks(place, "a number"))
        }
    }

    /// A text or an item of an enumeration. It is empty for any other value.
    pub fn word(&self, place: usize) -> String {
        if let Value::Text(it) | Value::Enumeration(it) = self.value(place) {
            it.into()
        } else {
            String::new()
        }
    }

    pub fn flag(&self, place: usize) -> Result<bool, Fault> {
        match &*self.word(place) {
            word @ ("t" | "f") => Ok(word == "t"),
            _ => Err(self.lacks(place, ".T. or .F.")),
        }
    }

    pub fn child(&self, place: usize) -> Result<Instance<'t>, Fault> {
        if let Value::Instance(it) = self.value(place) {
            Ok(it)
        } else {
            Err(self.lacks(place, "a reference"))
        }
    }

    pub fn inner(&self, place: usize) -> Result<Fields<'t>, Fault> {
        self.child(place).map(Fields::of)
    }

    /// The instances that a parameter refers to, however it holds them.
    pub fn references(&self, place: usize) -> Vec<Instance<'t>> {
        self.list.get(place).map(|it| it.instances()).unwrap_or_default()
    }

    /// What `read` makes of each member of a list.
    pub fn each<T>(
        &self,
        place: usize,
        read: impl Fn(&Self, usize) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let Value::List(list) = self.value(place) else { return Err(self.lacks(place, "a list")) };
        let members = Fields { instance: self.instance, list: list.iter().collect() };
        (0..members.list.len()).map(|it| read(&members, it)).collect()
    }

    fn triple(&self, place: usize) -> Result<DVec3, Fault> {
        let own = self.inner(place)?;
        let numbers = own.each(1, Fields::number)?.try_into();
        numbers.map(DVec3::from_array).map_err(|_| fault(own.instance, "needs three numbers"))
    }

    pub fn direction(&self, place: usize) -> Result<DVec3, Fault> {
        self.triple(place)?
            .try_normalize()
            .ok_or_else(|| fault(self.instance, "has a direction of no length"))
    }
}

/// What makes a file's lengths mm, and its angles radians.
#[derive(Clone, Copy)]
pub struct Scale {
    pub length: f64,
    pub angle: f64,
}

impl Scale {
    pub fn point(self, fields: &Fields, place: usize) -> Result<DVec3, Fault> {
        let point = fields.triple(place)? * self.length;
        match point.abs().max_element() <= FURTHEST {
            true => Ok(point),
            false => Err(fault(fields.instance, "has a point more than 10 km from the origin")),
        }
    }

    pub fn size(self, fields: &Fields, place: usize) -> Result<f64, Fault> {
        let size = fields.number(place)? * self.length;
        if size > 0.0 && size <= FURTHEST {
            Ok(size)
        } else {
            Err(fields.lacks(place, "a size above zero, and within 10 km,"))
        }
    }

    /// Of a placement by one axis or by two.
    pub fn frame(self, fields: &Fields, place: usize) -> Result<DAffine3, Fault> {
        let own = fields.inner(place)?;
        let way = |place, usual| if own.is_set(place) { own.direction(place) } else { Ok(usual) };
        let z = way(2, DVec3::Z)?;
        let reference = way(3, DVec3::X)?.reject_from_normalized(z);
        let x = if reference.length() > 1e-6 {
            reference.normalize()
        } else {
            DVec3::Y.reject_from_normalized(z).normalize()
        };
        Ok(DAffine3::from_cols(x, z.cross(x), z, self.point(&own, 1)?))
    }
}

//! Writes the B-rep of a plate with round holes, which lies between Z0 and its thickness.

use std::fmt::Write;

/// How the wall of a hole is spelt.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Seamless,
    Seam,
    Halves,
}

#[derive(Debug)]
pub struct Plate {
    /// Counter-clockwise.
    pub outline: Vec<[f64; 2]>,
    pub thickness: f64,
    /// X, Y and the diameter.
    pub holes: Vec<[f64; 3]>,
    pub spelling: Spelling,
    /// The length in mm of the unit that the file is to have.
    pub unit: f64,
}

/// The instances that others can add to. The solid is `#1`, its representation `#2`, their context `#3`, and
/// the unit mm `#4`.
pub struct Written {
    pub data: String,
    /// By hole, a face of its wall.
    pub walls: Vec<usize>,
    next: usize,
    unit: f64,
}

pub fn file(data: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\nDATA;\n{data}ENDSEC;\nEND-ISO-10303-21;\n"
    )
}

fn list(members: &[usize]) -> String {
    Vec::from_iter(members.iter().map(|it| format!("#{it}"))).join(",")
}

impl Written {
    fn add(&mut self, instance: String) -> usize {
        self.next += 1;
        writeln!(self.data, "#{}={instance};", self.next).unwrap();
        self.next
    }

    fn point(&mut self, at: [f64; 3]) -> usize {
        let [x, y, z] = at.map(|it| it / self.unit);
        self.add(format!("CARTESIAN_POINT('',({x:.12},{y:.12},{z:.12}))"))
    }

    fn way(&mut self, [x, y, z]: [f64; 3]) -> usize {
        self.add(format!("DIRECTION('',({x:.12},{y:.12},{z:.12}))"))
    }

    fn frame(&mut self, at: [f64; 3], axis: [f64; 3]) -> usize {
        let (at, axis) = (self.point(at), self.way(axis));
        self.add(format!("AXIS2_PLACEMENT_3D('',#{at},#{axis},$)"))
    }

    fn vertex(&mut self, at: [f64; 3]) -> (usize, [f64; 3]) {
        let point = self.point(at);
        (self.add(format!("VERTEX_POINT('',#{point})")), at)
    }

    fn edge(&mut self, from: usize, to: usize, curve: usize) -> usize {
        self.add(format!("EDGE_CURVE('',#{from},#{to},#{curve},.T.)"))
    }

    fn line(&mut self, from: (usize, [f64; 3]), to: (usize, [f64; 3])) -> usize {
        let (start, way) =
            (self.point(from.1), self.way([0, 1, 2].map(|it| to.1[it] - from.1[it])));
        let vector = self.add(format!("VECTOR('',#{way},1.)"));
        let line = self.add(format!("LINE('',#{start},#{vector})"));
        self.edge(from.0, to.0, line)
    }

    /// Of `edges`, each with whether it is followed forwards.
    fn bound(&mut self, edges: &[(usize, bool)], is_forwards: bool) -> usize {
        let flag = |it| if it { 'T' } else { 'F' };
        let uses = Vec::from_iter(
            edges
                .iter()
                .map(|it| self.add(format!("ORIENTED_EDGE('',*,*,#{},.{}.)", it.0, flag(it.1)))),
        );
        let path = self.add(format!("EDGE_LOOP('',({}))", list(&uses)));
        self.add(format!("FACE_BOUND('',#{path},.{}.)", flag(is_forwards)))
    }

    fn flat(&mut self, bounds: &[usize], at: [f64; 3], normal: [f64; 3]) -> usize {
        let frame = self.frame(at, normal);
        let plane = self.add(format!("PLANE('',#{frame})"));
        self.add(format!("ADVANCED_FACE('',({}),#{plane},.T.)", list(bounds)))
    }
}

impl Plate {
    /// In mm, with a square of `count` by `count` holes.
    pub fn drilled(count: u32) -> Self {
        let size = 10.0 * f64::from(count + 3);
        let holes = (0..count * count).map(|it| {
            [20.0 + 10.0 * f64::from(it % count), 20.0 + 10.0 * f64::from(it / count), 4.0]
        });
        Plate {
            outline: vec![[0.0, 0.0], [size, 0.0], [size, size], [0.0, size]],
            thickness: 6.0,
            holes: holes.collect(),
            spelling: Spelling::Seam,
            unit: 1.0,
        }
    }

    pub fn written(&self) -> Written {
        let mut out =
            Written { data: String::new(), walls: Vec::new(), next: 100, unit: self.unit };
        let (levels, count, mut faces) = ([0.0, self.thickness], self.outline.len(), Vec::new());
        let corners = levels
            .map(|z| Vec::from_iter(self.outline.iter().map(|&[x, y]| out.vertex([x, y, z]))));
        let sides = corners.each_ref().map(|own| {
            Vec::from_iter((0..count).map(|it| (out.line(own[it], own[(it + 1) % count]), true)))
        });
        let posts = Vec::from_iter((0..count).map(|it| out.line(corners[0][it], corners[1][it])));
        for (at, next) in (0..count).map(|it| (it, (it + 1) % count)) {
            let bound = out.bound(
                &[sides[0][at], (posts[next], true), (sides[1][at].0, false), (posts[at], false)],
                true,
            );
            let (from, to) = (self.outline[at], self.outline[next]);
            faces.push(out.flat(
                &[bound],
                corners[0][at].1,
                [to[1] - from[1], from[0] - to[0], 0.0],
            ));
        }
        let mut bounds = [0, 1].map(|it| vec![out.bound(&sides[it], it == 1)]);
        for &[x, y, diameter] in &self.holes {
            let (radius, parts) =
                (diameter / 2.0, if self.spelling == Spelling::Halves { 2 } else { 1 });
            let ends = levels.map(|z| {
                Vec::from_iter(
                    [radius, -radius].iter().take(parts).map(|it| out.vertex([x + it, y, z])),
                )
            });
            let frames = levels.map(|z| out.frame([x, y, z], [0.0, 0.0, 1.0]));
            let arcs = [0, 1].map(|level| {
                let circle =
                    out.add(format!("CIRCLE('',#{},{:.12})", frames[level], radius / self.unit));
                Vec::from_iter((0..parts).map(|it| {
                    (out.edge(ends[level][it].0, ends[level][(it + 1) % parts].0, circle), true)
                }))
            });
            (0..2).for_each(|it| bounds[it].push(out.bound(&arcs[it], it == 0)));
            let cylinder = out.add(format!(
                "CYLINDRICAL_SURFACE('',#{},{:.12})",
                frames[0],
                radius / self.unit
            ));
            let seams = Vec::from_iter((0..parts).map(|it| out.line(ends[0][it], ends[1][it])));
            for it in 0..parts {
                let own = match self.spelling {
                    Spelling::Seamless => {
                        vec![out.bound(&arcs[0], false), out.bound(&arcs[1], true)]
                    }
                    _ => vec![out.bound(
                        &[
                            arcs[0][it],
                            (seams[(it + 1) % parts], true),
                            (arcs[1][it].0, false),
                            (seams[it], false),
                        ],
                        false,
                    )],
                };
                faces.push(out.add(format!("ADVANCED_FACE('',({}),#{cylinder},.F.)", list(&own))));
            }
            out.walls.extend(faces.last());
        }
        faces.extend(
            [0, 1].map(|it| {
                out.flat(&bounds[it], [0.0, 0.0, levels[it]], [0.0, 0.0, [-1.0, 1.0][it]])
            }),
        );
        let shell = out.add(format!("CLOSED_SHELL('',({}))", list(&faces)));
        out.data += &format!(
            "#1=MANIFOLD_SOLID_BREP('Plate',#{shell});\n#2=ADVANCED_BREP_SHAPE_REPRESENTATION('',(#1),#3);\n\
             #3=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#5))REPRESENTATION_CONTEXT('',''));\n\
             #4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));\n\
             #5=(CONVERSION_BASED_UNIT('METRE',#6)LENGTH_UNIT()NAMED_UNIT(*));\n\
             #6=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({:?}),#4);\n",
            self.unit
        );
        out
    }
}

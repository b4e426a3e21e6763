//! Names each thread, size and surface that was asked for and that no feature has taken.
//!
//! The proof against the solid sees none of these, so nothing later would tell of them.

use std::collections::{BTreeMap, BTreeSet};

use super::bores::Bore;
use super::holes::thread_of;
use crate::diagnostic::{Finding, Findings};
use crate::geometry::rounded;
use crate::recognize::codes::NOT_TAPPED;
use crate::solid::codes::PMI_UNUSED;
use crate::solid::{Demands, Solid};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Demand {
    Thread,
    Size,
    Roughness,
}

/// Each with the face whose feature has it.
#[derive(Default)]
pub struct Met(BTreeSet<(Demand, usize)>);

/// The major diameter and the pitch of the thread that `bore` is to have, by its model or by the `taps`.
pub fn thread(bore: &Bore, taps: Option<&[f64]>) -> Option<(f64, f64)> {
    let is_asked = |it: &(f64, f64)| taps.is_some_and(|all| all.is_empty() || all.contains(&it.0));
    bore.demands.thread.map(|it| (it.0, it.1)).or(possible_thread(bore).filter(is_asked))
}

/// The thread that a hole without PMI may be meant for.
pub fn possible_thread(bore: &Bore) -> Option<(f64, f64)> {
    thread_of(rounded(2.0 * bore.radius)).filter(|_| bore.demands.diameter.is_none())
}

impl Met {
    pub fn add(&mut self, demand: Demand, faces: &[usize]) {
        self.0.extend(faces.iter().map(|&it| (demand, it)));
    }

    /// Takes the size and the surface of a hole as met.
    pub fn add_hole(&mut self, bore: &Bore) {
        self.add(Demand::Size, &bore.faces);
        self.add(Demand::Roughness, &bore.faces);
    }

    /// Warns of all others, and gives the faces that lack their thread.
    pub fn tell_the_rest<'a>(
        &self,
        solid: &Solid,
        bores: impl Iterator<Item = &'a Bore>,
        taps: Option<&[f64]>,
        findings: &mut Findings,
    ) -> Vec<usize> {
        let threaded = BTreeSet::from_iter(
            bores.filter(|it| thread(it, taps).is_some()).flat_map(|it| it.faces.iter().copied()),
        );
        let mut unmet = BTreeMap::<Demand, Vec<usize>>::new();
        for (face, Demands { diameter, thread, roughness, .. }) in
            solid.faces.iter().map(|it| &it.demands).enumerate()
        {
            let asked = [
                (Demand::Thread, thread.is_some() || threaded.contains(&face)),
                (Demand::Size, diameter.is_some()),
                (Demand::Roughness, roughness.is_some()),
            ];
            for (demand, _) in
                asked.into_iter().filter(|it| it.1 && !self.0.contains(&(it.0, face)))
            {
                unmet.entry(demand).or_default().push(face);
            }
        }
        for (demand, faces) in &unmet {
            let labels =
                Vec::from_iter(faces.iter().map(|&it| solid.faces[it].label.as_str())).join(", ");
            findings.push(match demand {
                Demand::Thread => Finding::new(
                    NOT_TAPPED,
                    format!("no thread is cut in the faces {labels}: a tap needs a hole of its size that one drill makes from one end, with room for its lead"),
                )
                .with_remedy("Tap them by hand, or add a tapped_hole to the description."),
                Demand::Size => Finding::new(
                    PMI_UNUSED,
                    format!("the faces {labels} are cut to the model's size, and not to their limits"),
                ),
                Demand::Roughness => Finding::new(
                    PMI_UNUSED,
                    format!("the faces {labels} are cut without regard to their roughness"),
                ),
            });
        }
        unmet.remove(&Demand::Thread).unwrap_or_default()
    }
}

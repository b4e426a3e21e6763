//! Solids and drawings as inputs, and the solid that a job is verified against.

use std::sync::Arc;

use super::{App, Outcome};
use crate::diagnostic::{Finding, Findings, Reported, Source};
use crate::recognize::{self, Given, Recognized, codes, is_drawing};
use crate::solid::{Model, Solid, is_solid};
use crate::{compose, solid};

/// What is known of an input besides its text.
#[derive(Default)]
pub struct Background {
    pub model: Option<Arc<Model>>,
    /// Why a solid has the stock and the setups that it has.
    pub reasons: Vec<String>,
}

impl App {
    /// The part description of a drawing or a solid, which calls its `file` so.
    pub fn recognize(&self, input: Source, file: &str) -> Outcome<Recognized> {
        Outcome::of(input, |input, findings| Ok(self.described(input, file, findings)?.0))
    }

    fn described(
        &self,
        input: &Source,
        file: &str,
        findings: &mut Findings,
    ) -> Result<(Recognized, Option<Solid>), Reported> {
        recognize::describe(
            input,
            file,
            &self.given,
            &self.shop,
            self.machine(),
            self.choices.skip_invalid,
            findings,
        )
    }

    /// As [`Outcome::of`], but for a drawing or a solid the `work` is on its description.
    pub(super) fn on_part<T>(
        &self,
        input: Source,
        work: impl FnOnce(&Source, Background, &mut Findings) -> Result<T, Reported>,
    ) -> Outcome<T> {
        let (mut findings, mut input) = (Findings::default(), input);
        let value = self
            .background(&mut input, &mut findings)
            .and_then(|it| work(&input, it, &mut findings));
        Outcome { value, findings, input }
    }

    /// Puts its description in the place of an `input` that is a drawing or a solid.
    fn background(
        &self,
        input: &mut Source,
        findings: &mut Findings,
    ) -> Result<Background, Reported> {
        let (mut name, mut solid, mut reasons) = (file_name(input.name()), None, Vec::new());
        if is_drawing(input) || is_solid(input) {
            let recognized;
            (recognized, solid) = self.described(input, &name, findings)?;
            (*input, reasons) = (
                Source::new(format!("{}, as recognized", input.name()), recognized.text),
                recognized.reasons,
            );
        } else if self.given
            != (Given {
                solid: self.given.solid.filter(|_| self.against.is_some()),
                ..Given::default()
            })
        {
            let message = format!(
                "{} is no drawing and no solid, and says itself what the options for those would",
                input.name()
            );
            return Err(findings.fail(
                Finding::new(codes::DRAWING_UNSTATED, message)
                    .with_remedy("Leave those options out."),
            ));
        }
        if compose::is_description(input)
            && let Some(whole) = recognize::filled_in(input, &self.open, findings)?
        {
            *input = whole;
        }
        let origin = compose::origin(input);
        let mut read = |source: &Source, number, findings: &mut Findings| {
            name = file_name(source.name());
            let mut own = Findings::default();
            let solid = Solid::read(source, number, &mut own);
            own.iter().for_each(|it| findings.push(recognize::elsewhere(it, source)));
            solid.map(|it| it.0)
        };
        let remembered = origin.as_ref().and_then(|(it, span)| {
            Some((it.file.as_deref()?, it.solid.map(|it| it.0 as usize), *span))
        });
        if let Some(source) = &self.against {
            solid =
                Some(read(source, self.given.solid.or(remembered.and_then(|it| it.1)), findings)?);
        } else if let Some((file, number, span)) =
            remembered.filter(|_| solid.is_none() && self.verifies != Some(false))
        {
            match (self.open)(file, input.name()) {
                Ok(source) => solid = Some(read(&source, number, findings)?),
                Err(why) => {
                    let message =
                        format!("the program is not compared with its solid: {}", why.message);
                    findings.push(Finding::new(solid::codes::SOLID_MISSING, message).at(span));
                }
            }
        }
        let (unmade, is_partial) =
            (origin.map(|it| it.0.unmade).unwrap_or_default(), self.choices.skip_invalid);
        Ok(Background {
            model: solid.map(|solid| Arc::new(Model { name, solid, unmade, is_partial })),
            reasons,
        })
    }
}

fn file_name(path: &str) -> String {
    std::path::Path::new(path).file_name().unwrap_or_default().to_string_lossy().into()
}

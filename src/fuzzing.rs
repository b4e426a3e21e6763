//! What the fuzzers in `fuzz/` call. None may panic, whatever its bytes.

use crate::control::listing::{Format, Listing};
use crate::control::{self, Options};
use crate::diagnostic::{Findings, Sources, render};
use crate::plan::Choices;
use crate::recognize::{self, Given};
use crate::translate::{alarms, library};
use crate::{app::pipeline, exchange, nc};

/// Reads ISO 14649 in Part 21 or XML, or AP238, and writes the program and the findings.
pub fn workplan(bytes: &[u8]) {
    let (source, mut findings) = (exchange::decode("fuzz", bytes.into()), Findings::default());
    let choices = Choices { skip_invalid: true, ..Choices::default() };
    match pipeline::plan(&source, &choices, &Default::default(), &mut findings) {
        Ok(plan) => {
            let program = pipeline::program(&plan, false);
            assert_eq!(program.text().matches('%').count(), 2);
            assert!(!nc::parse(program.text()).is_empty());
        }
        Err(_) => assert!(findings.check().is_err()),
    }
    for finding in findings.iter().take(5) {
        assert!(!render(finding, &source, false).contains('\x1b'));
    }
}

/// Reads a DXF drawing, and writes its description.
pub fn drawing(bytes: &[u8]) {
    describe("fuzz.dxf", bytes, Some(6.0));
}

/// The same for a STEP solid.
pub fn solid(bytes: &[u8]) {
    describe("fuzz.step", bytes, None);
}

fn describe(name: &str, bytes: &[u8], thickness: Option<f64>) {
    let (source, mut findings) = (exchange::decode(name, bytes.into()), Findings::default());
    let given = Given { material: Some("acetal".into()), thickness, ..Given::default() };
    match recognize::describe(
        &source,
        name,
        &given,
        &Default::default(),
        &Default::default(),
        true,
        &mut findings,
    ) {
        Ok((it, _)) => assert!(it.text.parse::<toml::Table>().is_ok(), "{}", it.text),
        Err(_) => assert!(findings.check().is_err()),
    }
}

/// Runs Macro B, and writes its listing or its alarm.
pub fn program(bytes: &[u8]) {
    let source = exchange::decode("fuzz", bytes.into());
    let sources = [&source, library::source()];
    // Loading the library takes most of the time, so only some inputs get it.
    let sources = if bytes.len().is_multiple_of(8) { &sources[..] } else { &sources[..1] };
    let options = Options { block_limit: 2000, ..Options::default() };
    let mut listing = Listing::new(std::io::sink(), Format::Nc, sources);
    if let Err(alarm) = control::run(sources, &options, |event, place| listing.write(event, place))
    {
        assert!(
            !render(
                &alarms::explain(&alarm),
                Sources::of_programs(sources).get(alarm.span.file),
                false
            )
            .contains('\x1b')
        );
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use crate::tests::{FIXTURE, convert, seeded};

    fn damaged(text: &str, edits: &[(Index, u8)]) -> Vec<u8> {
        let mut bytes = text.as_bytes().to_vec();
        edits.iter().for_each(|(index, byte)| *index.get_mut(&mut bytes) = *byte);
        bytes
    }

    proptest! {
                #![proptest_config(seeded(300))]

                #[test]
                fn damaged_files_cause_no_panic(edits in prop::collection::vec(any::<(Index, u8)>(), 1..5)) {
                    super::workplan(&damaged(FIXTURE, &edits));
        super::drawing(&damaged(include_str!("../fixtures/panel.dxf"), &edits));
                    super::solid(&damaged(include_str!("../fixtures/bracket.step"), &edits));
    super::program(&damaged(&convert(FIXTURE), &edits));
                }
            }
}

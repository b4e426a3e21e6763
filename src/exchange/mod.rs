//! The bytes of an exchange file, to one table of instances with spans.
//!
//! Only defects of the file's form are reported here. Dangling references, unknown entities and
//! parameter counts are left to whoever reaches the instance, since an instance that the workplan
//! never uses does not matter.

pub mod codes;
mod domain;
mod encoding;
mod header;
mod instance;
mod labels;
pub mod limits;
mod parameter;
mod part21;
mod schema;
mod table;
#[cfg(test)]
mod tests;
mod vocabulary;
mod write;
mod xml;

pub use encoding::decode;
pub use instance::Instance;
pub use parameter::{Parameter, Value};
pub use schema::{Attribute, Kind, attributes, fits, kind};
pub use table::Table;
pub(crate) use write::draft::terms;
pub use write::draft::{Draft, Drafted, Id, Term, Terms};
pub use write::{Form, write};

use crate::diagnostic::{Finding, Findings, Reported, Source};

/// Reads every instance of `source`.
///
/// A table comes back even with errors among the findings, and the instances at fault are
/// [broken](Instance::is_broken). The result is an error only where nothing is worth looking at.
pub fn read<'a>(source: &'a Source, findings: &mut Findings) -> Result<Table<'a>, Reported> {
    if source.text().len() > limits::LARGEST_FILE {
        let message = format!("the file is larger than {} MiB", limits::LARGEST_FILE >> 20);
        return Err(findings.fail(Finding::new(codes::FILE_TOO_LARGE, message)));
    }
    let (table, guessed) = if source.text().trim_start().starts_with('<') {
        (xml::read(source, findings)?, source.guessed)
    } else {
        let text = source.unwrapped(part21::unwrapped);
        (
            part21::read(text, findings)?,
            source.guessed.and_then(|_| part21::text_beyond_ascii(text)),
        )
    };
    if let Some(span) = guessed {
        let message = "the encoding is not UTF-8, and is guessed to be Windows-1252";
        findings.push(Finding::new(codes::GUESSED_ENCODING, message).at(span));
    }
    Ok(table)
}

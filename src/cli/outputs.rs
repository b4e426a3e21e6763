//! Which files an output may replace, and replacing them whole or not at all.

use std::fs::{self};
use std::io::{self};
use std::path::Path;

use tempfile::TempPath;

use super::kind::{Kind, is_released_settings};
use super::{Failed, codes, files, messages};
use crate::diagnostic::Finding;
use crate::dialect;
use crate::disk::{Pending, beside};

#[derive(clap::Args)]
pub struct Force {
    /// Replace a file of another kind, or settings that have been edited
    #[arg(long)]
    force: bool,
}

impl Force {
    /// Refuses to replace anything but a file of the `kind` that the command writes.
    pub fn check(&self, output: Option<&Path>, kind: Kind) -> Result<(), Failed> {
        let Some(path) = self.at_risk(output) else { return Ok(()) };
        let found = files::load(path).ok().and_then(|it| Kind::of(&it));
        match found {
            Some(found) if found == kind => Ok(()),
            Some(found) => refuse(path, &format!("is {}, not {}", found.name(), kind.name())),
            None => refuse(path, &format!("does not look like {}", kind.name())),
        }
    }

    /// Writes settings, over nothing but the `built_in` ones as they came.
    pub fn write_settings(
        &self,
        output: Option<&Path>,
        text: &str,
        built_in: &str,
    ) -> Result<(), Failed> {
        if let Some(path) = self.at_risk(output) {
            let old = files::load(path).map(|it| it.text().replace("\r\n", "\n"));
            if !old.is_ok_and(|it| it == text || it == built_in || is_released_settings(&it)) {
                self.check(output, Kind::Settings)?;
                return refuse(path, "holds other settings than these, which would be lost");
            }
        }
        files::write(output, text)
    }

    /// Writes a part description, over nothing but the same. Another may have been edited.
    pub fn write_description(&self, output: Option<&Path>, text: &str) -> Result<(), Failed> {
        self.check(output, Kind::Description)?;
        match self
            .at_risk(output)
            .filter(|path| !files::load(path).is_ok_and(|it| it.text() == text))
        {
            Some(path) => refuse(path, "holds another description, which would be lost"),
            None => files::write(output, text),
        }
    }

    /// Writes all of the `programs` into `folder` or none, if `allow` has nothing against a place.
    pub fn write_programs(
        &self,
        folder: &Path,
        programs: &[dialect::File],
        allow: impl Fn(&Path) -> Result<(), Failed>,
    ) -> Result<(), Failed> {
        files::make_folder(folder)?;
        let mut staged = Staged::default();
        for program in programs {
            let path = folder.join(&program.name);
            allow(&path)?;
            self.check(Some(&path), Kind::Program)?;
            staged.add(&path, &program.text)?;
        }
        staged.commit()
    }

    /// The output, if it is a file with something in it that the user has not given up.
    fn at_risk<'a>(&self, output: Option<&'a Path>) -> Option<&'a Path> {
        let has_content =
            |path: &&Path| path.metadata().is_ok_and(|it| it.is_file() && it.len() > 0);
        output.filter(|&it| !self.force && it != Path::new("-")).filter(has_content)
    }
}

fn refuse(path: &Path, fault: &str) -> Result<(), Failed> {
    let message = format!("{} {fault}", path.display());
    Err(messages::fail(Finding::new(codes::WOULD_REPLACE, message)))
}

/// Files that are written beside their places, and then take them all together.
#[derive(Default)]
pub struct Staged(Vec<Pending>);

impl Staged {
    pub fn add(&mut self, path: &Path, text: impl AsRef<[u8]>) -> Result<(), Failed> {
        let pending =
            Pending::new(path, text.as_ref()).map_err(|error| files::cannot_write(path, &error))?;
        self.0.push(pending);
        Ok(())
    }

    /// Puts every file in its place. If one cannot be, the others are put back as they were.
    pub fn commit(self) -> Result<(), Failed> {
        let count = self.0.len();
        let mut replaced = Vec::new();
        for (index, Pending { shown, place, text }) in self.0.into_iter().enumerate() {
            // Nothing can fail after the last, so it takes its place in one step.
            let old = if index + 1 < count { set_aside(&place) } else { Ok(None) };
            let outcome = old.and_then(|old| {
                let outcome = text.persist(&place).map_err(|failure| failure.error);
                if old.is_some() || outcome.is_ok() {
                    replaced.push((place, old));
                }
                outcome
            });
            if let Err(error) = outcome {
                replaced.into_iter().for_each(|(place, old)| put_back(&place, old));
                return Err(files::cannot_write(&shown, &error));
            }
        }
        Ok(())
    }
}

fn set_aside(place: &Path) -> io::Result<Option<TempPath>> {
    if !place.exists() {
        return Ok(None);
    }
    let aside = beside(place)?.into_temp_path();
    fs::rename(place, &aside).map(|()| Some(aside))
}

fn put_back(place: &Path, old: Option<TempPath>) {
    match old.map(|it| it.persist(place)) {
        None => drop(fs::remove_file(place)),
        Some(Ok(())) => {}
        Some(Err(mut failure)) => {
            failure.path.disable_cleanup(true);
            let (place, aside) = (place.display(), failure.path.display());
            messages::say(&format!("The earlier {place} is kept as {aside}."));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_cannot_take_its_place_brings_the_others_back() {
        let folder = tempfile::tempdir().unwrap();
        let [old, new, blocked] = ["old", "new", "blocked"].map(|it| folder.path().join(it));
        fs::write(&old, "before").unwrap();
        let mut staged = Staged::default();
        for path in [&old, &new, &blocked] {
            assert!(staged.add(path, "after").is_ok());
        }
        fs::create_dir(&blocked).unwrap();
        assert!(staged.commit().is_err());
        assert_eq!(fs::read_to_string(old).unwrap(), "before");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    }
}

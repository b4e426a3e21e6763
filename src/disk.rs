//! Replaces a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// A file that is written beside its place.
pub struct Pending {
    /// As the user named it.
    pub shown: PathBuf,
    /// With any link followed.
    pub place: PathBuf,
    pub text: TempPath,
}

impl Pending {
    pub fn new(path: &Path, bytes: &[u8]) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        match &existing {
            Some(it) if it.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(it) if !it.is_file() => return Err(io::ErrorKind::Unsupported.into()),
            Some(it) if it.permissions().readonly() => {
                return Err(io::ErrorKind::PermissionDenied.into());
            }
            _ => {}
        }
        let place = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let mut file = beside(&place)?;
        file.write_all(bytes)?;
        if let Some(existing) = existing {
            // A memory card's file system has no permissions to keep.
            let _ = file.as_file().set_permissions(existing.permissions());
        }
        file.as_file().sync_all()?;
        Ok(Pending { shown: path.into(), place, text: file.into_temp_path() })
    }
}

/// Made like any new file, it gets the user's usual permissions and not a temporary file's.
pub fn beside(place: &Path) -> io::Result<tempfile::NamedTempFile> {
    tempfile::Builder::new().make_in(place.parent().unwrap_or(place), |it| File::create_new(it))
}

pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Pending { place, text, .. } = Pending::new(path, bytes)?;
    text.persist(place).map_err(|it| it.error)
}

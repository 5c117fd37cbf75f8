//! The one folder in which a running Pascal program may use files.

use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use cap_std::fs::{Dir, File, OpenOptions};
use same_file::Handle;

use crate::backend::host::{FileError, Files};
use crate::cli::input::extension;
use crate::driver::BuiltIn;

pub struct Folder {
    /// No name can lead out of it, not even through a link.
    folder: Dir,
    /// The absolute names that it has.
    folder_paths: Vec<PathBuf>,
    source: Option<Handle>,
}

impl Folder {
    pub fn new(folder: &Path, source: &Path) -> io::Result<Self> {
        Ok(Self {
            folder: Dir::open_ambient_dir(folder, cap_std::ambient_authority())?,
            folder_paths: [std::path::absolute(folder), folder.canonicalize()]
                .into_iter()
                .flatten()
                .collect(),
            source: Handle::from_path(source).ok(),
        })
    }

    /// An absolute name inside the folder as a relative one. Any other name stays, for `Dir` to judge.
    fn relative<'n>(&self, name: &'n str) -> &'n Path {
        let path = Path::new(name);
        self.folder_paths.iter().find_map(|folder| path.strip_prefix(folder).ok()).unwrap_or(path)
    }

    /// A pipe or a device could keep the program waiting for ever, so only plain files are opened.
    fn open(&self, name: &str, options: &OpenOptions) -> Result<File, FileError> {
        let name = self.relative(name);
        match self.folder.metadata(name).map_err(classify) {
            Ok(metadata) if !metadata.is_file() => Err(FileError::Io(ErrorKind::Unsupported.into())),
            Err(FileError::Outside) => Err(FileError::Outside),
            _ => self.folder.open_with(name, options).map_err(classify),
        }
    }

    fn check_may_change(&self, name: &str) -> Result<(), FileError> {
        let behind_links = self.folder.canonicalize(self.relative(name)).unwrap_or_default();
        if [Path::new(name), &behind_links]
            .into_iter()
            .any(|path| BuiltIn::known_by(&extension(path)).is_some())
        {
            return Err(FileError::Source);
        }
        match self.open(name, OpenOptions::new().read(true)) {
            Ok(file) => match Handle::from_file(file.into_std()).map_err(FileError::Io)? {
                file if Some(&file) == self.source.as_ref() => Err(FileError::Source),
                _ => Ok(()),
            },
            Err(FileError::Io(error)) if error.kind() == ErrorKind::NotFound => Ok(()),
            Err(error) => Err(error),
        }
    }
}

/// cap-std refuses an escape with an error of its own making.
fn classify(error: io::Error) -> FileError {
    if error.kind() == ErrorKind::PermissionDenied && error.raw_os_error().is_none() {
        FileError::Outside
    } else {
        FileError::Io(error)
    }
}

impl Files for Folder {
    fn load(&mut self, name: &str, limit: usize) -> Result<Vec<u8>, FileError> {
        let mut bytes = Vec::new();
        self.open(name, OpenOptions::new().read(true))?
            .take(limit as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(FileError::Io)?;
        Ok(bytes)
    }

    fn size(&mut self, name: &str) -> Result<usize, FileError> {
        let file = self.open(name, OpenOptions::new().read(true))?;
        Ok(file.metadata().map_err(FileError::Io)?.len() as usize)
    }

    fn store(&mut self, name: &str, offset: usize, bytes: &[u8]) -> Result<(), FileError> {
        self.check_may_change(name)?;
        let mut file = self.open(name, OpenOptions::new().write(true).create(true))?;
        let written = file.seek(SeekFrom::Start(offset as u64)).and_then(|_| file.write_all(bytes));
        written.and_then(|()| file.set_len((offset + bytes.len()) as u64)).map_err(FileError::Io)
    }

    fn erase(&mut self, name: &str) -> Result<(), FileError> {
        self.check_may_change(name)?;
        self.folder.remove_file(self.relative(name)).map_err(classify)
    }

    fn rename(&mut self, old: &str, new: &str) -> Result<(), FileError> {
        self.check_may_change(old).and(self.check_may_change(new))?;
        self.folder.rename(self.relative(old), &self.folder, self.relative(new)).map_err(classify)
    }
}

//! The entries of one folder, in the order of their names' bytes.

use std::collections::BinaryHeap;
use std::ffi::OsStr;
use std::path::Path;
use std::{fs, io};

/// How many names are held at once. A larger folder is read again for each run of names, so that
/// memory stays bounded.
const RUN_LENGTH: usize = 4096;
/// After this many passes over a folder the runs get longer, which keeps the total time linear.
const MAX_PASSES: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    File,
    Folder,
    Link,
    /// A pipe, a socket or a device.
    Special,
}

impl From<fs::FileType> for Shape {
    fn from(kind: fs::FileType) -> Self {
        match kind {
            _ if kind.is_dir() => Self::Folder,
            _ if kind.is_symlink() => Self::Link,
            _ if kind.is_file() => Self::File,
            _ => Self::Special,
        }
    }
}

type Entry = (Box<OsStr>, Shape);

#[derive(Default)]
pub struct Listing {
    run: std::vec::IntoIter<Entry>,
    /// The last name of the latest run.
    last: Option<Box<OsStr>>,
    total: usize,
    is_complete: bool,
}

impl Listing {
    pub fn next(&mut self, folder: &Path) -> io::Result<Option<Entry>> {
        if self.run.len() == 0 && !self.is_complete {
            self.run = Default::default();
            self.read_run(folder)?;
        }
        Ok(self.run.next())
    }

    fn read_run(&mut self, folder: &Path) -> io::Result<()> {
        let length = RUN_LENGTH.max(self.total / MAX_PASSES);
        let mut smallest = BinaryHeap::<Entry>::new();
        (self.total, self.is_complete) = (0, true);
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let name = entry.file_name().into_boxed_os_str();
            self.total += 1;
            if self.last.as_ref().is_some_and(|last| name <= *last) {
                continue;
            }
            if smallest.len() == length {
                self.is_complete = false;
                if smallest.peek().is_some_and(|largest| largest.0 < name) {
                    continue;
                }
                smallest.pop();
            }
            // An entry whose type cannot be read counts as a file, so that opening it reports the
            // error.
            smallest.push((name, entry.file_type().map_or(Shape::File, Shape::from)));
        }
        let mut run = smallest.into_vec();
        run.sort_unstable();
        self.last = run.last().map(|entry| entry.0.clone());
        self.run = run.into_iter();
        Ok(())
    }
}

//! The files below a folder or a glob's base, depth first.

use super::glob::Glob;
use super::listing::{Listing, Shape};
use super::{Content, Entry, Kind};
use crate::batch::read::open_failure;
use crate::scrape::page::Rules;
use foldhash::HashSet;
use std::fs;
use std::path::{self, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

struct Folder {
    path: PathBuf,
    /// Its path below the base, with a slash before each name.
    below: String,
    /// Whether all its pages count: the folder was named or matched by the glob, or lies in one
    /// that was.
    is_included: bool,
    listing: Listing,
}

pub struct Walk {
    /// The base as the caller wrote it. Each entry's `source` starts with it.
    base: String,
    glob: Option<Glob>,
    open: Vec<Folder>,
    /// The targets of the symbolic links that have been followed.
    linked: HashSet<PathBuf>,
    rules: Rules,
    pub left_out: u64,
}

impl Walk {
    pub fn new(base: &str, glob: Option<Glob>, rules: Rules) -> Self {
        let root = Folder {
            path: if base.is_empty() { "." } else { base }.into(),
            below: String::new(),
            is_included: glob.is_none(),
            listing: Listing::default(),
        };
        Self {
            base: base.into(),
            glob,
            open: vec![root],
            linked: HashSet::default(),
            rules,
            left_out: 0,
        }
    }

    fn source_of(&self, below: &str) -> String {
        match self.base.is_empty() || self.base.ends_with(path::is_separator) {
            _ if self.base.is_empty() && below.is_empty() => ".".into(),
            true => format!("{}{}", self.base, below.trim_start_matches('/')),
            false => format!("{}{below}", self.base),
        }
    }

    /// Prevents cycles and repeats: a symbolic link is not followed to a folder that contains it,
    /// or to the target of an earlier link.
    fn may_follow(&mut self, link: &path::Path) -> bool {
        let Ok(target) = fs::canonicalize(link) else {
            return true;
        };
        let mut around =
            (self.open.iter()).filter_map(|folder| fs::canonicalize(&folder.path).ok());
        !around.any(|real| real.starts_with(&target)) && self.linked.insert(target)
    }

    pub fn next(&mut self, stopped: &AtomicBool) -> Option<Entry> {
        while !stopped.load(Ordering::Relaxed) {
            let folder = self.open.last_mut()?;
            let (name, shape) = match folder.listing.next(&folder.path) {
                Ok(Some(entry)) => entry,
                Ok(None) => {
                    self.open.pop();
                    continue;
                }
                Err(error) => {
                    let Folder { path, below, .. } = self.open.pop()?;
                    let content = match path.to_str() {
                        // A queue's worker needs the raw path to meet the same error.
                        None if fs::File::open(&path).is_err() => Content::File(path),
                        _ => Content::Failed(open_failure(error)),
                    };
                    return Some(Entry::new(self.source_of(&below), content));
                }
            };
            let (shown, glob) = (name.to_string_lossy(), self.glob.as_ref());
            let is_hidden = shown.starts_with('.');
            if is_hidden && !glob.is_some_and(|glob| glob.reveals(&shown)) {
                continue;
            }
            let (path, below) = (
                folder.path.join(&*name),
                format!("{}/{shown}", folder.below),
            );
            let is_in_included = folder.is_included && !is_hidden;
            let matches = |is_folder| glob.is_some_and(|glob| glob.matches(&below, is_folder));
            // A broken link gets its error when it is opened.
            let target = match shape {
                Shape::Link => fs::metadata(&path).map_or(Shape::File, |it| it.file_type().into()),
                other => other,
            };
            if target == Shape::Folder {
                let is_included = is_in_included || matches(true);
                if (is_included || glob.is_some_and(|glob| glob.may_match_within(&below)))
                    && (shape != Shape::Link || self.may_follow(&path))
                {
                    self.open.push(Folder {
                        path,
                        below,
                        is_included,
                        listing: Listing::default(),
                    });
                }
            } else if target == Shape::File
                && (is_in_included && Kind::of(&shown, self.rules).is_some() || matches(false))
            {
                return Some(Entry::new(self.source_of(&below), Content::File(path)));
            } else if target == Shape::File && is_in_included {
                self.left_out += 1;
            }
        }
        None
    }
}

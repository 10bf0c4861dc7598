//! A glob, as a folder to start from and a pattern for the paths below it.

use std::borrow::Cow;
use std::path::Path;

pub struct Glob {
    /// Empty, or with its closing slash.
    pub base: String,
    /// The pattern starts with a slash, as the paths do, so that a leading `!` is not read as
    /// negation.
    pattern: String,
    segments: Vec<String>,
    wants_folders: bool,
}

pub fn has_wildcard(text: &str) -> bool {
    text.contains(['*', '?', '[', '{'])
}

/// `\\?\C:\a` is `C:\a`. Windows's prefix for long paths would pass for a wildcard, and allows no
/// slash after it. The standard library puts it back where a path needs it.
pub fn without_verbatim_prefix(path: &str) -> Cow<'_, str> {
    match path.strip_prefix(r"\\?\").filter(|_| cfg!(windows)) {
        Some(rest) if rest.get(1..2) == Some(":") => rest.into(),
        Some(rest) if rest.starts_with(r"UNC\") => format!(r"\{}", &rest[3..]).into(),
        _ => path.into(),
    }
}

/// On Windows, `*.html` is expected to find `INDEX.HTML`.
fn glob_match(pattern: impl AsRef<str>, path: impl AsRef<str>) -> bool {
    let (pattern, path) = (pattern.as_ref(), path.as_ref());
    match cfg!(windows) {
        true => fast_glob::glob_match(pattern.to_lowercase(), path.to_lowercase()),
        false => fast_glob::glob_match(pattern, path),
    }
}

impl Glob {
    pub fn new(text: &str) -> Result<Self, fast_glob::Error> {
        let text = text.replace(std::path::MAIN_SEPARATOR, "/");
        let is_literal =
            |&end: &usize| !has_wildcard(&text[..end]) || Path::new(&text[..end]).is_dir();
        let ends = text.match_indices('/').map(|(at, _)| at + 1);
        let (base, rest) = text.split_at(ends.take_while(is_literal).last().unwrap_or(0));
        fast_glob::validate(&text)?;
        let segments = rest.split('/').filter(|part| !["", "."].contains(part));
        let segments: Vec<String> = segments.map(String::from).collect();
        Ok(Self {
            base: base.into(),
            pattern: format!("/{}", segments.join("/")),
            segments,
            wants_folders: rest.ends_with('/'),
        })
    }

    /// `path` starts with a slash, and is below the base.
    pub fn matches(&self, path: &str, is_folder: bool) -> bool {
        (is_folder || !self.wants_folders) && glob_match(&self.pattern, path)
    }

    /// Whether the glob matches a hidden name such as `.cache`. As in a shell, only a segment that
    /// starts with a dot does.
    pub fn reveals(&self, name: &str) -> bool {
        (self.segments.iter()).any(|part| part.starts_with('.') && glob_match(part, name))
    }

    pub fn may_match_within(&self, folder: &str) -> bool {
        let mut segments = self.segments.iter();
        for name in folder.split('/').skip(1) {
            match segments.next() {
                // `**` can span several folders, and so can a brace group that was split at a
                // slash.
                Some(part) if part.contains("**") || fast_glob::validate(part).is_err() => {
                    return true;
                }
                Some(part) if glob_match(format!("/{part}"), format!("/{name}")) => {}
                _ => return false,
            }
        }
        segments.next().is_some()
    }
}

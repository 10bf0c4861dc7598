//! What a file's name says: its kind, and its shard.

use crate::batch::read::formats::Container;
use crate::scrape::page::Rules;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Page,
    Archive(Container),
}

impl Kind {
    /// The kind that a name's extensions indicate. A folder walk includes a file of either kind.
    pub fn of(name: &str, rules: Rules) -> Option<Self> {
        let mut parts = name.rsplit('.');
        let mut extension = parts.next()?.to_ascii_lowercase();
        if extension == "gz" || extension == "zst" && rules.is_current() {
            extension = parts.next()?.to_ascii_lowercase();
        }
        parts.next()?;
        Some(match &extension[..] {
            "html" | "htm" | "shtml" | "xhtml" | "xml" | "rss" | "atom" => Self::Page,
            "warc" => Self::Archive(Container::Warc),
            _ if !rules.is_current() => return None,
            "mhtml" | "mht" => Self::Page,
            "arc" => Self::Archive(Container::Arc),
            "har" => Self::Archive(Container::Har),
            "tar" | "tgz" | "tzst" => Self::Archive(Container::Tar),
            "zip" | "wacz" => Self::Archive(Container::Zip),
            _ => return None,
        })
    }
}

/// 64-bit FNV-1a. Shards and saved positions depend on it, so it must never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digest(pub u64);

impl Default for Digest {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325)
    }
}

impl Digest {
    pub fn with(self, bytes: &[u8]) -> Self {
        let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        Self(bytes.iter().fold(self.0, step))
    }

    /// Adds a name and a terminator. 0xFF never occurs in UTF-8, so `ab`, `c` differs from `a`,
    /// `bc`.
    pub fn with_name(self, name: &str) -> Self {
        self.with(name.as_bytes()).with(&[0xff])
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// The shard's number, from 0.
    pub index: u32,
    pub count: u32,
}

impl Shard {
    pub fn has(self, source: &str) -> bool {
        // The low bits of an FNV hash depend only on the low bits of each byte, so the high half is
        // mixed in.
        let hash = Digest::default().with(source.as_bytes()).0;
        (hash ^ (hash >> 32)).checked_rem(self.count.into()) == Some(self.index.into())
    }
}

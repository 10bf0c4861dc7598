//! What a file's name says: its kind, and its shard.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Page,
    Archive,
}

impl Kind {
    /// Files of either kind count in a folder.
    pub fn of(name: &str) -> Option<Self> {
        let mut parts = name.rsplit('.');
        let last = parts.next()?;
        let extension = match last.eq_ignore_ascii_case("gz") {
            true => parts.next()?,
            false => last,
        };
        parts.next()?;
        let is = |known: &str| extension.eq_ignore_ascii_case(known);
        let is_page = ["html", "htm", "shtml", "xhtml", "xml", "rss", "atom"].map(is);
        (is_page.contains(&true).then_some(Self::Page)).or(is("warc").then_some(Self::Archive))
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

    /// No UTF-8 has the byte that ends the name.
    pub fn with_name(self, name: &str) -> Self {
        self.with(name.as_bytes()).with(&[0xff])
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// From 0.
    pub index: u32,
    pub count: u32,
}

impl Shard {
    pub fn has(self, source: &str) -> bool {
        // The low bits of FNV hear only of the low bits of each byte.
        let hash = Digest::default().with(source.as_bytes()).0;
        (hash ^ (hash >> 32)).checked_rem(self.count.into()) == Some(self.index.into())
    }
}

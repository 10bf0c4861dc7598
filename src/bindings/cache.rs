//! Compiled selectors or expressions by their text.

use foldhash::HashMap;

const MAX_ENTRIES: usize = 1024;
const MAX_TEXT_BYTES: usize = 256 * 1024;

/// The cache is emptied when it is full: compiling takes microseconds, so tracking use would not
/// pay. `L` is the limit that a text was compiled under. Under another limit it is compiled again.
pub struct Cache<T, E, L> {
    compile: fn(&[u8], L) -> Result<T, E>,
    positions: HashMap<Box<[u8]>, usize>,
    compiled: Vec<(L, T)>,
    text_bytes: usize,
}

impl<T, E, L: Copy + PartialEq> Cache<T, E, L> {
    pub fn new(compile: fn(&[u8], L) -> Result<T, E>) -> Self {
        Self {
            compile,
            positions: HashMap::default(),
            compiled: Vec::new(),
            text_bytes: 0,
        }
    }

    pub fn get(&mut self, text: &[u8], limit: L) -> Result<&T, E> {
        let position = match self.positions.get(text) {
            Some(&position) => position,
            None => self.add(text, limit)?,
        };
        let entry = &mut self.compiled[position];
        if entry.0 != limit {
            *entry = (limit, (self.compile)(text, limit)?);
        }
        Ok(&entry.1)
    }

    fn add(&mut self, text: &[u8], limit: L) -> Result<usize, E> {
        let compiled = (self.compile)(text, limit)?;
        if self.compiled.len() == MAX_ENTRIES || self.text_bytes + text.len() > MAX_TEXT_BYTES {
            *self = Self::new(self.compile);
        }
        let position = self.compiled.len();
        self.compiled.push((limit, compiled));
        self.positions.insert(text.into(), position);
        self.text_bytes += text.len();
        Ok(position)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::select::Selector;
    use crate::xpath::XPath;

    fn assert_compiles_once<T, E>(mut cache: Cache<T, E, u8>, invalid: &str) {
        for text in ["a", "b", "a", invalid] {
            assert_eq!(cache.get(text.as_bytes(), 32).is_ok(), text != invalid);
        }
        assert_eq!(cache.compiled.len(), 2);
    }

    #[test]
    fn it_compiles_once_and_keeps_no_errors() {
        assert_compiles_once(Cache::new(Selector::parse), "a,");
        assert_compiles_once(Cache::new(XPath::parse), "a[");
    }

    #[test]
    fn a_hit_is_held_to_the_limit_at_hand() {
        let mut cache = Cache::new(Selector::parse);
        for limit in [2, 1, 2] {
            assert_eq!(cache.get(b":is(:is(a))", limit).is_ok(), limit == 2);
        }
    }

    fn assert_bounded<T, E: std::fmt::Debug>(mut cache: Cache<T, E, u8>, prefix: &str) {
        for width in [1, 1000] {
            for number in 0..2 * MAX_ENTRIES {
                cache
                    .get(format!("{prefix}{number:0width$}").as_bytes(), 32)
                    .unwrap();
                assert!(cache.compiled.len() <= MAX_ENTRIES && cache.text_bytes <= MAX_TEXT_BYTES);
            }
        }
    }

    #[test]
    fn it_stays_within_its_bounds() {
        assert_bounded(Cache::new(Selector::parse), "#a");
        assert_bounded(Cache::new(XPath::parse), "a");
    }
}

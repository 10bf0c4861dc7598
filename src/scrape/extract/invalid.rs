//! Why a schema is refused.

use crate::limits::Exceeded;
use foldhash::HashSet;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InvalidSchema {
    /// The names of the fields that lead to the mistake.
    path: Vec<String>,
    cause: String,
    /// Set if nothing is wrong but that a query passes a limit.
    pub exceeded: Option<Exceeded>,
}

impl InvalidSchema {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        let (path, cause) = (Vec::new(), cause.into());
        Self {
            path,
            cause,
            exceeded: None,
        }
    }

    pub(super) fn over_limit(limit: Exceeded) -> Self {
        Self {
            exceeded: Some(limit),
            ..Self::new(format!("it passes the limit {}", limit.name()))
        }
    }

    pub(super) fn in_field(mut self, name: &str) -> Self {
        self.path.insert(0, name.into());
        self
    }
}

impl fmt::Display for InvalidSchema {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("Invalid schema")?;
        for (at, name) in self.path.iter().enumerate() {
            f.write_str(if at == 0 { " at " } else { "." })?;
            let is_word = |byte: u8| byte.is_ascii_alphanumeric() || b"_-".contains(&byte);
            match !name.is_empty() && name.bytes().all(is_word) {
                true => f.write_str(name)?,
                false => f.write_str(&quoted(name))?,
            }
        }
        write!(f, ": {}.", self.cause)
    }
}

impl std::error::Error for InvalidSchema {}

/// A user's text, short and on one line.
pub fn quoted(text: &str) -> String {
    let mut shown: String = text.chars().take(200).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    serde_json::Value::String(shown).to_string()
}

/// Refuses valid JSON such as `{"a": "h1", "a": "h2"}`, of which `serde_json` would silently keep
/// the last key.
pub fn refuse_repeated_keys(json: &[u8]) -> Result<(), InvalidSchema> {
    let mut open: Vec<(HashSet<String>, String)> = Vec::new();
    let mut rest = json;
    while let Some((byte, tail)) = rest.split_first() {
        let mut strings = serde_json::Deserializer::from_slice(rest).into_iter::<String>();
        let string = (*byte == b'"').then(|| strings.next()?.ok()).flatten();
        rest = match string {
            Some(_) => rest[strings.byte_offset()..].trim_ascii_start(),
            None => tail,
        };
        match (byte, string, open.last_mut()) {
            (b'{', ..) => open.push(Default::default()),
            (b'}', ..) => _ = open.pop(),
            (_, Some(key), Some((seen, last))) if rest.starts_with(b":") => {
                if !seen.insert(key.clone()) {
                    let cause = format!("the key {} is given twice", quoted(&key));
                    open.pop();
                    // Nested objects alternate between a schema and a field's description, so every
                    // second key is a field's name.
                    let path = open.into_iter().step_by(2).map(|it| it.1).collect();
                    return Err(InvalidSchema {
                        path,
                        ..InvalidSchema::new(cause)
                    });
                }
                *last = key;
            }
            _ => {}
        }
    }
    Ok(())
}

//! Compiles a schema from its JSON. Users store schemas, so whatever is accepted here must stay
//! accepted in later releases.

use super::invalid::{InvalidSchema, quoted, refuse_repeated_keys};
use super::json;
use super::value::Reading;
use crate::limits::{Exceeded, Limits, QueryDepths};
use crate::select::{InvalidSelector, ScopedSelector};
use crate::xpath::{InvalidXPath, XPath};
use serde_json::{Map, Value as Json};

/// How many schemas may enclose one another. Compiling and running recurse on them.
const MAX_NESTING: usize = 32;

type Compiled<T> = Result<T, InvalidSchema>;

/// A compiled schema. It belongs to no tree, and threads can share it.
pub struct Schema {
    pub(super) fields: Vec<Field>,
    pub(super) queries: Vec<Query>,
    /// The query whose matches each yield a row.
    pub(super) rows: Option<usize>,
    pub limits: Limits,
}

pub(super) struct Field {
    name: String,
    /// The name as JSON, with its colon.
    pub key: Vec<u8>,
    /// A position among the schema's queries.
    pub query: usize,
    pub wants_all: bool,
    pub content: Content,
}

pub(super) enum Query {
    Selector(ScopedSelector),
    XPath(XPath),
}

pub(super) enum Content {
    Text(Reading),
    Fields(Vec<Field>),
}

impl Schema {
    pub fn compile(json: &[u8], limits: Limits) -> Compiled<Self> {
        let json = json.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(json);
        let parsed: Json = serde_json::from_slice(json)
            .map_err(|error| InvalidSchema::new(format!("it cannot be read as JSON: {error}")))?;
        let Json::Object(entries) = &parsed else {
            return Err(mismatch("it must be an object of fields", &parsed));
        };
        refuse_repeated_keys(json)?;
        let mut schema = Self {
            fields: Vec::new(),
            queries: Vec::new(),
            rows: None,
            limits,
        };
        schema.fields = schema.fields_of(entries, 1)?;
        Ok(schema)
    }

    /// Makes [`Runner::rows`](super::Runner::rows) yield a row for each match of a selector.
    pub fn with_row_selector(mut self, selector: &str) -> Compiled<Self> {
        self.rows = Some(self.add(Query::selector(selector, self.limits.query_depths)?));
        Ok(self)
    }

    /// The names of the top-level fields, in the order in which they are written.
    pub fn field_names(&self) -> impl Iterator<Item = &str> {
        self.fields.iter().map(|field| &field.name[..])
    }

    fn add(&mut self, query: Query) -> usize {
        self.queries.push(query);
        self.queries.len() - 1
    }

    fn fields_of(&mut self, entries: &Map<String, Json>, depth: usize) -> Compiled<Vec<Field>> {
        if depth > MAX_NESTING {
            let cause = format!("schemas are nested more than {MAX_NESTING} deep");
            return Err(InvalidSchema::new(cause));
        }
        (entries.iter())
            .map(|(name, entry)| (self.field(name, entry, depth)).map_err(|it| it.in_field(name)))
            .collect()
    }

    fn field(&mut self, name: &str, entry: &Json, depth: usize) -> Compiled<Field> {
        let (entry, wants_all) = match entry.as_array().map(Vec::as_slice) {
            None => (entry, false),
            Some([only]) => (only, true),
            Some(all) => {
                let cause = format!("an array must have one entry, but has {}", all.len());
                return Err(InvalidSchema::new(cause));
            }
        };
        let query = match entry {
            Json::String(selector) => Query::selector(selector, self.limits.query_depths)?,
            Json::Object(descriptor) => {
                Query::described(descriptor, wants_all, self.limits.query_depths)?
            }
            _ => return Err(mismatch("expected a selector or an object with one", entry)),
        };
        let content = match entry.get("value") {
            None => Content::Text(Reading::TextContent),
            Some(Json::String(name)) => Content::Text(Reading::named(name)?),
            Some(Json::Object(entries)) => Content::Fields(self.fields_of(entries, depth + 1)?),
            Some(other) => return Err(mismatch("value must be a string or a schema", other)),
        };
        let mut key = Vec::new();
        json::write_string(name.as_bytes(), &mut key);
        key.push(b':');
        Ok(Field {
            name: name.into(),
            key,
            query: self.add(query),
            wants_all,
            content,
        })
    }
}

impl Query {
    fn described(
        descriptor: &Map<String, Json>,
        wants_all: bool,
        depths: QueryDepths,
    ) -> Compiled<Self> {
        let is_known = |key: &&String| matches!(&key[..], "selector" | "xpath" | "value");
        if let Some(key) = descriptor.keys().find(|key| !is_known(key)) {
            return Err(InvalidSchema::new(format!(
                "unknown key {}; the keys are selector, xpath and value, and nested fields go in value",
                quoted(key)
            )));
        }
        let needs_nodes =
            (wants_all.then_some("an array")).or(descriptor.get("value").map(|_| "value"));
        match (descriptor.get("selector"), descriptor.get("xpath")) {
            (Some(Json::String(text)), None) => Self::selector(text, depths),
            (None, Some(Json::String(text))) => Self::xpath(text, needs_nodes, depths),
            (Some(other), None) => Err(mismatch("selector must be a string", other)),
            (None, Some(other)) => Err(mismatch("xpath must be a string", other)),
            (None, None) => Err(InvalidSchema::new("it needs a selector or an xpath")),
            _ => Err(InvalidSchema::new("it has both a selector and an xpath")),
        }
    }

    fn selector(text: &str, depths: QueryDepths) -> Compiled<Self> {
        let parsed = ScopedSelector::parse(text.as_bytes(), depths.selector).map(Self::Selector);
        parsed.map_err(|cause| match cause {
            InvalidSelector::TooDeep => InvalidSchema::over_limit(Exceeded::SelectorDepth),
            _ => InvalidSchema::new(format!("{} is not a valid selector: {cause}", quoted(text))),
        })
    }

    /// Compiles an XPath query. `needs_nodes` names the option that requires a node-set, if any,
    /// for the error message.
    fn xpath(text: &str, needs_nodes: Option<&str>, depths: QueryDepths) -> Compiled<Self> {
        let cause = match (
            XPath::parse_for_many(text.as_bytes(), depths.xpath),
            needs_nodes,
        ) {
            (Err(InvalidXPath::TooDeep), _) => {
                return Err(InvalidSchema::over_limit(Exceeded::XPathDepth));
            }
            (Err(cause), _) => format!("is not valid XPath: {cause}"),
            (Ok(xpath), Some(user)) if !xpath.gives_nodes() => {
                format!("gives no nodes, which {user} needs")
            }
            (Ok(xpath), _) => return Ok(Self::XPath(xpath)),
        };
        Err(InvalidSchema::new(format!("{} {cause}", quoted(text))))
    }
}

fn mismatch(rule: &str, found: &Json) -> InvalidSchema {
    let kind = match found {
        Json::Null => "null",
        Json::Bool(_) => "a boolean",
        Json::Number(_) => "a number",
        Json::String(_) => "a string",
        Json::Array(_) => "an array",
        Json::Object(_) => "an object",
    };
    InvalidSchema::new(format!("{rule}, but got {kind}"))
}

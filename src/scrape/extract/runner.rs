//! Runs a schema on a page, and writes what it finds as JSON.

use super::json;
use super::schema::{Content, Field, Schema};
use super::search::Searches;
use super::value::{Reader, TEXT_PER_RENDERED_NODE};
use crate::limits::{Exceeded, MAX_RESULT_BYTES};
use crate::scrape::page::Page;
use crate::select::Budget;
use crate::tree::NodeId;
use crate::xpath::{Item, Value};
use std::cell::RefCell;

/// The cost of visiting a node. Nested matches each read their descendants again, which takes time
/// even if it produces no output.
const STEPS_PER_VISIT: u64 = 4;
/// A buffer that one huge page blew up past this size is given back.
const RETAINED_BYTES: usize = 4 << 20;

/// Runs schemas. Each thread has one, and reuses its buffers from page to page.
#[derive(Default)]
pub struct Runner {
    text: Vec<u8>,
    row: Vec<u8>,
}

impl Runner {
    /// Appends one object for `root`, on one line. On failure, `output` is as it was.
    pub fn write(
        &mut self,
        schema: &Schema,
        page: Page,
        root: NodeId,
        output: &mut Vec<u8>,
    ) -> Written {
        let start = output.len();
        let written = run(schema, page, root, &mut self.text, output, |run| {
            run.object(&schema.fields, root.into())
        });
        written.inspect_err(|_| output.truncate(start))
    }

    /// Reports an object for each match of the schema's row query, or else one for `root`. A failure
    /// may come after some rows.
    pub fn rows(
        &mut self,
        schema: &Schema,
        page: Page,
        root: NodeId,
        mut report: impl FnMut(&[u8]),
    ) -> Written {
        self.row.clear();
        let written = run(schema, page, root, &mut self.text, &mut self.row, |run| {
            let search = |query| run.searches.run(query, root.into(), true, Vec::new());
            let items = match schema.rows.map(search).transpose()? {
                Some(Value::Nodes(items)) => items,
                _ => vec![root.into()],
            };
            for item in items {
                run.object(&schema.fields, item)?;
                report(run.output);
                run.end -= run.output.len();
                run.output.clear();
            }
            Ok(())
        });
        trim(&mut self.row);
        written
    }
}

fn trim(buffer: &mut Vec<u8>) {
    if buffer.capacity() > RETAINED_BYTES {
        *buffer = Vec::new();
    }
}

type Written = Result<(), Exceeded>;

struct Run<'a> {
    searches: Searches<'a>,
    reader: Reader<'a>,
    output: &'a mut Vec<u8>,
    /// The length that `output` must not pass.
    end: usize,
    most_visits: u64,
    spare_lists: Vec<Vec<Item>>,
}

fn run(
    schema: &Schema,
    page: Page,
    root: NodeId,
    text: &mut Vec<u8>,
    output: &mut Vec<u8>,
    work: impl FnOnce(&mut Run) -> Written,
) -> Written {
    let memory = RefCell::default();
    // Each query has to pass over the page once, whatever its shape.
    let size = page.tree.nodes.len() + page.tree.text.len() / TEXT_PER_RENDERED_NODE;
    let most_steps = (schema.limits).most_steps(size.saturating_mul(schema.queries.len()));
    let budget = Budget::for_queries(
        page.tree,
        schema.limits.max_steps_per_node,
        schema.queries.len(),
    );
    let written = work(&mut Run {
        most_visits: most_steps / STEPS_PER_VISIT,
        searches: Searches::new(&schema.queries, page, root, &memory, &budget),
        reader: Reader::new(page, text),
        end: output.len() + MAX_RESULT_BYTES,
        output,
        spare_lists: Vec::new(),
    });
    trim(text);
    written
}

impl Run<'_> {
    fn object(&mut self, fields: &[Field], item: Item) -> Written {
        self.output.push(b'{');
        for (at, field) in fields.iter().enumerate() {
            self.separate(at)?;
            self.output.extend_from_slice(&field.key);
            self.field(field, item)?;
        }
        self.output.push(b'}');
        self.check_limits()
    }

    fn field(&mut self, field: &Field, item: Item) -> Written {
        let spare = self.spare_lists.pop().unwrap_or_default();
        match self
            .searches
            .run(field.query, item, field.wants_all, spare)?
        {
            Value::Text(text) => json::write_string(&text, self.output),
            Value::Number(number) => json::write_number(number, self.output),
            Value::Boolean(true) => self.output.extend_from_slice(b"true"),
            Value::Boolean(false) => self.output.extend_from_slice(b"false"),
            Value::Nodes(found) => {
                match found.first() {
                    _ if field.wants_all => self.array(&field.content, &found)?,
                    Some(&first) => self.content(&field.content, first)?,
                    None => self.output.extend_from_slice(b"null"),
                }
                self.spare_lists.push(found);
            }
        }
        Ok(())
    }

    fn array(&mut self, content: &Content, items: &[Item]) -> Written {
        self.output.push(b'[');
        for (at, &item) in items.iter().enumerate() {
            self.separate(at)?;
            self.content(content, item)?;
        }
        self.output.push(b']');
        Ok(())
    }

    fn content(&mut self, content: &Content, item: Item) -> Written {
        match content {
            Content::Fields(fields) => return self.object(fields, item),
            Content::Text(reading) => match self.reader.read(reading, item) {
                Some(text) => json::write_string(text, self.output),
                None => self.output.extend_from_slice(b"null"),
            },
        }
        Ok(())
    }

    fn separate(&mut self, position: usize) -> Written {
        if position > 0 {
            self.output.push(b',');
        }
        self.check_limits()
    }

    fn check_limits(&self) -> Written {
        if self.output.len() > self.end {
            Err(Exceeded::ResultSize)
        } else if self.searches.visits + self.reader.visits > self.most_visits {
            Err(Exceeded::StepsPerByte)
        } else {
            Ok(())
        }
    }
}

//! Generates `lib/native/generated/binding.ts`, the TypeScript declarations of the binary.
//!
//! While the crate compiles, `#[napi]` writes a line of JSON for each item, to the folder that
//! `build.rs` names. napi's own command makes declarations of those only after a build of its own.

use crate::limits::Exceeded;
use serde_json::Value;
use std::collections::BTreeMap;

/// What `#[napi]` does not see: types with conversions of their own, and `errors.rs`.
const PRELUDE: &str = "
/** Bytes that no other thread can change while they are read. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** Limits as `src/bindings/limits.rs` reads them. */
export type PackedLimits = ArrayBuffer;

/** What the native side calls when a store has to grow. */
export interface Owner {
  replaceBuffer(buffer: ArrayBuffer): void;
}

/** The fields of an error of `src/bindings/errors.rs`. */
export type NativeError =
  | { code: 'LimitExceeded'; limit: LimitName }
  | { code: 'InvalidSelector' | 'InvalidXPath' | 'InvalidSchema' | 'Usage'; reason: string }
  | { code: 'UnreadableInput'; reason: string; kind: string }
  | { code: 'IllegalInvocation' };
";

/// `read_span.rs` registers this call without `#[napi]`.
const READ_SPAN: &str = "readSpan(store: ArrayBuffer, word: number): string";

fn typescript_name(word: &str) -> &str {
    match word {
        // napi takes our `JsBuffer` for its own type of that name.
        "Buffer" => "ArrayBuffer",
        "JsText" => "string",
        "JsBytes" => "Bytes",
        "JsInput" => "string | Bytes",
        "Limits" => "PackedLimits",
        _ => word,
    }
}

/// Indents the members of an interface, and gives their types the names that TypeScript knows.
fn members(source: &str) -> String {
    let is_separator = |character: char| !character.is_alphanumeric();
    let member = |line: &str| match line.as_bytes() {
        [] => String::new(),
        [b'/', ..] => format!("  {line}\n"),
        [b'*', ..] => format!("   {line}\n"),
        _ => {
            let pieces = line.split_inclusive(is_separator).flat_map(|piece| {
                let (word, separator) = piece.split_at(piece.trim_end_matches(is_separator).len());
                [typescript_name(word), separator]
            });
            format!("  {};\n", pieces.collect::<String>())
        }
    };
    source.lines().map(str::trim).map(member).collect()
}

pub fn binding() -> String {
    let lines = std::fs::read_to_string(concat!(env!("OUT_DIR"), "/fleetdom")).unwrap();
    // The library and its tests compile side by side, so lines repeat and come in any order.
    let mut items = BTreeMap::new();
    for line in lines.lines() {
        let item: Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| item[key].as_str().unwrap().to_owned();
        items.insert((text("name"), text("kind")), (text("js_doc"), text("def")));
    }

    let (mut types, mut calls) = (String::new(), members(READ_SPAN));
    for ((name, kind), (doc, definition)) in &items {
        match &kind[..] {
            "fn" => calls += &members(&format!("{doc}{}", &definition["function ".len()..])),
            "interface" => {
                types += &format!(
                    "\n{doc}export interface {name} {{\n{}}}\n",
                    members(definition)
                );
            }
            "struct" => {
                let (_, methods) = &items[&(name.clone(), "impl".into())];
                let (constructor, methods) = methods.split_once('\n').unwrap();
                let parameters = constructor.trim().strip_prefix("constructor").unwrap();
                calls += &members(&format!("{name}: new {parameters} => {name}"));
                types += &format!(
                    "\n{doc}export interface {name} {{\n{}}}\n",
                    members(methods)
                );
            }
            "impl" => {}
            "type" => types += &format!("\n{doc}export type {name} = {};\n", definition.trim()),
            _ => panic!("{name} is of the kind {kind}, for which nothing is generated yet"),
        }
    }
    let limits = Exceeded::ALL.map(|limit| format!("\n  | '{}'", limit.name()));
    let limits = format!("export type LimitName ={};\n", limits.concat());
    format!("{PRELUDE}\n{limits}{types}\nexport interface Binding {{\n{calls}}}\n")
}

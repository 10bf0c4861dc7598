use super::suites;
use fleetdom::html::errors::{Checker, Code};
use fleetdom::html::tokenizer::{
    Doctype, RawName, Source, StartTag, Text, TextMode, TokenSink, Tokenizer, Unfinished,
};
use fleetdom::text::position::Position;
use fleetdom::text::wtf8;
use serde_json::{Map, Value, json};

/// Collects tokens and errors in the suite's format.
#[derive(Default)]
struct Recorder {
    tokens: Vec<Value>,
    source: Vec<u8>,
    checker: Checker,
    errors: Vec<Value>,
}

fn error(code: Code, at: Position) -> Value {
    json!({ "code": code.name(), "line": at.line, "col": at.column })
}

fn place_of(error: &Value) -> (Option<u64>, Option<u64>) {
    (error["line"].as_u64(), error["col"].as_u64())
}

/// The standard leaves open the order of errors at one place.
fn sorted(mut errors: Vec<Value>) -> Vec<Value> {
    errors.sort_by_key(|error| (place_of(error), error["code"].to_string()));
    errors
}

/// The suite spells what JSON cannot hold, such as a lone surrogate, as `\uXXXX`.
fn unescape(text: &str) -> Vec<u8> {
    let mut pieces = text.split("\\u");
    let mut units: Vec<u16> = pieces.next().unwrap().encode_utf16().collect();
    for piece in pieces {
        units.push(u16::from_str_radix(&piece[..4], 16).unwrap());
        units.extend(piece[4..].encode_utf16());
    }
    let mut bytes = Vec::new();
    wtf8::encode(&units, &mut bytes);
    bytes
}

fn to_string(bytes: &[u8]) -> String {
    let mut units = Vec::new();
    wtf8::decode(bytes, &mut units);
    let spell = |c: Result<char, std::char::DecodeUtf16Error>| match c {
        Ok(c) => c.to_string(),
        Err(lone) => format!("\\u{:04X}", lone.unpaired_surrogate()),
    };
    char::decode_utf16(units).map(spell).collect()
}

fn name_to_string(name: RawName) -> String {
    let mut bytes = Vec::new();
    name.decode_into(&mut bytes);
    to_string(&bytes)
}

impl TokenSink for Recorder {
    fn source(&mut self, source: Source) {
        self.source.extend_from_slice(source.raw());
        let report = &mut |code, at| self.errors.push(error(code, at));
        self.checker.source(source, report);
    }

    fn end_of_input(&mut self, unfinished: Option<Unfinished>) {
        let report = &mut |code, at| self.errors.push(error(code, at));
        self.checker.end_of_input(unfinished, report);
    }

    fn text(&mut self, text: Text) {
        let text = to_string(&text.decoded());
        match self.tokens.last_mut() {
            Some(last) if last[0] == "Character" => {
                last[1] = json!(last[1].as_str().unwrap().to_owned() + &text);
            }
            _ => self.tokens.push(json!(["Character", text])),
        }
    }

    fn start_tag(&mut self, tag: &StartTag) -> TextMode {
        let mut attributes = Map::new();
        for (name, value) in tag.attributes() {
            (attributes.entry(name_to_string(name))).or_insert(json!(to_string(&value.decoded())));
        }
        let name = name_to_string(tag.name);
        self.tokens.push(match tag.self_closing {
            true => json!(["StartTag", name, attributes, true]),
            false => json!(["StartTag", name, attributes]),
        });
        TextMode::Data
    }

    fn end_tag(&mut self, name: RawName) {
        self.tokens.push(json!(["EndTag", name_to_string(name)]));
    }

    fn comment(&mut self, data: Text) {
        self.tokens
            .push(json!(["Comment", to_string(&data.decoded())]));
    }

    fn instruction(&mut self, target: &[u8], data: Text) {
        self.tokens.push(json!([
            "Instruction",
            to_string(target),
            to_string(&data.decoded())
        ]));
    }

    fn doctype(&mut self, doctype: Doctype) {
        let [name, public_id, system_id] = [doctype.name, doctype.public_id, doctype.system_id]
            .map(|field| field.map(|bytes| to_string(&bytes)));
        self.tokens.push(json!([
            "DOCTYPE",
            name,
            public_id,
            system_id,
            !doctype.force_quirks
        ]));
    }

    fn allows_cdata(&mut self) -> bool {
        false
    }

    fn is_stopped(&self) -> bool {
        false
    }
}

fn tokenize(input: &[u8], state: &str, last_start_tag: &str, chunk_size: usize) -> Value {
    let mode = match state {
        "Data state" => TextMode::Data,
        "PLAINTEXT state" => TextMode::Plaintext,
        "RCDATA state" => TextMode::Rcdata,
        "RAWTEXT state" => TextMode::RawText,
        "Script data state" => TextMode::Script,
        "CDATA section state" => TextMode::Cdata,
        _ => panic!("unknown state {state}"),
    };
    let mut tokenizer = Tokenizer::inside(mode, last_start_tag.as_bytes());
    let mut recorder = Recorder::default();
    let mut chunks = input.chunks(chunk_size);
    let last = chunks.next_back().unwrap_or_default();
    chunks.for_each(|chunk| tokenizer.feed(chunk, &mut recorder));
    tokenizer.finish(last, &mut recorder);
    assert_eq!(recorder.source, input);
    assert!(recorder.errors.is_sorted_by_key(place_of));
    json!([recorder.tokens, sorted(recorder.errors)])
}

#[test]
#[cfg_attr(absent_suite = "html5lib", ignore = "no html5lib; set FLEETDOM_SUITES")]
fn every_case_passes_whole_and_in_chunks() {
    let files = suites::html5lib_files("tokenizer", "test");
    let (mut cases, mut failures) = (0, Vec::new());
    for path in files {
        let file: Value = serde_json::from_slice(&std::fs::read(&path).unwrap()).unwrap();
        for case in file["tests"].as_array().unwrap() {
            let input = case["input"].as_str().unwrap();
            let (mut bytes, mut expected) = (input.as_bytes().to_vec(), case["output"].clone());
            if case["doubleEscaped"] == true {
                bytes = unescape(input);
                for token in expected.as_array_mut().unwrap() {
                    token[1] = json!(to_string(&unescape(token[1].as_str().unwrap())));
                }
            }
            let errors = case["errors"].as_array().cloned().unwrap_or_default();
            let expected = json!([expected, sorted(errors)]);
            let default_states = json!(["Data state"]);
            let states = case.get("initialStates").unwrap_or(&default_states);
            let last_start_tag = case["lastStartTag"].as_str().unwrap_or_default();
            cases += 1;
            for state in states.as_array().unwrap() {
                let run = |size| tokenize(&bytes, state.as_str().unwrap(), last_start_tag, size);
                let whole = run(usize::MAX);
                for size in 1..=3 {
                    assert_eq!(run(size), whole, "{input:?} in chunks of {size}");
                }
                if whole != expected {
                    let name = path.file_name().unwrap().display();
                    failures.push((
                        format!("{name} {}", case["input"]),
                        format!("# got {whole}, not {expected}"),
                    ));
                }
            }
        }
    }
    assert!(cases > 6000, "only {cases} cases were found");
    println!("{cases} cases, {} outdated", failures.len());
    suites::assert_only_outdated_fail(failures, include_str!("outdated_tokenizer.txt"));
}

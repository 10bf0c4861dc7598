//! From bytes or text to a document, with recovery if that is asked for.

use super::builder::{Builder, STEPS_PER_REPAIR};
use super::decode::decode_strictly;
use super::error::{Error, Problem, Result};
use super::input::Input;
use super::locating::Locating;
use super::parse_document;
use super::reader::{Options, Reader, Recovery, UNREAD_DTD};
use super::recovering_decoder::RecoveringDecoder;
use super::repairs::Repairs;
use super::sink::Sink;
use crate::encoding::{Encoding, UTF_8};
use crate::limits::Exceeded;
use crate::tree::locations::Locations;
use crate::tree::{Arena, Kind};

// The steps for a node or an attribute. A fault near the end has nearly all of them made twice.
const STEPS_PER_STRICT_RECORD: u64 = 20;
const STEPS_PER_RECOVERED_RECORD: u64 = 40;

/// The result of a parse, apart from its tree. Ranges are in the decoded text.
#[derive(Debug)]
pub struct Parsed {
    pub encoding: &'static Encoding,
    /// The references that were left out because their entities lie outside the input.
    pub skipped: Vec<Problem>,
    pub repairs: Repairs,
}

/// Replaces the arena's tree with a document. `bytes` are decoded into `text`. Without any, `text`
/// is the input. With recovery, the only malformed input is one that has no element.
pub fn parse(
    arena: &mut Arena,
    bytes: Option<&[u8]>,
    given: Option<&'static Encoding>,
    text: &mut Vec<u8>,
    options: Options,
    mut locations: Option<&mut Locations>,
) -> Result<Parsed> {
    // Recovery reads `&eacute;` under an unread DTD as HTML's entity, so the strict pass must fail
    // on it instead of skipping it.
    let options = Options {
        skips_undeclared: options.skips_undeclared && !options.recover,
        ..options
    };
    // Recovery counts the nodes of the strict pass, which may fail before it clears the arena.
    if options.recover {
        arena.clear();
    }
    let decoded = bytes.map_or(Ok(UTF_8), |bytes| {
        decode_strictly(bytes, given, options.allows_leading_space, text)
    });
    let strict = decoded.and_then(|encoding| {
        Ok(Parsed {
            encoding,
            skipped: parse_document(arena, text, options, locations.as_deref_mut())?,
            repairs: Repairs::default(),
        })
    });
    let is_ill_formed = match &strict {
        Err(Error::Malformed(problem)) if options.recover => !problem.message.contains(UNREAD_DTD),
        // Elements that have no end tag, such as `<br>`, nest until an end tag shows the fault.
        Err(Error::Exceeded(Exceeded::Depth)) if options.recover => false,
        _ => return strict,
    };

    let mut repairs = Repairs::new(options.lists_repairs);
    let mut encoding = UTF_8;
    let mut steps = STEPS_PER_STRICT_RECORD * (arena.nodes.len() + arena.attributes.len()) as u64;
    if let Some(bytes) = bytes {
        let too_many_faults = options.limits.most_total_steps() / STEPS_PER_REPAIR + 1;
        let mut decoder = RecoveringDecoder::for_whole(given, is_ill_formed, too_many_faults);
        text.clear();
        decoder.decode(bytes, true, text, &mut |repair, range, subject| {
            steps += STEPS_PER_REPAIR;
            if repairs.bytes() <= options.limits.max_tree_size {
                repairs.add(repair, range, subject);
            }
        });
        encoding = decoder.encoding().unwrap_or(UTF_8);
    }
    if repairs.bytes() > options.limits.max_tree_size {
        return Err(Exceeded::TreeSize.into());
    }
    if steps > options.limits.most_total_steps() {
        return Err(Exceeded::StepsPerByte.into());
    }
    let input = Input::new(text);
    let mut builder = Builder::new(arena, Kind::Document, &options.limits, text.len());
    (builder.steps, builder.steps_per_record) = (steps, STEPS_PER_RECOVERED_RECORD);
    builder.repairs = Repairs::new(options.lists_repairs);
    let (mut builder, mut skipped) = match locations {
        None => recover(builder, &input, options, is_ill_formed)?,
        Some(table) => {
            *table = Locations::default();
            let sink = Locating::new(builder, text, table);
            let (sink, skipped) = recover(sink, &input, options, is_ill_formed)?;
            (sink.into_builder(), skipped)
        }
    };
    builder.wrap_roots();
    builder.check_size()?;
    let mut of_markup = std::mem::take(&mut builder.repairs);
    builder.finish()?;
    input.restore_offsets(&mut skipped);
    of_markup.map_offsets(input.offset_restorer(usize::MAX));
    repairs.merge(of_markup);
    Ok(Parsed {
        encoding,
        skipped,
        repairs,
    })
}

fn recover<S: Sink>(
    sink: S,
    input: &Input,
    options: Options,
    is_ill_formed: bool,
) -> Result<(S, Vec<Problem>)> {
    let mut reader = Reader::new(sink, options);
    reader.damage.is_ill_formed = is_ill_formed;
    reader.damage.has_forbidden_characters = input.forbidden.is_some();
    let mut outcome = Recovery::new::<S>(options).read(&mut reader, &input.text, false);
    if let Err(Error::Malformed(problem)) = &mut outcome {
        input.restore_offsets(std::slice::from_mut(problem));
    }
    outcome.map(|()| reader.finish())
}

//! Zstandard, a frame at a time: <https://www.rfc-editor.org/rfc/rfc8878>.

use super::{EndWatcher, damage};
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, Dictionary, FrameDecoder};
use std::io::{self, BufRead, ErrorKind, Read};
use std::sync::Arc;

pub const MARK: &[u8] = b"\x28\xb5\x2f\xfd";

/// The magic number of the skippable frame that holds the dictionary of a `.warc.zst`. The size
/// limit is four times what the specification requires a reader to accept.
/// <https://iipc.github.io/warc-specifications/specifications/warc-zstd/>
const DICTIONARY_FRAME: u32 = 0x184D_2A5D;
const MAX_DICTIONARY_BYTES: u64 = 32 << 20;
const DICTIONARY_MARK: &[u8] = b"\x37\xa4\x30\xec";

/// An empty last block and room for a checksum. Decoding it flushes a truncated frame.
const CLOSING: &[u8] = &[1, 0, 0, 0, 0, 0, 0];

pub fn is_start(bytes: &[u8]) -> bool {
    bytes.starts_with(MARK) || matches!(bytes, [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..])
}

/// Whether the frame that starts with these five bytes ends with a checksum.
pub fn has_checksum(start: &[u8]) -> bool {
    start.get(4).is_some_and(|descriptor| descriptor & 4 != 0)
}

#[derive(Default)]
pub struct Decoder {
    frames: FrameDecoder,
    dictionary: Option<Arc<[u8]>>,
    /// The error for a truncated frame. It is returned once the data before the cut has been read.
    cut: Option<io::Error>,
}

fn error_of(cause: FrameDecoderError, has_ended: bool) -> io::Error {
    match has_ended {
        true => io::Error::new(ErrorKind::UnexpectedEof, cause),
        false => io::Error::other(cause),
    }
}

impl Decoder {
    /// Another decoder with the same dictionary.
    pub fn with_same_dictionary(&self) -> io::Result<Self> {
        let mut verifier = Self::default();
        (self.dictionary.clone()).map_or(Ok(()), |it| verifier.use_dictionary(it))?;
        Ok(verifier)
    }

    fn use_dictionary(&mut self, bytes: Arc<[u8]>) -> io::Result<()> {
        let dictionary = Dictionary::decode_dict(&bytes)
            .map_err(|error| damage(format!("the zstd dictionary is malformed ({error})")))?;
        // Concatenated archives each have their own dictionary, and only the latest is needed.
        self.frames = FrameDecoder::new();
        self.dictionary = Some(bytes);
        self.frames.add_dict(dictionary).map_err(io::Error::other)
    }

    /// Starts a frame and returns true, or skips a skippable frame and returns false.
    pub fn begin(&mut self, source: &mut impl Read) -> io::Result<bool> {
        let mut source = EndWatcher::new(source);
        self.cut = None;
        let (magic_number, length) = match self.frames.reset(&mut source) {
            Ok(()) => return Ok(true),
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                magic_number,
                length,
            })) => (magic_number, length),
            Err(cause) => return Err(error_of(cause, source.has_ended)),
        };
        let (mut frame, mut content) = (source.take(length.into()), Vec::new());
        if magic_number == DICTIONARY_FRAME {
            (frame.by_ref().take(MAX_DICTIONARY_BYTES)).read_to_end(&mut content)?;
        }
        io::copy(&mut frame, &mut io::sink())?;
        if frame.limit() > 0 {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        if content.starts_with(MARK) {
            let (mut packed, mut unpacked) = (&content[..], Vec::new());
            let mut decoder = Self::default();
            decoder.begin(&mut packed)?;
            let frame = decoder.frame_in(&mut packed);
            frame
                .take(MAX_DICTIONARY_BYTES)
                .read_to_end(&mut unpacked)?;
            content = unpacked;
        }
        if content.len() as u64 == MAX_DICTIONARY_BYTES {
            return Err(damage("the zstd dictionary is over 32 MiB"));
        }
        if content.starts_with(DICTIONARY_MARK) {
            self.use_dictionary(content.into())?;
        }
        Ok(false)
    }

    /// The content of the frame that was begun.
    pub fn frame_in<'a, R: Read>(&'a mut self, source: &'a mut R) -> impl Read + 'a {
        Frame(self, source)
    }
}

struct Frame<'a, R>(&'a mut Decoder, &'a mut R);

impl<R: Read> Read for Frame<'_, R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        let Decoder { frames, cut, .. } = &mut *self.0;
        loop {
            let count = frames.read(output)?;
            if count > 0 || output.is_empty() {
                return Ok(count);
            }
            if let Some(error) = cut.take() {
                return Err(error);
            }
            if frames.is_finished() {
                let stated = frames.get_checksum_from_data();
                return match stated.is_none() || stated == frames.get_calculated_checksum() {
                    true => Ok(0),
                    false => Err(io::Error::other("a zstd checksum does not match")),
                };
            }
            let mut source = EndWatcher::new(&mut *self.1);
            let Err(cause) =
                frames.decode_blocks(&mut source, BlockDecodingStrategy::UptoBlocks(1))
            else {
                continue;
            };
            let error = error_of(cause, source.has_ended);
            // The decoder holds back megabytes of output until its frame ends, so a truncated frame
            // is closed artificially to get them.
            if !source.has_ended
                || (frames.decode_blocks(CLOSING, BlockDecodingStrategy::All)).is_err()
            {
                return Err(error);
            }
            *cut = Some(error);
        }
    }
}

/// The content of all the frames in a source.
pub struct Frames<R> {
    rest: R,
    decoder: Decoder,
    is_in_frame: bool,
}

impl<R> Frames<R> {
    pub fn new(source: R) -> Self {
        Self {
            rest: source,
            decoder: Decoder::default(),
            is_in_frame: false,
        }
    }
}

impl<R: BufRead> Read for Frames<R> {
    fn read(&mut self, output: &mut [u8]) -> io::Result<usize> {
        loop {
            if self.is_in_frame {
                let count = self.decoder.frame_in(&mut self.rest).read(output)?;
                if count > 0 || output.is_empty() {
                    return Ok(count);
                }
            }
            self.is_in_frame = false;
            if self.rest.fill_buf()?.is_empty() {
                return Ok(0);
            }
            self.is_in_frame = self.decoder.begin(&mut self.rest)?;
        }
    }
}

//! Between an editor's lines and UTF-16 columns, and bytes of the text that the parser sees.

use lsp_types::{Position, Range};

use crate::diagnostic::Span;

/// A text as an editor holds it, except that every line ends in `\n`.
#[derive(Clone)]
pub struct Buffer {
    text: String,
    line_starts: Vec<usize>,
    /// The UTF-16 length of the text before each stretch, so that a long line is not counted
    /// from its start for every position in it.
    lengths: Vec<usize>,
}

/// In bytes.
const STRETCH: usize = 64;

/// Of any run of UTF-8 bytes: a character counts where its first byte is.
fn utf16_length(bytes: &[u8]) -> usize {
    let units = bytes.iter().map(|byte| match byte {
        0x80..0xc0 => 0,
        0xf0.. => 2,
        _ => 1,
    });
    units.sum()
}

impl Buffer {
    pub fn new(text: &str) -> Self {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(breaks).collect();
        let totals = text.as_bytes().chunks(STRETCH).scan(0, |total, stretch| {
            *total += utf16_length(stretch);
            Some(*total)
        });
        Self { line_starts, lengths: std::iter::once(0).chain(totals).collect(), text }
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn edited(&self, range: Range, new: &str) -> Self {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Self::new(&[&self.text[..start], new, &self.text[end.max(start)..]].concat())
    }

    /// A position past the end of its line, or of the text, means that end.
    fn offset(&self, position: Position) -> usize {
        let Some(&start) = self.line_starts.get(position.line as usize) else {
            return self.text.len();
        };
        let mut column = 0;
        let length = self.text[start..].find(|letter: char| {
            column += letter.len_utf16();
            letter == '\n' || column > position.character as usize
        });
        length.map_or(self.text.len(), |length| start + length)
    }

    fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line_starts.partition_point(|&start| start <= offset) - 1;
        let column = self.length_before(offset) - self.length_before(self.line_starts[line]);
        Position::new(line as u32, column as u32)
    }

    fn length_before(&self, offset: usize) -> usize {
        let rest = &self.text.as_bytes()[offset - offset % STRETCH..offset];
        self.lengths[offset / STRETCH] + utf16_length(rest)
    }
}

/// A buffer with its decoded text, which lacks the invisible characters and has `\n` for the
/// rarer line breaks.
pub struct Text {
    buffer: Buffer,
    decoded: String,
    /// Bytes of the buffer and of the decoded text from which the two run alike again.
    anchors: Vec<(usize, usize)>,
}

impl Text {
    pub fn new(buffer: Buffer, decoded: String) -> Self {
        let mut anchors = vec![(0, 0)];
        if buffer.text != decoded {
            let mut rest = decoded.as_str();
            for (at, letter) in buffer.text.char_indices() {
                if let Some(shorter) = rest.strip_prefix(letter) {
                    rest = shorter;
                } else if !rest.is_empty() {
                    rest =
                        rest.strip_prefix('\n').filter(|_| letter.is_whitespace()).unwrap_or(rest);
                    anchors.push((at + letter.len_utf8(), decoded.len() - rest.len()));
                }
            }
        }
        Self { buffer, decoded, anchors }
    }

    pub fn as_str(&self) -> &str {
        &self.decoded
    }

    pub fn slice(&self, span: Span) -> &str {
        self.decoded.get(span.range()).unwrap_or_default()
    }

    /// The line on which `span` starts, without its end.
    pub fn line(&self, span: Span) -> Span {
        let at = self.decoded.floor_char_boundary(span.start as usize);
        let start = self.decoded[..at].rfind('\n').map_or(0, |end| end + 1);
        let end = self.decoded[at..].find('\n').map_or(self.decoded.len(), |length| at + length);
        Span::new(span.file, start..end)
    }

    /// Always a boundary between characters of the decoded text.
    pub fn offset(&self, position: Position) -> usize {
        let at = self.buffer.offset(position);
        let (shown, decoded) = self.anchors[self.anchors.partition_point(|it| it.0 <= at) - 1];
        self.decoded.floor_char_boundary(decoded + (at - shown))
    }

    pub fn range(&self, span: Span) -> Range {
        let position = |at: usize| {
            let (shown, decoded) = self.anchors[self.anchors.partition_point(|it| it.1 <= at) - 1];
            self.buffer.position(shown + (at - decoded))
        };
        Range::new(position(span.start as usize), position(span.end as usize))
    }
}

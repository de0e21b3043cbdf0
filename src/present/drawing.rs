//! A drawing as an SVG element, which is also a whole file.
//!
//! It uses no style sheet and no markers, which word processors import badly. A page lets its
//! reader edit each text of the class `name`.

use super::markup::{clip, escape};

const FONTS: &str = "'Segoe UI', Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif";
/// The height of the band that holds the title.
pub const BAND: f64 = 26.0;
const LONGEST_TITLE: usize = 110;

/// The most that a text is likely to measure, at the drawing's size of 12.
pub fn width(text: &str) -> f64 {
    let letter = |letter: char| match letter {
        ' ' | '.' | ',' | ':' | ';' | '(' | ')' | 'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' => 4.4,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' | 'ж' | 'ш' | 'щ' | 'ю' | 'ф' | 'м' | 'ы' => {
            10.6
        }
        'Ж' | 'Ш' | 'Щ' | 'Ю' | 'Ы' | 'М' | '∞' | '\u{2e80}'.. => 12.2,
        _ if letter.is_uppercase() => 8.8,
        _ => 7.1,
    };
    text.chars().map(letter).sum()
}

/// A text that the reader of a page may edit, in smaller letters if it would pass `room`.
pub fn name(text: &str, size: f64, room: Option<f64>, attributes: &str) -> String {
    let fitted = room.map_or(size, |room| size.min(12.0 * room / width(text)));
    let bounds = room.map(|room| format!(r#" data-size="{size}" data-room="{room:.0}""#));
    let (bounds, text) = (bounds.unwrap_or_default(), escape(text));
    format!(r#"<text class="name" font-size="{fitted:.1}"{bounds} {attributes}>{text}</text>"#)
}

/// Shapes that lie between the origin and the size, with a title above them.
#[derive(Clone, Debug)]
pub struct Drawing {
    pub title: String,
    pub size: (f64, f64),
    pub shapes: String,
    /// The heights at which it can be divided between sheets of paper.
    pub breaks: Vec<f64>,
}

impl Drawing {
    pub fn svg(&self) -> String {
        self.element("")
    }

    /// The whole, and each of its bands as a view of it. `id` must be unique on the page.
    pub fn banded(&self, id: &str) -> (String, String) {
        let (width, breaks) = (self.size.0.ceil(), || self.breaks.iter().copied());
        let bands = [-BAND].into_iter().chain(breaks()).zip(breaks().chain([self.size.1]));
        let band = |(top, bottom): (f64, f64)| {
            let height = bottom - top;
            // The inner view hides the neighbouring bands when the outer is narrowed to fit.
            format!(
                r##"<svg width="{width}" height="{height}" viewBox="0 0 {width} {height}"><svg viewBox="0 {top} {width} {height}"><use href="#{id}"/></svg></svg>"##
            )
        };
        (self.element(&format!(r#" id="{id}""#)), bands.map(band).collect())
    }

    fn element(&self, attributes: &str) -> String {
        let (title, shapes) = (clip(&self.title, LONGEST_TITLE), &self.shapes);
        let (width, height, top) = (self.size.0.ceil(), (self.size.1 + BAND).ceil(), -BAND);
        let place = format!(r#"data-role="title" x="{}" y="-8" font-weight="bold""#, width / 2.0);
        format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 {top} {width} {height}" role="img" aria-label="{}">
<rect y="{top}" width="{width}" height="{height}" fill="#fff"/>
<g{attributes} font-family="{FONTS}" font-size="12" text-anchor="middle">
{}
{shapes}
</g>
</svg>
"##,
            escape(&title),
            name(&title, 14.0, Some(0.9 * width), &place)
        )
    }
}

//! Guessing the encoding of a file that does not declare one.
//!
//! A model often has only a word or two outside ASCII, which is too little for a general
//! detector. The shape of the words still tells the alphabet: Cyrillic words consist of high
//! bytes, while Latin ones have a few among ASCII letters.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{ISO_8859_2, WINDOWS_1250, WINDOWS_1252, WINDOWS_1254, WINDOWS_1257};

use super::{Encoding, Scheme, cyrillic};
use crate::language::Verb;
use crate::text::wording::latinised;

/// Quotes, dashes, the no-break space and other signs that the Windows pages share.
const SIGNS: &[u8] = b"\x84\x85\x91\x92\x93\x94\x95\x96\x97\xa0\xa7\xa9\xab\xb0\xb1\xb7\xbb";

pub fn encoding(bytes: &[u8]) -> Encoding {
    if let Some(encoding) = unmarked_utf16(bytes) {
        return encoding;
    }
    if str::from_utf8(bytes).is_ok() {
        return Encoding::UTF_8;
    }
    let words = telling_words(bytes);
    if 2 * words.iter().filter(|word| is_utf8(word)).count() >= words.len() {
        return Encoding::UTF_8;
    }
    if let Some(encoding) = dos_latin(&words) {
        return encoding;
    }
    match Shapes::of(&words) {
        Shapes { latin: 0, foreign: 0 } => cyrillic::page_of_lone_letters(&words),
        Shapes { latin, foreign } if foreign > latin => {
            cyrillic::page(&words).unwrap_or_else(|| Encoding(Scheme::Web(detect(bytes))))
        }
        _ => {
            let detected = detect(bytes);
            let latin = [WINDOWS_1250, WINDOWS_1254, WINDOWS_1257, ISO_8859_2];
            // The second byte of a Japanese or Chinese character may look like an ASCII letter.
            let is_eastern = !detected.is_single_byte() && words.concat().len() >= 16;
            let is_trusted = is_eastern || latin.contains(&detected);
            Encoding(Scheme::Web(if is_trusted { detected } else { WINDOWS_1252 }))
        }
    }
}

/// Whether text that claims to be Western is evidently cp1251.
pub fn is_windows_cyrillic(bytes: &[u8]) -> bool {
    let words = telling_words(bytes);
    let Shapes { latin, foreign } = Shapes::of(&words);
    foreign > latin && cyrillic::is_readable(&words, Encoding::CYRILLIC)
}

/// In UTF-16, ASCII and Cyrillic characters have a high byte that plain text never holds.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let (units, _) = bytes[..bytes.len().min(4096)].as_chunks::<2>();
    let units = || units.iter().filter(|unit| **unit != [0, 0]);
    let fits = |value: fn([u8; 2]) -> u16| {
        let usual = |unit: u16| matches!(unit, 0x09..=0x0d | 0x20..=0xff | 0x401..=0x491);
        2 * units().filter(|unit| usual(value(**unit))).count() > units().count()
    };
    match (fits(u16::from_le_bytes), fits(u16::from_be_bytes)) {
        (true, _) => Some(Encoding::UTF_16LE),
        (_, true) => Some(Encoding::UTF_16BE),
        _ => None,
    }
}

/// The first words that are not ASCII: enough to judge by, however large the file.
fn telling_words(bytes: &[u8]) -> Vec<&[u8]> {
    let words = bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    let words = words.filter(|word| !word.is_ascii());
    words.map(|word| &word[..word.len().min(200)]).take(2000).collect()
}

/// Other encodings form valid sequences by chance, but seldom several, or those of letters.
fn is_utf8(word: &[u8]) -> bool {
    let weight = |character| match character {
        '\0'..='\x7f' => 0,
        '\u{80}'..='\u{7ff}' | '\u{2000}'..='\u{22ff}' => 2,
        _ => 1,
    };
    let valid: usize = word.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).map(weight).sum();
    let broken = word.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    valid >= 2 + 4 * broken
}

/// DOS keeps its accented letters where Windows has signs that never stand inside a word.
fn dos_latin(words: &[&[u8]]) -> Option<Encoding> {
    let inner = |letters: &[u8]| {
        let triples = words.iter().flat_map(|word| word.windows(3));
        let inside = triples.filter(|t| t[0].is_ascii_alphabetic() && t[2].is_ascii_lowercase());
        inside.filter(|triple| letters.contains(&triple[1])).count()
    };
    let turkish = inner(b"\x8d\xa7");
    let dos = turkish + inner(b"\x81\x82\x83\x84\x86\x87\x88\x94\xa1\xa2\xa4");
    let windows = words.iter().copied().flatten().filter(|&&byte| byte >= 0xc0).count();
    (dos > windows).then_some(Encoding(Scheme::Dos(if turkish > 0 { 857 } else { 850 })))
}

/// How many high bytes stand in words of each kind. A letter on its own could be either.
struct Shapes {
    latin: usize,
    foreign: usize,
}

impl Shapes {
    fn of(words: &[&[u8]]) -> Self {
        let mut shapes = Self { latin: 0, foreign: 0 };
        for word in words {
            let ascii = word.iter().filter(|byte| byte.is_ascii()).count();
            let high = word.len() - ascii;
            let letters = high - word.iter().filter(|byte| SIGNS.contains(byte)).count();
            match ascii {
                _ if letters == 0 || word.len() == 1 => {}
                0 => shapes.foreign += high,
                _ if is_mixed_cyrillic(word, letters) => shapes.foreign += high,
                _ => shapes.latin += letters,
            }
        }
        shapes
    }
}

/// Whether a word with letters of both kinds is a Cyrillic one with a Latin initial, such as
/// `Qоч`, or was typed partly in the wrong keyboard layout.
fn is_mixed_cyrillic(word: &[u8], letters: usize) -> bool {
    let ascii = word.iter().filter(|byte| byte.is_ascii()).count();
    let longest_run = word.split(u8::is_ascii).map(<[u8]>::len).max().unwrap_or(0);
    let has_initial = ascii == 1 && word[0].is_ascii_uppercase() && letters >= 2;
    has_initial
        || (longest_run >= 3 && word.len() > 3 * ascii)
        || (longest_run >= 5 && letters >= 2)
        || Verb::named(&latinised(&Encoding::CYRILLIC.decode(word))).is_some()
}

fn detect(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii());
    for line in lines.take(2000) {
        detector.feed(line, false);
    }
    detector.feed(b"", true);
    detector.guess(None, Utf8Detection::Deny)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_recognised(page: &str, phrases: &[&str]) {
        for phrase in phrases {
            let text = format!("GENERATE 5\nSEIZE {phrase}\nTERMINATE 1\n");
            let bytes = page.parse::<Encoding>().unwrap().encode(&text).unwrap();
            assert_eq!(encoding(&bytes).decode(&bytes), text, "in {page}");
        }
    }

    #[test]
    fn one_cyrillic_word_is_enough() {
        for page in ["cp1251", "cp866", "koi8-r"] {
            assert_recognised(
                page,
                &["Касса", "пекар", "Desk ; касса", "ОЧЕРЕДЬ", "Цех1", "Qкасса"],
            );
        }
        assert_recognised(
            "cp1251",
            &["Рік", "Дія", "їдальня", "ЭВМ", "ЦЕХ", "A ; «вход» №2", "К1"],
        );
        assert_recognised("cp1251", &["Qоч", "Tобсл", "A\nRЕLEASE A"]);
        assert_recognised("cp866", &["тема", "A ; ╔════╗ склад"]);
    }

    #[test]
    fn latin_words_keep_their_accents() {
        assert_recognised("cp1252", &["Büro", "elección", "Größe", "año", "estação", "A ; 5 €"]);
        assert_recognised("cp1250", &["obsługa", "część", "příští zákazník"]);
        assert_recognised("cp1254", &["müşteri", "küçük", "üç çıkış kapısı"]);
        assert_recognised("cp850", &["Büro", "elección"]);
    }

    #[test]
    fn signs_are_not_taken_for_letters() {
        assert_recognised("cp1252", &["\u{a0}\u{a0}Desk", "A\u{a0}B", "A ; “it’s” – so"]);
    }

    #[test]
    fn other_scripts_are_left_to_the_detector() {
        assert_recognised("cp932", &["A ; お客さんが窓口に到着してサービスを待ちます"]);
    }

    #[test]
    fn a_stray_byte_does_not_spoil_utf8() {
        for text in ["Касса", "Büro "] {
            assert_eq!(encoding(&[text.as_bytes(), b"\xff"].concat()), Encoding::UTF_8);
        }
    }

    #[test]
    fn padding_is_not_utf16() {
        assert_eq!(encoding(b"START 1\0\0\0\0\0\0\0\0\0\0\0\0\0"), Encoding::UTF_8);
    }
}

//! Telling the Cyrillic code pages apart, by how much each reading looks like Russian or
//! Ukrainian. A cost is roughly the negative logarithm of a probability.

use encoding_rs::{IBM866, KOI8_R, KOI8_U, WINDOWS_1251};

use super::{Encoding, Scheme};

/// Each page with the cost of its rarity, which decides when the words do not.
const PAGES: [(&encoding_rs::Encoding, f64); 4] =
    [(WINDOWS_1251, 0.0), (IBM866, 1.5), (KOI8_R, 3.0), (KOI8_U, 4.0)];

/// The letters, from the commonest to the rarest.
const LETTERS: [(&str, f64); 6] = [
    ("оеаинт", 2.5),
    ("срвлк", 3.1),
    ("мдпуяі", 3.7),
    ("ызьбгч", 4.1),
    ("йхжцюш", 4.9),
    ("щэфєїё", 5.8),
];
const VOWELS: &str = "аеёиоуыэюяієї";
const SIGNS: &str = "\u{a0}«»„“”‘’–—…№°±•§";

const SIGN: f64 = 6.0;
const UNUSUAL: f64 = 11.0;
/// Real words cost about 3.5 a letter, and other scripts read as Cyrillic about twice that.
const READABLE: f64 = 5.5;

/// The page in which the words read best, unless they are gibberish in all.
pub fn page(words: &[&[u8]]) -> Option<Encoding> {
    let costs = PAGES.map(|(page, rarity)| {
        let page = Encoding(Scheme::Web(page));
        (page, rarity + cost(words, page).0)
    });
    let (best, _) = costs.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
    is_readable(words, best).then_some(best)
}

/// Single letters and signs are taken as Cyrillic if they can be, as most models are.
pub fn page_of_lone_letters(words: &[&[u8]]) -> Encoding {
    let text = Encoding::CYRILLIC.decode(&words.concat()).to_lowercase();
    let has_letter = text.chars().any(|symbol| symbol == '№' || letter_cost(symbol).is_some());
    if has_letter { Encoding::CYRILLIC } else { Encoding::WESTERN }
}

pub fn is_readable(words: &[&[u8]], page: Encoding) -> bool {
    let (cost, length) = cost(words, page);
    // The allowance lets a short text hold an abbreviation.
    cost <= READABLE * length as f64 + 6.0
}

/// The cost of the words, and the number of characters that it is for.
fn cost(words: &[&[u8]], page: Encoding) -> (f64, usize) {
    // One byte over and over draws a line or a frame.
    let is_drawing = |run: &[u8]| run.windows(4).any(|four| four.iter().all(|&b| b == four[0]));
    let runs = words.iter().flat_map(|word| word.split(u8::is_ascii));
    runs.filter(|run| !run.is_empty() && !is_drawing(run)).fold((0.0, 0), |(cost, length), run| {
        (cost + word_cost(&page.decode(run)), length + run.len())
    })
}

fn word_cost(word: &str) -> f64 {
    let mut cost = 0.0;
    let mut previous = None;
    for symbol in word.chars() {
        let letter = letter_cost(small(symbol));
        cost += match letter {
            Some(own) => {
                own + case_cost(previous, symbol) + pair_cost(previous.map(small), small(symbol))
            }
            None if SIGNS.contains(symbol) => SIGN,
            None => UNUSUAL,
        };
        previous = letter.map(|_| symbol);
    }
    cost
}

fn small(symbol: char) -> char {
    symbol.to_lowercase().next().unwrap_or(symbol)
}

fn letter_cost(letter: char) -> Option<f64> {
    let listed = LETTERS.iter().find(|(letters, _)| letters.contains(letter));
    listed.map(|&(_, cost)| cost).or("ъґ".contains(letter).then_some(8.0))
}

/// KOI8 has its capitals where cp1251 has its small letters, so a misreading swaps the cases.
fn case_cost(previous: Option<char>, letter: char) -> f64 {
    match previous {
        _ if letter.is_lowercase() => 0.0,
        Some(previous) if previous.is_lowercase() => 5.0,
        _ => 0.4,
    }
}

fn pair_cost(previous: Option<char>, letter: char) -> f64 {
    let after_vowel = previous.map(|previous| VOWELS.contains(previous));
    match (after_vowel, letter) {
        (None | Some(true), 'ь' | 'ы' | 'ъ') | (Some(false), 'й') => 6.0,
        (None, 'й') => 3.0,
        (Some(false), 'ю') if previous.is_some_and(|it| !"лнрстцьд".contains(it)) => 3.0,
        (Some(true), 'й') | (Some(false), 'ь') | (None, _) => 0.0,
        (Some(true), _) if VOWELS.contains(letter) => 1.2,
        (Some(false), _) if !VOWELS.contains(letter) => 0.7,
        _ => -0.4,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_costs_its_letters_and_their_order() {
        // 3.7 + 2.5, less 0.4 for a vowel after a consonant.
        assert!((word_cost("да") - 5.8).abs() < 1e-9);
        // The same, and 5 for a capital after a small letter.
        assert!((word_cost("дА") - 10.8).abs() < 1e-9);
    }

    #[test]
    fn gibberish_has_no_page() {
        assert_eq!(page(&[b"\xb5\xbc\xbd\xbe\xb6\xb7"]), None);
    }
}

//! A page's code, with its messages put in.

use crate::text::{Catalog, Text, text};

/// Stands for the `$` of a placeholder, which no translation can then forge.
const OPEN: char = '\u{1}';

/// For a message's argument that the script works out, in a template literal.
pub fn placeholder(expression: &str) -> String {
    format!("{OPEN}{{{expression}}}")
}

/// Puts each message where the code has its name between two `@`.
pub fn worded(code: &str, messages: &[(&str, Text)], catalog: &Catalog) -> String {
    // A translation must not be able to end its string, or the script.
    let quote = |letter: char| match letter {
        OPEN => "$".to_owned(),
        '"' | '`' | '\\' | '$' | '<' | '@' | '\n' | '\r' => format!("\\x{:02x}", u32::from(letter)),
        _ => letter.to_string(),
    };
    // A browser hashes the script with its line ends made plain, whatever the checkout has.
    messages.iter().fold(code.replace('\r', ""), |code, (name, message)| {
        let words: String = message.translated(catalog).chars().map(quote).collect();
        code.replace(&format!("@{name}@"), &words)
    })
}

pub fn tools(catalog: &Catalog) -> String {
    let messages = [
        ("copy", text!("Copy")),
        ("copied", text!("Copied")),
        ("failed", text!("The browser refused")),
        ("png", text!("Save PNG")),
        ("svg", text!("Save SVG")),
        ("edit", text!("Edit")),
        ("title", text!("Title")),
        ("x", text!("Horizontal axis")),
        ("y", text!("Vertical axis")),
        ("label", text!("Label")),
        ("more", text!("Click any other name in the figure to edit it.")),
        ("print", text!("Print")),
        ("printed", text!("print this section")),
    ];
    // The workbench imports the first as a module, which a page's one script is not.
    let code = include_str!("handout.js").replace("\nexport ", "\n") + include_str!("tools.js");
    worded(&code, &messages, catalog)
}

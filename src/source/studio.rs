//! The XML in which GPSS Studio saves a model, with one `Line` element for each line.

use crate::diagnostic::Diagnostic;
use crate::text::{Text, text};

/// The parser's time grows with the square of these counts, which are tiny in a real file.
const MOST_NAMESPACES: usize = 100;
const MOST_QUOTES_IN_A_TAG: usize = 1000;

pub fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?xml") || (text.starts_with('<') && text.contains("<Line"))
}

pub fn text(xml: &str) -> Result<String, Diagnostic> {
    let is_crowded = |tag: &str| tag.matches(['"', '\'']).count() > MOST_QUOTES_IN_A_TAG;
    if xml.matches("xmlns").count() > MOST_NAMESPACES || xml.split('<').any(is_crowded) {
        return Err(other_xml());
    }
    let document = roxmltree::Document::parse(xml.trim_start()).map_err(|error| match error {
        roxmltree::Error::DtdDetected => other_xml(),
        _ => Diagnostic::error("damaged-file", text!("this XML file is cut short or damaged"))
            .note(Text::verbatim(error.to_string()))
            .hint(text!("copy or download the file again, or save it again from GPSS Studio")),
    })?;
    let lines = document.descendants().filter(|node| node.tag_name().name() == "Line");
    let text: String = lines.flat_map(|line| [line.text().unwrap_or_default(), "\n"]).collect();
    if text.is_empty() { Err(other_xml()) } else { Ok(text) }
}

fn other_xml() -> Diagnostic {
    Diagnostic::error("not-a-model", text!("this is an XML file with no GPSS Studio model in it"))
        .hint(text!("copy the text of the model into a plain text file, and run that"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_element_is_a_line() {
        let xml = "<Model><Name>x</Name><Line> A &lt; B</Line><Line/><Line>C</Line></Model>";
        assert_eq!(text(xml).unwrap(), " A < B\n\nC\n");
    }

    #[test]
    fn other_and_broken_xml_are_told_apart() {
        assert_eq!(text("<?xml version='1.0'?><svg/>"), Err(other_xml()));
        assert!(text("<Model><Line>A").unwrap_err().message.to_string().contains("cut short"));
    }
}

//! The shell of a page, and its plain parts. Every method but [`Page::markup`] escapes its text.

use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

use super::chart::Chart;
pub use super::markup::escape;

const STYLE: &str = include_str!("page.css");

pub struct Page {
    title: String,
    body: String,
}

impl Page {
    pub fn new(title: &str) -> Self {
        let title = escape(title);
        Self { body: format!("<h1>{title}</h1>\n"), title }
    }

    pub fn heading(&mut self, text: &str) {
        self.body += &format!("<h2>{}</h2>\n", escape(text));
    }

    pub fn paragraph(&mut self, text: &str) {
        self.body += &format!("<p>{}</p>\n", escape(text));
    }

    /// A paragraph that must not be missed.
    pub fn warning(&mut self, text: &str) {
        self.body += &format!("<p class=\"warning\">{}</p>\n", escape(text));
    }

    pub fn preformatted(&mut self, text: &str) {
        self.body += &format!("<pre>\n{}</pre>\n", escape(text));
    }

    /// The first column names the row, and the others are set to the right, as numbers are.
    pub fn table(
        &mut self,
        caption: &str,
        headings: &[impl AsRef<str>],
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        self.body += &table(caption, headings, rows);
    }

    /// Side by side, as far as the window lets them.
    pub fn charts(&mut self, charts: impl IntoIterator<Item = Chart>) {
        self.body += "<div class=\"charts\">\n";
        self.body
            .extend(charts.into_iter().map(|chart| format!("<figure>{}</figure>\n", chart.svg())));
        self.body += "</div>\n";
    }

    /// Markup, in which the caller has escaped whatever came from the model.
    pub fn markup(&mut self, markup: &str) {
        self.body += markup;
    }

    /// The whole file. Its policy lets it load nothing, and run nothing but `script`.
    pub fn finish(self, script: Option<&str>) -> String {
        let Self { title, body } = self;
        let digest = script.map(|code| BASE64_STANDARD.encode(Sha256::digest(code)));
        let permit = digest.map(|digest| format!("; script-src 'sha256-{digest}'"));
        let script = script.map(|code| format!("<script>{code}</script>\n"));
        let (permit, script) = (permit.unwrap_or_default(), script.unwrap_or_default());
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; style-src 'unsafe-inline'{permit}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
{body}{script}</body>
</html>
"#
        )
    }
}

pub(crate) fn table(
    caption: &str,
    headings: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = Vec<String>>,
) -> String {
    let mut markup = format!("<div class=\"wide\"><table><caption>{}</caption>", escape(caption));
    markup += "\n<thead><tr>";
    markup.extend(headings.iter().map(|it| format!("<th>{}", escape(it.as_ref()))));
    markup += "\n<tbody>";
    for row in rows {
        markup += "\n<tr>";
        markup.extend(row.iter().map(|cell| format!("<td>{}", escape(cell))));
    }
    markup + "\n</table></div>\n"
}

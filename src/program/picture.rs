//! The picture of a PUTPIC: text, in which each run of `*` is a field.

/// Some text, and the field that follows it unless the picture ends there.
pub struct Piece<'a> {
    pub text: &'a str,
    pub field: Option<Field>,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub width: usize,
    /// The stars after its point.
    pub decimals: usize,
}

pub fn pieces(picture: &str) -> impl Iterator<Item = Piece<'_>> {
    let stars = |text: &str| text.bytes().take_while(|&it| it == b'*').count();
    let mut rest = Some(picture);
    std::iter::from_fn(move || {
        let all = rest.take()?;
        let Some(start) = all.find('*') else { return Some(Piece { text: all, field: None }) };
        // A point that follows a word or other points is part of the text.
        let bare = all[..start].strip_suffix('.').filter(|it| it.ends_with([' ', '=', '(']));
        let (text, field) = all.split_at(bare.map_or(start, str::len));
        let whole = stars(field);
        let decimals = field[whole..].strip_prefix('.').map_or(0, stars);
        let width = whole + decimals + usize::from(decimals > 0);
        rest = Some(&field[width..]);
        Some(Piece { text, field: Some(Field { width, decimals }) })
    })
}

/// Obeys the printer's controls in the first column: `0` skips a line, and `1` began a page.
pub fn for_the_screen(picture: &str) -> String {
    let lines = picture.split('\n').map(|line| match line.strip_prefix(['0', '1']) {
        Some(rest) if !rest.starts_with(|it: char| it.is_ascii_digit() || ".)".contains(it)) => {
            format!("\n{rest}")
        }
        _ => line.to_owned(),
    });
    lines.collect::<Vec<_>>().join("\n")
}

//! Between `file:` URIs and paths.

use std::path::{Path, PathBuf};

use lsp_types::Uri;

/// `None` for a buffer that is not a file.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    path_text(uri, cfg!(windows)).map(PathBuf::from)
}

pub fn from_path(path: &Path) -> Option<Uri> {
    uri_text(path.to_str()?, cfg!(windows)).parse().ok()
}

/// The last part, for messages.
pub fn name(uri: &Uri) -> String {
    let path = uri.path().as_estr().decode().into_string_lossy();
    path.rsplit('/').next().unwrap_or_default().to_owned()
}

fn path_text(uri: &Uri, is_windows: bool) -> Option<String> {
    uri.scheme().filter(|scheme| scheme.eq_lowercase("file"))?;
    let path = uri.path().as_estr().decode().into_string().ok()?;
    let host = uri.authority().map_or("", |authority| authority.as_str());
    match (host, is_windows) {
        ("" | "localhost", false) => Some(path.into_owned()),
        ("" | "localhost", true) => Some(path.trim_start_matches('/').replace('/', "\\")),
        (_, true) => Some(format!(r"\\{host}{}", path.replace('/', "\\"))),
        (_, false) => None,
    }
}

fn uri_text(path: &str, is_windows: bool) -> String {
    let plain = path.strip_prefix(r"\\?\").unwrap_or(path);
    let path = match plain.strip_prefix(r"UNC\").or(plain.strip_prefix(r"\\")) {
        _ if !is_windows => path.to_owned(),
        Some(shared) => shared.replace('\\', "/"),
        None => format!("/{}", plain.replace('\\', "/")),
    };
    let escape = |byte: u8| match byte.is_ascii_alphanumeric() || b"/:-._~".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    format!("file://{}", path.bytes().map(escape).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on_windows(uri: &str) -> Option<String> {
        path_text(&uri.parse().unwrap(), true)
    }

    #[test]
    fn windows_has_drives_and_servers() {
        assert_eq!(on_windows("file:///c%3A/%D0%AF%201/a.gps").unwrap(), r"c:\Я 1\a.gps");
        assert_eq!(on_windows("file:///C:/a.gps").unwrap(), r"C:\a.gps");
        assert_eq!(on_windows("file://lab/home/a.gps").unwrap(), r"\\lab\home\a.gps");
        assert_eq!(on_windows("untitled:Untitled-1"), None);
    }

    #[test]
    fn paths_are_escaped() {
        assert_eq!(uri_text(r"\\?\C:\Я 1\a.gps", true), "file:///C:/%D0%AF%201/a.gps");
        assert_eq!(uri_text(r"\\?\UNC\lab\home\a.gps", true), "file://lab/home/a.gps");
        assert_eq!(uri_text("/a#b/c.gps", false), "file:///a%23b/c.gps");
    }
}

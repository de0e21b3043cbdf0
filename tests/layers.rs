//! Holds the modules to the order of the table in `docs/architecture.md`.

#![allow(clippy::unwrap_used, reason = "a test that cannot be set up has failed")]

use std::fs;
use std::path::{Path, PathBuf};

/// What the command line may name besides the public items: its own messages are data too.
const FOR_THE_COMMAND_LINE: [&str; 5] = ["cli", "api", "os", "text", "diagnostic"];

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The names in the first column of the table.
fn order() -> Vec<String> {
    let page = fs::read_to_string(project().join("docs/architecture.md")).unwrap();
    let rows = page
        .lines()
        .skip_while(|it| !it.starts_with("| `src/`"))
        .skip(2)
        .take_while(|it| it.starts_with('|'));
    let names = rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2));
    names.map(str::to_owned).collect()
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] }).collect()
}

/// Each module, with each file of it and a name after `crate::` there. Tests may use anything, and
/// `api` may re-export anything.
fn uses() -> Vec<(String, PathBuf, String)> {
    let (root, mut all) = (project().join("src"), Vec::new());
    for path in files(&root).into_iter().filter(|it| it.extension().is_some_and(|it| it == "rs")) {
        let stems = path.strip_prefix(&root).unwrap().iter();
        let stems: Vec<&str> =
            stems.map(|it| it.to_str().unwrap().trim_end_matches(".rs")).collect();
        if stems.iter().any(|it| ["lib", "main", "tests", "invariants", "properties"].contains(it))
        {
            continue;
        }
        let text = fs::read_to_string(&path).unwrap().replace('\r', "");
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let is_exempt = |line: &str| {
            line.trim_start().starts_with("//")
                || (stems[0] == "api" && line.starts_with("pub use"))
        };
        let code = code.lines().filter(|it| !is_exempt(it)).collect::<Vec<_>>().join(" ");
        for rest in code.split("crate::").skip(1) {
            let paths = rest
                .strip_prefix('{')
                .map_or(vec![rest], |list| list.split('}').next().unwrap().split(',').collect());
            let names = paths.iter().filter_map(|it| {
                it.trim().split(|it: char| !it.is_alphanumeric() && it != '_').next()
            });
            all.extend(
                names
                    .filter(|it| !it.is_empty())
                    .map(|name| (stems[0].to_owned(), path.clone(), name.to_owned())),
            );
        }
    }
    all
}

#[test]
fn a_module_uses_only_those_above_it() {
    let (order, uses) = (order(), uses());
    let place = |name: &str| order.iter().position(|it| it == name);
    assert!(uses.len() > 500, "the sources were not read");
    let breaches = uses.iter().filter(|(module, _, used)| {
        // Whatever is not a module is a public item.
        place(module).unwrap_or_else(|| panic!("the table lacks `{module}`"))
            < place(used).or(place("api")).unwrap()
    });
    assert_eq!(breaches.map(|it| (&it.1, &it.2)).collect::<Vec<_>>(), []);
}

#[test]
fn the_command_line_names_no_module_of_the_core() {
    let (order, uses) = (order(), uses());
    let breaches = uses.iter().filter(|(module, _, used)| {
        module == "cli" && order.contains(used) && !FOR_THE_COMMAND_LINE.contains(&used.as_str())
    });
    assert_eq!(breaches.map(|it| (&it.1, &it.2)).collect::<Vec<_>>(), []);
}

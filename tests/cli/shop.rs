//! The README's first model.

use crate::harness::{model, project};

#[test]
fn the_shop_gives_the_digits_of_gpss_world() {
    let outcome = model(std::fs::read(project("models/shop.gps")).unwrap()).run().succeeds();
    assert_eq!(outcome.clock(), 5006.992);
    assert_eq!((outcome.entries("Accept"), outcome.entries("Reject")), (906, 94));
    assert_eq!(outcome.stderr, "");
}

#[test]
fn the_readme_shows_the_shop_as_it_is() {
    let read = |path| std::fs::read_to_string(project(path)).unwrap();
    let shop = read("models/shop.gps");
    assert!(read("README.md").contains(shop.split_once("\n\n").unwrap().1));
}

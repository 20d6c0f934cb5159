//! Relative links, in the manual and in the README of each crate.

use std::fs;
use std::path::{Path, PathBuf};

use crate::ROOT;
use crate::page::Page;

fn entries(folder: &str) -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir(Path::new(ROOT).join(folder)).unwrap();
    entries.map(|entry| entry.unwrap().path())
}

fn is_page(path: &Path) -> bool {
    path.is_file() && path.extension().is_some_and(|suffix| suffix == "md")
}

fn links(page: &Page) -> Vec<&str> {
    let outside_code = page
        .blocks()
        .flat_map(|block| block.prose.split('`').step_by(2));
    outside_code
        .flat_map(|text| text.split("](").skip(1))
        .filter_map(|rest| Some(rest.split_once(')')?.0))
        .filter(|link| !link.contains("://"))
        .collect()
}

fn has_anchor(page: &Page, anchor: &str) -> bool {
    let lines = page.blocks().flat_map(|block| block.prose.lines());
    lines.filter(|line| line.starts_with('#')).any(|line| {
        let mut heading = line.trim_start_matches('#').trim().to_lowercase();
        heading.retain(|letter| letter.is_alphanumeric() || " -_".contains(letter));
        heading.replace(' ', "-") == anchor
    })
}

fn resolves(page: &Page, link: &str) -> bool {
    let beside = |file| page.path.parent().unwrap().join(file);
    match link.split_once('#') {
        None => beside(link).exists(),
        Some(("", anchor)) => has_anchor(page, anchor),
        Some((file, anchor)) => {
            is_page(&beside(file)) && has_anchor(&Page::read(beside(file)), anchor)
        }
    }
}

#[test]
fn relative_links_resolve() {
    let readmes = entries("").chain(entries("grammars"));
    let readmes = readmes.map(|folder| folder.join("README.md"));
    let paths = entries("").chain(entries("docs")).chain(readmes);
    let mut broken = Vec::new();
    for page in paths.filter(|path| is_page(path)).map(Page::read) {
        let dead = links(&page).into_iter().filter(|it| !resolves(&page, it));
        broken.extend(dead.map(|link| format!("{}: {link}", page.path.display())));
    }
    assert!(broken.is_empty(), "broken links: {broken:#?}");
}

#[test]
fn the_readme_leads_to_every_page_and_language() {
    let readme = Page::read("README.md");
    let linked = links(&readme);
    for path in entries("docs").chain(entries("grammars")) {
        assert!(
            linked.iter().any(|it| Path::new(ROOT).join(it) == path),
            "README.md has no link to {}",
            path.display()
        );
    }
}

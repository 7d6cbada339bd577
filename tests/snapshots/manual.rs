//! A user of the registry has no `docs` folder, so the macro crate's page holds the manual. This
//! joins the pages into one, and fails on a link that leads nowhere.
//!
//! The result is checked in, since a build script would slow every user's build.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// In the order of reading. `architecture` is for those who have the repository.
const PAGES: [&str; 10] = [
    "macro",
    "parsing",
    "search",
    "lexers",
    "from-logos",
    "syntax",
    "embedded",
    "simd",
    "command-line",
    "performance",
];

#[test]
fn the_crate_page_holds_the_manual() {
    let (path, manual) = (root().join("regex-automata-macro/src/manual.md"), join_pages());
    if env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite") {
        fs::write(&path, &manual).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap().lines().eq(manual.lines()),
        "`docs` has changed: run `SNAPSHOTS=overwrite cargo test --test snapshots manual`"
    );
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).to_owned()
}

fn join_pages() -> String {
    let (mut contents, mut body) = (String::new(), String::new());
    let (mut anchors, mut targets) = (BTreeSet::new(), BTreeSet::new());
    for page in PAGES {
        let mut is_code = false;
        for line in fs::read_to_string(root().join(format!("docs/{page}.md"))).unwrap().lines() {
            is_code ^= line.starts_with("```");
            if is_code {
                body += line;
            } else if let Some(title) = line.strip_prefix("# ") {
                contents += &format!("- [{title}](#{})\n", anchor(page, ""));
                body += &format!("\n<span id=\"{}\"></span>\n\n{line}", anchor(page, ""));
                anchors.insert(anchor(page, ""));
            } else if line.starts_with("##") {
                let id = anchor(page, &slug(line.trim_start_matches(['#', ' '])));
                body += &format!("<span id=\"{id}\"></span>\n\n{line}");
                anchors.insert(id);
            } else if !line.starts_with("![") {
                body += &relink(line, page, &mut targets);
            }
            body.push('\n');
        }
    }
    let broken: Vec<_> = targets.difference(&anchors).collect();
    assert!(broken.is_empty(), "links in `docs` lead to no heading: {broken:?}");
    let notice = "<!-- Made from `docs` by `tests/snapshots/manual.rs`. Do not edit. -->";
    format!("\n{notice}\n\n# Manual\n\n{contents}{body}")
}

/// Two pages may have one heading, and rustdoc keeps ids such as `search` for itself.
fn anchor(page: &str, heading: &str) -> String {
    format!("manual-{page}-{heading}").trim_end_matches('-').to_owned()
}

/// The name by which a Markdown link refers to a heading.
fn slug(heading: &str) -> String {
    let kept = heading.replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
    kept.to_lowercase().replace(' ', "-")
}

/// Links to pages become links within the page, and those to other files name the file instead.
fn relink(line: &str, page: &str, targets: &mut BTreeSet<String>) -> String {
    let is_outside_code = |&place: &usize| line[..place].matches('`').count().is_multiple_of(2);
    let Some(middle) = line.match_indices("](").map(|found| found.0).find(is_outside_code) else {
        return line.to_owned();
    };
    let (before, label) = line[..middle].rsplit_once('[').expect("a link stands on one line");
    let (target, after) = line[middle + 2..].split_once(')').unwrap();
    let (file, heading) = target.split_once('#').unwrap_or((target, ""));
    let linked = if file.is_empty() { page } else { file.trim_end_matches(".md") };
    let link = if target.starts_with("https:") {
        format!("[{label}]({target})")
    } else if PAGES.contains(&linked) {
        targets.insert(anchor(linked, heading));
        format!("[{label}](#{})", anchor(linked, heading))
    } else {
        let path = file.strip_prefix("../").map_or(format!("docs/{file}"), str::to_owned);
        assert!(root().join(&path).exists(), "docs/{page}.md links to the missing {path}");
        if label.starts_with('`') && path.ends_with(label.trim_matches('`')) {
            format!("`{path}` in the repository")
        } else {
            format!("{label} (`{path}` in the repository)")
        }
    };
    format!("{before}{link}{}", relink(after, page, targets))
}

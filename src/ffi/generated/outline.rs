//! Puts the items of the C interface in the order of `outline.md`.
//!
//! That file is Markdown with two additions. A line `# Title {name}` starts a topic, which is a section of the header and
//! the page `docs/reference/name.md`. A paragraph that starts with `@` names the items that go there, and `PREFIX_*`
//! stands for a family of constants. `first..last` stands for a run of entries in the table of functions. A type must come
//! before the functions that use it.

use super::items::{Item, unwrapped};

pub(super) struct Topic<'a> {
    pub title: &'a str,
    pub page: &'a str,
    pub blocks: Vec<Block<'a>>,
}

pub(super) enum Block<'a> {
    Heading(&'a str),
    Prose(String),
    Entry(Item),
    /// The pattern, and the constants that match it.
    Family(&'a str, Vec<Item>),
}

/// Every item must have exactly one place in the outline.
pub(super) fn arrange(outline: &str, mut items: Vec<Item>) -> Vec<Topic<'_>> {
    let mut topics = Vec::new();
    for paragraph in outline.split("\n\n").map(str::trim) {
        if let Some(heading) = paragraph.strip_prefix("# ") {
            let (title, page) = heading.trim_end_matches('}').split_once(" {").expect("a title names its page");
            topics.push(Topic { title, page, blocks: Vec::new() });
            continue;
        }
        let blocks = &mut topics.last_mut().expect("the outline starts with a title").blocks;
        if let Some(heading) = paragraph.strip_prefix("## ") {
            blocks.push(Block::Heading(heading));
        } else if let Some(names) = paragraph.strip_prefix('@') {
            for name in names.split_whitespace() {
                if let Some((first, last)) = name.split_once("..") {
                    let [first, last] =
                        [first, last].map(|end| items.iter().position(|item| item.name == end).expect(end));
                    blocks.extend(items.drain(first..=last).map(Block::Entry));
                } else {
                    blocks.push(take(name, &mut items));
                }
            }
        } else {
            blocks.push(Block::Prose(unwrapped(paragraph)));
        }
    }
    let left: Vec<_> = items.iter().map(|item| &item.name).collect();
    assert!(left.is_empty(), "src/ffi/generated/outline.md has no place for {left:?}");
    topics
}

fn take<'a>(name: &'a str, items: &mut Vec<Item>) -> Block<'a> {
    let prefix = name.strip_suffix('*');
    let matches = |item: &mut Item| prefix.map_or(item.name == name, |prefix| item.name.starts_with(prefix));
    let mut taken: Vec<_> = items.extract_if(.., matches).collect();
    assert!(!taken.is_empty(), "{name} is in the outline twice, or is not declared");
    if prefix.is_some() { Block::Family(name, taken) } else { Block::Entry(taken.remove(0)) }
}

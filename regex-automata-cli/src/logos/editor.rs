//! Changes to the files' text, by byte offset, so that all else in them stays as it is.

use super::syntax::attributes::Argument;
use super::syntax::sources::Sources;
use super::syntax::tokens::{Place, place};

/// A member of a comma-separated list.
pub struct Member {
    pub place: Place,
    pub comma: Option<Place>,
    pub is_kept: bool,
}

impl Member {
    pub fn all_kept(arguments: &[Argument]) -> Vec<Self> {
        let member = |it: &Argument| Self {
            place: it.place.clone(),
            comma: it.comma.clone(),
            is_kept: true,
        };
        arguments.iter().map(member).collect()
    }
}

pub struct Editor<'a> {
    sources: &'a Sources<'a>,
    pub text: &'a str,
    /// A change inside a larger one has no effect. Insertions at one offset keep their order.
    changes: Vec<(Place, String)>,
    pub notes: Vec<(usize, String)>,
}

impl<'a> Editor<'a> {
    pub fn new(sources: &'a Sources<'a>) -> Self {
        Self { sources, text: &sources.text, changes: Vec::new(), notes: Vec::new() }
    }

    pub fn note(&mut self, at: usize, message: impl Into<String>) {
        self.notes.push((at, message.into()));
    }

    pub fn replace(&mut self, place: Place, text: impl Into<String>) {
        let file = &self.text[self.sources.file(place.start)];
        let is_windows = file.find('\n').is_some_and(|at| file[..at].ends_with('\r'));
        let text = text.into();
        let text = if is_windows { text.replace("\r\n", "\n").replace('\n', "\r\n") } else { text };
        self.changes.push((place, text));
    }

    pub fn insert(&mut self, at: usize, text: impl Into<String>) {
        self.replace(at..at, text);
    }

    fn insert_once(&mut self, at: usize, text: String) {
        self.insert(at, text);
        if self.changes.split_last().is_some_and(|(last, earlier)| earlier.contains(last)) {
            self.changes.pop();
        }
    }

    /// Puts an attribute on the item whose own attributes are given, and which starts at `start`.
    pub fn add_attribute(&mut self, start: usize, existing: &[syn::Attribute], attribute: &str) {
        let line_break = self.line_break(start);
        match existing.iter().rfind(|it| matches!(it.style, syn::AttrStyle::Outer)) {
            Some(last) => self.insert_once(place(last).end, format!("{line_break}{attribute}")),
            None => self.insert_once(start, format!("{attribute}{line_break}")),
        }
    }

    pub fn is_replaced(&self, at: usize) -> bool {
        self.changes.iter().any(|change| change.0.contains(&at))
    }

    /// Replaces what lies in `outer` on each side of `inner`.
    pub fn rewrap(&mut self, outer: &Place, inner: &Place, before: &str, after: &str) {
        self.replace(outer.start..inner.start, before);
        self.replace(inner.end..outer.end, after);
    }

    /// Removes the spaces after it too, and its line if that leaves nothing there.
    pub fn remove(&mut self, place: Place) {
        let before = self.text[..place.start].trim_end_matches([' ', '\t']);
        let end = self.sources.file(place.start).end;
        let after = self.text[place.end..end].trim_start_matches([' ', '\t']);
        let next_line = after.strip_prefix("\r\n").or(after.strip_prefix('\n'));
        let (start, rest) = match next_line {
            Some(rest) if before.is_empty() || before.ends_with('\n') => (before.len(), rest),
            Some(_) => (before.len(), after),
            None => (place.start, after),
        };
        self.replace(start..end - rest.len(), "");
    }

    /// Removes the members that are not kept, with their commas, and leaves comments.
    pub fn prune(&mut self, members: &[Member]) {
        let last_kept = members.iter().rposition(|member| member.is_kept);
        let has_final_comma = members.last().is_some_and(|last| last.comma.is_some());
        for (index, member) in members.iter().enumerate() {
            let comma = member.comma.clone();
            let next = members.get(index + 1).map(|next| next.place.start);
            let loses_comma = Some(index) == last_kept && !has_final_comma;
            if !member.is_kept {
                self.remove(member.place.start..comma.map_or(member.place.end, |comma| comma.end));
            } else if let Some((comma, next)) = comma.zip(next).filter(|_| loses_comma) {
                let is_adjacent = self.text[comma.end..next].bytes().all(|byte| byte == b' ');
                self.replace(comma.start..if is_adjacent { next } else { comma.end }, "");
            }
        }
    }

    /// A line feed, and the indentation of the line that holds `at`.
    pub fn line_break(&self, at: usize) -> String {
        let line = &self.text[self.text[..at].rfind('\n').map_or(0, |end| end + 1)..at];
        format!("\n{}", &line[..line.len() - line.trim_start_matches([' ', '\t']).len()])
    }

    /// The end of the line, if only a comment lies between; otherwise `at`.
    pub fn end_of_line(&self, at: usize) -> usize {
        let rest = self.text[at..].lines().next().unwrap_or_default();
        if rest.trim_start().starts_with("//") { at + rest.len() } else { at }
    }

    /// Puts a comment on a line of its own, above the one that holds `at` if that starts there.
    pub fn comment_before(&mut self, at: usize, comment: &str) {
        let start = self.text[..at].trim_end_matches([' ', '\t']).len();
        let line_break = self.line_break(at);
        match self.text[..start].ends_with('\n') {
            true => self.insert(start, format!("{}// {comment}\n", &self.text[start..at])),
            false => self.insert(start, format!("{line_break}// {comment}{line_break}")),
        }
    }

    /// That part of the text, with the changes in it.
    pub fn render(&self, part: Place) -> String {
        let is_inside = |place: &Place| part.start <= place.start && place.end <= part.end;
        let mut changes: Vec<_> = self.changes.iter().filter(|it| is_inside(&it.0)).collect();
        changes.sort_by_key(|(place, _)| (place.start, !place.is_empty(), usize::MAX - place.end));
        let (mut rendered, mut copied) = (String::new(), part.start);
        for (place, text) in changes {
            // Two removals may both claim the spaces between them.
            if place.start >= copied || place.end > copied {
                rendered += &self.text[copied..place.start.max(copied)];
                rendered += text;
                copied = place.end;
            }
        }
        rendered + &self.text[copied..part.end]
    }
}

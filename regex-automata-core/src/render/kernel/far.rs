//! Reading beside a match, for lookaround of more than one character.

use super::step::outcome_code;
use crate::automaton::{Doubts, History};
use crate::render::{Module, Name, code};

impl Module<'_> {
    /// `fn(bytes, at, count) -> usize`: the position `count` characters before `at`, or 0.
    pub(crate) fn retreat(&self) -> Name {
        self.define("retreat", || {
            if !self.classifier.is_text() {
                return code! { []
                    #[inline]
                    const fn retreat(_: &[u8], at: usize, count: usize) -> usize {
                        at.saturating_sub(count)
                    }
                };
            }
            code! { []
                #[inline]
                const fn retreat(bytes: &[u8], mut at: usize, mut count: usize) -> usize {
                    while count > 0 && at > 0 && at <= bytes.len() {
                        at -= 1;
                        count -= (bytes[at] & 0xC0 != 0x80) as usize;
                    }
                    at
                }
            }
        })
    }

    /// `fn(bytes, at, first) -> usize`: the history's row at `at`, if it is `first` at 0.
    pub(crate) fn history(&self, history: &History) -> Name {
        self.define("history", || {
            let next = self.table("history_step", || {
                history.rows.iter().flatten().map(|&row| row as usize).collect()
            });
            let (reach, width) = (history.reach, self.classifier.class_count);
            code! { [self: retreat, read; reach, next, width]
                #[inline]
                const fn history(bytes: &[u8], at: usize, first: usize) -> usize {
                    let mut from = #retreat(bytes, at, #reach);
                    let mut row = if from == 0 { first } else { 0 };
                    while from < at {
                        let (class, length) = #read(bytes, from);
                        (row, from) = (#next(row * #width + class), from + length);
                    }
                    row
                }
            }
        })
    }

    /// `fn(outcome, bytes, at) -> usize`: the outcome code that a doubt comes to, for a match that
    /// ends at `at`. Any other code stays.
    pub(crate) fn settle(&self, doubts: &Doubts) -> Name {
        self.define("settle", || {
            let next =
                self.by_neighbour("doubt", &doubts.rows, |outcome| outcome_code(Some(outcome)));
            let (first, edge) = (outcome_code(Some(doubts.first)), self.classifier.class_count);
            code! { [self: read; next, first, edge]
                #next
                const fn settle(mut outcome: usize, bytes: &[u8], mut at: usize) -> usize {
                    while outcome >= #first {
                        let (class, length) =
                            if at < bytes.len() { #read(bytes, at) } else { (#edge, 0) };
                        (outcome, at) = (doubt(outcome - #first, class), at + length);
                    }
                    outcome
                }
            }
        })
    }
}

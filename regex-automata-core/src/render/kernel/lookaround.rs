//! Reading beside a match, for lookaround of more than one character.

use super::step::outcome_code;
use super::table::data_table;
use crate::automaton::{Deferred, History};
use crate::render::{Code, Helper, Module, Name, code};
use crate::support::CollectVec;

/// A value of the shared type.
pub(crate) fn history_data(History { reach, rows }: &History) -> Code {
    let rows = data_table(&rows.iter().flatten().map(|&row| row as usize).collect_vec());
    code!([reach, rows] shared::History { reach: #reach, rows: #rows })
}

impl Module<'_> {
    /// `fn(bytes, at, count) -> usize`: the position `count` characters before `at`, or 0.
    pub(crate) fn retreat(&self) -> Name {
        self.scope.helper(Helper::History, "retreat")
    }

    /// A constant of the shared type `History`.
    pub(crate) fn history(&self, history: &History) -> Name {
        self.define("HISTORY", || {
            code! { [kind = self.scope.helper(Helper::History, "History"), data = history_data(history)]
                const HISTORY: #kind = #data;
            }
        })
    }

    /// `fn(outcome, bytes, at) -> usize`: the outcome code that a deferred outcome comes to, for a
    /// match that ends at `at`. Any other code stays.
    pub(crate) fn settle(&self, deferred: &Deferred) -> Name {
        self.define("settle", || {
            self.define_class();
            let next = self
                .by_neighbour("undecided", &deferred.rows, |outcome| outcome_code(Some(outcome)));
            let first = outcome_code(Some(deferred.first));
            code! { [self: read; next, first]
                #next

                const fn settle(mut outcome: usize, bytes: &[u8], mut at: usize) -> usize {
                    while outcome >= #first {
                        let (class, length) = #read(bytes, at);
                        (outcome, at) = (undecided(outcome - #first, class), at + length);
                    }
                    outcome
                }
            }
        })
    }
}

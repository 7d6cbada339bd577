//! The direct shape, for validators, lexers, searches and captures alike.
//!
//! The code reads `bytes` from `at`, starting in `state`, and leaves by what its [`Exits`] say.

use super::byte_tests::byte;
use super::step::{NO_MATCH, outcome_code};
use super::template::template;
use super::{Module, ident, number};
use crate::automaton::{ActionId, Outcome, StateId};
use crate::plan::blocks::{Block, Branch, Direct, Edge};
use crate::plan::byte_set::ByteSet;
use crate::support::sort_by_key;
use proc_macro2::{Punct, Spacing, TokenStream};
use quote::quote;

/// The statements that differ between the uses of a machine.
pub(super) trait Exits {
    /// Leaves where no character leads on. `outcome` is the match that ends at `at`.
    fn stop(&self, outcome: Option<Outcome>) -> TokenStream;

    /// Leaves at the end of the input.
    fn end(&self, state: StateId) -> TokenStream;

    /// Leaves a state that has no edges.
    fn terminal(&self, state: StateId) -> TokenStream {
        let (end, stop) = (self.end(state), self.stop(None));
        quote!(if at >= bytes.len() { #end } #stop)
    }

    /// Notes a match at `at` before reading on.
    fn record(&self, _outcome: Outcome) -> TokenStream {
        TokenStream::new()
    }

    fn act(&self, _action: ActionId, _position: &TokenStream) -> TokenStream {
        TokenStream::new()
    }
}

const TESTED_ARMS: usize = 3;

struct Writer<'w, 'a> {
    module: &'w mut Module<'a>,
    direct: &'w Direct,
    exits: &'w dyn Exits,
}

impl Module<'_> {
    pub(super) fn direct_code(&mut self, direct: &Direct, exits: &dyn Exits) -> TokenStream {
        Writer { module: self, direct, exits }.place(StateId::DEAD)
    }
}

fn label(prefix: &str, state: StateId) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), ident(&format!("{prefix}{}", state.0)));
    quote!(#tick #name)
}

impl Writer<'_, '_> {
    /// The block of `state`, then the blocks that follow it. The dead state stands for the `match`.
    fn place(&mut self, state: StateId) -> TokenStream {
        let place = &self.direct.layout.places[state.index()];
        let mut code = match &self.direct.blocks[state.index()] {
            None => self.dispatch(),
            Some(Block::Terminal) => self.exits.terminal(state),
            Some(Block::Chain { links, target }) => self.chain(state, links, *target),
            Some(Block::Branch(branch)) => self.branch(state, branch),
        };
        for &follower in &place.followers {
            let (label, rest) = (label("to", follower), self.place(follower));
            code = quote!(#label: { #code } #rest);
        }
        let label = label("in", state);
        if place.heads_loop { quote!(#label: loop { #code }) } else { code }
    }

    fn dispatch(&mut self) -> TokenStream {
        let arms = self.direct.layout.entries.iter().map(|&entry| {
            let (number, code) = (number(entry.index()), self.jump(StateId::DEAD, entry));
            quote!(#number => { #code })
        });
        let arms: Vec<_> = arms.collect();
        let stop = self.exits.stop(None);
        quote!(match state { #(#arms)* _ => { #stop } })
    }

    fn jump(&mut self, from: StateId, to: StateId) -> TokenStream {
        let places = &self.direct.layout.places;
        let (source, target) = (&places[from.index()], &places[to.index()]);
        if target.dispatched && from != to && from != StateId::DEAD {
            let (to, root) = (number(to.index()), label("in", StateId::DEAD));
            quote!(state = #to; continue #root;)
        } else if target.rank <= source.rank {
            let label = label("in", to);
            quote!(continue #label;)
        } else if target.is_shared {
            let label = label("to", to);
            quote!(break #label;)
        } else {
            self.place(to)
        }
    }

    fn chain(
        &mut self,
        state: StateId,
        links: &[(ByteSet, ActionId)],
        target: StateId,
    ) -> TokenStream {
        self.module.define_chunk_at();
        let test = self.module.test_row(&links.iter().map(|link| link.0).collect::<Vec<_>>());
        let actions = links.iter().enumerate().map(|(i, link)| {
            let offset = number(i);
            self.exits.act(link.1, &if i == 0 { quote!(at) } else { quote!(at + #offset) })
        });
        let actions: TokenStream = actions.collect();
        let (length, stop, onward) =
            (number(links.len()), self.exits.stop(None), self.jump(state, target));
        template! { [length, test, stop, actions, onward]
            match chunk_at::<#length>(bytes, at) {
                Some(row) if #test => {}
                _ => { #stop }
            }
            #actions
            at += #length;
            #onward
        }
    }

    fn branch(&mut self, state: StateId, branch: &Branch) -> TokenStream {
        let run = (!branch.run.is_empty()).then(|| self.module.skip_run(branch.run));
        let end = self.exits.end(state);
        let mut arms: Vec<_> = branch
            .narrow
            .iter()
            .map(|&(set, edge)| (set, self.follow(state, edge, &quote!(1))))
            .collect();
        if !branch.wide.is_empty() {
            arms.push((ByteSet::NON_ASCII, self.wide(state, branch)));
        }
        let otherwise = self.exits.stop(branch.otherwise.outcome);
        let choice = self.choose(arms, otherwise);
        let finals = (!branch.finals.is_empty()).then(|| self.finals(state, &branch.finals));
        template!([run, end, finals, choice] #run if at >= bytes.len() { #end } #finals #choice)
    }

    /// Only a scan for the longest match has these, and it returns an outcome code and an end.
    fn finals(&mut self, state: StateId, finals: &[(ByteSet, Outcome)]) -> TokenStream {
        let name = format!("final_in_{}", state.0);
        let code = |byte| {
            outcome_code(finals.iter().find(|known| known.0.contains(byte)).map(|known| known.1))
        };
        self.module.define_table(&name, || (0..=255).map(code).collect());
        let (name, none) = (ident(&name), number(NO_MATCH));
        template!([name, none] let outcome = #name(bytes[at] as usize); if outcome != #none { return (outcome, at + 1); })
    }

    /// The largest classes are tested first, since they are the likeliest and a branch is cheaper
    /// than a jump. The rest are listed byte by byte, which compiles to a jump table.
    fn choose(
        &mut self,
        mut arms: Vec<(ByteSet, TokenStream)>,
        otherwise: TokenStream,
    ) -> TokenStream {
        sort_by_key(&mut arms, |arm| {
            if arm.0 == ByteSet::NON_ASCII { u64::MAX } else { (!arm.0).len().into() }
        });
        let wide = arms
            .last()
            .is_some_and(|arm| arm.0 == ByteSet::NON_ASCII)
            .then(|| arms.pop())
            .flatten();
        let (tested, listed) =
            arms.split_at(arms.iter().take(TESTED_ARMS).take_while(|arm| arm.0.len() > 2).count());
        let listed = listed.iter().map(|(set, code)| {
            let bytes = set.bytes().map(byte);
            quote!(#(#bytes)|* => { #code })
        });
        let mut choice = match wide {
            Some((_, code)) => quote!(if bytes[at] >= 0x80 { #code } else { #otherwise }),
            None => otherwise,
        };
        if listed.len() > 0 {
            choice = quote!(match bytes[at] { #(#listed)* _ => { #choice } });
        }
        for (set, code) in tested.iter().rev() {
            let test = self.module.test(*set, &quote!(bytes[at]));
            choice = quote!(if #test { #code } else { #choice });
        }
        choice
    }

    fn wide(&mut self, state: StateId, branch: &Branch) -> TokenStream {
        if let [(_, edge)] = branch.wide[..] {
            self.module.define_width();
            return self.follow(state, edge, &quote!(width(bytes[at])));
        }
        self.module.define_read_wide();
        let arms = branch.wide.iter().enumerate().map(|(i, (classes, edge))| {
            let classes = classes.iter().map(|class| number(class.index()));
            let pattern =
                if i + 1 == branch.wide.len() { quote!(_) } else { quote!(#(#classes)|*) };
            let code = self.follow(state, *edge, &quote!(length));
            quote!(#pattern => { #code })
        });
        quote!(let (class, length) = read_wide(bytes, at); match class { #(#arms)* })
    }

    fn follow(&mut self, state: StateId, edge: Edge, width: &TokenStream) -> TokenStream {
        if edge.target == StateId::DEAD {
            return self.exits.stop(edge.outcome);
        }
        let record = edge.outcome.map(|outcome| self.exits.record(outcome));
        let (action, onward) =
            (self.exits.act(edge.action, &quote!(at)), self.jump(state, edge.target));
        quote!(#record #action at += #width; #onward)
    }
}

//! The direct shape, for validators, lexers, searches and captures alike.
//!
//! The code reads `bytes` from `at`, starting in `state`, and leaves by what its [`Exits`] say.

use crate::automaton::{ActionId, Outcome, StateId};
use crate::plan::direct::{Block, Branch, Direct, Edge};
use crate::plan::literal::LiteralTest;
use crate::render::{Code, Module, code};

/// The statements that differ between the uses of a machine.
pub(crate) trait Exits {
    /// Comes before a state reads anything.
    fn enter(&self, _state: StateId) -> Code {
        Code::default()
    }

    /// Leaves where no character leads on. `outcome` is the match that ends at `at`.
    fn stop(&self, outcome: Option<Outcome>) -> Code;

    /// Leaves at the end of the input.
    fn end(&self, state: StateId) -> Code;

    /// Leaves a state that has no edges.
    fn terminal(&self, state: StateId) -> Code {
        let (end, stop) = (self.end(state), self.stop(None));
        code!([end, stop] if at >= bytes.len() { #end } #stop)
    }

    /// Notes a match at `at` before reading on.
    fn record(&self, _outcome: Outcome) -> Code {
        Code::default()
    }

    fn act(&self, _action: ActionId, _position: &Code) -> Code {
        Code::default()
    }
}

pub(super) struct DirectWriter<'w, 'a> {
    pub(super) module: &'w Module<'a>,
    direct: &'w Direct,
    pub(super) exits: &'w dyn Exits,
}

impl Module<'_> {
    pub(crate) fn direct_code(&self, direct: &Direct, exits: &dyn Exits) -> Code {
        DirectWriter { module: self, direct, exits }.nested(StateId::DEAD)
    }
}

fn label(prefix: &str, state: StateId) -> Code {
    Code::spelt(format!("'{prefix}{}", state.0))
}

impl DirectWriter<'_, '_> {
    /// The block of `state`, then the blocks that follow it. The dead state stands for the `match`.
    fn nested(&self, state: StateId) -> Code {
        let position = &self.direct.layout.positions[state.index()];
        let block = &self.direct.blocks[state.index()];
        let mut code = match block {
            None => self.dispatch(),
            Some(Block::Terminal) => self.exits.terminal(state),
            Some(Block::Chain { literal, actions, target }) if self.direct.shares_steps => {
                self.shared_chain(state, &literal.sets, actions, *target)
            }
            Some(Block::Branch(branch)) if self.direct.shares_steps => {
                self.shared_branch(state, branch)
            }
            Some(Block::Chain { literal, actions, target }) => {
                self.chain(state, literal, actions, *target)
            }
            Some(Block::Branch(branch)) => self.branch(state, branch),
        };
        for &follower in &position.followers {
            let (label, rest) = (label("to", follower), self.nested(follower));
            code = code!([label, code, rest] #label: { #code } #rest);
        }
        let label = label("in", state);
        if position.heads_loop { code!([label, code] #label: loop { #code }) } else { code }
    }

    fn dispatch(&self) -> Code {
        let arms = self.direct.layout.entries.iter().map(|&entry| {
            let (number, code) = (entry.index(), self.jump(StateId::DEAD, entry));
            code!([number, code] #number => { #code })
        });
        let arms = Code::list(arms, "");
        let stop = self.exits.stop(None);
        code!([arms, stop] match state { #arms _ => { #stop } })
    }

    pub(super) fn jump(&self, from: StateId, to: StateId) -> Code {
        let positions = &self.direct.layout.positions;
        let (source, target) = (&positions[from.index()], &positions[to.index()]);
        if target.dispatched && from != to && from != StateId::DEAD {
            let (to, root) = (to.index(), label("in", StateId::DEAD));
            code!([to, root] state = #to; continue #root;)
        } else if target.rank <= source.rank {
            let label = label("in", to);
            code!([label] continue #label;)
        } else if target.is_shared {
            let label = label("to", to);
            code!([label] break #label;)
        } else {
            self.nested(to)
        }
    }

    fn chain(
        &self,
        state: StateId,
        literal: &LiteralTest,
        actions: &[ActionId],
        target: StateId,
    ) -> Code {
        let (module, length) = (self.module, actions.len());
        let actions = actions.iter().enumerate().map(|(i, &action)| {
            self.exits.act(action, &if i == 0 { code!([] at) } else { code!([i] at + #i) })
        });
        let (test, actions) = (module.test_literal(literal), Code::list(actions, ""));
        let (stop, onward) = (self.exits.stop(None), self.jump(state, target));
        code! { [module: chunk_at; length, test, stop, actions, onward]
            match #chunk_at::<#length>(bytes, at) {
                Some(literal) if #test => {}
                _ => { #stop }
            }
            #actions
            at += #length;
            #onward
        }
    }

    fn branch(&self, state: StateId, branch: &Branch) -> Code {
        let run = branch.run.as_ref().map(|run| self.module.skip_run(run));
        let end = self.exits.end(state);
        let choice = self.choose(state, branch);
        // rustc checks each index at length, so the byte is read once.
        let is_read = !branch.narrow.is_empty() || !branch.wide.is_empty();
        code! { [enter = self.exits.enter(state), run, end, choice, read = is_read.then_some("let byte: u8 = bytes[at];")]
            #enter #run if at >= bytes.len() { #end } #read #choice
        }
    }

    /// Arms that are not tested are listed byte by byte, which compiles to a jump table.
    fn choose(&self, state: StateId, branch: &Branch) -> Code {
        let (tested, listed) = branch.narrow.split_at(branch.tested);
        let mut choice = self.exits.stop(branch.otherwise.outcome);
        if !branch.wide.is_empty() {
            let code = self.wide(state, branch, "byte");
            choice = code!([code, choice] if byte >= 0x80 { #code } else { #choice });
        }
        if !listed.is_empty() {
            let arms = listed.iter().map(|&(set, edge)| {
                let bytes = Code::list(set.bytes().map(Code::byte), "|");
                code!([bytes, code = self.follow(state, edge, &code!([] 1))] #bytes => { #code })
            });
            let arms = Code::list(arms, "");
            choice = code!([arms, choice] match byte { #arms _ => { #choice } });
        }
        for &(set, edge) in tested.iter().rev() {
            let test = self.module.test(set, "byte");
            let code = self.follow(state, edge, &code!([] 1));
            choice = code!([test, code, choice] if #test { #code } else { #choice });
        }
        choice
    }

    pub(super) fn wide(&self, state: StateId, branch: &Branch, byte: &str) -> Code {
        let module = self.module;
        if let [(_, edge)] = branch.wide[..] {
            return self.follow(state, edge, &code!([module: width; byte] #width(#byte)));
        }
        let arms = branch.wide.iter().enumerate().map(|(i, (classes, edge))| {
            let classes = classes.iter().map(|class| class.index());
            let pattern =
                if i + 1 == branch.wide.len() { code!([] _) } else { Code::list(classes, "|") };
            let code = self.follow(state, *edge, &code!([] length));
            let length = if edge.target == StateId::DEAD { "_" } else { "length" };
            code!([pattern, length, code] (#pattern, #length) => { #code })
        });
        let arms = Code::list(arms, "");
        code! { [module: read_wide; arms]
            match #read_wide(bytes, at) { #arms }
        }
    }

    pub(super) fn follow(&self, state: StateId, edge: Edge, width: &Code) -> Code {
        if edge.target == StateId::DEAD {
            return self.exits.stop(edge.outcome);
        }
        let record = edge.outcome.map(|outcome| self.exits.record(outcome));
        let (action, onward) =
            (self.exits.act(edge.action, &code!([] at)), self.jump(state, edge.target));
        code!([record, action, width, onward] #record #action at += #width; #onward)
    }
}

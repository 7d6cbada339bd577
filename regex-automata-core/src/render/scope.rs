//! The private module that the items of one invocation share.
//!
//! A module cannot name anything that is declared inside a function, so all that items share must
//! stand in one module. It holds `shared`, with one copy of each helper, Unicode table and kernel,
//! and beside that a module for each automaton. A module inherits no names, so nothing that the
//! user has defined can change its meaning. (In a derive it still falls back on the user's types
//! before the primitive ones, so there those are imported.)

use super::api::template::template;
use super::shared::{self, Helper};
use super::{Code, Name, code};
use crate::automaton::ClassId;
use crate::plan::Target;
use crate::plan::byte_set::ByteSet;
use crate::plan::prefilter::Probes;
use crate::plan::runs::InputLength;
use crate::plan::unicode::Partition;
use crate::support::PushAll;
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::cell::{Cell, RefCell};

pub(crate) struct Scope {
    pub(crate) target: Target,
    /// By which the items beside it reach into it. In a derive it is part of a larger module, and
    /// has none.
    name: Option<String>,
    helpers: RefCell<Vec<Helper>>,
    /// An item's index here is the number in its name.
    keys: RefCell<Vec<Key>>,
    shared: RefCell<Code>,
    modules: RefCell<Code>,
    module_count: Cell<usize>,
    /// The sets that are tested through a bit in a table.
    flagged: RefCell<Vec<ByteSet>>,
}

/// All that the code of a shared item depends on, beside the scope's target.
#[derive(Clone, PartialEq)]
pub(crate) enum Key {
    /// The class of each byte, the partitions of the wide characters, and the class of each
    /// category.
    Classes(Vec<usize>, Vec<usize>, Vec<ClassId>, usize),
    Partition(Partition),
    RangeStarts(Vec<usize>),
    /// A function that depends on one set of bytes.
    Kernel(Kernel, ByteSet),
    Probes(Probes),
    LiteralFits,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kernel {
    Run(InputLength),
    RestOfRun,
    RestOfLine,
    LineByVectors,
    LongRun,
    Lanes,
    Misfits,
}

impl Key {
    fn stem(&self) -> &'static str {
        match self {
            Self::Classes(..) => "CLASSES",
            Self::Partition(_) => "PARTITION",
            Self::RangeStarts(_) => "RANGE_STARTS",
            Self::Kernel(Kernel::Run(_), _) => "run",
            Self::Kernel(Kernel::RestOfRun, _) => "rest_of_run",
            Self::Kernel(Kernel::RestOfLine, _) => "rest_of_line",
            Self::Kernel(Kernel::LineByVectors, _) => "line_by_vectors",
            Self::Kernel(Kernel::LongRun, _) => "long_run",
            Self::Kernel(Kernel::Lanes, _) => "lanes_in",
            Self::Kernel(Kernel::Misfits, _) => "misfits",
            Self::Probes(_) => "probe",
            Self::LiteralFits => "literal_fits",
        }
    }
}

impl Scope {
    pub(crate) fn of_derive(target: Target) -> Self {
        Self { name: None, ..Self::new("", target) }
    }

    pub(crate) fn new(name: &str, target: Target) -> Self {
        Self {
            target,
            name: Some(name.to_owned()),
            helpers: RefCell::default(),
            keys: RefCell::default(),
            shared: RefCell::default(),
            modules: RefCell::default(),
            module_count: Cell::new(0),
            flagged: RefCell::default(),
        }
    }

    /// The item `name` of a file in `shared`.
    pub(crate) fn helper(&self, helper: Helper, name: &str) -> Name {
        let mut helpers = self.helpers.borrow_mut();
        if !helpers.contains(&helper) {
            helpers.push(helper);
        }
        Name(format!("shared::{name}"))
    }

    /// The item for `key`. The first time, `write` is given a name and returns a `pub` item of it.
    pub(crate) fn share(&self, key: Key, write: impl FnOnce(&str) -> Code) -> Name {
        let (name, is_new) = self.name_of(key);
        if is_new {
            let item = write(&name);
            self.shared.borrow_mut().push(&item);
        }
        Name(format!("shared::{name}"))
    }

    /// The number of the item for `key`, which must be there.
    pub(super) fn number_of(&self, key: &Key) -> usize {
        let keys = self.keys.borrow();
        keys.iter().position(|known| known == key).unwrap_or(keys.len())
    }

    fn name_of(&self, key: Key) -> (String, bool) {
        let number = self.number_of(&key);
        let (name, mut keys) = (format!("{}_{number}", key.stem()), self.keys.borrow_mut());
        let is_new = number == keys.len();
        keys.push_all(is_new.then_some(key));
        (name, is_new)
    }

    /// A table of 256 bytes, and the bit that its entries have for the bytes of `set`.
    pub(super) fn flag(&self, set: ByteSet) -> (Name, u8) {
        let mut sets = self.flagged.borrow_mut();
        let index = sets.iter().position(|&known| known == set).unwrap_or_else(|| {
            sets.push(set);
            sets.len() - 1
        });
        (Name(format!("shared::FLAGS_{}", index / 8)), 1 << (index % 8))
    }

    /// A name that no other module of the scope has.
    pub(crate) fn module_name(&self, stem: &str) -> String {
        format!("{stem}_{}", self.module_count.replace(self.module_count.get() + 1))
    }

    fn primitives(&self) -> Option<&'static str> {
        self.name
            .is_none()
            .then_some("use ::core::primitive::{bool, str, u8, u16, u32, u64, u128, usize};")
    }

    pub(crate) fn add_module(&self, name: &str, items: &Code) {
        self.modules.borrow_mut().push(&code! { [name, primitives = self.primitives(), items]
            pub mod #name {
                use super::shared;
                use ::core::option::Option::{self, None, Some};
                #primitives
                #items
            }
        });
    }

    /// The path of one of its items, for the code beside it.
    pub(crate) fn path(&self, item: &dyn ToTokens) -> TokenStream {
        template!([name = self.name.as_deref().map(super::api::ident), item] #name::#item)
    }

    /// The whole module.
    pub(crate) fn module(&self) -> TokenStream {
        template! { [name = self.name.as_deref().map(super::api::ident), contents = self.finish()]
            #[doc(hidden)]
            mod #name { #contents }
        }
    }

    /// The first contents of the module. The lints judge the user's style, and do not see that a
    /// macro wrote it.
    pub(crate) fn finish(&self) -> Code {
        let mut items = self.shared.take();
        for (i, sets) in self.flagged.take().chunks(8).enumerate() {
            let mut flags = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.bytes().for_each(|byte| flags[usize::from(byte)] |= 1 << bit);
            }
            let (name, data) = (Code::spelt(format!("FLAGS_{i}")), Code::byte_string(&flags));
            items.push(&code!([name, data] pub const #name: &[u8; 256] = #data;));
        }
        let helpers = Code::spelt(shared::source(&self.helpers.take(), &self.target));
        code! { [primitives = self.primitives(), is_small = self.target.is_small, helpers, items, modules = self.modules.take()]
            #![allow(clippy::integer_division, clippy::partial_pub_fields, clippy::field_scoped_visibility_modifiers)]
            pub mod shared {
                use super::shared;
                use ::core::iter::{FusedIterator, Iterator};
                use ::core::marker::{Copy, PhantomData, Sized};
                use ::core::ops::{FnMut, Range};
                use ::core::option::Option::{self, None, Some};
                #primitives
                use ::core::result::Result::{Err, Ok};
                use ::core::{cell::RefCell, clone::Clone, cmp::PartialEq, convert::AsRef, fmt};

                const IS_SMALL: bool = #is_small;
                #helpers
                #items
            }
            #modules
        }
    }
}

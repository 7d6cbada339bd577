//! The names of the helpers that most kernels use.

use crate::render::{Helper, Module, Name};

impl Module<'_> {
    /// `fn()`: marks a path that is seldom taken.
    pub(crate) fn cold_path(&self) -> Name {
        self.scope.helper(Helper::ColdPath, "cold_path")
    }

    /// `fn(bytes, at) -> &[u8]`
    pub(crate) fn tail(&self) -> Name {
        self.scope.helper(Helper::Slices, "tail")
    }

    /// `fn::<N>(bytes, at) -> Option<&[u8; N]>`
    pub(crate) fn chunk_at(&self) -> Name {
        self.scope.helper(Helper::Slices, "chunk_at")
    }

    /// `fn::<N>(bytes) -> Option<&[u8; N]>`
    pub(crate) fn last_chunk(&self) -> Name {
        self.scope.helper(Helper::LastChunk, "last_chunk")
    }

    /// `fn(first: u8) -> usize`: the bytes of the character that starts so.
    pub(crate) fn width(&self) -> Name {
        self.scope.helper(Helper::TextUnits, "width")
    }

    /// `fn(bytes, at) -> usize`: the first offset from `at` on that splits no character.
    pub(crate) fn next_start(&self) -> Name {
        self.scope.helper(Helper::TextUnits, "next_start")
    }

    /// `fn(bytes, at) -> usize`: the start of the character before `at`.
    pub(crate) fn previous_start(&self) -> Name {
        self.scope.helper(Helper::TextUnits, "previous_start")
    }
}

//! Macros that write one grammar for each contestant, as `Token` in `peer`, `ours` and `simd`.

/// Calls `$define!` in a module for each contestant. `--cfg only="…"` keeps one of them.
macro_rules! contestants {
    ($define:ident $($grammar:tt)*) => {
        #[cfg(not(any(only = "ours", only = "simd")))]
        pub mod peer {
            pub use logos::Logos;
            $define!(logos $($grammar)*);
        }
        #[cfg(not(any(only = "peer", only = "simd")))]
        pub mod ours {
            $define!(ours[] $($grammar)*);
        }
        #[cfg(not(any(only = "peer", only = "ours")))]
        pub mod simd {
            $define!(ours[simd,] $($grammar)*);
        }
    };
}

/// A grammar whose tokens have no fields. `roles` are those of `ways::Role`, in order.
macro_rules! tokens {
    (options $($grammar:tt)*) => { contestants!(tokens $($grammar)*); };
    (logos $options:tt skip [$($skip:tt),*] any_case { $($word:ident $letters:tt)* }
        exact { $($token:ident $text:tt)* }
        patterns { $($class:ident $pattern:tt $(= $priority:tt)?)* } roles $roles:tt) => {
        #[derive(Logos, Clone, Copy)]
        $(#[logos(skip($skip, allow_greedy = true))])*
        pub enum Token {
            $(#[token($letters, ignore(case))] $word,)*
            $(#[token($text)] $token,)*
            $(#[regex($pattern, allow_greedy = true $(, priority = $priority)?)] $class,)*
        }
        tokens!(@parsed $roles);
    };
    (ours[$($simd:tt)*] [$($options:tt)*] skip [$($skip:tt),*]
        any_case { $($word:ident $letters:tt)* } exact { $($token:ident $text:tt)* }
        patterns { $($class:ident $pattern:tt $(= $priority:tt)?)* } roles $roles:tt) => {
        #[derive(regex_automata_macro::Lexer, Clone, Copy)]
        #[lexer($($simd)* $(skip = $skip,)* $($options)*)]
        pub enum Token {
            $(#[token($letters, ignore_case)] $word,)*
            $(#[token($text)] $token,)*
            $(#[regex_dfa($pattern $(, priority = $priority)?)] $class,)*
        }
        tokens!(@parsed $roles);
    };
    (@parsed { [$($open:ident)*] [$($close:ident)*] [$($end:ident)*] [$name:ident] }) => {
        impl crate::ways::Parsed for Token {
            fn digest(&self) -> usize {
                *self as usize
            }
            fn role(&self) -> crate::ways::Role {
                match self {
                    $(Self::$open => crate::ways::Role::Open,)*
                    $(Self::$close => crate::ways::Role::Close,)*
                    $(Self::$end => crate::ways::Role::End,)*
                    Self::$name => crate::ways::Role::Name,
                    _ => crate::ways::Role::Other,
                }
            }
        }
    };
}

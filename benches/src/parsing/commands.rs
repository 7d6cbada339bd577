//! An enum of 20 commands, as a small key-value server takes them.

use crate::records::Parsed;
use crate::track::{Groups, race};
use regex_automata_macro::FromPattern;
use regex_dfa_benches::data::{generate, word};
use regex_dfa_benches::race::Track;
use winnow::ascii::{dec_int, dec_uint};
use winnow::combinator::{dispatch, empty, fail, opt, preceded};
use winnow::prelude::*;
use winnow::token::{rest, take_while};

/// Declares the enum, and a constant with its patterns for `regex`.
macro_rules! commands {
    ($($pattern:literal $variant:ident $(($($field:ty),*))?,)*) => {
        const PATTERNS: &[&str] = &[$($pattern),*];
        #[derive(FromPattern, Clone, Debug, PartialEq)]
        enum Command<'a> {
            $(#[regex_dfa($pattern)] $variant $(($($field),*))?,)*
        }
    };
}

commands! {
    "PING" Ping,
    "QUIT" Quit,
    "SAVE" Save,
    "MULTI" Multi,
    "EXEC" Exec,
    "GET ([a-z0-9:]+)" Get(&'a str),
    "DEL ([a-z0-9:]+)" Delete(&'a str),
    "TTL ([a-z0-9:]+)" TimeLeft(&'a str),
    "INCR ([a-z0-9:]+)" Increment(&'a str),
    "EXISTS ([a-z0-9:]+)" Exists(&'a str),
    "SELECT ([0-9]+)" Select(u8),
    "WAIT ([0-9]+) ([0-9]+)" Wait(u16, u32),
    "SET ([a-z0-9:]+) ((?s).*)" Set(&'a str, &'a str),
    "APPEND ([a-z0-9:]+) ((?s).*)" Append(&'a str, &'a str),
    "RENAME ([a-z0-9:]+) ([a-z0-9:]+)" Rename(&'a str, &'a str),
    "EXPIRE ([a-z0-9:]+) ([0-9]+)" Expire(&'a str, u32),
    "INCRBY ([a-z0-9:]+) (-?[0-9]+)" Add(&'a str, i64),
    "LPOP ([a-z0-9:]+)(?: ([0-9]+))?" Pop(&'a str, Option<u16>),
    "LRANGE ([a-z0-9:]+) (-?[0-9]+) (-?[0-9]+)" Range(&'a str, i32, i32),
    "SETEX ([a-z0-9:]+) ([0-9]+) ((?s).*)" SetFor(&'a str, u32, &'a str),
}

fn from_groups(groups: &Groups<'_>) -> Option<Command<'static>> {
    Some(match groups.pattern()? {
        0 => Command::Ping,
        1 => Command::Quit,
        2 => Command::Save,
        3 => Command::Multi,
        4 => Command::Exec,
        5 => Command::Get(groups.text(1)?),
        6 => Command::Delete(groups.text(1)?),
        7 => Command::TimeLeft(groups.text(1)?),
        8 => Command::Increment(groups.text(1)?),
        9 => Command::Exists(groups.text(1)?),
        10 => Command::Select(groups.parse(1)?),
        11 => Command::Wait(groups.parse(1)?, groups.parse(2)?),
        12 => Command::Set(groups.text(1)?, groups.text(2)?),
        13 => Command::Append(groups.text(1)?, groups.text(2)?),
        14 => Command::Rename(groups.text(1)?, groups.text(2)?),
        15 => Command::Expire(groups.text(1)?, groups.parse(2)?),
        16 => Command::Add(groups.text(1)?, groups.parse(2)?),
        17 => Command::Pop(groups.text(1)?, groups.optional(2)?),
        18 => Command::Range(groups.text(1)?, groups.parse(2)?, groups.parse(3)?),
        _ => Command::SetFor(groups.text(1)?, groups.parse(2)?, groups.text(3)?),
    })
}

fn key<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    preceded(' ', take_while(1.., ('a'..='z', '0'..='9', ':'))).parse_next(input)
}

fn value<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    preceded(' ', rest).parse_next(input)
}

fn count<T: winnow::ascii::Uint>(input: &mut &str) -> Parsed<T> {
    preceded(' ', dec_uint).parse_next(input)
}

fn signed<T: winnow::ascii::Int>(input: &mut &str) -> Parsed<T> {
    preceded(' ', dec_int).parse_next(input)
}

/// It reads the verb once and dispatches on it, so nothing is tried twice.
fn command<'a>(input: &mut &'a str) -> Parsed<Command<'a>> {
    dispatch! { take_while(1.., 'A'..='Z');
        "PING" => empty.value(Command::Ping),
        "QUIT" => empty.value(Command::Quit),
        "SAVE" => empty.value(Command::Save),
        "MULTI" => empty.value(Command::Multi),
        "EXEC" => empty.value(Command::Exec),
        "GET" => key.map(Command::Get),
        "DEL" => key.map(Command::Delete),
        "TTL" => key.map(Command::TimeLeft),
        "INCR" => key.map(Command::Increment),
        "EXISTS" => key.map(Command::Exists),
        "SELECT" => count.map(Command::Select),
        "WAIT" => (count, count).map(|(copies, time)| Command::Wait(copies, time)),
        "SET" => (key, value).map(|(key, value)| Command::Set(key, value)),
        "APPEND" => (key, value).map(|(key, value)| Command::Append(key, value)),
        "RENAME" => (key, key).map(|(old, new)| Command::Rename(old, new)),
        "EXPIRE" => (key, count).map(|(key, time)| Command::Expire(key, time)),
        "INCRBY" => (key, signed).map(|(key, step)| Command::Add(key, step)),
        "LPOP" => (key, opt(count)).map(|(key, count)| Command::Pop(key, count)),
        "LRANGE" => (key, signed, signed).map(|(key, from, to)| Command::Range(key, from, to)),
        "SETEX" => (key, count, value).map(|(key, time, value)| Command::SetFor(key, time, value)),
        _ => fail,
    }
    .parse_next(input)
}

fn lines() -> Vec<String> {
    let forms = "PING,QUIT,SAVE,MULTI,EXEC,GET k,DEL k,TTL k,INCR k,EXISTS k,SELECT b,WAIT b n,SET k v,\
        APPEND k v,RENAME k k,EXPIRE k n,INCRBY k s,LPOP k,LPOP k b,LRANGE k s s,SETEX k n v";
    let forms: Vec<_> = forms.split(',').collect();
    generate(20_000, |rng| {
        let form = forms[rng.usize(..forms.len())];
        let words = form.split(' ').map(|part| match part {
            "k" => word(rng, "abcdefghijklmnopqrstuvwxyz0123:", 3..=20),
            "v" => word(rng, "abcdefgh {}", 1..=40),
            "b" => rng.u8(..16).to_string(),
            "n" => rng.u32(..100_000).to_string(),
            "s" => rng.i32(-100..1000).to_string(),
            verb => verb.to_owned(),
        });
        words.collect::<Vec<_>>().join(" ")
    })
}

pub fn run(track: &mut Track) {
    race(
        track,
        ("20 commands", lines()),
        |text| Command::parse(text).ok(),
        (PATTERNS, from_groups),
        |text| command.parse(text).ok(),
    );
}

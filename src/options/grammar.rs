//! The syntax of options, without their meaning.
//!
//! ```text
//! terms = { term }                      separated by blanks or commas
//! term  = [ word "=" ] value
//! value = word [ "(" terms ")" ] | "[" terms "]" | quoted text
//! ```

use crate::error::{Result, ensure, error};

/// Keeps every recursion over options well inside the stack of a small thread.
pub(super) const MAX_DEPTH: usize = 64;

#[derive(Debug)]
pub(super) struct Term<'a> {
    pub key: Option<&'a str>,
    /// `[` for a list.
    pub word: &'a str,
    pub arguments: Vec<Term<'a>>,
}

pub(super) fn parse(text: &str) -> Result<Vec<Term<'_>>> {
    Parser { text, rest: text }.terms(None, 0)
}

/// Case, and `_` for `-`, do not matter.
pub(crate) fn normalized(word: &str) -> String {
    word.to_ascii_lowercase().replace('_', "-")
}

pub(super) fn ends_word(c: char) -> bool {
    c.is_whitespace() || "()[]=,\"'".contains(c)
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn place(&self) -> String {
        let near: String = self.rest.chars().take(20).collect();
        let column = self.text[..self.text.len() - self.rest.len()].chars().count() + 1;
        if near.is_empty() {
            "the end of the options".into()
        } else {
            format!("character {column} of the options, `{near}`")
        }
    }

    fn eat(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn terms(&mut self, close: Option<char>, depth: usize) -> Result<Vec<Term<'a>>> {
        ensure!(depth <= MAX_DEPTH, Options, "options are nested more than {MAX_DEPTH} deep at {}", self.place());
        let mut terms = Vec::new();
        loop {
            self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
            match close {
                Some(sign) if self.eat(sign) => return Ok(terms),
                Some(sign) => ensure!(!self.rest.is_empty(), Options, "a `{sign}` is missing at {}", self.place()),
                None if self.rest.is_empty() => return Ok(terms),
                None => {}
            }
            let first = self.value(depth)?;
            let keyed = first.arguments.is_empty() && self.eat('=');
            terms.push(if keyed { Term { key: Some(first.word), ..self.value(depth)? } } else { first });
        }
    }

    fn value(&mut self, depth: usize) -> Result<Term<'a>> {
        if self.eat('[') {
            return Ok(Term { key: None, word: "[", arguments: self.terms(Some(']'), depth + 1)? });
        }
        if let Some(quote) = ['"', '\''].into_iter().find(|&quote| self.eat(quote)) {
            let unclosed = || error!(Options, "the quote before {} is not closed", self.place());
            let (word, rest) = self.rest.split_once(quote).ok_or_else(unclosed)?;
            self.rest = rest;
            return Ok(Term { key: None, word, arguments: Vec::new() });
        }
        self.rest = self.rest.trim_start();
        let (word, rest) = self.rest.split_at(self.rest.find(ends_word).unwrap_or(self.rest.len()));
        ensure!(!word.is_empty(), Options, "a word or a number is missing at {}; write key=value", self.place());
        self.rest = rest;
        let arguments = if self.eat('(') { self.terms(Some(')'), depth + 1)? } else { Vec::new() };
        Ok(Term { key: None, word, arguments })
    }
}

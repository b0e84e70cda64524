//! The specific procedures that convert a host's kinds, and call the one in fortran/src.
//!
//! Integers of 4 and 8 bytes mix freely. Those of 1 or 2 bytes must be the only kind among a call's arrays, as must
//! each kind of real: every mix would take thousands of procedures.

use super::source::{Argument, Procedure, directives, wrapped};

pub struct Specific {
    pub name: String,
    /// `None` for the procedure of fortran/src itself.
    pub text: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Integer,
    Real,
}

/// What one argument is in one specific procedure.
#[derive(Clone, Copy)]
pub struct Choice {
    position: usize,
    pub bytes: u8,
    is_optional: bool,
}

/// `None` if the argument has only one kind.
pub fn family(procedure: &Procedure, argument: &Argument) -> Option<Family> {
    let is_real = |argument: &Argument| argument.of_type == "real(dp)";
    let has_reals = procedure.arguments.iter().any(|other| is_real(other) && other.shape.contains([':', '.']));
    let integer = argument.of_type.starts_with("integer(as").then_some(Family::Integer);
    integer.or((has_reals && is_real(argument)).then_some(Family::Real))
}

/// Two specifics must differ in an argument that one of them requires. So an optional argument stays optional only in
/// the kind of the argument before it, which is the kind that a null pointer or an absent argument is likely to have.
pub fn choices(procedure: &Procedure, wanted: Family) -> Vec<Vec<Choice>> {
    let kinds: &[u8] = if wanted == Family::Integer { &[4, 8, 2, 1] } else { &[8, 4] };
    let mut lists = vec![Vec::<Choice>::new()];
    for (position, argument) in procedure.arguments.iter().enumerate() {
        if family(procedure, argument) == Some(wanted) {
            let longer = |list: &Vec<Choice>, bytes| {
                let is_optional = argument.has("optional") && bytes == list.last().map_or(kinds[0], |last| last.bytes);
                [&list[..], &[Choice { position, bytes, is_optional }]].concat()
            };
            lists = lists.iter().flat_map(|list| kinds.iter().map(move |&bytes| longer(list, bytes))).collect();
        }
    }
    lists.retain(|list| {
        let is_count = |choice: &Choice| {
            wanted == Family::Integer && choice.bytes == 4 && procedure.arguments[choice.position].shape.is_empty()
        };
        let required: Vec<_> = list.iter().filter(|choice| !choice.is_optional && !is_count(choice)).collect();
        required.iter().all(|choice| choice.bytes == required[0].bytes)
            || wanted == Family::Integer && required.iter().all(|choice| choice.bytes >= 4)
    });
    lists
}

fn own_bytes(argument: &Argument) -> u8 {
    if argument.of_type == "integer(as4)" { 4 } else { 8 }
}

/// The part of a specific's name that gives the kinds of one family.
pub fn label(letter: &str, list: &[Choice]) -> String {
    match list {
        [] => String::new(),
        _ => format!("_{letter}{}", list.iter().map(|choice| choice.bytes.to_string()).collect::<String>()),
    }
}

pub fn specifics(procedure: &Procedure) -> Vec<Specific> {
    let mut all = Vec::new();
    for reals in choices(procedure, Family::Real) {
        for integers in choices(procedure, Family::Integer) {
            let chosen = [&integers[..], &reals[..]].concat();
            let is_own = |choice: &Choice| {
                let argument = &procedure.arguments[choice.position];
                choice.bytes == own_bytes(argument) && choice.is_optional == argument.has("optional")
            };
            let name = format!("{}{}{}", procedure.name, label("i", &integers), label("r", &reals));
            all.push(match chosen.iter().all(is_own) {
                true => Specific { name: procedure.name.clone(), text: None },
                false => Specific { text: Some(Wrapper::converting(procedure, &chosen).text(procedure, &name)), name },
            });
        }
    }
    all
}

/// A procedure that does nothing but call another.
pub struct Wrapper {
    pub arguments: Vec<Argument>,
    /// What it passes on for each argument.
    pub passed: Vec<String>,
    pub locals: String,
    pub before: String,
    after: String,
}

impl Wrapper {
    pub fn converting(procedure: &Procedure, chosen: &[Choice]) -> Self {
        let (mut arguments, mut passed) = (procedure.arguments.clone(), Vec::new());
        let (mut locals, mut before, mut after) = (String::new(), String::new(), String::new());
        for (position, argument) in arguments.iter_mut().enumerate() {
            let (own, x) = (&procedure.arguments[position], argument.name.clone());
            passed.push(x.clone());
            let Some(choice) = chosen.iter().find(|choice| choice.position == position) else { continue };
            let is_real = own.of_type == "real(dp)";
            argument.attributes.retain(|attribute| attribute != "optional" || choice.is_optional);
            argument.of_type = match (is_real, choice.bytes) {
                (true, 4) => "real(sp)".into(),
                (true, _) => "real(dp)".into(),
                (false, bytes) => format!("integer(i{bytes})"),
            };
            if choice.bytes == own_bytes(own) {
                continue;
            }
            let is_output = own.has("intent(inout)");
            let converted = match (is_real, own.shape.is_empty()) {
                (true, true) => format!("real({x}, dp)"),
                (true, false) => format!("double({x})"),
                (false, true) => format!("int({x}, i{})", own_bytes(own)),
                _ if is_output => format!("room_in({x}, huge({x}))"),
                _ if own_bytes(own) == 4 => format!("narrow({x})"),
                _ => format!("widen({x})"),
            };
            passed[position] = converted.clone();
            if is_output || choice.is_optional {
                // A copy that is not allocated is an absent argument.
                let guard = if choice.is_optional { format!("if (present({x})) ") } else { String::new() };
                locals += &format!("    {}, allocatable :: {x}_{}\n", own.of_type, own.shape);
                before += &format!("    {guard}allocate ({x}_, source={converted})\n");
                if is_output && is_real {
                    after += &format!("    {guard}call to_single(size({x}, kind=i8), {x}_, {x})\n");
                } else if is_output {
                    after += &format!("    {guard}{x}(:size({x}_)) = int({x}_, kind({x}))\n");
                }
                passed[position] = format!("{x}_");
            }
        }
        Self { arguments, passed, locals, before, after }
    }

    pub fn text(&self, procedure: &Procedure, name: &str) -> String {
        let Self { arguments, passed, locals, before, after } = self;
        let call = format!("{}({})", procedure.name, passed.join(", "));
        let (call, end) = match procedure.suffix.strip_prefix(" result(") {
            Some(result) => (format!("{} = {call}", result.trim_end_matches(')')), "function"),
            None => (format!("call {call}"), "subroutine"),
        };
        let head = procedure.head(name) + &declarations(arguments) + &directives(arguments);
        format!("{head}{locals}{before}{}{after}  end {end}\n", wrapped(4, &call))
    }
}

/// Neighbours that are alike share a statement.
pub fn declarations(arguments: &[Argument]) -> String {
    let statement = |run: &[Argument]| {
        let left = [&[run[0].of_type.clone()], &run[0].attributes[..]].concat().join(", ");
        let entities: Vec<_> = run.iter().map(|argument| argument.name.clone() + &argument.shape).collect();
        wrapped(4, &format!("{left} :: {}", entities.join(", ")))
    };
    arguments.chunk_by(|a, b| a.of_type == b.of_type && a.attributes == b.attributes).map(statement).collect()
}

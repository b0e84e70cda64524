//! docs/fortran-reference.md: every public procedure, with its arguments.

use super::kinds::{Family, family};
use super::source::{Argument, Procedure, binding, description, items};

const OPENING: &str = "# Fortran reference

<!-- Generated from fortran/src by `make generated`. Do not edit. -->

This page lists every procedure of the modules `downwind` and `downwind_alya`, and the [external subroutines](#without-modules).
[Fortran](fortran.md) explains kinds, shapes and errors.
[`downwind.h`](../include/downwind.h) gives the errors of each C function, and says whether it is collective.

Arguments in brackets are optional. A function is shown with the type of its result.
These arguments mean the same everywhere, and are left out of the tables:

| Argument | Type | Meaning |
|---|---|---|
| `block_size` | `default integer` | The unknowns of a node. The default is 1. |
| `layout` | `type(dw_layout)` | How the nodes lie on MPI ranks. Without it the matrix is on one process. |
| `options` | `character(*)` | [Options](options.md) of a matrix or a solver. |
| `stat` | `default integer` | Gets the [status](statuses.md). Without it, any status but `DW_OK` prints its message and stops. |
| `same_values` | `logical` | In an Alya kernel, `.true.` says that `an` has not changed since the last call. |

In the tables, `integer` and `real` without a kind stand for any kind, and `default integer` for the compiler's default.
`(..)` is an array of rank 1, 2 or 3. `(*)` is an array of [any rank](coming-from.md#arrays), or its first element. An
argument is only read, unless it is marked as written.
";

const COMMON: [&str; 6] = ["self", "block_size", "layout", "options", "stat", "same_values"];

/// What the calls on this page name a variable of each type.
const VARIABLES: [(&str, &str); 3] = [("dw_matrix", "a"), ("dw_permutation", "p"), ("dw_preconditioner", "m")];

pub fn page(main: &str, alya: &str) -> String {
    let callbacks = main.split_once("  abstract interface\n").unwrap().1.split_once("  end interface").unwrap().0;
    let callbacks: String = callbacks.lines().map(|line| format!("{}\n", &line[4..])).collect();
    let callbacks = callbacks.replace(" &\n    bind", " bind").replace("  import\n", "  use iso_c_binding\n");
    format!(
        "{OPENING}{}\n## Callbacks\n\nA `dw_callback` computes `y` from `x`; a result other than 0 is a failure. A `dw_monitor` \
         stops the solve\nby a result other than 0.\n\n```text\n{callbacks}```\n{}",
        module(main, "Procedures outside the types"),
        module(alya, "Alya kernels")
    )
}

fn module(source: &str, title: &str) -> String {
    let (procedures, lines) = (Procedure::all_in(source), source.lines().collect::<Vec<_>>());
    let (mut text, mut variable) = (String::new(), "");
    for (k, line) in lines.iter().enumerate() {
        let about = description(&lines[..k]);
        if let Some(name) = line.strip_prefix("  type :: ").filter(|_| !about.is_empty()) {
            variable = VARIABLES.iter().find(|pair| pair.0 == name).map_or(&name[3..], |pair| pair.1);
            text += &format!("\n## `{name}`\n\n{about}\n");
        } else if let Some((Some(name), bodies)) = binding(line) {
            text += &entry(&format!("{variable}%{name}"), &bodies, &procedures, line.contains("generic"));
        }
    }
    text += &format!("\n## {title}\n");
    let public = lines.iter().filter_map(|line| line.strip_prefix("  public :: dw_").map(|_| &line[12..]));
    for name in public.flat_map(items) {
        if let Some(k) = lines.iter().position(|line| line.strip_prefix("  interface ") == Some(name)) {
            // A body with the generic name and no description serves only `procedure(name)`.
            let mut bodies = binding(lines[k + 1]).unwrap().1;
            bodies.retain(|&body| body != name || !Procedure::named(&procedures, body).description.is_empty());
            text += &entry(name, &bodies, &procedures, true);
        } else if procedures.iter().any(|procedure| procedure.name == name) {
            text += &entry(name, &[name], &procedures, false);
        }
    }
    text
}

fn entry(name: &str, bodies: &[&str], procedures: &[Procedure], is_generic: bool) -> String {
    let bodies: Vec<_> = bodies.iter().map(|body| Procedure::named(procedures, body)).collect();
    assert!(!bodies[0].description.is_empty(), "{name} has no `!>` comment for the reference");
    let (mut calls, mut functions) = (Vec::new(), Vec::new());
    let mut rows: Vec<(&str, Vec<String>)> = Vec::new();
    for body in &bodies {
        add(&mut calls, call(name, body));
        for argument in body.arguments.iter().filter(|argument| !COMMON.contains(&argument.name.as_str())) {
            let form = form(argument, family(body, argument).filter(|_| is_generic));
            match rows.iter_mut().find(|row| row.0 == argument.name) {
                Some(row) => add(&mut row.1, form),
                None => rows.push((&argument.name, vec![form])),
            }
        }
        let mut words = body.text.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let kinds = ["c_layout_", "c_matrix_", "c_permutation_", "c_preconditioner_", "c_solver_", "c_spectral_"];
        if let Some(word) = words.rfind(|word| kinds.iter().any(|kind| word.starts_with(kind))) {
            add(&mut functions, format!("`dw_{}`", &word[2..]));
        }
    }
    let mut text = format!("\n### `{name}`\n\n```text\n{}\n```\n\n{}\n", calls.join("\n"), bodies[0].description);
    if !functions.is_empty() {
        text += &format!("It calls {}.\n", functions.join(" or "));
    }
    if !rows.is_empty() {
        text += "\n| Arguments | Type |\n|---|---|\n";
    }
    for run in rows.chunk_by(|a, b| a.1 == b.1) {
        let names: Vec<_> = run.iter().map(|row| format!("`{}`", row.0)).collect();
        text += &format!("| {} | {} |\n", names.join(", "), run[0].1.join("; or "));
    }
    text
}

fn add(list: &mut Vec<String>, item: String) {
    if !list.contains(&item) {
        list.push(item);
    }
}

fn call(name: &str, body: &Procedure) -> String {
    // The arrays of an Alya kernel are optional only so that a master can pass null pointers.
    let shown = |argument: &Argument| match argument.has("optional") && argument.shape != "(*)" {
        true => format!("[{}]", argument.name),
        false => argument.name.clone(),
    };
    let list: Vec<_> = body.arguments.iter().filter(|argument| argument.name != "self").map(shown).collect();
    let result = match body.prefix.as_str() {
        "subroutine" => "call ".into(),
        "function" if body.suffix == " result(text)" => "character(:) = ".into(),
        "function" => "real(8)(:) = ".into(),
        prefix => format!("{} = ", plain(prefix.trim_end_matches(" function"))),
    };
    let text = super::source::wrapped(0, &format!("{result}{name}({})", list.join(", ")));
    text.trim_end().into()
}

fn plain(of_type: &str) -> &str {
    match of_type {
        "real(dp)" | "real(c_double)" => "real(8)",
        "real(c_float)" => "real(4)",
        "integer(i4)" => "integer(4)",
        "integer(i8)" => "integer(8)",
        _ => of_type,
    }
}

fn form(argument: &Argument, family: Option<Family>) -> String {
    let of_type = match (family, argument.of_type.as_str()) {
        (Some(Family::Real), _) => "`real`".into(),
        (Some(Family::Integer), _) | (_, "class(*)") => "`integer`".into(),
        (_, "integer") if argument.is_unchecked => "`integer(4)` or `integer(8)`".into(),
        (_, "integer") => "`default integer`".into(),
        (_, of_type) => format!("`{}`", plain(of_type)),
    };
    let shape = if argument.shape.is_empty() { String::new() } else { format!(", `{}`", argument.shape) };
    let is_handle = argument.of_type.starts_with("type(");
    let role = match argument.has("intent(out)") || argument.has("intent(inout)") && !is_handle {
        true if argument.has("allocatable") => ", allocated and written",
        true => ", written",
        false => "",
    };
    format!("{of_type}{shape}{role}")
}

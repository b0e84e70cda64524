//! The external subroutines for Fortran without modules: their table for src/ffi/external, and their reference.

use super::header::{Function, functions};
use super::source::wrapped;

const NOTICE: &str = "// Generated from include/downwind.h by `make generated`. Do not edit.\n";

const OPENING: &str = "
## Without modules

Each function of [`downwind.h`](../include/downwind.h) is also an external subroutine, and the header says what it does.
[Fortran](fortran.md#without-modules) has the conventions. `ierr` is an `INTEGER`, and gets the status.
";

/// How one argument is passed.
struct Passing {
    /// The type of src/ffi/external that converts it.
    kind: &'static str,
    /// As the host declares it.
    declared: &'static str,
}

fn passing(of_type: &str, name: &str) -> Passing {
    let is_result = name == "out";
    let (kind, declared) = match of_type.trim_start_matches("const ") {
        "int" | "int32_t" => ("Integer", "`INTEGER`"),
        "int64_t" => ("Count", "`INTEGER`"),
        "double" => ("Real", "`REAL*8`"),
        "char*" => ("Text", "`CHARACTER*(*)`"),
        "char**" => ("TextResult", "`CHARACTER*(*)`"),
        "int64_t*" if is_result => ("CountResult", "`INTEGER`"),
        "double*" if is_result => ("Address", "`REAL*8`"),
        "int*" | "int32_t*" => ("Address", "`INTEGER` array"),
        "int64_t*" => ("Address", "`INTEGER*8` array"),
        "double*" => ("Address", "`REAL*8` array"),
        "double*const*" => ("Address", "`INTEGER*8` array of addresses"),
        "struct dw_block*" => ("Address", "`INTEGER*8` array of 5"),
        "dw_callback" => ("Callback", "`EXTERNAL`"),
        "dw_monitor" => ("Monitor", "`EXTERNAL`"),
        "void*" => ("Context", "any variable"),
        handle if handle.starts_with("struct dw_") && handle.ends_with("**") => ("Address", "`INTEGER*8`"),
        handle if handle.starts_with("struct dw_") => ("Handle", "`INTEGER*8`"),
        _ => panic!("the C type `{of_type}` cannot be passed without modules yet: add it here"),
    };
    Passing { kind, declared }
}

/// The same, but that the sizes of a grid are default integers, as all counts are.
fn passing_in(function: &Function, of_type: &str, name: &str) -> Passing {
    let has_directions = function.parameters.iter().any(|(_, name)| name == "dim");
    match of_type {
        "const int64_t*" if has_directions => Passing { kind: "Sizes", declared: "`INTEGER` array" },
        _ => passing(of_type, name),
    }
}

fn gives_text(function: &Function) -> bool {
    function.result == "const char*"
}

pub fn routines(header: &str) -> String {
    let all = functions(header);
    let table = |of_text: bool| all.iter().filter(|function| gives_text(function) == of_text).map(row).collect();
    let [plain, of_text]: [String; 2] = [false, true].map(table);
    format!("{NOTICE}\nroutines! {{\n{plain}}}\n\ntext_routines! {{\n{of_text}}}\n")
}

fn row(function: &Function) -> String {
    let entry = |(position, (of_type, name)): (usize, &(String, String))| match passing_in(function, of_type, name).kind
    {
        kind @ ("Text" | "TextResult") => format!("{name}: {kind}[{name}_length]"),
        "Context" => format!("{name}: Context{{{}}}", function.parameters[position - 1].1),
        "Sizes" => format!("{name}: Sizes{{dim}}"),
        kind => format!("{name}: {kind}"),
    };
    let entries: Vec<_> = function.parameters.iter().enumerate().map(entry).collect();
    wrapped(4, &format!("{0}_ = {0}({1});", function.name, entries.join(", "))).replace(" &\n", "\n")
}

pub fn reference(header: &str) -> String {
    let mut all = functions(header);
    all.sort_by(|a, b| a.name.cmp(&b.name));
    let mut text = format!("{OPENING}\n| Call | Types |\n|---|---|\n");
    for function in &all {
        let mut arguments: Vec<_> = (function.parameters.iter())
            .map(|(of_type, name)| (name.as_str(), passing_in(function, of_type, name).declared))
            .collect();
        arguments.extend(gives_text(function).then_some(("text", "`CHARACTER*(*)`")));
        let names = |run: &[(&str, &str)]| run.iter().map(|argument| argument.0).collect::<Vec<_>>().join(", ");
        let typed = |run: &[(&str, &str)]| format!("{}: {}", names(run), run[0].1);
        let types: Vec<_> = arguments.chunk_by(|a, b| a.1 == b.1).map(typed).collect();
        text += &format!("| `{}({}, ierr)` | {} |\n", function.name, names(&arguments), types.join("; "));
    }
    text
}

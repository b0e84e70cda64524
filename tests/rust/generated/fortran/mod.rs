//! Writes the Fortran modules, the external subroutines and their reference from the C header and fortran/src.
//!
//! A host compiles one Fortran 2008 file, and that language has no templates. So fortran/src has each procedure once,
//! with these additions:
//!
//! - `include 'downwind.h'` stands for the header's constants, types and functions. Other includes are copied in.
//! - An array declared `(..)` may have rank 1, 2 or 3, the same for all such arrays of a call.
//! - In a procedure of a `generic` binding or a named interface, `integer(as4)` and `integer(as8)` take any kind, and
//!   `real(dp)` takes single precision too if the procedure has a real array of assumed shape.
//! - There, too, a `real(dp)` array declared `(*)` may have a rank up to 7, or be a first element.
//! - gfortran's `NO_ARG_CHECK` gets its equivalents for other compilers.
//! - `!>` marks the text of the reference.
//! - Every procedure becomes `recursive`, so that a callback or another thread can enter it again.

mod external;
mod header;
mod kinds;
mod ranks;
mod reference;
mod source;

use std::fs;
use std::path::Path;

use source::{Procedure, binding, wrapped};

const NOTICE: &str = "! Generated from fortran/src and include/downwind.h by `make generated`. Do not edit.\n!\n";

/// Each file's path and text.
pub fn files(root: &Path, header: &str) -> [(&'static str, String); 4] {
    let [main, alya] = ["downwind.f90", "alya.f90"].map(|name| included(&root.join("fortran/src"), name, header));
    [
        ("fortran/downwind.f90", expanded(&main)),
        ("fortran/downwind_alya.f90", expanded(&alya)),
        ("docs/fortran-reference.md", reference::page(&main, &alya) + &external::reference(header)),
        ("src/ffi/external/routines.rs", external::routines(header)),
    ]
}

fn included(folder: &Path, name: &str, header: &str) -> String {
    let line = |line: &str| match line.trim().strip_prefix("include '").map(|rest| rest.trim_end_matches('\'')) {
        Some("downwind.h") => header::in_fortran(header),
        Some(part) => included(folder, part, header),
        None => format!("{line}\n"),
    };
    fs::read_to_string(folder.join(name)).unwrap().lines().map(line).collect()
}

fn specifics(body: &Procedure) -> Vec<kinds::Specific> {
    kinds::specifics(body).into_iter().chain(ranks::specifics(body)).collect()
}

fn expanded(source: &str) -> String {
    let procedures = Procedure::all_in(source);
    let mut text = source.to_string();
    let mut generic = Vec::new();
    for line in source.lines() {
        let Some((name, bodies)) = binding(line).filter(|_| !line.starts_with("    procedure ")) else { continue };
        let ranked = bodies.iter().flat_map(|body| Procedure::named(&procedures, body).ranks());
        let names: Vec<_> = ranked.flat_map(|body| specifics(&body)).map(|specific| specific.name).collect();
        let statements = match name {
            Some(name) => {
                // A specific binding cannot have the name of the generic one.
                let bound = |specific: &String| if specific == name { format!("own_{name}") } else { specific.clone() };
                let declared = |specific: &String| match specific == name {
                    true => format!("own_{name} => {name}"),
                    false => specific.clone(),
                };
                let [bound, declared] =
                    [names.iter().map(bound).collect::<Vec<_>>(), names.iter().map(declared).collect()];
                vec![
                    format!("procedure, private :: {}", declared.join(", ")),
                    format!("generic :: {name} => {}", bound.join(", ")),
                ]
            }
            None => vec![format!("module procedure {}", names.join(", "))],
        };
        let statements: String = statements.iter().map(|statement| wrapped(4, statement)).collect();
        text = text.replacen(&format!("\n{line}\n"), &format!("\n{statements}"), 1);
        generic.extend(bodies);
    }
    for procedure in &procedures {
        let mut parts = Vec::new();
        for body in procedure.ranks() {
            parts.push(body.written());
            if generic.contains(&procedure.name.as_str()) {
                parts.extend(specifics(&body).into_iter().filter_map(|specific| specific.text));
            }
        }
        text = text.replacen(&format!("\n{}", procedure.text), &format!("\n{}", parts.join("\n")), 1);
    }
    NOTICE.to_string() + &text.replace("!> ", "! ")
}

//! What the commands share in giving their results.

mod file;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use downwind::Report;
use serde_json::Value;

pub use file::{check, is_replaced_whole, write};

use crate::Result;

/// Refuses an output that is an input or another output, under any name.
pub fn check_apart<'a>(inputs: &[&PathBuf], outputs: impl IntoIterator<Item = &'a PathBuf>) -> Result<()> {
    let outputs: Vec<_> = outputs.into_iter().collect();
    for (k, output) in outputs.iter().enumerate() {
        let name = output.display();
        if let Some(input) = inputs.iter().find(|input| file::overwrites(output, input)) {
            return Err(
                format!("the output {name} would replace the input {}: give it another name", input.display()).into()
            );
        }
        if let Some(other) = outputs[..k].iter().find(|other| file::overwrites(output, other)) {
            return Err(
                format!("the outputs {} and {name} are the same file: give each its own", other.display()).into()
            );
        }
    }
    Ok(())
}

/// A Matrix Market array of one column, which reads back exactly.
pub fn write_vector(path: &Path, values: &[f64]) -> Result<()> {
    let numbers = |out: &mut dyn Write| {
        writeln!(out, "%%MatrixMarket matrix array real general\n{} 1", values.len())?;
        values.iter().try_for_each(|value| writeln!(out, "{value:e}"))
    };
    let compressed = |out: &mut dyn Write| {
        let mut buffer = io::BufWriter::new(flate2::write::GzEncoder::new(out, flate2::Compression::default()));
        numbers(&mut buffer)?;
        buffer.into_inner().map_err(io::IntoInnerError::into_error)?.finish().map(drop)
    };
    if is_named(path, "gz") { write(path, compressed) } else { write(path, numbers) }
}

/// Whether the name ends in `.extension`, in either case.
pub fn is_named(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// Writes to standard error. If that fails there is nobody to tell, and the exit status still says how the run ended.
pub fn complain(message: impl Display) {
    _ = writeln!(io::stderr(), "downwind: {message}");
}

/// For a solve whose report is not printed.
pub fn complain_unless_converged(report: &Report) {
    if !report.converged() {
        complain(&report.message);
    }
}

/// One JSON object with the members of several.
pub fn joined(objects: impl IntoIterator<Item = Value>) -> Value {
    objects.into_iter().filter_map(|object| object.as_object().cloned()).flatten().collect()
}

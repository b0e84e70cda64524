//! Reading and writing files. Every reader takes time and memory in proportion to its file.

mod matrix_market;
mod petsc;
mod text;

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use crate::Result;

/// The most rows or entries that a file may claim.
const LIMIT: usize = i32::MAX as usize - 1;

/// A matrix as a file holds it: entries in any order, which count from 0 and may repeat.
#[derive(Debug, Default, PartialEq)]
pub struct Table {
    pub rows: usize,
    pub columns: usize,
    pub entries: Vec<(u32, u32, f64)>,
}

/// What a file should hold. That settles the meaning of one without a banner.
#[derive(Clone, Copy, PartialEq)]
pub enum Expect {
    Matrix,
    Array { rows: usize },
}

fn contents(path: &Path) -> Result<Vec<u8>> {
    let contents = || -> io::Result<Vec<u8>> {
        let (bytes, mut unpacked) = (fs::read(path)?, Vec::new());
        if !bytes.starts_with(&[0x1f, 0x8b]) {
            return Ok(bytes);
        }
        flate2::read::MultiGzDecoder::new(&bytes[..]).read_to_end(&mut unpacked).map(|_| unpacked)
    };
    contents().map_err(|error| format!("cannot read {}: {error}", path.display()).into())
}

fn naming<T>(path: &Path, result: Result<T>) -> Result<T> {
    result.map_err(|error| format!("{}: {error}", path.display()).into())
}

pub fn parse(bytes: Vec<u8>, expect: Expect) -> Result<Table> {
    if petsc::recognises(&bytes) {
        petsc::parse(&bytes, expect)
    } else {
        matrix_market::parse(&text::decode(bytes)?, expect)
    }
}

/// A square matrix. If it `wants_rhs`, also the right-hand side that a PETSc file holds with it.
pub fn read_matrix(path: &Path, wants_rhs: bool) -> Result<(Table, Option<Vec<f64>>)> {
    let bytes = contents(path)?;
    let kept = (wants_rhs && petsc::recognises(&bytes)).then(|| bytes.clone());
    let table = naming(path, parse(bytes, Expect::Matrix))?;
    let rhs = naming(path, petsc::vector_beside_matrix(&kept.unwrap_or_default(), table.rows))?;
    let (rhs, path) = (rhs.map(|rhs| as_array(path, rhs, table.rows, 1)).transpose()?, path.display());
    let Table { rows, columns, entries } = &table;
    if rows != columns {
        return Err(format!("{path}: the matrix is {rows} by {columns}, but it must be square").into());
    }
    // Rows cost memory, so a short file must not be able to claim billions.
    if *rows > 1000 + 100 * entries.len() {
        return Err(format!("{path}: {} entries cannot fill {rows} rows: check the size line", entries.len()).into());
    }
    Ok((table, rhs))
}

/// An array of `rows` rows and at most `most_columns` columns, row by row.
pub fn read_array(path: &Path, rows: usize, most_columns: usize) -> Result<Vec<f64>> {
    as_array(path, naming(path, parse(contents(path)?, Expect::Array { rows }))?, rows, most_columns)
}

fn as_array(path: &Path, table: Table, rows: usize, most_columns: usize) -> Result<Vec<f64>> {
    let is_row_vector = table.rows == 1 && table.columns == rows;
    let columns = if is_row_vector { 1 } else { table.columns };
    if !is_row_vector && (table.rows != rows || !(1..=most_columns).contains(&columns)) {
        let (path, found) = (path.display(), format!("{} by {}", table.rows, table.columns));
        return Err(format!(
            "{path}: the array is {found}, but the matrix needs {rows} rows and at most {most_columns} column(s)"
        )
        .into());
    }
    let mut values = vec![0.0; rows * columns];
    table.entries.iter().for_each(|&(i, j, value)| values[i as usize * columns + j as usize] += value);
    Ok(values)
}

/// Writes a file whole or not at all: under another name first, which is then changed.
pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let fill = |file: File| {
        let mut writer = BufWriter::new(file);
        contents(&mut writer)?;
        writer.into_inner().map_err(io::IntoInnerError::into_error)
    };
    // A device or a pipe is written in place, and a link keeps pointing where it did.
    let result = if fs::metadata(path).is_ok_and(|file| !file.is_file()) {
        File::create(path).and_then(fill).map(drop)
    } else {
        let path = fs::canonicalize(path).unwrap_or(path.into());
        let draft = path.with_file_name(format!(".downwind-{}.part", std::process::id()));
        let written = File::create(&draft).and_then(fill).and_then(|file| file.sync_all());
        written.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
    };
    result.map_err(|error| format!("cannot write {}: {error}", path.display()).into())
}

/// A Matrix Market array of one column, which reads back exactly.
pub fn write_vector(path: &Path, values: &[f64]) -> Result<()> {
    write(path, |out| {
        writeln!(out, "%%MatrixMarket matrix array real general\n{} 1", values.len())?;
        values.iter().try_for_each(|value| writeln!(out, "{value:e}"))
    })
}

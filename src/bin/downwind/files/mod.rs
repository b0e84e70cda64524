//! Reading files. Every reader takes time and memory in proportion to its file.

mod matrix_market;
mod petsc;
mod text;

use std::fs;
use std::io::{self, Read};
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

//! PETSc's binary files: big-endian, real, in double precision, with indices of 32 or 64 bits. A file may hold several
//! objects, such as a matrix and then its right-hand side; the first of the wanted kind is read.

use super::{Expect, LIMIT, Table};
use crate::Result;

const MATRIX: i64 = 1_211_216;
const VECTOR: i64 = 1_211_214;

struct Reader<'a> {
    rest: &'a [u8],
    /// The bytes of an index.
    width: usize,
}

fn index_width(bytes: &[u8]) -> Option<usize> {
    [4, 8]
        .into_iter()
        .find(|&width| Reader { rest: bytes, width }.integers(1).is_ok_and(|id| [MATRIX, VECTOR].contains(&id[0])))
}

pub fn recognises(bytes: &[u8]) -> bool {
    index_width(bytes).is_some()
}

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize, width: usize) -> Result<&'a [u8]> {
        let cause = "the PETSc file is cut short, or its numbers are not in double precision";
        Ok(self.rest.split_off(..count.saturating_mul(width)).ok_or(cause)?)
    }

    fn integers(&mut self, count: usize) -> Result<Vec<i64>> {
        let bytes = self.take(count, self.width)?;
        Ok(match self.width {
            4 => bytes.as_chunks().0.iter().map(|&word| i32::from_be_bytes(word).into()).collect(),
            _ => bytes.as_chunks().0.iter().map(|&word| i64::from_be_bytes(word)).collect(),
        })
    }

    fn size(&mut self) -> Result<usize> {
        let size = self.integers(1)?[0];
        let refusal =
            || format!("the PETSc file claims a size of {size}: it is damaged, or holds a dense matrix").into();
        usize::try_from(size).ok().filter(|&size| size <= LIMIT).ok_or_else(refusal)
    }

    fn reals(&mut self, count: usize) -> Result<Vec<f64>> {
        let values: Vec<f64> =
            self.take(count, 8)?.as_chunks().0.iter().map(|&word| f64::from_be_bytes(word)).collect();
        match values.iter().position(|value| !value.is_finite()) {
            Some(k) => Err(format!("value {k} (counting from 0) is not finite").into()),
            None => Ok(values),
        }
    }

    fn matrix(&mut self) -> Result<Table> {
        let (rows, columns, count) = (self.size()?, self.size()?, self.size()?);
        let (lengths, indices, values) = (self.integers(rows)?, self.integers(count)?, self.reals(count)?);
        let total = lengths.iter().try_fold(0usize, |sum, &length| sum.checked_add(usize::try_from(length).ok()?));
        if total != Some(count) || indices.iter().any(|&j| !(0..columns as i64).contains(&j)) {
            return Err("the row lengths or the columns of the PETSc matrix do not fit its header".into());
        }
        let row_of_entry = lengths.iter().zip(0..).flat_map(|(&length, i)| std::iter::repeat_n(i, length as usize));
        Ok(Table {
            rows,
            columns,
            entries: row_of_entry.zip(indices).zip(values).map(|((i, j), v)| (i, j as u32, v)).collect(),
        })
    }

    /// PETSc keeps coordinates and velocities in one vector, node by node.
    fn vector(&mut self, expect: Expect) -> Result<Table> {
        let length = self.size()?;
        let columns = match expect {
            Expect::Array { rows } if length > rows && length.is_multiple_of(rows) => (length / rows) as u32,
            _ => 1,
        };
        let entries = self.reals(length)?.into_iter().zip(0..).map(|(value, k)| (k / columns, k % columns, value));
        Ok(Table { rows: length / columns as usize, columns: columns as usize, entries: entries.collect() })
    }
}

pub fn parse(bytes: &[u8], expect: Expect) -> Result<Table> {
    let mut reader = Reader { rest: bytes, width: index_width(bytes).unwrap_or(4) };
    while !reader.rest.is_empty() {
        let id = reader.integers(1)?[0];
        let table = match id {
            MATRIX => reader.matrix()?,
            VECTOR => reader.vector(expect)?,
            _ => return Err("the PETSc file holds an object that is neither a matrix nor a vector".into()),
        };
        if (id == MATRIX) == (expect == Expect::Matrix) {
            if !reader.rest.is_empty() && reader.integers(1).is_ok_and(|id| !(1_211_200..1_211_300).contains(&id[0])) {
                return Err("the PETSc file is longer than its header says: it seems to hold complex numbers".into());
            }
            return Ok(table);
        }
    }
    Err(format!("the PETSc file holds no {}", if expect == Expect::Matrix { "matrix" } else { "vector" }).into())
}

/// The vector that a file holds before or after its matrix, if it is such a file and has one.
pub fn vector_beside_matrix(bytes: &[u8], rows: usize) -> Result<Option<Table>> {
    let Some(width) = index_width(bytes) else { return Ok(None) };
    let mut reader = Reader { rest: bytes, width };
    if reader.integers(1)?[0] == VECTOR {
        return reader.vector(Expect::Array { rows }).map(Some);
    }
    reader.matrix()?;
    reader.integers(1).is_ok_and(|id| id[0] == VECTOR).then(|| reader.vector(Expect::Array { rows })).transpose()
}

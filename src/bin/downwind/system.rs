//! A linear system as a host would hold it: block CSR arrays and vectors.

use std::path::PathBuf;

use downwind::{Format, Layout, Matrix};

use crate::files::{self, Table};
use crate::{Result, replay};

#[derive(clap::Args)]
pub struct Files {
    /// The matrix: Matrix Market, also gzipped, or PETSc's binary format; or a folder from dump=
    pub matrix: PathBuf,
    /// The right-hand side [default: the one that a PETSc file holds with its matrix, or else A times a vector of ones]
    #[arg(long, value_name = "F")]
    pub rhs: Option<PathBuf>,
    /// The first guess [default: zero]
    #[arg(long, value_name = "F")]
    pub guess: Option<PathBuf>,
    /// Coordinates, a row for each node
    #[arg(long, value_name = "F")]
    pub coords: Option<PathBuf>,
    /// The velocity, a row for each node
    #[arg(long, value_name = "F")]
    pub velocity: Option<PathBuf>,
    /// For each unknown 0 if it is a velocity, and 1 if it is a pressure
    #[arg(long, value_name = "F")]
    pub fields: Option<PathBuf>,
    /// The diagonal of the mass matrix
    #[arg(long, value_name = "F")]
    pub mass: Option<PathBuf>,
    /// Unknowns of a node
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=512))]
    pub block_size: u16,
    /// The `system.txt` of a dump.
    #[arg(skip)]
    pub settings: Option<PathBuf>,
}

impl Files {
    /// All that are read.
    pub fn paths(&self) -> Vec<&PathBuf> {
        let Self { matrix, rhs, guess, coords, velocity, fields, mass, settings, block_size: _ } = self;
        [rhs, guess, coords, velocity, fields, mass, settings].into_iter().flatten().chain([matrix]).collect()
    }

    /// Those that the solution must not replace. It may replace the guess, as in a restart, unless that belongs to a dump.
    pub fn paths_to_keep(&self) -> Vec<&PathBuf> {
        let restart = self.guess.as_ref().filter(|guess| !replay::is_guess_of_dump(guess));
        // By identity, since the same name may be another input too.
        self.paths().into_iter().filter(|&path| !restart.is_some_and(|guess| std::ptr::eq(path, guess))).collect()
    }
}

/// An array that was not given is empty.
#[derive(Default)]
pub struct System {
    pub block: usize,
    pub row_start: Vec<i32>,
    pub columns: Vec<i32>,
    /// Blocks are row-major.
    pub values: Vec<f64>,
    pub rhs: Vec<f64>,
    pub guess: Vec<f64>,
    pub coords: Vec<f64>,
    pub velocity: Vec<f64>,
    pub fields: Vec<f64>,
    pub mass: Vec<f64>,
}

/// Which optional arrays the whole system has, and their components. A rank without nodes cannot tell from its own.
#[derive(Clone, Copy)]
pub struct Given {
    pub coords: usize,
    pub velocity: usize,
    pub fields: bool,
    pub mass: bool,
}

impl System {
    pub fn read(files: &Files) -> Result<Self> {
        let ((table, own_rhs), block) =
            (files::read_matrix(&files.matrix, files.rhs.is_none())?, usize::from(files.block_size));
        let (rows, nodes) = (table.rows, table.rows / block);
        if rows % block != 0 {
            return Err(
                format!("{}: {rows} rows are no multiple of --block-size {block}", files.matrix.display()).into()
            );
        }
        let read = |path: &Option<PathBuf>, rows, columns| {
            path.as_ref().map(|path| files::read_array(path, rows, columns)).transpose()
        };
        let row_sums = || {
            let mut sums = vec![0.0; rows];
            table.entries.iter().for_each(|&(i, _, value)| sums[i as usize] += value);
            sums
        };
        let system = Self {
            rhs: read(&files.rhs, rows, 1)?.or(own_rhs).unwrap_or_else(row_sums),
            guess: read(&files.guess, rows, 1)?.unwrap_or_else(|| vec![0.0; rows]),
            coords: read(&files.coords, nodes, 3)?.unwrap_or_default(),
            velocity: read(&files.velocity, nodes, 3)?.unwrap_or_default(),
            fields: read(&files.fields, rows, 1)?.unwrap_or_default(),
            mass: read(&files.mass, rows, 1)?.unwrap_or_default(),
            ..Self::from_table(table, block)
        };
        if let Some(row) = system.fields.iter().position(|&field| field != 0.0 && field != 1.0) {
            return Err(format!(
                "row {} of --fields is {}: use 0 for a velocity and 1 for a pressure",
                row + 1,
                system.fields[row]
            )
            .into());
        }
        Ok(system)
    }

    /// The matrix alone, with sorted rows and repeats summed.
    pub fn from_table(mut table: Table, block: usize) -> Self {
        let node = |index: u32| index as usize / block;
        table.entries.sort_by_key(|&(i, j, _)| (node(i), node(j)));
        let mut system = Self { block, row_start: vec![0; table.rows / block + 1], ..Self::default() };
        for entries in table.entries.chunk_by(|a, b| (node(a.0), node(a.1)) == (node(b.0), node(b.1))) {
            let first = system.values.len();
            system.values.resize(first + block * block, 0.0);
            entries.iter().for_each(|&(i, j, value)| {
                system.values[first + i as usize % block * block + j as usize % block] += value
            });
            system.columns.push(node(entries[0].1) as i32);
            system.row_start[node(entries[0].0) + 1] += 1;
        }
        (1..system.row_start.len()).for_each(|i| system.row_start[i] += system.row_start[i - 1]);
        system
    }

    pub fn nodes(&self) -> usize {
        self.row_start.len() - 1
    }

    /// The positions of the entries of a node.
    pub fn row(&self, i: usize) -> std::ops::Range<usize> {
        self.row_start[i] as usize..self.row_start[i + 1] as usize
    }

    pub fn given(&self) -> Given {
        let components = |array: &[f64]| array.len() / self.nodes().max(1);
        let (fields, mass) = (!self.fields.is_empty(), !self.mass.is_empty());
        Given { coords: components(&self.coords), velocity: components(&self.velocity), fields, mass }
    }

    /// Hands everything to the library.
    pub fn matrix(&self, layout: Option<&Layout>, given: Given) -> Result<Matrix> {
        let format = Format::default().layout(layout).block_size(self.block);
        let a = Matrix::from_csr(format, &self.row_start, &self.columns, &self.values)?;
        if given.coords > 0 {
            a.set_geometry(given.coords, Some(&self.coords), None)?;
        }
        if given.velocity > 0 {
            a.set_geometry(given.velocity, None, Some(&self.velocity))?;
        }
        if given.fields {
            a.set_fields(&self.fields.iter().map(|&field| field as i32).collect::<Vec<_>>())?;
        }
        if given.mass {
            a.set_mass(&self.mass)?;
        }
        Ok(a)
    }
}

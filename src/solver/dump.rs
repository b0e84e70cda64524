//! Writes a system to a folder, for the command line to replay.
//!
//! The nodes are numbered rank after rank. Rank 0 writes, and holds one other rank's part of a file at a time.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::{Report, RightHandSides};
use crate::analysis::VersionedMatrix;
use crate::config::DumpedSolves;
use crate::error::{ErrorKind, Result, error};
use crate::krylov::places;
use crate::memory::Array;
use crate::options::SolverOptions;
use crate::parallel::{Comm, DistributedMatrix};

/// The first line of `system.txt`. A reader must go on opening every version.
const FORMAT: &str = "downwind system 1";

/// A folder that gets its name only when it is whole. Only rank 0 has one.
struct Draft {
    path: PathBuf,
    label: String,
}

impl Draft {
    fn new(parent: &Path, name: &str) -> io::Result<Self> {
        let plain = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' };
        let label: String = name.chars().map(plain).take(100).collect();
        fs::create_dir_all(parent)?;
        let path = first_free(|k| parent.join(format!(".{label}-{k}.part")), |path| fs::create_dir(path))?;
        Ok(Self { path, label })
    }

    fn publish(&mut self) -> io::Result<()> {
        let place = |k| self.path.with_file_name(format!("{}-{k:04}", self.label));
        first_free(place, |place| fs::rename(&self.path, place))?;
        // Another writer may take that name now.
        self.path.clear();
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(&self.path);
    }
}

/// The first of the numbered paths that does not exist, and that `claim` gets before another process does.
fn first_free(path: impl Fn(usize) -> PathBuf, claim: impl Fn(&Path) -> io::Result<()>) -> io::Result<PathBuf> {
    for path in (1..).map(path).filter(|path| path.symlink_metadata().is_err()) {
        match claim(&path) {
            Err(_) if path.exists() => {}
            result => return result.map(|()| path),
        }
    }
    unreachable!("the numbers do not end")
}

struct Writer<'a> {
    comm: &'a Comm,
    parent: &'a str,
    draft: Option<Draft>,
}

impl Writer<'_> {
    /// A failure of rank 0, as an error of all.
    fn agree<T>(&self, result: io::Result<T>) -> Result<T> {
        let advice = "make room, or change dump=";
        self.comm.agree(|| result.map_err(|cause| error!(File, "cannot write to {}: {cause}; {advice}", self.parent)))
    }

    /// Writes `head`, then a line for each `N` words of each of so many `parts`, which every rank has a share of.
    fn file<const N: usize>(
        &self,
        (name, head): (&str, String),
        parts: usize,
        words: impl Fn(usize) -> Array<u64>,
        line: impl Fn(&mut dyn Write, [u64; N]) -> io::Result<()>,
    ) -> Result<()> {
        let create = |draft: &Draft| File::create(draft.path.join(name)).map(BufWriter::new);
        let mut out = self.agree(self.draft.as_ref().map(create).transpose())?;
        let mut result = out.iter_mut().try_for_each(|out| writeln!(out, "{head}"));
        for part in 0..parts {
            let mut own = Some(self.comm.agree(|| Ok(words(part)))?);
            for turn in 0..self.comm.size() {
                let message = own.take_if(|_| turn == self.comm.rank()).map(|words| (0, words));
                for ((_, words), out) in self.comm.route(message.into_iter().collect()).iter().zip(&mut out) {
                    result = result.and_then(|()| words.as_chunks().0.iter().try_for_each(|&item| line(out, item)));
                }
            }
        }
        let close = |out: BufWriter<File>| out.into_inner().map_err(io::IntoInnerError::into_error)?.sync_all();
        self.agree(result.and_then(|()| out.map_or(Ok(()), close)))
    }

    /// An array with so many `columns`, if any rank has it.
    fn array(&self, name: &str, array: Option<(usize, &[f64])>) -> Result<()> {
        let (columns, values) = array.filter(|(_, values)| !values.is_empty()).unwrap_or((0, &[]));
        let columns = self.comm.max([columns as f64])[0] as usize;
        let Some(rows) = self.comm.total(values.len()).checked_div(columns) else { return Ok(()) };
        let head = format!("%%MatrixMarket matrix array real general\n{rows} {columns}");
        let column = |c: usize| values.iter().skip(c).step_by(columns).map(|value| value.to_bits()).collect();
        self.file((name, head), columns, column, |out, [bits]| writeln!(out, "{:e}", f64::from_bits(bits)))
    }

    fn matrix(&self, a: &DistributedMatrix) -> Result<()> {
        let (comm, b, rows) = (self.comm, a.block as u64, a.shape.rows());
        let first = comm.offset(a.nodes()) as u64;
        let ghosts = a.shape.exchange.fetch_words(|i| first + i as u64);
        let number = |j: usize| j.checked_sub(a.nodes()).map_or(first + j as u64, |ghost| ghosts[ghost]);
        let entries = |_| {
            let mut words = Array::with_capacity(3 * a.values.len());
            for (i, (entry, j)) in (0..a.nodes()).flat_map(|i| rows.get(i).map(move |entry| (i, entry))) {
                for (value, k) in a.entry(entry).iter().zip(0..) {
                    words.extend([number(i) * b + k % b + 1, number(j) * b + k / b + 1, value.to_bits()]);
                }
            }
            words
        };
        let (size, count) = (comm.total(a.unknowns()), comm.total(a.values.len()));
        let head = format!("%%MatrixMarket matrix coordinate real general\n{size} {size} {count}");
        self.file(("A.mtx", head), 1, entries, |out, [i, j, bits]| writeln!(out, "{i} {j} {:e}", f64::from_bits(bits)))
    }
}

/// Writes `A x = b` with its guess and `options` to a new folder in `parent`: whole, or not at all. Collective.
fn dump(parent: &str, options: &SolverOptions, operand: &VersionedMatrix, [b, guess]: [&[f64]; 2]) -> Result<()> {
    let (a, hints) = (operand.matrix().assembled(), &operand.hints);
    let mut writer = Writer { comm: a.comm(), parent, draft: None };
    let begin = || Draft::new(parent.as_ref(), options.name.as_deref().unwrap_or("system"));
    writer.draft = writer.agree((a.comm().rank() == 0).then(begin).transpose())?;

    let options = options.changed(|config| {
        (config.dump, config.dump_solves) = (None, DumpedSolves::First);
        config.grid = hints.block.filter(|_| a.comm().is_serial()).map_or(config.grid.clone(), Vec::from);
    });
    let settings = format!("{FORMAT}\nblock-size {}\noptions {options}", a.block);
    writer.file(("system.txt", settings), 0, |_| Array::new(), |_, [_]| Ok(()))?;
    writer.matrix(a)?;
    let fields = hints.pressure.as_ref().map(|labels| labels.iter().map(|&label| label.into()).collect::<Array<f64>>());
    let columns =
        [("b", Some(b)), ("guess", Some(guess)), ("fields", fields.as_deref()), ("mass", hints.mass.as_deref())];
    for (name, values) in columns {
        writer.array(&format!("{name}.mtx"), values.map(|values| (1, values)))?;
    }
    for (name, field) in [("coords.mtx", &hints.coords), ("velocity.mtx", &hints.velocity)] {
        writer.array(name, field.as_ref().map(|field| (field.dim, &field.values[..])))?;
    }
    let published = writer.draft.iter_mut().try_for_each(Draft::publish);
    writer.agree(published)
}

/// Decides which solves of a solver are dumped.
#[derive(Default)]
pub(crate) struct Dumper {
    has_written: bool,
}

impl Dumper {
    /// Runs `solve`, and dumps its systems as the solver's `options` ask. `replayed` gives the options that repeat it. The
    /// guesses change only if the result is `Ok`. Collective.
    pub fn around(
        &mut self,
        a: &VersionedMatrix,
        (options, replayed): (&SolverOptions, impl FnOnce() -> SolverOptions),
        systems: RightHandSides,
        solve: impl FnOnce(RightHandSides) -> Result<Report>,
    ) -> Result<Report> {
        let which = options.dump_solves;
        let folder = options.dump_folder().filter(|_| which != DumpedSolves::First || !self.has_written);
        let Some(folder) = folder else { return solve(systems) };

        let (RightHandSides { count, b, x }, replayed) = (systems, replayed());
        let write =
            || places(count, b.len()).try_for_each(|one| dump(folder, &replayed, a, [&b[one.clone()], &x[one]]));
        if which != DumpedSolves::Failed {
            write()?;
            self.has_written = true;
            return solve(RightHandSides { count, b, x });
        }
        let mut solution = a.comm().agree(|| Ok(Array::from(&*x)))?;
        let result = solve(RightHandSides { count, b, x: &mut solution });
        if result.as_ref().map_or_else(|error| error.kind() == ErrorKind::Setup, |report| !report.converged()) {
            write()?;
        }
        result.inspect(|_| x.copy_from_slice(&solution))
    }
}

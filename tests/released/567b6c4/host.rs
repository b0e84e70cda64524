//! What release 567b6c4 added for a Rust host.

use downwind::{Error, Format, Layout, Matrix, Solver};

use super::{B, COLUMNS, ROW_START, VALUES, assert_solution};

/// A layout needs MPI, so only the signature is held here.
const _: fn(&Layout, bool) -> Result<(), Error> = Layout::set_local_checks;

#[test]
fn rows_and_elements_are_assembled() -> Result<(), Error> {
    let a = Matrix::from_pattern(Format::default(), &ROW_START, &COLUMNS)?;
    a.zero()?;
    for first in 0..3_i32 {
        a.add_element(&[first, first + 1], &[1.0, -1.0, -1.0, 1.0])?;
    }
    a.add_row(0, &[0_i32], &[1.0])?;
    a.add_row(3, &[3_i64], &[1.0])?;
    a.assemble()?;
    let mut x = [0.0; 4];
    assert!(Solver::new(&a, None, "")?.solve(&B, &mut x)?.converged());
    assert_solution(x);
    Ok(())
}

#[test]
fn options_change_and_reports_keep_their_fields() -> Result<(), Error> {
    let a = Matrix::from_csr(Format::default(), &ROW_START, &COLUMNS, &VALUES)?;
    let solver = Solver::new(&a, None, "method=cg pc=none max-iterations=1")?;
    let mut x = [0.0; 4];
    let report = solver.solve(&B, &mut x)?;
    assert!((report.initial_norm - 5.0).abs() + (report.final_norm - 2.5).abs() < 1e-12, "{report}");

    solver.set_options("pc=amg max-iterations=10")?;
    let finest = solver.solve(&B, &mut x)?.levels[0];
    assert_solution(x);
    let words: [&'static str; 2] = [finest.kind, finest.solver];
    assert_eq!(words, ["given", ""]);
    Ok(())
}

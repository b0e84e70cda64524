//! A Rust host of release 3df5952. In each form the matrix is tridiagonal (-1, 2, -1), and the solution 1, 2, 3, 4.

#[path = "567b6c4/host.rs"]
mod added_by_567b6c4;

use downwind::{
    Block, Error, ErrorKind, Format, Layout, Level, Matrix, Permutation, Preconditioner, Report, Solver, Status,
};

const ROW_START: [i32; 5] = [0, 2, 5, 8, 10];
const COLUMNS: [i32; 10] = [0, 1, 0, 1, 2, 1, 2, 3, 2, 3];
const VALUES: [f64; 10] = [2.0, -1.0, -1.0, 2.0, -1.0, -1.0, 2.0, -1.0, -1.0, 2.0];
const B: [f64; 4] = [0.0, 0.0, 0.0, 5.0];

fn assert_solution(x: [f64; 4]) {
    assert!(x.iter().zip([1.0, 2.0, 3.0, 4.0]).all(|(x, exact)| (x - exact).abs() < 1e-6), "{x:?}");
}

#[test]
fn every_form_solves() -> Result<(), Error> {
    let format = Format::default().layout(None::<&Layout>).block_size(1).index_base(0).options("");
    let block = |width, row_start, columns, values| Block::<i32> { width, row_start, columns, values };
    let f = block(3, &[0, 2, 5, 7], &COLUMNS[..7], &VALUES[..7]);
    let (g, d) = (block(1, &[0, 0, 0, 1], &[0], &[-1.0]), block(3, &[0, 1], &[2], &[-1.0]));
    let stencil: [&[f64]; 5] = [&[2.0; 4], &[0.0, -1.0, -1.0, -1.0], &[-1.0, -1.0, -1.0, 0.0], &[0.0; 4], &[0.0; 4]];
    let elements = [2.0, -1.0, -1.0, 1.0, 1.0, -1.0, -1.0, 1.0, 1.0, -1.0, -1.0, 2.0];
    let csr = Matrix::from_csr(format, &ROW_START.map(i64::from), &COLUMNS.map(i64::from), &VALUES)?;
    for a in [
        csr.clone(),
        Matrix::from_sprs(sprs::CsMatI::new((4, 4), ROW_START.to_vec(), COLUMNS.to_vec(), VALUES.to_vec()).view())?,
        Matrix::from_triplets(format, 4, &[0, 0, 1, 1, 1, 2, 2, 2, 3, 3], &COLUMNS, &VALUES)?,
        Matrix::from_elements(format, 4, &[0, 2, 4, 6], &[0, 1, 1, 2, 2, 3], &elements)?,
        Matrix::from_stencil(format, &[4, 1], &stencil)?,
        Matrix::from_saddle(format, [f, g, d], Some(block(1, &[0, 1], &[0], &[2.0])))?,
        Matrix::from_callback(format, 4, move |x, y| Ok(csr.multiply(x, y)?))?,
    ] {
        let mut x = [0.0; 4];
        assert!(Solver::new(&a, None, "")?.solve(&B, &mut x)?.converged());
        assert_solution(x);
        assert_eq!((a.nodes(), a.block_size(), a.vector_length()), (4, 1, 4));
    }
    Ok(())
}

#[test]
fn handles_serve_on_another_thread() -> Result<(), Error> {
    let a = Matrix::from_csr(Format::default(), &ROW_START, &COLUMNS, &VALUES.map(|value| 3.0 * value))?;
    let order = Permutation::from_indices(1, &[4, 3, 2, 1], None)?;
    assert!(order.new_to_old().eq([3, 2, 1, 0]));
    let m = Preconditioner::new(&a, Some(&order), "ilu")?;
    let solver = Solver::new(&a, Some(&m), "rtol=1e-10")?;
    a.update_values(&VALUES)?;
    let (mut x, mut z) = ([0.0; 4], [0.0; 4]);
    std::thread::scope(|scope| scope.spawn(|| m.apply(&B, &mut z).and(solver.solve(&B, &mut x))).join().unwrap())?;
    [x, z].into_iter().for_each(assert_solution);
    Ok(())
}

#[test]
fn reports_and_errors_keep_their_fields() -> Result<(), Error> {
    let a = Matrix::from_csr(Format::default(), &ROW_START, &COLUMNS, &VALUES)?;
    let solver = Solver::new(&a, None, "method=cg pc=none")?;
    solver.set_monitor(|iteration: usize, _: f64| iteration < 1);
    solver.solve(&B, &mut [0.0; 4])?;
    let r: Report = solver.report();
    assert_eq!((r.status, r.status.name(), r.iterations, r.history.len()), (Status::Stopped, "stopped", 1, 2));
    assert!((r.residual - 0.5).abs() < 1e-12 && r.configuration.contains("cg") && !r.to_string().is_empty());
    let _: [f64; 4] = [r.setup_seconds, r.solve_seconds, r.projected, r.operator_complexity()];
    let _: ([usize; 3], [u64; 2]) = ([r.bytes, r.vector_bytes, r.null_dimension], [r.messages, r.reductions]);
    let _: (String, Vec<String>, Vec<Level>) = (r.message, r.reasons, r.levels);
    assert_eq!(Solver::new(&a, None, "pc=unknown").err().map(|error| error.kind()), Some(ErrorKind::Options));
    Ok(())
}

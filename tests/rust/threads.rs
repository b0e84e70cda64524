//! A matrix whose values lie with the threads of a solver.

use downwind::{Format, Matrix, Solver};

use crate::support::*;

fn solve(solver: &Solver, a: &System) -> downwind::Report {
    let mut x = vec![0.0; a.rows];
    let report = solver.solve(&a.rhs(), &mut x).unwrap();
    assert!(report.converged() && a.residual(&a.rhs(), &x) <= 1.001e-8, "{report}");
    report
}

fn sorted(mut a: System) -> System {
    a.entries.sort_by_key(|&(i, j, _)| (i, j));
    a
}

fn in_rows(a: &System) -> Matrix {
    let start: Vec<_> = (0..=a.rows).map(|i| a.entries.partition_point(|entry| entry.0 < i)).collect();
    let columns: Vec<_> = a.entries.iter().map(|entry| entry.1).collect();
    Matrix::from_csr(Format::default(), &start, &columns, &a.values()).unwrap()
}

#[test]
fn every_user_of_the_matrix_sees_each_update() {
    let (rows, triplets) = (sorted(System::swirl(30, 0.3)), System::swirl(30, 0.3));
    let blocks = System::swirl(12, 0.3).in_blocks(8, 0.1);
    for (first, matrix) in [(&rows, in_rows(&rows)), (&triplets, triplets.matrix()), (&blocks, blocks.matrix())] {
        let mut solvers = ["pc=dilu", "threads=3", "threads=3 pc=ilu", "threads=2", "pc=ilu(in-place=true)"]
            .map(|options| Solver::new(&matrix, None, options).unwrap())
            .to_vec();
        let (mut a, mut random) = (first.clone(), Random(3));
        for step in 0..7 {
            let (x, mut y) = (random.vector(a.rows), vec![0.0; a.rows]);
            for solver in solvers[..step.clamp(2, solvers.len())].iter().chain(&solvers[..1]) {
                solve(solver, &a);
            }
            let mut spoilt = a.values();
            *spoilt.last_mut().unwrap() = f64::NAN;
            assert!(matrix.update_values(&spoilt).is_err());
            matrix.multiply(&x, &mut y).unwrap();
            assert_close(&y, &a.times(&x), 1e-12, step);
            // The matrix outlives the threads that it was split for.
            if step == 3 {
                solvers[1] = Solver::new(&matrix, None, "").unwrap();
            }
            a.entries
                .iter_mut()
                .filter(|entry| entry.0 != entry.1)
                .for_each(|entry| entry.2 *= 1.0 - 0.2 * random.next());
            matrix.update_values(&a.values()).unwrap();
        }
    }
}

#[test]
fn threads_hold_no_second_copy_of_the_values() {
    let a = System::swirl(40, 0.3).in_blocks(4, 0.1);
    let held = |options: &str| {
        let solver = Solver::new(&a.matrix(), None, options).unwrap();
        let report = solve(&solver, &a);
        (report.bytes - report.vector_bytes) as f64
    };
    assert!(held("pc=dilu threads=4") - held("pc=dilu") < 0.3 * 8.0 * a.entries.len() as f64);
}

#[test]
fn a_numbering_that_scatters_neighbours_is_left_to_one_thread() {
    let a = System::laplacian([70, 70], true).renumbered(&Random(2).permutation(4900));
    assert_eq!(a.solve_for(&a.rhs(), "threads=2").1, a.solve_for(&a.rhs(), "").1);
}

//! Coupled velocity and pressure.

use downwind::{ErrorKind, Solver};

use crate::support::*;

/// Oseen's equations in a closed box on a staggered grid, with the unknowns of a cell together. The last face of a row or
/// column is a wall. `stabilisation` adds a pressure Laplacian.
fn oseen(n: usize, stabilisation: f64) -> System {
    let momentum = System::flow([n, n], [1.0; 2], true, |x, y| [0.5 - y, x - 0.5]);
    let is_wall = |cell: usize, c: usize| [cell % n, cell / n][c] == n - 1;
    let mut a = System::new(3 * n * n, []);
    for c in 0..2 {
        let free = momentum.entries.iter().filter(|&&(i, j, _)| i == j || !is_wall(i, c) && !is_wall(j, c));
        a.entries.extend(free.map(|&(i, j, value)| (3 * i + c, 3 * j + c, value)));
        for (cell, sign) in (0..n * n).filter(|&cell| !is_wall(cell, c)).flat_map(|cell| [(cell, -1.0), (cell, 1.0)]) {
            let (u, p) = (3 * cell + c, 3 * (cell + if sign > 0.0 { [1, n][c] } else { 0 }) + 2);
            a.entries.extend([(u, p, sign), (p, u, sign)]);
        }
    }
    a.entries.extend(
        System::laplacian([n, n], false)
            .entries
            .iter()
            .map(|&(i, j, value)| (3 * i + 2, 3 * j + 2, -stabilisation * value)),
    );
    a
}

#[test]
fn the_commutator_and_simple_solve_a_closed_flow_on_any_number_of_threads() {
    for (stabilisation, threads) in [(0.0, 1), (0.0, 3), (0.1, 1), (0.1, 3)] {
        let a = oseen(24, stabilisation);
        let (matrix, mut x) = (a.matrix(), vec![0.0; a.rows]);
        matrix.set_fields(&(0..a.rows).map(|row| row % 3 / 2).collect::<Vec<_>>()).unwrap();
        matrix.set_mass(&vec![2.0; a.rows]).unwrap();
        let solver = Solver::new(&matrix, None, &format!("pc=lsc nullspace=constant threads={threads}")).unwrap();
        for a in [a.clone(), a.scaled(3.0)] {
            matrix.update_values(&a.values()).unwrap();
            let report = solver.solve(&a.scaled(a.entries[0].2).rhs(), &mut x).unwrap();
            assert!(
                a.residual(&a.scaled(a.entries[0].2).rhs(), &x) <= 1.001e-8
                    && report.iterations <= 80
                    && report.null_dimension == 1,
                "{report}"
            );
        }
    }
}

#[test]
fn pressures_are_found_by_their_missing_diagonal_or_asked_for() {
    assert!(oseen(12, 0.0).iterations("pc=lsc(velocity=lu, pressure=lu)") <= 30);
    let a = System::tridiagonal(4).matrix();
    assert!(
        Solver::new(&a, None, "pc=lsc")
            .unwrap()
            .solve(&[1.0; 4], &mut [0.0; 4])
            .unwrap_err()
            .to_string()
            .contains("dw_matrix_set_fields")
    );
    assert_eq!(a.set_fields(&[0, 1, 2, 0]).unwrap_err().kind(), ErrorKind::Pattern);
}

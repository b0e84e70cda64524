//! Coupled velocity and pressure.

use downwind::{Block, ErrorKind, Format, Matrix, Solver};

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

#[test]
fn orthomin_on_the_schur_complement_converges_as_a_segregated_scheme_and_as_a_preconditioner() {
    let a = oseen(12, 0.0);
    assert!(a.iterations("method=richardson pc=schur-orthomin(velocity=lu, pressure=lu)") <= 80);
    let [one, three] = [1, 3].map(|steps| a.iterations(&format!("pc=schur-orthomin(steps={steps})")));
    assert!(three < one && one <= 40, "{one} {three}");
    let fixed = downwind::Preconditioner::new(&a.matrix(), None, "schur-orthomin").unwrap();
    assert_eq!(fixed.set_up().unwrap_err().kind(), ErrorKind::Options);
}

#[test]
fn equal_order_elements_may_come_in_blocks() {
    let a = System { block: 3, ..oseen(16, 0.1) };
    let (matrix, b, mut x) = (a.matrix(), a.rhs(), vec![0.0; a.rows]);
    matrix.set_fields(&(0..a.rows).map(|row| row % 3 / 2).collect::<Vec<_>>()).unwrap();
    for threads in [1, 2] {
        x.fill(0.0);
        let report =
            Solver::new(&matrix, None, &format!("pc=lsc threads={threads}")).unwrap().solve(&b, &mut x).unwrap();
        assert!(a.residual(&b, &x) <= 1.001e-8 && report.iterations <= 80, "{report}");
    }
}

#[test]
fn a_matrix_from_blocks_is_the_whole_and_shapes_must_fit() {
    let (n, velocities) = (8 * 8, 2 * 8 * 8);
    let by_field: Vec<usize> = (0..3 * n).map(|row| row % 3 * n + row / 3).collect();
    let a = System { coords: vec![], velocity: vec![], ..oseen(8, 0.1) }.renumbered(&by_field);
    let fields = [0..velocities, velocities..3 * n];
    let arrays = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(r, c): (usize, usize)| {
        let (mut start, mut columns, mut values) = (vec![0], Vec::new(), Vec::new());
        for row in fields[r].clone() {
            for &(_, j, value) in a.entries.iter().filter(|&&(i, j, _)| i == row && fields[c].contains(&j)) {
                columns.push(j - fields[c].start);
                values.push(value);
            }
            start.push(columns.len());
        }
        (fields[c].len(), start, columns, values)
    });
    let [f, g, d, c] = arrays.each_ref().map(|(width, row_start, columns, values)| Block {
        width: *width,
        row_start,
        columns,
        values,
    });
    let matrix = Matrix::from_saddle(Format::default(), [f, g, d], Some(c)).unwrap();
    let doubled = [f, g, d, c].map(|block| block.values.iter().map(|value| 2.0 * value).collect::<Vec<_>>());
    matrix.update_saddle(doubled.each_ref().map(|values| &values[..])).unwrap();
    let (b, mut x) = (a.rhs(), vec![0.0; a.rows]);
    Solver::new(&matrix, None, "pc=lsc").unwrap().solve(&b, &mut x).unwrap();
    assert!(a.scaled(2.0).residual(&b, &x) <= 1.001e-8);

    let refusal = |blocks| Matrix::from_saddle(Format::default(), blocks, None).err().unwrap().to_string();
    assert!(refusal([f, c, d]).contains("block G is 64 by 64"));
    assert!(refusal([f, g, Block { width: 5, ..d }]).contains("in block D: columns holds"));
}

#[test]
fn a_tiny_diagonal_does_not_hide_the_pressure() {
    let (plain, b, velocities) = closed_cavity(30);
    let tiny = plain.with_rows(|i| if i < velocities { 0.0 } else { 1e-14 }, |_| 1.0);
    for options in ["pc=lsc", "memory-limit=0"] {
        let [without, with] = [&plain, &tiny].map(|a| a.solve_for(&b, options));
        assert!(with.0.converged() && tiny.residual(&b, &with.1) <= 1.001e-8, "{}", with.0);
        assert!(
            with.0.configuration.contains("lsc") && 2 * with.0.iterations <= 3 * without.0.iterations,
            "{}",
            with.0
        );
    }
}

#[test]
fn an_empty_row_inside_a_block_is_a_fixed_unknown() {
    let (full, is_free) = (System::swirl(40, 0.05).in_blocks(3, 0.1), |i: usize| i % 3 == 2 || i >= 600);
    let entries = full.entries.iter().map(|&(i, j, value)| (i, j, value * f64::from(is_free(i) && is_free(j))));
    let masked = System { entries: entries.collect(), ..full.clone() };
    for options in ["", "pc=ilu", "pc=dilu", "pc=amg"] {
        let (report, x) = masked.solve_for(&masked.rhs(), options);
        assert!(report.converged() && !report.configuration.contains("pc=lu"), "{report}");
        assert!(masked.residual(&masked.rhs(), &x) <= 1.001e-8 && (0..full.rows).all(|i| is_free(i) || x[i] == 0.0));
    }
}

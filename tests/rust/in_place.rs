//! ILU(0) in the matrix's own storage, on graphs with triangles.

use downwind::{Format, Matrix, Preconditioner, Solver};

use crate::coupled::hexahedra;
use crate::support::*;

/// Its entries as sorted block rows: the starts, the columns and the values.
fn block_rows(a: &System) -> (Vec<usize>, Vec<usize>, Vec<f64>) {
    let (b, mut blocks) = (a.block, std::collections::BTreeMap::new());
    for &(i, j, value) in &a.entries {
        blocks.entry((i / b, j / b)).or_insert(vec![0.0; b * b])[i % b * b + j % b] += value;
    }
    let (rows, columns): (Vec<_>, _) = blocks.keys().copied().unzip();
    let starts = (0..=a.rows / b).map(|i| rows.partition_point(|&row| row < i)).collect();
    (starts, columns, blocks.into_values().flatten().collect())
}

#[test]
fn on_hexahedra_it_takes_the_iterations_of_ilu_and_little_more_room_than_the_values() {
    let a = hexahedra(10).in_blocks(4, 0.1);
    let (starts, columns, values) = block_rows(&a);
    let [separate, in_place] = ["pc=ilu", "pc=ilu(in-place=true)"].map(|pc| {
        // The two number their unknowns differently, and so would get different shadow vectors under BiCGSTAB.
        let options = &format!("method=gmres {pc}");
        let matrix = Matrix::from_csr(Format::default().block_size(4), &starts, &columns, &values).unwrap();
        let (solver, mut x) = (Solver::new(&matrix, None, options).unwrap(), vec![0.0; a.rows]);
        solver.solve(&a.rhs(), &mut x).unwrap();
        matrix.update_values(&values.iter().map(|value| 2.0 * value).collect::<Vec<_>>()).unwrap();
        let report = solver.solve(&a.rhs(), &mut x).unwrap();
        assert!(report.converged() && a.scaled(2.0).residual(&a.rhs(), &x) <= 1.001e-8, "{report}");
        report
    });
    assert_eq!(in_place.iterations, separate.iterations);
    assert!(4 * (in_place.bytes - in_place.vector_bytes) <= 5 * size_of_val(&*values), "{in_place}");
}

#[test]
fn on_any_pattern_and_in_any_order_the_factors_are_those_of_ilu_and_give_the_matrix_back() {
    for seed in 0..30 {
        let mut random = Random(seed);
        let n = 5 + random.below(20);
        let entries: Vec<_> = (0..5 * n).map(|_| (random.below(n), random.below(n), random.next() - 0.7)).collect();
        let a = System::new(n, entries.into_iter().chain((0..n).map(|i| (i, i, 6.0))))
            .in_blocks(1 + seed as usize % 9, 0.2);
        let (matrix, x, order) = (a.matrix(), random.vector(a.rows), ["given", "rcm", "downwind"][random.below(3)]);
        let m = Preconditioner::new(&matrix, None, &format!("ilu(order={order}, in-place=true)")).unwrap();
        assert_close(&apply(&m, &x), &a.apply(&format!("ilu(order={order})"), &x), 1e-13, seed);
        let mut y = vec![0.0; a.rows];
        matrix.multiply(&x, &mut y).unwrap();
        assert_close(&y, &a.times(&x), 1e-14, seed);
        for other in ["gauss-seidel(order=given)", "ilu(order=mdf, in-place=true)"] {
            assert_close(
                &apply(&Preconditioner::new(&matrix, None, other).unwrap(), &x),
                &a.apply(other, &x),
                1e-12,
                seed,
            );
        }
    }
}

#[test]
fn solvers_that_share_the_matrix_keep_right_answers() {
    let a = hexahedra(6).in_blocks(2, 0.1);
    let matrix = a.matrix();
    let options = [
        "pc=compensated-sgs method=gmres(200)",
        "pc=ilu(in-place=true) norm=openfoam rtol=1e-11",
        "pc=amg(smoother=ilu(in-place=true))",
        "",
        "pc=ilu(in-place=true) threads=2",
    ];
    let solvers = options.map(|options| Solver::new(&matrix, None, options).unwrap());
    for (first, factor) in [(0, 1.0), (2, 3.0), (1, 0.5)] {
        matrix.update_values(&a.scaled(factor).values()).unwrap();
        for solver in solvers.iter().cycle().skip(first).take(2 * solvers.len()) {
            let mut x = vec![0.0; a.rows];
            let report = solver.solve(&a.rhs(), &mut x).unwrap();
            assert!(report.converged() && a.scaled(factor).residual(&a.rhs(), &x) <= 1.001e-8, "{report}");
        }
    }
}

#[test]
fn blocks_that_are_added_later_go_to_the_matrix_and_not_to_its_factors() {
    let mut a = hexahedra(3).in_blocks(2, 0.1);
    let (starts, columns, values) = block_rows(&a);
    let matrix = Matrix::from_pattern(Format::default().block_size(2), &starts, &columns).unwrap();
    matrix.update_values(&values).unwrap();
    Preconditioner::new(&matrix, None, "ilu(in-place=true)").unwrap().set_up().unwrap();
    matrix.add_block(13, 14, &[1.0, 0.0, 0.0, 0.0]).and_then(|()| matrix.assemble()).unwrap();
    a.entries.push((26, 28, 1.0));
    let (x, mut y) = (Random(1).vector(a.rows), vec![0.0; a.rows]);
    matrix.multiply(&x, &mut y).unwrap();
    assert_close(&y, &a.times(&x), 1e-14, "product");
}

#[test]
fn unstable_factors_do_not_cost_the_matrix_its_digits() {
    let a = System::new(3, (0..9).map(|k| (k / 3, k % 3, [1e-12, 0.3, 0.7, 0.9, 1.1, 0.1, 1.3, 0.2, 1.7][k])));
    let (matrix, x, mut y) = (a.matrix(), [1.0, 2.0, 3.0], [0.0; 3]);
    Preconditioner::new(&matrix, None, "ilu(order=given, in-place=true)").unwrap().set_up().unwrap();
    matrix.multiply(&x, &mut y).unwrap();
    assert_close(&y, &a.times(&x), 1e-15, "product");
}

//! Direct solves, against dense ones.

use downwind::Solver;

use crate::support::*;

#[test]
fn random_matrices_agree_with_a_dense_solve_whether_or_not_they_need_pivoting() {
    for seed in 0..600 {
        let mut random = Random(seed);
        let (block, nodes) = (1 + random.below(3), 1 + random.below(if seed % 10 == 0 { 150 } else { 40 }));
        let (n, is_symmetric, diagonal) = (block * nodes, seed % 3 == 0, [0.0, 1e-11, 0.1, 8.0][random.below(4)]);
        // A permutation of large entries keeps it regular.
        let order = random.permutation(n);
        let mut entries: Vec<_> =
            (0..n).flat_map(|i| [(i, i, diagonal), (order[i], order[i ^ usize::from(i ^ 1 < n)], 3.0)]).collect();
        entries.extend((0..2 * n).map(|_| (random.below(n), random.below(n), random.next() - 0.5)));
        if is_symmetric {
            entries = entries.iter().flat_map(|&(i, j, value)| [(i, j, value), (j, i, value)]).collect();
        }
        let (a, b) = (System { block, ..System::new(n, entries) }, random.vector(n));
        let options = ["method=direct", "method=direct precision=single", "pc=schur-direct threads=3"][random.below(3)];
        let (report, x) = a.solve_for(&b, &format!("{options} rtol=1e-11"));
        assert!(report.converged() && report.iterations <= 12, "seed {seed}: {report}");
        assert_close(&x, &dense_solve(a.dense(), &b), 1e-7, format_args!("seed {seed}: {report}"));
    }
}

/// Seven points on `n` cubed cells, with `wind` along the first axis.
fn cube(n: usize, wind: f64) -> System {
    let later = |i: usize| {
        [1, n, n * n].into_iter().filter(move |stride| i / stride % n + 1 < n).map(move |stride| (i, i + stride))
    };
    let couplings =
        (0..n.pow(3)).flat_map(later).flat_map(|(i, j)| [(i, j, -1.0), (j, i, -1.0 - wind * f64::from(j == i + 1))]);
    System::new(n.pow(3), couplings).with_rows(|_| 6.0 + wind, |_| 1.0)
}

#[test]
fn large_fronts_are_exact_on_any_count_of_threads_and_ranks() {
    for a in [cube(24, 0.0), cube(20, 1.0), cube(9, 0.0).in_blocks(3, 0.2)] {
        let solve = |options: &str| a.solve_for(&a.rhs(), &format!("{options} precision=double rtol=1e-12"));
        let [one, shared, split] = ["method=direct", "method=direct threads=3", "pc=schur-direct threads=4"].map(solve);
        assert!(one.1 == shared.1 && one.0.bytes == shared.0.bytes);
        for (report, x) in [one, split] {
            assert!(report.iterations == 1 && a.residual(&a.rhs(), &x) < 1e-13, "{report}");
        }
        assert!(a.iterations("method=direct precision=single") <= 3);
    }
}

#[test]
fn nested_dissection_keeps_the_factors_of_a_cube_small() {
    // By minimum degree they have about 8 million entries.
    let a = cube(32, 0.0);
    let report = a.solve_for(&a.rhs(), "method=direct precision=double").0;
    assert!(report.converged() && report.bytes - report.vector_bytes < 62_000_000, "{report}");
}

#[test]
fn dense_rows_and_columns_are_set_aside() {
    let plain = System::laplacian([60, 60], true);
    let border = (0..3600)
        .flat_map(|i| [(i, 3600, -1.0 / 3600.0), (3601, i, 1.0)])
        .chain([(3600, 3600, 1.0), (3601, 3601, 1.0)]);
    let bordered = System::new(3602, plain.entries.iter().copied().chain(border));
    let [plain, bordered] = [plain, bordered].map(|a| a.solve_for(&a.rhs(), "method=direct").0);
    assert!(bordered.converged() && bordered.bytes <= 2 * plain.bytes, "{bordered}{plain}");
}

#[test]
fn a_periodic_orbit_is_solved_although_its_pivots_grow() {
    let (n, [near, far]) = (800, [0.3f64.cosh(), 0.3f64.sinh()].map(|entry| entry * (-0.05f64).exp()));
    let steps = (0..2 * n - 2).flat_map(|i| [(i, i + 2, -near), (i, (i + 2) ^ 1, -far)]);
    let a = System::new(2 * n, steps.chain([(2 * n - 2, 0, 1.0), (2 * n - 1, 1, 1.0)])).with_rows(|_| 1.0, |_| 1.0);
    assert!(a.iterations("method=direct") <= 2);
    a.iterations("");
}

#[test]
fn factors_follow_values_that_lose_their_symmetry() {
    let at = |wind: f64| System::flow([30, 30], [1.0; 2], true, move |x, _| [wind * f64::from(x > 0.9), 0.0]);
    let solver = Solver::new(&at(0.0).matrix(), None, "method=direct").unwrap();
    for a in [0.0, 5.0, 0.0].map(at) {
        solver.matrix().update_values(&a.values()).unwrap();
        assert_eq!(solver.solve(&a.rhs(), &mut vec![0.0; a.rows]).unwrap().iterations, 1);
    }
}

#[test]
fn auto_goes_on_iterating_where_factors_are_not_allowed() {
    let (a, b, _) = closed_cavity(30);
    let [free, limited] = ["", "memory-limit=0"].map(|options| a.solve_for(&b, options).0);
    assert!(free.converged() && free.configuration.contains("pc=lu"), "{free}");
    assert!(limited.converged() && limited.configuration.contains("pc=lsc"), "{limited}");
}

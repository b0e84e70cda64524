//! Small inputs on which solvers go wrong, under every method and preconditioner of the table.

use downwind::{ErrorKind, Solver, Status};

use crate::support::*;

/// Each method, and each preconditioner.
fn settings() -> Vec<String> {
    let methods = values_of("method").into_iter().map(|method| format!("method={method}"));
    let others = ["precision=single", "projection=4"].map(String::from);
    methods.chain(general_preconditioners().into_iter().map(|pc| format!("pc={pc}"))).chain(others).collect()
}

#[test]
fn penalty_rows_do_not_satisfy_the_norm_for_the_others() {
    let mut a = System::tridiagonal(5);
    a.entries.extend([(0, 0, 1e30), (4, 4, 1e30)]);
    for options in settings() {
        let (report, x) = a.solve_for(&[1e30, 0.0, 0.0, 0.0, 2e30], &options);
        // With no preconditioner the matrix is beyond a method, which then has to say so.
        assert!(report.converged() || options == "pc=none", "{options}: {report}");
        assert!(!report.converged() || distance(&x, &[1.0, 1.25, 1.5, 1.75, 2.0]) < 1e-7, "{options}: {x:?}");
    }
}

#[test]
fn trivial_systems_take_no_steps_and_exact_preconditioners_divide_by_no_zero() {
    let a = System::tridiagonal(9);
    for options in settings() {
        let solver = Solver::new(&a.matrix(), None, &options).unwrap();
        for (b, expected) in [(vec![0.0; 9], [0.0; 9]), (a.times(&[3.0; 9]), [3.0; 9])] {
            let mut x = [3.0; 9];
            let report = solver.solve(&b, &mut x).unwrap();
            assert!(
                report.converged() && report.iterations == 0 && report.residual == 0.0 && x == expected,
                "{options}"
            );
        }
        for n in [0, 1, 300] {
            System::new(n, (0..n).map(|i| (i, i, 1.0))).iterations(&options);
            System::new(n, (0..n).map(|i| (i, i, 1.0 + i as f64))).iterations(&options);
            System::tridiagonal(n.min(20)).iterations(&options);
        }
    }
}

#[test]
fn scale_and_sign_change_nothing() {
    let a = System::flow([20, 15], [1.0, 1.7], true, |_, _| [0.0; 2]);
    for options in settings().iter().filter(|options| !options.starts_with("pc=none")) {
        let (reference, exact) = a.solve_for(&a.rhs(), options);
        for (on_a, on_b) in [(1.0, 1e100), (1.0, 1e-100), (1e100, 1.0), (1e-100, 1e100), (-1.0, -1.0)] {
            let (report, x) = a.scaled(on_a).solve_for(&a.rhs().iter().map(|b| b * on_b).collect::<Vec<_>>(), options);
            assert!(
                report.converged() && report.iterations == reference.iterations,
                "{options} at {on_a}, {on_b}: {report}"
            );
            assert_close(&x.iter().map(|x| x * on_a / on_b).collect::<Vec<_>>(), &exact, 1e-6, options);
        }
    }
}

#[test]
fn a_zero_diagonal_is_solved_by_default_and_named_by_a_sweep() {
    let rotation = System::new(2, [(0, 1, 1.0), (1, 0, -1.0)]);
    for options in ["", "method=bicgstab", "method=bicgstab pc=none", "method=gmres pc=none"] {
        assert_close(&rotation.solve_for(&[1.0, 1.0], options).1, &[-1.0, 1.0], 1e-8, options);
    }
    let mut a = System::tridiagonal(8);
    a.entries.retain(|&(i, j, _)| (i, j) != (5, 5));
    a.iterations("");
    for pc in ["jacobi", "ilu", "gauss-seidel", "dilu"] {
        let mut x = [7.0; 8];
        let error = Solver::new(&a.matrix(), None, &format!("pc={pc}")).unwrap().solve(&a.rhs(), &mut x).unwrap_err();
        assert!(error.kind() == ErrorKind::Setup && error.to_string().contains("row 5") && x == [7.0; 8], "{error}");
    }
}

#[test]
fn matching_undoes_a_shuffle_and_a_scaling_of_the_rows() {
    let (a, mut random) = (System::swirl(20, 0.05), Random(11));
    let (row, sizes) = (random.permutation(a.rows), random.vector(a.rows));
    let shuffled = System::new(a.rows, a.entries.iter().map(|&(i, j, v)| (row[i], j, v * 1e3f64.powf(sizes[i]))));
    let b = shuffled.rhs();
    assert_close(&shuffled.apply("matched(lu)", &b), &dense_solve(shuffled.dense(), &b), 1e-9, "matched(lu)");
    assert!(shuffled.iterations("method=gmres(100) pc=matched(ilu)") <= 2 * a.iterations("method=gmres(100) pc=ilu"));
}

#[test]
fn an_impossible_tolerance_stagnates_soon_with_the_best_answer() {
    let a = System::laplacian([12, 11], true);
    let b = Random(1).vector(a.rows);
    for options in settings() {
        let (report, x) = a.solve_for(&b, &format!("rtol=1e-20 {options}"));
        assert!(
            report.status == Status::Stagnated && report.iterations < 1500 && a.residual(&b, &x) < 1e-13,
            "{options}: {report}"
        );
    }
}

#[test]
fn convergence_on_the_last_allowed_iteration_counts() {
    let a = System::laplacian([20, 20], true);
    for options in settings() {
        // Left to itself, `auto` would change its method to meet the limit.
        let options = a.solve_for(&a.rhs(), &options).0.configuration;
        let needed = a.iterations(&options);
        assert_eq!(a.iterations(&format!("{options} max-iterations={needed}")), needed);
        let (report, x) = a.solve_for(&a.rhs(), &format!("{options} max-iterations={}", needed / 2));
        assert!(report.status == Status::MaxIterations && a.residual(&a.rhs(), &x) <= 1.0, "{options}");
    }
}

#[test]
fn cg_on_the_wrong_matrix_is_right_or_names_the_cause() {
    let indefinite =
        System::new(100, System::tridiagonal(100).entries.into_iter().chain((0..100).map(|i| (i, i, -1.3))));
    for (a, cause) in [(System::swirl(20, 1e-3), "symmetric"), (indefinite, "indefinite")] {
        let (report, x) = a.solve_for(&a.rhs(), "method=cg pc=jacobi");
        assert!(
            if report.converged() { a.residual(&a.rhs(), &x) <= 1e-8 } else { report.message.contains(cause) },
            "{report}"
        );
    }
}

#[test]
fn bad_options_name_the_nearest_word() {
    let a = System::tridiagonal(3).matrix();
    let cases = [
        ("rtoll=1", "`rtol`"),
        ("pc=gaus-seidel", "`gauss-seidel`"),
        ("pc=ilu(levl=1)", "`level`"),
        ("rtol=-1", "from 0"),
        ("pc=ilu(", "`)`"),
    ];
    for (options, hint) in
        cases.into_iter().chain([("pc=additive(ilu)", "2 preconditioner"), (&*"pc=schwarz(".repeat(10_000), "nested")])
    {
        let error = Solver::new(&a, None, options).err().unwrap();
        assert!(error.kind() == ErrorKind::Options && error.to_string().contains(hint), "{error}");
    }
}

/// Anything quadratic, or recursive, would not come back from these.
#[test]
fn awkward_matrices_cost_memory_in_proportion_to_their_entries() {
    let n = 100_000;
    let arrow = |hub: usize| System::new(n, (0..n).flat_map(|i| [(i, i, 3.0), (i, hub, -1.0), (hub, i, -1e-5)]));
    let chain = System::new(
        n,
        (0..n).flat_map(|i| [(i, i, 2.0), (i, i.saturating_sub(1), -1e-3), (i, (i + 1).min(n - 1), -1.0)]),
    );
    let pairs = System::new(n, (0..n).flat_map(|i| [(i, i, 2e60), (i, i ^ 1, -1e60), (i, i / 2, 0.0)]));
    let pinned = System::new(n, (0..n).flat_map(|i| [(i, i, 3.0), (i, 0, -f64::from(i > 0)), (0, i, 0.0)]));
    for a in [arrow(0), arrow(n - 1), pinned, chain, pairs] {
        let orders = ["downwind", "rcm", "coupling"].map(|order| format!("ilu(level=1, order={order})"));
        for pc in general_preconditioners()
            .into_iter()
            .chain(orders)
            .filter(|pc| !["lu", "band-lu", "schur-direct"].contains(&pc.as_str()))
        {
            let (report, x) = a.solve_for(&a.rhs(), &format!("pc={pc}"));
            assert!(
                a.residual(&a.rhs(), &x) <= 1e-8 && report.bytes - report.vector_bytes < 400 * a.entries.len(),
                "{pc}: {report}"
            );
        }
    }
}

#[test]
fn ten_thousand_random_systems_are_converged_only_where_an_independent_residual_agrees() {
    let (methods, pcs, mut converged) = (values_of("method"), general_preconditioners(), 0);
    for seed in 0..10_000 {
        let mut random = Random(seed);
        let (nodes, block) = (1 + random.below(25), 1 + random.below(4) / 3 * random.below(4));
        let (dominance, decades) = ([0.0, 1.0, 5.0][random.below(3)], [0.0, 0.0, 3.0, 40.0][random.below(4)]);
        let scales: Vec<f64> = random.vector(nodes).iter().map(|v| 10f64.powf(decades * v)).collect();
        let mut entries: Vec<_> = (0..random.below(4 * nodes))
            .map(|_| (random.below(nodes), random.below(nodes), random.next() - 0.5))
            .collect();
        entries.extend((0..nodes).map(|i| (i, i, dominance)));
        let a = System::new(nodes, entries.into_iter().map(|(i, j, v)| (i, j, v * scales[i]))).in_blocks(block, 0.5);
        let b = if random.below(2) == 0 { a.rhs() } else { random.vector(a.rows) };
        let (method, pc, side) = (
            &methods[random.below(methods.len())],
            &pcs[random.below(pcs.len())],
            ["left", "right", "split"][random.below(3)],
        );
        let precision = ["single", "double"][random.below(2)];
        let options = format!("method={method} pc={pc} side={side} precision={precision} max-iterations=200");
        let mut x = vec![0.0; a.rows];
        match Solver::new(&a.matrix(), None, &options).unwrap().solve(&b, &mut x) {
            Ok(report) => {
                // The reference sums in another order, so it may differ by the rounding of its largest terms.
                let rounding = a.entries.iter().map(|&(_, j, v)| (v * x[j]).abs()).fold(0.0, f64::max) * 1e-14
                    / dot(&b, &b).sqrt().max(1e-300);
                assert!(x.iter().all(|x| x.is_finite()), "seed {seed}: {options}");
                assert!(
                    !report.converged() || a.residual(&b, &x) <= 1.001e-8 + rounding.min(1e-7),
                    "seed {seed}: {options}: {report}"
                );
                converged += usize::from(report.converged());
            }
            Err(error) => assert_eq!(error.kind(), ErrorKind::Setup, "seed {seed}: {options}: {error}"),
        }
    }
    assert!(converged > 5000, "{converged}");
}

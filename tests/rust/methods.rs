//! Every method and preconditioner, against dense arithmetic.

use downwind::{Permutation, Preconditioner, Solver, Status};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::*;

#[test]
fn every_method_with_every_preconditioner_on_every_side_agrees_with_a_dense_solve() {
    let symmetric = System::flow([17, 14], [1.0, 3.0], true, |_, _| [0.0; 2]);
    let exact = dense_solve(symmetric.dense(), &symmetric.rhs());
    for (method, pc) in
        values_of("method").iter().flat_map(|m| general_preconditioners().into_iter().map(move |pc| (m, pc)))
    {
        let one_way =
            ["gauss-seidel", "bidiagonal", "line-gauss-seidel", "multiplicative", "restricted", "spai", "ilut"];
        if method.ends_with("cg") && one_way.iter().any(|name| pc.starts_with(name)) {
            continue;
        }
        // Neither of these approximates the inverse in size, so a stationary iteration needs a shorter step.
        let step = if method == "richardson" && (pc == "none" || pc.starts_with("additive")) { "(0.1)" } else { "" };
        for side in ["right", "left", "split"] {
            let options = format!("method={method}{step} pc={pc} side={side} rtol=1e-11");
            let (report, x) = symmetric.solve_for(&symmetric.rhs(), &options);
            assert!(report.converged(), "{options}: {report}");
            assert_close(&x, &exact, 1e-8, &options);
        }
    }
}

#[test]
fn every_preconditioner_in_every_order_serves_scalars_and_blocks() {
    for block in [1, 2, 3, 4, 5, 6, 7, 8, 9, 33] {
        let a = System::swirl(if block < 9 { 12 } else { 4 }, 0.05).in_blocks(block, 0.1);
        general_preconditioners().iter().for_each(|pc| _ = a.iterations(&format!("pc={pc}")));
        for order in values_of("order").iter().filter(|_| block < 4) {
            for pc in ["jacobi", "gauss-seidel", "bidiagonal", "line-jacobi", "line-gauss-seidel", "ilu", "dilu"] {
                a.iterations(&format!("pc={pc}(order={order})"));
            }
        }
    }
}

#[test]
fn gmres_ends_within_as_many_steps_as_there_are_eigenvalues() {
    let a = System::new(300, (0..300).flat_map(|i| [(i, i, 1.0 + (i / 2 % 4) as f64), (i, i ^ 1, 0.5)]));
    for method in ["cg", "gmres", "fgmres", "orthomin"] {
        assert_eq!(a.iterations(&format!("method={method} pc=none")), 5, "{method}");
    }
}

/// Gaussian elimination by nodes that keeps the fill up to `level`, or with no level changes only the diagonal.
fn reference_ilu(a: &System, level: Option<usize>, r: &[f64]) -> Vec<f64> {
    let (b, n, mut f) = (a.block, a.rows / a.block, a.dense());
    let mut levels = vec![vec![usize::MAX / 4; n]; n];
    a.entries.iter().for_each(|&(i, j, _)| levels[i / b][j / b] = 0);
    let (most, node) = (level.unwrap_or(0), |k: usize| k * b..(k + 1) * b);
    let pivot = |f: &[Vec<f64>], k: usize| node(k).map(|i| f[i][node(k)].to_vec()).collect::<Vec<_>>();
    for (k, i, j) in (0..n).flat_map(|k| (k + 1..n).flat_map(move |i| (k + 1..n).map(move |j| (k, i, j)))) {
        if levels[i][k].max(levels[k][j]) <= most && (level.is_some() || i == j) {
            levels[i][j] = levels[i][j].min(levels[i][k] + levels[k][j] + 1);
            for column in node(j) {
                let solved = dense_solve(pivot(&f, k), &node(k).map(|row| f[row][column]).collect::<Vec<_>>());
                node(i).for_each(|row| f[row][column] -= dot(&f[row][node(k)], &solved));
            }
        }
    }
    let all = (0..a.rows).flat_map(|i| (0..a.rows).map(move |j| (i, j)));
    let kept = System {
        block: b,
        ..System::new(a.rows, all.filter(|&(i, j)| levels[i / b][j / b] <= most).map(|(i, j)| (i, j, f[i][j])))
    };
    let diagonal = System::new(a.rows, kept.entries.iter().copied().filter(|&(i, j, _)| i / b == j / b));
    solve_part(&kept, &diagonal.times(&solve_part(&kept, r, |i, j| j <= i)), |i, j| j >= i)
}

/// Diagonally dominant, with an unsymmetric pattern and repeats.
fn random_system(seed: u64, nodes: usize, block: usize) -> System {
    let mut random = Random(seed);
    let mut entries: Vec<_> =
        (0..2 * nodes).map(|_| (random.below(nodes), random.below(nodes), random.next() - 0.5)).collect();
    entries.extend((0..nodes).map(|i| (i, i, 6.0)));
    System::new(nodes, entries).in_blocks(block, 0.5)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn tuned_sweeps_equal_their_definitions(seed: u64, nodes in 1..70usize, block in 1..4usize) {
        let a = random_system(seed, nodes, block);
        let r = Random(seed ^ 1).vector(a.rows);
        assert_close(&a.apply("jacobi", &r), &solve_part(&a, &r, |i, j| i == j), 1e-12, "jacobi");
        let forward = solve_part(&a, &r, |i, j| j <= i);
        assert_close(&a.apply("gauss-seidel(order=given)", &r), &forward, 1e-12, "forward");
        let left: Vec<f64> = r.iter().zip(a.times(&forward)).map(|(r, az)| r - az).collect();
        for (pc, keep) in [("sweep=symmetric", usize::le as fn(&usize, &usize) -> bool), ("sweeps=2", usize::ge)] {
            let expected: Vec<f64> = forward.iter().zip(solve_part(&a, &left, |i, j| keep(&i, &j))).map(|(z, e)| z + e).collect();
            assert_close(&a.apply(&format!("gauss-seidel(order=given, {pc})"), &r), &expected, 1e-12, pc);
        }
        let mut relaxed = a.clone();
        relaxed.entries.iter_mut().filter(|(i, j, _)| i / block == j / block).for_each(|entry| entry.2 /= 1.3);
        let expected = solve_part(&relaxed, &r, |i, j| j >= i);
        assert_close(&a.apply("gauss-seidel(order=given, sweep=backward, omega=1.3)", &r), &expected, 1e-12, "relaxed");
        assert_close(&a.apply("bidiagonal(order=given)", &r), &solve_part(&a, &r, |i, j| j == i || j + 1 == i), 1e-12, "bidiagonal");
        assert_close(&a.apply("dilu(order=given)", &r), &reference_ilu(&a, None, &r), 1e-12, "dilu");
        for level in 0..3 {
            let pc = format!("ilu(level={level}, order=given)");
            assert_close(&a.apply(&pc, &r), &reference_ilu(&a, Some(level), &r), 1e-12, &pc);
        }
        assert_close(&a.apply("lu", &r), &dense_solve(a.dense(), &r), 1e-12, "lu");
    }

    #[test]
    fn a_sweep_in_any_order_is_the_sweep_of_the_permuted_matrix(seed: u64, nodes in 1..200usize) {
        let (a, order) = (random_system(seed, nodes, 1), Random(seed ^ 2).permutation(nodes));
        let place = |node: usize| order.iter().position(|&old| old == node);
        let permutation = Permutation::from_indices(0, &order, None).unwrap();
        let m = Preconditioner::new(&a.matrix(), Some(&permutation), "gauss-seidel").unwrap();
        assert_close(&apply(&m, &a.rhs()), &solve_part(&a, &a.rhs(), |i, j| place(j) <= place(i)), 1e-12, "sweep");
    }

    /// The running residual comes from the products that the sweeps return, so it checks those.
    #[test]
    fn the_running_residual_is_the_true_one(seed: u64, block in 1..4usize, which in 0..6usize) {
        let pc = ["dilu", "gauss-seidel", "gauss-seidel(sweep=backward)", "amg", "amg(smoothing=both)", "amg(smoother=ilu)"][which];
        let a = System::swirl(20, 0.01 + Random(seed).next()).in_blocks(block, 0.1);
        let (report, x) = a.solve_for(&a.rhs(), &format!("method=orthomin pc={pc} max-iterations=3"));
        prop_assert!((report.history[3] / a.residual(&a.rhs(), &x) - 1.0).abs() < 1e-8);
    }
}

#[test]
fn each_norm_and_reference_is_met_and_reported() {
    let a = System::swirl(20, 0.1);
    let (b, guess) = (a.rhs(), Random(3).vector(a.rows).iter().map(|v| 5.0 + v).collect::<Vec<_>>());
    let residual = |x: &[f64]| b.iter().zip(a.times(x)).map(|(b, ax)| b - ax).collect::<Vec<_>>();
    let l1 = |v: &[f64]| v.iter().map(|v| v.abs()).sum::<f64>();
    let max = |v: &[f64]| v.iter().fold(0.0, |most: f64, v| most.max(v.abs()));
    let l2 = |v: &[f64]| dot(v, v).sqrt();
    let of_mean = a.times(&vec![guess.iter().sum::<f64>() / a.rows as f64; a.rows]);
    let factor = (0..a.rows).map(|i| (a.times(&guess)[i] - of_mean[i]).abs() + (b[i] - of_mean[i]).abs()).sum();
    type Norm = fn(&[f64]) -> f64;
    let cases: [(&str, Norm, f64); 4] = [
        ("norm=l1", l1, l1(&b)),
        ("norm=max", max, max(&b)),
        ("relative-to=initial", l2, l2(&residual(&guess))),
        ("norm=openfoam", l1, factor),
    ];
    for (options, norm, reference) in cases {
        let mut x = guess.clone();
        let solver = Solver::new(&a.matrix(), None, &format!("rtol=1e-5 method=gmres pc=jacobi {options}")).unwrap();
        let report = solver.solve(&b, &mut x).unwrap();
        let found = norm(&residual(&x)) / reference;
        assert!(
            report.converged() && (1e-7..=1e-5).contains(&found) && (report.residual / found - 1.0).abs() < 1e-6,
            "{options}"
        );
    }
}

#[test]
fn the_reported_configuration_reproduces_the_solve() {
    for (a, options) in
        [(System::laplacian([70, 70], true), ""), (System::swirl(15, 0.1), "NAME='a b' Max_Iterations=500,PC=ILU(1)")]
    {
        let (first, x) = a.solve_for(&a.rhs(), options);
        let (second, again) = a.solve_for(&a.rhs(), &first.configuration);
        assert_eq!((first.iterations, x, &first.configuration), (second.iterations, again, &second.configuration));
    }
}

#[test]
fn threads_serve_every_preconditioner_and_repeat_to_the_bit() {
    let a = System::swirl(70, 0.05);
    for pc in general_preconditioners() {
        let options = format!("threads=3 pc={pc}");
        let [(report, x), (_, again)] = [(); 2].map(|()| a.solve_for(&a.rhs(), &options));
        assert!(report.converged() && a.residual(&a.rhs(), &x) <= 1e-8 && x == again, "{options}: {report}");
    }
    System::tridiagonal(2).iterations("threads=4");
    System::laplacian([90, 90], false).iterations("threads=2 grid=[90,90] pc=wavelet(filter=daubechies, smoother=sip)");
    let mut broken = System::tridiagonal(8);
    broken.entries.retain(|&(i, j, _)| (i, j) != (6, 6));
    let error =
        Solver::new(&broken.matrix(), None, "threads=2 pc=ilu").unwrap().solve(&[1.0; 8], &mut [0.0; 8]).unwrap_err();
    assert!(error.to_string().starts_with("row 6"), "{error}");
}

#[test]
fn a_reported_nonlinear_residual_sets_the_tolerance() {
    let a = System::swirl(20, 0.1);
    for (rule, tolerances) in [("diosady", [1e-2, 1e-4, 1e-8]), ("eisenstat-walker", [0.1, 9e-3, 1e-8])] {
        let solver = Solver::new(&a.matrix(), None, &format!("method=gmres pc=jacobi forcing={rule}")).unwrap();
        for (norm, tolerance) in [1.0, 0.1, 1e-7].into_iter().zip(tolerances) {
            solver.set_nonlinear_residual(norm).unwrap();
            let residual = solver.solve(&a.rhs(), &mut vec![0.0; a.rows]).unwrap().residual;
            assert!((0.2 * tolerance..=tolerance).contains(&residual), "{rule}: {residual} for {tolerance}");
        }
    }
}

#[test]
fn a_monitor_sees_the_history_and_can_stop_the_solve() {
    let (a, (send, seen)) = (System::swirl(20, 0.1), std::sync::mpsc::channel());
    let solver = Solver::new(&a.matrix(), None, "method=gmres pc=jacobi").unwrap();
    solver.set_monitor(move |iteration, residual| send.send(residual).is_ok() && iteration < 5);
    let report = solver.solve(&a.rhs(), &mut vec![0.0; a.rows]).unwrap();
    assert_eq!((report.status, report.iterations), (Status::Stopped, 5));
    assert_eq!(seen.try_iter().collect::<Vec<_>>(), report.history[1..]);
}

#[test]
fn the_two_pass_form_of_dilu_gives_the_dense_answer_in_about_as_many_steps() {
    for (block, threads) in [(1, 1), (3, 1), (12, 1), (1, 3), (3, 2)] {
        let a = System::swirl(if block > 3 { 6 } else { 14 }, 0.2).in_blocks(block, 0.1);
        let b = a.rhs();
        let [(right, _), (split, x)] = ["right", "split"]
            .map(|side| a.solve_for(&b, &format!("method=bicgstab pc=dilu side={side} rtol=1e-11 threads={threads}")));
        assert!(split.converged() && split.iterations <= right.iterations + 4, "{split} against {right}");
        assert_close(&x, &dense_solve(a.dense(), &b), 1e-8, block);
    }
}

#[test]
fn auto_splits_the_preconditioner_only_if_the_host_has_named_no_side() {
    let a = System::swirl(24, 0.05);
    let used = |options: &str| a.solve_for(&a.rhs(), options).0.configuration;
    assert!(used("").contains("side=split") && used("side=right").contains("side=right"));
    assert!(!used("pc=dilu").contains("side") && !used("rtol=0.1").contains("side"));
}

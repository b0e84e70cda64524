//! Multigrid, deflation and singular systems.

use downwind::{Solver, Status};

use crate::support::*;

#[test]
fn the_aggregates_that_a_host_sees_are_those_of_the_first_coarse_level() {
    let a = System::laplacian([40, 40], false);
    let count = downwind::Permutation::of_aggregates(&a.matrix()).unwrap().line_of_node().max().unwrap() + 1;
    assert_eq!(count, a.solve_for(&a.rhs(), "pc=amg").0.levels[1].rows);
}

#[test]
fn iterations_stay_flat_as_the_mesh_is_refined() {
    let families: [fn(usize) -> System; 4] = [
        |n| System::laplacian([n, n], true),
        |n| System::laplacian([n, n], false).scaled(-1.0),
        |n| System::flow([n, n], [1.0, 1e4], true, |_, _| [0.0; 2]),
        |n| System::swirl(n, 1e-2),
    ];
    for family in families {
        let [coarse, fine] = [60, 240].map(|n| family(n).iterations("pc=amg"));
        assert!(fine <= 40 && fine <= coarse + 10, "{coarse} to {fine}");
    }
}

#[test]
fn rescaled_aggregates_take_few_iterations_on_any_mesh_and_partition() {
    let families: [fn(usize) -> System; 4] = [
        |n| System::laplacian([n, n], true),
        |n| System::laplacian([n, n], false).scaled(-1e-30),
        |n| System::flow([n, n], [1.0, 30.0], true, |_, _| [0.0; 2]),
        |n| System::swirl(n, 10.0),
    ];
    for (k, family) in families.into_iter().enumerate() {
        for (n, threads) in [(60, 1), (240, 1), (240, 4)] {
            let [plain, rescaled] = ["couplings", "rescaled"].map(|aggregation| {
                family(n).iterations(&format!("pc=amg(aggregation={aggregation}, cycle=v, omega=1) threads={threads}"))
            });
            let usual = family(n).iterations(&format!("pc=amg(aggregation=rescaled) threads={threads}"));
            let gains = if n > 100 { 3 * rescaled <= 2 * plain } else { rescaled < plain };
            assert!(usual <= 20 && gains, "{k}, {n} on {threads}: {usual}, {rescaled}, {plain}");
        }
    }
}

#[test]
fn levels_of_blocks_lag_until_the_values_have_changed_much() {
    let a = System::swirl(40, 0.05).in_blocks(3, 0.1);
    let applied = |lag: f64, factor: f64| {
        let (matrix, r) = (a.matrix(), Random(3).vector(a.rows));
        let m = downwind::Preconditioner::new(&matrix, None, &format!("amg(lag={lag})")).unwrap();
        apply(&m, &r);
        matrix.update_values(&a.scaled(factor).values()).unwrap();
        apply(&m, &r)
    };
    assert!((1e-6..0.1).contains(&distance(&applied(0.05, 1.01), &applied(0.0, 1.01))));
    assert_eq!(applied(0.05, 1.1), applied(0.0, 1.1));
}

#[test]
fn every_cycle_and_every_smoother_converges() {
    let (pressure, transport) = (System::laplacian([50, 50], true), System::swirl(50, 0.05));
    for cycle in ["v", "w", "k"] {
        assert!(
            pressure
                .iterations(&format!("pc=amg(cycle={cycle})"))
                .max(transport.iterations(&format!("pc=amg(cycle={cycle})")))
                <= 40
        );
    }
    for smoother in general_preconditioners() {
        transport.iterations(&format!("pc=amg(smoother={smoother})"));
    }
    assert!(transport.in_blocks(3, 0.05).iterations("pc=amg") <= 40);
}

#[test]
fn a_cycle_for_a_host_is_linear_and_symmetric() {
    let a = System::laplacian([45, 45], true);
    let (u, v) = (Random(1).vector(a.rows), Random(2).vector(a.rows));
    for pc in [
        "amg",
        "amg(cycle=v)",
        "amg(aggregation=rescaled)",
        "amg(smoother=gauss-seidel)",
        "amg(smoother=gauss-seidel(sweeps=2))",
        "line-jacobi(order=coupling)",
    ] {
        let [uv, vu] = [dot(&u, &a.apply(pc, &v)), dot(&v, &a.apply(pc, &u))];
        assert!((uv / vu - 1.0).abs() < 1e-9, "{pc}: {uv} and {vu}");
    }
}

#[test]
fn the_report_lists_the_levels() {
    let a = System::laplacian([100, 100], true);
    let report = a.solve_for(&a.rhs(), "pc=amg").0;
    assert_eq!((report.levels[0].rows, report.levels[0].entries, report.levels[0].ranks), (10_000, 49_600, 1));
    assert!(report.levels.len() > 2 && report.levels.is_sorted_by(|fine, coarse| fine.rows > 3 * coarse.rows));
    assert!((1.1..1.5).contains(&report.operator_complexity()));
    assert!(report.bytes - report.vector_bytes <= 5 * (12 * 49_600 + 4 * 10_001), "{report}");
}

#[test]
fn a_matrix_that_will_not_coarsen_gets_one_level() {
    let identity = System::new(5000, (0..5000).map(|i| (i, i, 1.0)));
    let mass = System::new(
        5000,
        System::tridiagonal(5000).entries.iter().map(|&(i, j, v)| (i, j, if i == j { 2.5 } else { -v })),
    );
    for a in [identity, mass] {
        let report = a.solve_for(&a.rhs(), "pc=amg").0;
        assert!(report.converged() && report.levels.len() == 1);
    }
}

#[test]
fn deflation_cuts_the_iterations_with_aggregates_and_with_the_groups_of_the_host() {
    let a = System::laplacian([80, 80], true);
    for pc in ["jacobi", "line-jacobi(order=coupling)", "dilu"] {
        assert!(
            2 * a.iterations(&format!("method=deflated-cg pc={pc}")) < a.iterations(&format!("method=cg pc={pc}")),
            "{pc}"
        );
    }
    let (matrix, mut x) = (a.matrix(), vec![0.0; a.rows]);
    matrix.set_groups(&(0..6400).map(|i| i % 80 / 8 + i / 640 * 12 - 1).collect::<Vec<i32>>()).unwrap();
    let report = Solver::new(&matrix, None, "method=deflated-cg pc=jacobi").unwrap().solve(&a.rhs(), &mut x).unwrap();
    assert!(a.residual(&a.rhs(), &x) <= 1e-8 && 2 * report.iterations < a.iterations("method=cg pc=jacobi"));
}

/// Two floating regions, and one that is held.
fn regions(side: usize) -> System {
    let n = side * side;
    let part = |k: usize| {
        System::laplacian([side, side], k == 2).entries.into_iter().map(move |(i, j, v)| (k * n + i, k * n + j, v))
    };
    System::new(3 * n, (0..3).flat_map(part))
}

#[test]
fn each_floating_region_gets_the_solution_of_zero_mean() {
    for (side, options) in [2, 40]
        .into_iter()
        .flat_map(|side| ["", "pc=amg", "method=direct", "method=deflated-cg", "pc=ilu"].map(|o| (side, o)))
    {
        let (a, n) = (regions(side), side * side);
        let mut exact = Random(1).vector(3 * n);
        for region in exact.chunks_mut(n).take(2) {
            let mean = region.iter().sum::<f64>() / n as f64;
            region.iter_mut().for_each(|v| *v -= mean);
        }
        let (report, x) = a.solve_for(&a.times(&exact), &format!("rtol=1e-11 {options}"));
        assert!(report.converged() && report.null_dimension == 2, "{options}: {report}");
        assert_close(&x, &exact, 1e-8, options);
    }
}

#[test]
fn an_inconsistent_right_hand_side_is_reported_or_on_request_projected() {
    let a = System::laplacian([30, 30], false);
    let b: Vec<f64> = a.rhs().iter().map(|b| b + 1e-3).collect();
    let (report, x) = a.solve_for(&b, "");
    assert!(report.status == Status::Stagnated && report.message.contains("inconsistent"));
    assert!((report.residual / a.residual(&b, &x) - 1.0).abs() < 1e-6);
    let (report, x) = a.solve_for(&b, "nullspace=constant");
    assert!(report.converged() && a.residual(&a.rhs(), &x) <= 1e-8);
    assert!((report.projected / distance(&a.rhs(), &b) - 1.0).abs() < 1e-6);
}

#[test]
fn a_null_part_is_judged_by_the_tolerance_in_force() {
    let a = System::laplacian([30, 30], false);
    let b: Vec<f64> = a.rhs().iter().map(|b| b + 1e-6).collect();
    let (report, x) = a.solve_for(&b, "atol=1e-3");
    assert!(report.converged() && a.residual(&b, &x) * dot(&b, &b).sqrt() <= 1e-3, "{report}");
}

#[test]
fn a_consistent_unsymmetric_singular_system_keeps_its_right_hand_side() {
    let mut a = System::tridiagonal(1_000_000);
    a.entries.extend([(0, 1, -1.0), (999_999, 999_998, -1.0)]);
    assert_eq!(a.solve_for(&a.rhs(), "max-iterations=0").0.projected, 0.0);
}

#[test]
fn the_null_vectors_of_the_host_are_kept_out_of_the_answer() {
    let scale = |i: usize| 1.0 + (i % 3) as f64;
    let a = System::new(
        900,
        System::laplacian([30, 30], false).entries.iter().map(|&(i, j, v)| (i, j, v * scale(i) * scale(j))),
    );
    let (null, matrix, mut x) = ((0..900).map(|i| 1.0 / scale(i)).collect::<Vec<_>>(), a.matrix(), vec![0.0; 900]);
    matrix.set_nullspace(1, &null).unwrap();
    let b: Vec<f64> = a.rhs().iter().zip(&null).map(|(b, v)| b + 0.1 * v).collect();
    assert!(Solver::new(&matrix, None, "").unwrap().solve(&b, &mut x).unwrap().converged());
    assert!(a.residual(&a.rhs(), &x) <= 1.1e-8 && dot(&x, &null).abs() < 1e-9);
}

#[test]
fn a_pinned_pressure_solves_as_fast_as_a_symmetric_one() {
    let mut pinned = System::laplacian([90, 90], false);
    pinned.entries.retain(|entry| entry.0 != 0);
    pinned.entries.push((0, 0, 1.0));
    let report = pinned.solve_for(&pinned.rhs(), "").0;
    assert!(report.converged() && report.configuration.contains("method=cg"));
    assert!(report.iterations <= System::laplacian([90, 90], false).iterations("") + 6, "{report}");
}

//! Multigrid by wavelets and by blocks of cells, and what the report says of their levels.

use crate::pressure::closed_box;
use crate::support::*;

/// Finite volumes in a closed square whose cells are drawn to all four walls.
fn stretched(n: usize) -> System {
    let edge = |i: usize| f64::tanh(3.0 * (2.0 * i as f64 / n as f64 - 1.0));
    let width = |i: usize| edge(i + 1) - edge(i);
    closed_box([n, n, 1], |i, j| {
        let (along, across) = if j == i + 1 { (i % n, i / n) } else { (i / n, i % n) };
        2.0 * width(across) / (width(along) + width(along + 1))
    })
}

#[test]
fn no_filter_stalls_on_a_stretched_grid() {
    let a = stretched(48);
    for filter in ["haar", "daubechies", "daubechies, taps=6", "daubechies, taps=12", "daubechies, taps=20"] {
        for details in [false, true] {
            let iterations = a.iterations(&format!("grid=[48,48] pc=wavelet(filter={filter}, details={details})"));
            println!("{filter} {details} {iterations}");
            assert!(iterations <= 30, "{filter}, {details}: {iterations}");
        }
    }
}

#[test]
fn details_mend_what_a_point_smoother_leaves_under_anisotropy() {
    for (size, strong) in [([64, 64, 1], 1), ([64, 64, 1], 64), ([14, 15, 16], 210)] {
        let a = closed_box(size, |i, j| if j == i + strong { 1e3 } else { 1.0 });
        let [plain, mended] = [false, true].map(|details| {
            a.iterations(&format!("grid={size:?} pc=wavelet(smoother=gauss-seidel, details={details})"))
        });
        println!("{plain} {mended}");
        assert!(2 * mended <= plain, "{size:?}: {mended} against {plain}");
    }
}

#[test]
fn on_four_ranks_wavelets_stay_wavelets_and_take_few_more_iterations() {
    let a = System::laplacian([96, 96], true);
    for filter in ["haar", "daubechies"] {
        let options = format!("grid=[96,96] pc=wavelet(filter={filter})");
        let (report, _) = a.solve_for(&a.rhs(), &format!("{options} threads=4"));
        assert!(report.converged() && 2 * report.iterations <= 3 * a.iterations(&options), "{report}");
        assert!(report.levels[1..4].iter().all(|level| level.kind == filter && level.ranks == 4), "{report}");
    }
}

#[test]
fn the_schur_solver_of_ddacm_runs_on_all_ranks() {
    let a = System::laplacian([64, 64], true);
    let (report, _) =
        a.solve_for(&a.rhs(), "grid=[64,64] threads=4 pc=amg(aggregation=grid, levels=3, coarse=schur-direct)");
    let last = report.levels[report.levels.len() - 1];
    assert!(report.converged() && report.iterations <= 20, "{report}");
    assert_eq!((last.rows, last.ranks, last.kind, last.solver), (256, 4, "grid", "schur-direct"));
    assert!(report.to_string().contains("grid, by schur-direct"));
}

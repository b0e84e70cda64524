//! Multigrid by wavelets and by blocks of cells, and what the report says of their levels.

use crate::pressure::{closed_box, stretched_box};
use crate::support::*;

#[test]
fn no_filter_stalls_on_a_stretched_grid() {
    let a = stretched_box([48, 48, 1], [3.0; 3]);
    for filter in ["haar", "daubechies", "daubechies, taps=6", "daubechies, taps=12", "daubechies, taps=20"] {
        for details in [false, true] {
            let iterations = a.iterations(&format!("grid=[48,48] pc=wavelet(filter={filter}, details={details})"));
            assert!(iterations <= 15, "{filter}, {details}: {iterations}");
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

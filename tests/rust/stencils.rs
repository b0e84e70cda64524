//! The methods for structured grids.

use downwind::{ErrorKind, Solver};

use crate::support::*;

/// Stone's recurrences for five points.
#[test]
fn sip_is_stones_procedure() {
    let (nx, alpha) = (7, 0.9);
    let a = System::flow([nx, 6], [1.0, 2.0], true, |x, y| [y, -x]);
    let (dense, mut lower, mut upper) = (a.dense(), System::new(a.rows, []), System::new(a.rows, []));
    let (mut east, mut north) = (vec![0.0; a.rows], vec![0.0; a.rows]);
    for p in 0..a.rows {
        let entry = |offset: isize| dense[p].get(p.wrapping_add_signed(offset)).copied().unwrap_or(0.0);
        let (w, s) = (p.saturating_sub(1), p.saturating_sub(nx));
        let (west, south) = (entry(-1) / (1.0 + alpha * north[w]), entry(-(nx as isize)) / (1.0 + alpha * east[s]));
        let (north_west, south_east) = (alpha * west * north[w], alpha * south * east[s]);
        let centre = entry(0) + north_west + south_east - west * east[w] - south * north[s];
        (east[p], north[p]) = ((entry(1) - south_east) / centre, (entry(nx as isize) - north_west) / centre);
        lower.entries.extend([(p, p, centre), (p, w, west), (p, s, south)]);
        upper.entries.extend([(p, p, 1.0), (p, (p + 1) % a.rows, east[p]), (p, (p + nx) % a.rows, north[p])]);
    }
    let expected = dense_solve(upper.dense(), &dense_solve(lower.dense(), &a.rhs()));
    let (_, x) = a.solve_for(&a.rhs(), "grid=[7,6] method=richardson pc=sip(0.9) max-iterations=1");
    assert_close(&x, &expected, 1e-13, "one step");
}

/// Schneider and Zedan's definition: `M − A` is each fill term less α times its extrapolation from the stencil.
#[test]
fn msip_cancels_its_fill_as_defined() {
    for (size, alpha) in [([6, 5, 1], 0.5), ([4, 4, 4], 0.9)] {
        let mut a = crate::pressure::closed_box(size, |i, j| 1.0 + ((i + 2 * j) % 5) as f64);
        a.entries.iter_mut().for_each(|entry| entry.2 *= if entry.1 > entry.0 { 0.7 } else { 1.0 });
        a.entries.extend((0..a.rows).map(|i| (i, i, 0.1)));
        let (n, dense, strides) = (a.rows, a.dense(), [1, size[0], size[0] * size[1]]);
        let unit = |i: usize| (0..n).map(|j| f64::from(i == j)).collect::<Vec<_>>();
        let options = format!("grid={size:?} method=richardson pc=msip({alpha}) max-iterations=1 iterate=last");
        let columns_of_inverse: Vec<_> = (0..n).map(|i| a.solve_for(&unit(i), &options).1).collect();
        for (i, mut expected) in dense.into_iter().enumerate() {
            let row = dense_solve(columns_of_inverse.clone(), &unit(i));
            for j in 0..n {
                let step = [0, 1, 2].map(|d| (j / strides[d] % size[d]) as isize - (i / strides[d] % size[d]) as isize);
                if step.iter().all(|s| s.abs() <= 1) && step.contains(&0) {
                    continue;
                }
                expected[j] += row[j];
                expected[i] -= alpha * row[j];
                for (s, stride) in step.into_iter().zip(strides) {
                    expected[i.wrapping_add_signed(s.signum() * stride as isize)] -= alpha * row[j] * s.abs() as f64;
                    expected[i] += alpha * row[j] * s.abs() as f64;
                }
            }
            assert_close(&row, &expected, 1e-11, i);
        }
    }
}

/// Its residual comes from the dropped fill, and the method follows that one without ever recomputing it.
#[test]
fn the_running_residual_of_sis_is_the_true_one() {
    let mut a = System::swirl(12, 0.3);
    a.entries.extend([(0, 11, -0.2), (11, 0, -0.1)]);
    for threads in [1, 2] {
        let (report, x) =
            a.solve_for(&a.rhs(), &format!("grid=[12,12] method=richardson pc=sis max-iterations=4 threads={threads}"));
        assert!((report.history[4] / a.residual(&a.rhs(), &x) - 1.0).abs() < 1e-8, "{report}");
    }
}

#[test]
fn each_serves_as_a_solver_a_preconditioner_and_a_smoother() {
    let a = System::laplacian([33, 27], true);
    let count = |options: &str| a.iterations(&format!("grid=[33,27] {options}"));
    for pc in
        ["sip", "msip", "sis", "ic", "ilut", "spai", "polynomial", "band-lu", "wavelet", "wavelet(filter=daubechies)"]
    {
        for method in ["richardson", "bicgstab"] {
            assert!(
                count(&format!("method={method} pc={pc}")) < count(&format!("method={method} pc=jacobi")),
                "{method}, {pc}"
            );
        }
        assert!(count(&format!("pc=amg(aggregation=grid, smoother={pc})")) <= 30, "{pc}");
    }
    let steps = ["msip(0.9)", "msip", "sis", "ilu"].map(|pc| count(&format!("method=richardson pc={pc}")));
    assert!(steps.is_sorted_by(|a, b| a < b), "{steps:?}");
    assert_eq!(count("method=richardson pc=band-lu"), 1);
}

#[test]
fn wavelets_serve_odd_and_singular_grids_in_three_dimensions() {
    let (size, mut a) = ([13, 9, 15], System::new(13 * 9 * 15, []));
    for (p, (stride, cells)) in (0..a.rows).flat_map(|p| [1, 13, 117].into_iter().zip(size).map(move |axis| (p, axis)))
    {
        let q = p + stride;
        a.entries.extend(
            [(p, p, 1.0), (q, q, 1.0), (p, q, -1.0), (q, p, -1.0)]
                .into_iter()
                .filter(|_| p / stride % cells + 1 < cells),
        );
    }
    for pc in [
        "wavelet",
        "wavelet(filter=daubechies)",
        "wavelet(filter=daubechies, cycle=v, smoother=sip)",
        "amg(aggregation=grid, smoother=msip)",
    ] {
        assert!(a.iterations(&format!("grid=[13,9,15] pc={pc}")) <= 20, "{pc}");
    }
}

#[test]
fn a_stencil_method_on_another_matrix_names_one_that_works() {
    let a = System::swirl(6, 1.0).renumbered(&Random(1).permutation(36));
    for (options, other) in [
        ("pc=sip", "pc=ilu"),
        ("pc=msip grid=[6,6]", "pc=ilu"),
        ("pc=wavelet grid=[5,6]", "pc=amg"),
        ("pc=ic", "pc=ilu"),
    ] {
        let error = Solver::new(&a.matrix(), None, options).unwrap().solve(&a.rhs(), &mut [0.0; 36]).unwrap_err();
        assert!(error.kind() == ErrorKind::Options && error.to_string().contains(other), "{error}");
    }
}

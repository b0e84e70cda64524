//! Orders and permutations.

use downwind::{ErrorKind, Format, Matrix, Permutation, Preconditioner};

use crate::support::*;

#[test]
fn one_sweep_in_a_flow_order_solves_pure_advection_numbered_at_random() {
    let winds: [fn(f64, f64) -> [f64; 2]; 4] =
        [|_, _| [1.0, 0.0], |_, _| [-1.0, 0.6], |_, _| [0.7, 0.7], |x, _| [1.0, (9.0 * x).sin()]];
    for (seed, wind) in (1..).zip(winds) {
        let a = System::flow([30, 25], [0.0; 2], true, wind).renumbered(&Random(seed).permutation(750));
        assert!(a.iterations("method=richardson pc=gauss-seidel(order=given)") > 5);
        for order in ["downwind", "streamline"] {
            let pc = format!("gauss-seidel(order={order})");
            assert_eq!(a.iterations(&format!("method=richardson pc={pc}")), 1, "{order}, wind {seed}");
            let condition = Preconditioner::new(&a.matrix(), None, &pc).unwrap().condition(50).unwrap();
            assert!((condition - 1.0).abs() < 1e-8, "{order}: {condition}");
        }
    }
}

#[test]
fn flow_orders_beat_a_random_one_in_a_closed_eddy() {
    let a = System::swirl(40, 1e-3).renumbered(&Random(5).permutation(1600));
    let count = |pc: &str| a.iterations(&format!("method=gmres(200) pc={pc}"));
    assert!(3 * count("gauss-seidel(order=downwind)") < count("gauss-seidel(order=given)"));
    assert!(3 * count("gauss-seidel(order=streamline)") < 2 * count("gauss-seidel(order=given)"));
    assert!(count("bidiagonal") < count("jacobi"));
}

#[test]
fn every_order_is_a_permutation_whose_lines_are_consecutive_neighbours() {
    let mut at_one_place = System::laplacian([6, 5], true);
    at_one_place.coords.fill(0.5);
    for a in [System::swirl(15, 1e-3), System::flow([4, 90], [1.0, 500.0], true, |_, _| [0.0; 2]), at_one_place] {
        let dense = a.dense();
        for order in values_of("order") {
            let permutation = Permutation::new(&a.matrix(), &order).unwrap();
            let (mut nodes, line): (Vec<_>, Vec<_>) =
                (permutation.new_to_old().collect(), permutation.line_of_node().collect());
            for pair in nodes.windows(2) {
                assert!(
                    line[pair[1]] == line[pair[0]] + 1
                        || line[pair[1]] == line[pair[0]] && dense[pair[0]][pair[1]] != 0.0,
                    "{order}"
                );
            }
            nodes.sort();
            assert!(nodes.into_iter().eq(0..a.rows), "{order}");
        }
    }
}

#[test]
fn rcm_restores_a_narrow_band() {
    let a = System::laplacian([10, 60], true).renumbered(&Random(1).permutation(600));
    let order: Vec<_> = Permutation::new(&a.matrix(), "rcm").unwrap().new_to_old().collect();
    let place = |node| order.iter().position(|&old| old == node).unwrap();
    assert!(a.entries.iter().all(|&(i, j, _)| place(i).abs_diff(place(j)) <= 11));
}

#[test]
fn a_streamline_grows_both_ways_from_the_seed_that_the_host_names() {
    let a = System::flow([9, 3], [0.1; 2], true, |_, _| [1.0, 0.0]).matrix();
    a.set_inflow(&[13]).unwrap();
    let order: Vec<_> = Permutation::new(&a, "streamline").unwrap().new_to_old().collect();
    assert!(order[..9].iter().copied().eq(9..18), "{order:?}");
}

#[test]
fn an_order_without_its_geometry_names_the_missing_call() {
    for order in ["streamline", "anisotropy"] {
        let error = Permutation::new(&System::tridiagonal(4).matrix(), order).err().unwrap();
        assert!(error.kind() == ErrorKind::Options && error.to_string().contains("dw_matrix_set_geometry"));
    }
}

#[test]
fn permuted_arrays_give_the_permuted_product() {
    let (mut row_start, mut columns) = ([1i64, 3, 4, 7], [3, 1, 2, 1, 2, 3]);
    let (mut values, mut x, mut y) = (Random(1).vector(24), Random(2).vector(6), [[0.0; 6]; 2]);
    let format = Format::default().block_size(2).index_base(1);
    Matrix::from_csr(format, &row_start, &columns, &values).unwrap().multiply(&x, &mut y[0]).unwrap();
    let permutation = Permutation::from_indices(1, &[3, 1, 2], None).unwrap();
    permutation.apply_csr(2, 1, &mut row_start, &mut columns, &mut values).unwrap();
    assert_eq!((row_start, columns), ([1, 4, 6, 7], [1, 2, 3, 1, 2, 3]));
    permutation.apply(2, &mut x).unwrap();
    Matrix::from_csr(format, &row_start, &columns, &values).unwrap().multiply(&x, &mut y[1]).unwrap();
    permutation.apply_inverse(2, &mut y[1]).unwrap();
    assert_close(&y[1], &y[0], 1e-14, "product");
    assert_eq!(Permutation::from_indices(0, &[0, 1, 1], None).err().unwrap().kind(), ErrorKind::Pattern);
}

//! Block systems: in-place factors, direct assembly, orders for blocks, and p-multigrid.

use downwind::{ErrorKind, Format, Matrix, Permutation, Preconditioner, Solver};

use crate::support::*;

/// Diosady, section 3.4: the product of his printed factors is M.
#[test]
fn the_example_of_the_paper_factors_as_printed() {
    let entries = [(0, 0, 4.0), (0, 1, 5.0), (0, 2, -6.0), (1, 0, 8.0), (1, 1, 3.0), (2, 0, -12.0), (2, 2, 26.0)];
    let m = System::new(3, entries.into_iter().chain([(1, 2, -12.0), (2, 1, -15.0)]));
    for (block, pc) in
        [(1, "ilu(order=given)"), (1, "ilu(order=given, in-place=true)"), (2, "ilu(order=given, in-place=true)")]
    {
        let (a, m) = (System::new(3, entries).in_blocks(block, 0.0), m.in_blocks(block, 0.0));
        assert!(m.residual(&a.rhs(), &a.apply(pc, &a.rhs())) < 1e-14, "{pc}");
    }
}

#[test]
fn factors_in_place_take_less_memory_and_leave_the_matrix_to_its_other_users() {
    let a = System::swirl(12, 0.05).in_blocks(10, 0.1);
    let [separate, in_place] = ["pc=ilu", "pc=ilu(in-place=true)"].map(|options| a.solve_for(&a.rhs(), options).0);
    assert!(in_place.converged() && in_place.iterations == separate.iterations);
    assert!(10 * in_place.bytes <= 6 * separate.bytes, "{separate}{in_place}");

    let (matrix, mut x, mut y) = (a.matrix(), vec![0.0; a.rows], vec![0.0; a.rows]);
    let solver = Solver::new(&matrix, None, "pc=ilu(in-place=true) refresh=never").unwrap();
    for factor in [1.0, 3.0] {
        matrix.update_values(&a.scaled(factor).values()).unwrap();
        assert!(solver.solve(&a.rhs(), &mut x).unwrap().converged());
        matrix.multiply(&x, &mut y).unwrap();
        assert_close(&y, &a.scaled(factor).times(&x), 1e-13, "product");
    }
}

#[test]
fn a_singular_diagonal_block_is_named() {
    let mut a = System::tridiagonal(4).in_blocks(2, 0.0);
    a.entries.iter_mut().filter(|entry| entry.0 / 2 == 2).for_each(|entry| entry.2 = f64::from(entry.1 / 2 == 2));
    for pc in ["jacobi", "ilu", "ilu(in-place=true)", "line-jacobi"] {
        let error = Preconditioner::new(&a.matrix(), None, pc).unwrap().set_up().unwrap_err();
        assert!(error.to_string().contains("node 2"), "{error}");
    }
}

#[test]
fn blocks_are_added_straight_into_a_pattern() {
    let a = Matrix::from_pattern(Format::default().block_size(2).index_base(1), &[1, 3, 4], &[2, 1, 2]).unwrap();
    let mut y = [0.0; 4];
    for _ in 0..2 {
        a.zero().unwrap();
        [(1, 2), (2, 2), (1, 2)].into_iter().for_each(|(i, j)| a.add_block(i, j, &[1.0, 2.0, 3.0, 4.0]).unwrap());
        assert_eq!(a.add_block(2, 1, &[0.0; 4]).unwrap_err().kind(), ErrorKind::Pattern);
        assert!(a.multiply(&[1.0; 4], &mut y).unwrap_err().to_string().contains("dw_matrix_assemble"));
        a.assemble().unwrap();
        a.multiply(&[5.0, 5.0, 1.0, 1.0], &mut y).unwrap();
        assert_eq!(y, [6.0, 14.0, 3.0, 7.0]);
    }
}

#[test]
fn the_graph_of_lines_is_weighted_by_nodes_and_faces() {
    let a = System::flow([3, 7], [1.0, 100.0], true, |_, _| [0.0; 2]).matrix();
    let graph = Permutation::new(&a, "coupling").unwrap().line_graph(&a).unwrap();
    assert_eq!(
        [graph.sizes, graph.start, graph.neighbours, graph.weights],
        [vec![7; 3], vec![0, 1, 3, 4], vec![1, 0, 2, 1], vec![7; 4]]
    );
}

#[test]
fn p_multigrid_goes_down_the_orders_and_on_by_aggregation() {
    // As in a hierarchical basis, the higher modes are damped locally, and the smooth errors are in the first.
    let mut a = System::swirl(24, 0.05).in_blocks(6, 0.05);
    a.entries.extend((0..3456).filter(|row| row % 6 > 0).map(|row| (row, row, 2.0)));
    let report = a.solve_for(&a.rhs(), "pc=p-multigrid coarse-block-sizes=[3,1]").0;
    assert!(
        report.converged() && report.levels.iter().take(3).map(|level| level.rows).eq([3456, 1728, 576]),
        "{report}"
    );
    assert!(report.levels.len() > 3 && report.iterations < a.iterations("method=fgmres pc=dilu"), "{report}");
    assert_eq!(Solver::new(&a.matrix(), None, "coarse-block-sizes=[3,4]").err().unwrap().kind(), ErrorKind::Options);
}

#[test]
fn a_prolongation_or_a_coarse_matrix_from_the_host_gives_the_same_cycle() {
    let a = System::swirl(12, 0.05).in_blocks(3, 0.1);
    let leading = |factor: f64| {
        a.values().chunks(9).flat_map(|v| [v[0], v[1], v[3], v[4]].map(|v| factor * v)).collect::<Vec<_>>()
    };
    let cycle = |prolongation: [f64; 6], factor: Option<f64>| {
        let matrix = a.matrix();
        matrix.set_prolongation(2, &prolongation).unwrap();
        factor.inspect(|&factor| matrix.set_lower_order(2, &leading(factor)).unwrap());
        apply(&downwind::Preconditioner::new(&matrix, None, "p-multigrid(levels=2)").unwrap(), &a.rhs())
    };
    let (truncation, mixed) = ([1.0, 0.0, 0.0, 1.0, 0.0, 0.0], [1.0, 2.0, -1.0, 3.0, 0.0, 0.0]);
    let expected = cycle(truncation, None);
    assert_close(&cycle(mixed, None), &expected, 1e-10, "another basis of the same space");
    assert_close(&cycle(truncation, Some(1.0)), &expected, 1e-10, "the host's matrix");
    assert!(distance(&cycle(truncation, Some(2.0)), &expected) > 1e-3);
}

#[test]
fn mdf_finds_the_order_in_which_a_tree_has_no_fill() {
    let tree =
        System::new(500, (1..500).flat_map(|i| [(i, i, 4.0), (i, i / 2, -1.0), (i / 2, i, -1.3)]).chain([(0, 0, 4.0)]));
    assert!(tree.iterations("method=richardson pc=ilu(order=given)") > 3);
    assert_eq!(tree.iterations("method=richardson pc=ilu(order=mdf)"), 1);
}

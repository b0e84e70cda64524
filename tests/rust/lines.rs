//! Linelets, and their compositions with the sweeps.

use downwind::{Permutation, Preconditioner};

use crate::support::*;

/// Bilinear elements that are `aspect` times as long as high, fixed along the bottom.
fn stretched_elements(aspect: f64, gauss: bool) -> System {
    let (nx, ny) = (9, 12);
    let mut system = System::new(nx * ny, []);
    let stiffness = |same: bool| if same { 1.0 } else { -1.0 };
    let mass = |same: bool| if gauss { if same { 1.0 / 3.0 } else { 1.0 / 6.0 } } else { f64::from(same) / 2.0 };
    for (j, i, p, q) in (0..ny).flat_map(|j| (0..nx - 1).flat_map(move |i| (0..16).map(move |k| (j, i, k / 4, k % 4))))
    {
        let (same_x, same_y) = (p % 2 == q % 2, p / 2 == q / 2);
        let node = |corner: usize| Some((j + corner / 2).checked_sub(1)? * nx + i + corner % 2);
        let value = stiffness(same_x) * mass(same_y) / aspect + mass(same_x) * stiffness(same_y) * aspect;
        system.entries.extend(node(p).zip(node(q)).map(|(row, column)| (row, column, value)));
    }
    system.coords = (0..nx * ny).flat_map(|node| [(node % nx) as f64 * aspect, (node / nx) as f64]).collect();
    system.velocity = vec![0.0; 2 * nx * ny];
    system
}

/// Córdoba, section 4.3.2.
#[test]
fn the_condition_under_linelets_tends_to_1_with_nodal_and_to_3_with_gauss_quadrature() {
    for (gauss, limit) in [(false, 1.0), (true, 3.0)] {
        let condition = |aspect| {
            Preconditioner::new(&stretched_elements(aspect, gauss).matrix(), None, "line-jacobi")
                .unwrap()
                .condition(108)
                .unwrap()
        };
        let distances = [20.0, 200.0, 2000.0].map(|aspect| (condition(aspect) - limit).abs());
        assert!(distances.is_sorted_by(|a, b| a > b) && distances[2] < 1e-3, "{distances:?}");
    }
}

#[test]
fn the_condition_of_a_matrix_is_that_of_its_known_spectrum() {
    let estimate =
        Preconditioner::new(&System::tridiagonal(40).matrix(), None, "none").unwrap().condition(100).unwrap();
    assert!((estimate * (std::f64::consts::PI / 82.0).tan().powi(2) - 1.0).abs() < 1e-8);
}

#[test]
fn lines_cross_a_stretched_layer_and_an_even_mesh_has_none() {
    for order in ["anisotropy", "coupling"] {
        let line: Vec<_> =
            Permutation::new(&stretched_elements(50.0, true).matrix(), order).unwrap().line_of_node().collect();
        assert!((0..108).all(|i| (0..108).all(|j| (line[i] == line[j]) == (i % 9 == j % 9))), "{order}");
    }
    let even = System::laplacian([8, 8], true);
    assert_eq!(Permutation::new(&even.matrix(), "anisotropy").unwrap().line_of_node().max(), Some(63));
    assert_close(&even.apply("line-jacobi", &even.rhs()), &even.apply("jacobi", &even.rhs()), 1e-14, "lines of one");
}

#[test]
fn line_solves_equal_their_definitions() {
    for block in [1, 3] {
        let a = System::flow([19, 12], [0.1, 30.0], true, |_, y| [-y, 0.1]).in_blocks(block, 0.2);
        let r = a.rhs();
        assert_close(
            &a.apply("line-jacobi(order=coupling)", &r),
            &solve_part(&a, &r, |i, j| i % 19 == j % 19),
            1e-12,
            "jacobi",
        );
        assert_close(
            &a.apply("line-gauss-seidel(order=coupling)", &r),
            &solve_part(&a, &r, |i, j| i % 19 <= j % 19),
            1e-12,
            "gauss-seidel",
        );
    }
}

#[test]
fn a_closed_line_is_solved_exactly() {
    let ring =
        System::new(300, (0..300).flat_map(|i| [(i, i, 2.1), (i, (i + 1) % 300, -0.8), (i, (i + 299) % 300, -1.2)]));
    for a in [ring.clone(), ring.in_blocks(2, 0.01)] {
        assert!(a.residual(&a.rhs(), &a.apply("line-jacobi", &a.rhs())) < 1e-12);
    }
}

#[test]
fn compositions_equal_their_definitions_from_strings_and_from_handles() {
    let mut a = System::flow([10, 16], [0.1, 2.0], true, |_, y| [y, 0.0]);
    // Only the lower half of the mesh is stretched.
    a.coords
        .chunks_mut(2)
        .for_each(|point| point[1] = if point[1] < 0.5 { point[1] / 100.0 } else { 1.6 * point[1] - 0.75 });
    let (r, matrix) = (a.rhs(), a.matrix());
    let sum = |x: &[f64], factor: f64, y: &[f64]| x.iter().zip(y).map(|(x, y)| x + factor * y).collect::<Vec<_>>();
    let lines = a.apply("line-jacobi", &r);
    let line: Vec<_> = Permutation::new(&matrix, "anisotropy").unwrap().line_of_node().collect();
    let on_line = |i: usize| line.iter().filter(|&&other| other == line[i]).count() > 1;
    assert!(on_line(0) && !on_line(159));
    let first: Vec<f64> = (0..160).map(|i| f64::from(on_line(i)) * lines[i]).collect();
    let left: Vec<f64> =
        sum(&r, -1.0, &a.times(&first)).iter().enumerate().map(|(i, v)| f64::from(!on_line(i)) * v).collect();

    let sweep = "gauss-seidel(order=given)";
    let cases = [
        ("additive", "alpha=2", sum(&lines, 2.0, &a.apply(sweep, &r))),
        ("multiplicative", "omega=0.5", sum(&lines, 0.5, &a.apply(sweep, &sum(&r, -1.0, &a.times(&lines))))),
        (
            "restricted",
            "",
            sum(&first, 1.0, &solve_part(&a, &left, |i, j| j == i || j < i && !on_line(i) && !on_line(j))),
        ),
    ];
    let [p, q] = ["line-jacobi", sweep].map(|pc| Preconditioner::new(&matrix, None, pc).unwrap());
    for (name, argument, expected) in cases {
        assert_close(&a.apply(&format!("{name}(line-jacobi, {sweep}, {argument})"), &r), &expected, 1e-12, name);
        assert_close(
            &apply(&Preconditioner::compose(&p, &q, &format!("{name}({argument})")).unwrap(), &r),
            &expected,
            1e-12,
            name,
        );
    }
    a.iterations("pc=restricted(additive(line-jacobi, jacobi), multiplicative(ilu, schwarz(bidiagonal)))");
}

#[test]
fn without_omega_a_second_part_that_overshoots_is_damped() {
    let a = System::laplacian([12, 12], true);
    let options = |omega| format!("method=richardson pc=multiplicative(jacobi, none{omega}) max-iterations=2000");
    assert!(!a.solve_for(&a.rhs(), &options(", omega=1")).0.converged());
    a.iterations(&options(""));
}

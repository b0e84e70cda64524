//! Several unknowns to a node, as finite-element hosts store them.

use downwind::{Format, Matrix, Solver};

use crate::support::*;

/// Trilinear elements for convection and diffusion, on `n`³ nodes whose cells are thin in the third direction.
pub fn hexahedra(n: usize) -> System {
    let axis = |h: f64| [[h / 6.0, 2.0 * h / 3.0, h / 6.0], [-1.0 / h, 2.0 / h, -1.0 / h], [-0.5, 0.0, 0.5]];
    let ([m, k, c], [mz, kz, _], mut entries) = (axis(1.0), axis(0.02), Vec::new());
    for (i, offset) in (0..n * n * n).flat_map(|i| (0..27).map(move |offset| (i, offset))) {
        let (cell, [x, y, z]) = ([i % n, i / n % n, i / n / n], [offset % 3, offset / 3 % 3, offset / 9]);
        if (0..3).all(|d| (1..=n).contains(&(cell[d] + [x, y, z][d]))) {
            let value = (0.52 * k[x] + c[x]) * m[y] * mz[z] + 0.02 * m[x] * (k[y] * mz[z] + m[y] * kz[z]);
            entries.push((i, i + x + y * n + z * n * n - 1 - n - n * n, value));
        }
    }
    System::new(n * n * n, entries)
}

#[test]
fn interleaved_scalar_rows_take_the_iterations_of_their_blocks() {
    for block in [2, 3, 5] {
        let blocks = System::swirl(45, 0.05).in_blocks(block, 0.1);
        let (scalars, expected) =
            (System { block: 1, coords: Vec::new(), ..blocks.clone() }, blocks.iterations("pc=amg"));
        assert_eq!(scalars.iterations("pc=amg"), expected);
        assert_eq!(scalars.iterations(""), blocks.iterations(""));
    }
}

#[test]
fn components_make_blocks_for_any_preconditioner() {
    let blocks = System::swirl(6, 0.05).in_blocks(3, 0.3);
    let (rows, columns): (Vec<_>, Vec<_>) = blocks.entries.iter().map(|&(i, j, _)| (i, j)).unzip();
    let values: Vec<f64> = blocks.entries.iter().map(|entry| entry.2).collect();
    let make =
        |options| Matrix::from_triplets(Format::default().options(options), blocks.rows, &rows, &columns, &values);
    let (solver, mut x) =
        (Solver::new(&make("components=3").unwrap(), None, "pc=jacobi").unwrap(), vec![0.0; blocks.rows]);
    assert_eq!(solver.solve(&blocks.rhs(), &mut x).unwrap().iterations, blocks.iterations("pc=jacobi"));
    assert!(blocks.residual(&blocks.rhs(), &x) <= 1.01e-8 && make("components=5").is_err());
    let error =
        Matrix::from_triplets(Format::default().block_size(3), blocks.rows, &rows, &columns, &values).err().unwrap();
    assert!(error.to_string().contains("components=3"), "{error}");
}

#[test]
fn lines_of_a_thin_grid_are_not_taken_for_nodes() {
    for width in [2, 4, 8] {
        assert_eq!(crate::pressure::closed_box([width, width, 300], |_, _| 1.0).matrix().components(), 1);
    }
}

#[test]
fn blocks_on_stretched_hexahedra_are_no_harder_than_their_scalar_problem() {
    let scalar = hexahedra(12);
    let copies = scalar.entries.iter().flat_map(|&(i, j, value)| (0..3).map(move |c| (3 * i + c, 3 * j + c, value)));
    let uncoupled = System { block: 3, ..System::new(3 * scalar.rows, copies) };
    for (options, scalar_options) in [("", "method=gmres pc=ilu(order=given)"), ("pc=amg", "pc=amg")] {
        let bound = 2 * scalar.iterations(scalar_options) + 5;
        for a in [&uncoupled, &scalar.in_blocks(3, 0.0)] {
            assert!(a.iterations(options) <= bound, "{options}: {} against {bound}", a.iterations(options));
        }
    }
}

#[test]
fn components_that_begin_to_couple_are_solved_together() {
    let coupled = System::swirl(40, 0.05).in_blocks(2, 0.1);
    let entries = coupled.entries.iter().map(|&(i, j, value)| (i, j, value * f64::from(i % 2 == j % 2))).collect();
    let apart = System { entries, ..coupled.clone() };
    let solver = Solver::new(&apart.matrix(), None, "").unwrap();
    for a in [&apart, &coupled] {
        let mut x = vec![0.0; a.rows];
        solver.matrix().update_values(&a.values()).unwrap();
        let report = solver.solve(&a.rhs(), &mut x).unwrap();
        assert!(report.converged() && report.iterations < 80 && a.residual(&a.rhs(), &x) <= 1.01e-8, "{report}");
    }
}

/// A cantilever of springs between all nodes of each cell, clamped at its first layer. Also returns the coordinates.
fn cantilever(size: [usize; 3]) -> (System, Vec<f64>) {
    let (dim, nodes) = (if size[2] > 1 { 3 } else { 2 }, size.iter().product::<usize>());
    let at = |i: usize| [i % size[0], i / size[0] % size[1], i / size[0] / size[1]].map(|index| index as f64);
    let mut entries: Vec<_> =
        (0..nodes * dim).filter(|row| at(row / dim)[0] == 0.0).map(|row| (row, row, 5.0)).collect();
    for (i, j) in (0..nodes).flat_map(|i| {
        (i + 1..nodes.min(i + size[0] * size[1].min(size[2] * size[1]) + size[0] + 2)).map(move |j| (i, j))
    }) {
        let d = [0, 1, 2].map(|c| at(j)[c] - at(i)[c]);
        for (r, c) in (0..dim * dim).map(|k| (k / dim, k % dim)).filter(|_| d.iter().all(|step| step.abs() <= 1.0)) {
            let stiffness = d[r] * d[c] / dot(&d, &d);
            entries.extend(
                [(i, i, 1.0), (j, j, 1.0), (i, j, -1.0), (j, i, -1.0)]
                    .map(|(p, q, sign)| (p * dim + r, q * dim + c, sign * stiffness)),
            );
        }
    }
    (
        System { block: dim, ..System::new(nodes * dim, entries) },
        (0..nodes).flat_map(|i| at(i).into_iter().take(dim)).collect(),
    )
}

#[test]
fn rigid_rotations_halve_the_iterations_of_elasticity() {
    for size in [[160, 16, 1], [60, 8, 6]] {
        let (a, coords) = cantilever(size);
        let load: Vec<f64> = (0..a.rows).map(|row| f64::from(row % a.block == 1)).collect();
        for threads in [1, 3] {
            let [plain, rigid] = [None, Some(&coords[..])].map(|coords| {
                let (matrix, mut x) = (a.matrix(), vec![0.0; a.rows]);
                matrix.set_geometry(a.block, coords, None).unwrap();
                let solver = Solver::new(&matrix, None, &format!("pc=amg rtol=1e-6 threads={threads}")).unwrap();
                solver.solve(&load, &mut x.clone()).unwrap();
                matrix.update_values(&a.scaled(3.0).values()).unwrap();
                let report = solver.solve(&load, &mut x).unwrap();
                assert!(
                    report.configuration.contains("method=cg") && a.scaled(3.0).residual(&load, &x) <= 1.01e-6,
                    "{report}"
                );
                report
            });
            assert!(
                rigid.levels[1].kind == "rigid bodies" && 2 * rigid.iterations <= plain.iterations,
                "{plain}{rigid}"
            );
        }
    }
}

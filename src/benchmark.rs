//! The kernel benchmark: `make bench`. Each kernel is timed in turn with a plain CSR product on the same matrix.

use std::hint::black_box;
use std::time::Instant;

use crate::memory::Array;
use crate::options::Spec;
use crate::options::table::Family;
use crate::parallel::{Names, Shape, System};
use crate::preconditioner::{Context, Hints, Setup, build};
use crate::sparse::vector::noise;
use crate::sparse::{Lists, Pattern};

const ROUNDS: usize = 200;

/// Upwind finite volumes for an oblique flow, on cells that are thin in the second direction.
fn flow(size: [usize; 3]) -> System {
    let (strides, n) = ([1, size[0], size[0] * size[1]], size.iter().product());
    let (mut rows, mut values) = (Lists::with_capacity(n, 7 * n), Array::new());
    for i in 0..n {
        let index = |d: usize| i / strides[d] % size[d];
        let weight = |d: usize, upwind: f64| -[1.0, 20.0, 1.0][d] - upwind * (2.0 + noise(i as u64));
        let below = (0..3).rev().filter(|&d| index(d) > 0).map(|d| (i - strides[d], weight(d, 1.0)));
        let above = (0..3).filter(|&d| index(d) + 1 < size[d]).map(|d| (i + strides[d], weight(d, 0.0)));
        for (j, value) in below.chain([(i, 55.0)]).chain(above) {
            rows.items.push(j as u32);
            values.push(value);
        }
        rows.end_list();
    }
    System { values: values.into(), ..System::new(Shape::serial(Pattern::new(rows)), 1, Names::Inner("the benchmark")) }
}

fn plain_product(a: &System, x: &[f64], y: &mut [f64]) {
    let pattern = &a.shape.local;
    for (y, ends) in y.iter_mut().zip(pattern.start.windows(2)) {
        let row = ends[0] as usize..ends[1] as usize;
        // SAFETY: the columns of a pattern are below its count of rows, which is the length of `x`.
        *y = a.values[row.clone()]
            .iter()
            .zip(&pattern.items[row])
            .map(|(v, &j)| v * unsafe { x.get_unchecked(j as usize) })
            .sum();
    }
}

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

#[test]
#[ignore = "a benchmark, which needs an idle machine"]
fn kernel_benchmark() {
    for size in [[400, 300, 1], [60, 50, 50]] {
        let (a, hints) = (flow(size), Hints::default());
        let (x, mut y): (Array<f64>, _) = ((0..a.nodes() as u64).map(noise).collect(), Array::zeros(a.nodes()));
        println!("{size:?} cells, {} entries: time over that of a plain CSR product", a.values.len());
        for pc in ["gauss-seidel", "ilu", "line-jacobi", "none"] {
            let stage =
                build(&Spec::known(Family::Preconditioner, pc), &Setup::new(&a, &hints, Context::default())).unwrap();
            let (mut plain, mut tuned) = (f64::INFINITY, f64::INFINITY);
            for _ in 0..ROUNDS {
                plain = plain.min(seconds(|| plain_product(&a, &x, black_box(&mut y))));
                tuned = tuned.min(seconds(|| {
                    if pc == "none" { stage.matrix().multiply(&x, &mut y) } else { stage.apply(&x, &mut y) }
                }));
            }
            assert!(y.iter().all(|value| value.is_finite()));
            println!(
                "  {:14} {:.2}  ({:.0} µs)",
                if pc == "none" { "tuned product" } else { pc },
                tuned / plain,
                1e6 * tuned
            );
        }
    }
}

//! `make bench`: the kernels beside a plain CSR product on the same matrix, and beside the machine's bandwidth.

use std::hint::black_box;
use std::time::Instant;

use crate::config::PcConfig;
use crate::memory::Array;
use crate::parallel::{DistributedMatrix, DistributedPattern, Names};
use crate::preconditioner::{Context, Hints, Setup};
use crate::sparse::vector::{add_scaled, largest, noise};
use crate::sparse::{Lists, Pattern};

const ROUNDS: usize = 200;

/// Upwind finite volumes for an oblique flow, on cells that are thin in the second direction.
fn flow(size: [usize; 3]) -> DistributedMatrix {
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
    DistributedMatrix {
        values: values.into(),
        ..DistributedMatrix::new(DistributedPattern::serial(Pattern::new(rows)), 1, Names::Inner("the benchmark"))
    }
}

fn plain_product(a: &DistributedMatrix, x: &[f64], y: &mut [f64]) {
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
            let stage = Setup::new(&a, &hints, Context::default()).build(&PcConfig::parse(pc).unwrap()).unwrap();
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

fn best_seconds(mut work: impl FnMut()) -> f64 {
    (0..ROUNDS / 10).map(|_| seconds(&mut work)).fold(f64::INFINITY, f64::min)
}

#[test]
#[ignore = "a benchmark, which needs an idle machine"]
fn kernel_benchmark_of_bandwidth() {
    let (a, hints) = (flow([160, 160, 160]), Hints::default());
    let (n, others) = (a.nodes() as f64, (a.values.len() - a.nodes()) as f64);
    let [mut r, mut z, mut az] = [(); 3].map(|()| (0..a.nodes() as u64).map(noise).collect::<Array<f64>>());
    let bandwidth = size_of_val(&a.values[..]) as f64 / best_seconds(|| _ = black_box(largest(&a.values)));
    println!(
        "{n} rows; one core reads {:.1} GB/s. Shares of that, counting values and vectors but no indices:",
        bandwidth / 1e9
    );
    for (single, entry) in [(false, 8.0), (true, 4.0)] {
        let setup = Setup::new(&a, &hints, Context { single, ..Context::default() });
        let stage = setup.build(&PcConfig::Dilu(Default::default())).unwrap();
        // So many passes over the entries off the diagonal, and reads and writes of a vector.
        let show = |kernel: &str, passes: f64, vectors: f64, seconds: f64| {
            let share = (passes * entry * others + 8.0 * vectors * n) / seconds / bandwidth;
            println!("  {entry}-byte entries, {kernel:22} {share:.2}  ({:.1} ns a row)", 1e9 * seconds / n);
        };
        show("product", 1.0, 3.0, best_seconds(|| stage.matrix().multiply(&r, &mut z)));
        show("DILU", 1.0, 6.0, best_seconds(|| stage.apply(&r, &mut z)));
        show(
            "DILU with the product",
            1.5,
            11.0,
            best_seconds(|| stage.apply_and_multiply(stage.matrix(), &r, &mut z, &mut az)),
        );
        show("y += a x", 0.0, 3.0, best_seconds(|| add_scaled(1e-9, &z, &mut r)));
    }
    assert!(largest(&az).is_finite());
}

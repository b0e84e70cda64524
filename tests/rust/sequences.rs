//! History may change the cost of a solve, never its outcome: a used solver is held against a fresh one.

use downwind::{Report, Solver, Status};

use crate::support::*;

/// What may change from step to step, on one pattern.
#[derive(Clone, Copy, Debug, Default)]
struct Flow {
    is_open: bool,
    wind: f64,
    bubble: f64,
    damping: f64,
    /// Of one row, or of all.
    row_scaling: usize,
    exchange: f64,
    size: f64,
}

impl Flow {
    fn system(self, n: usize, block: usize) -> System {
        let is_inside = |i: usize| ((i % n) as f64 / n as f64 - 0.5).hypot((i / n) as f64 / n as f64 - 0.5) < 0.3;
        let face = |i: usize, j: usize| {
            let weight = (1.0 + self.size) * (1.0 + self.bubble * f64::from(is_inside(i) && is_inside(j)));
            [weight, weight + self.wind * f64::from(j == i + 1 && self.is_open)]
        };
        let factor = |i: usize| {
            [1.0, 1.0 + 0.5 * f64::from(i == n * n / 3), 0.5 + Random(i as u64 * 7919).vector(2)[1].abs()]
                [self.row_scaling]
        };
        let scalar =
            System::on_faces(n, face).with_rows(|i| self.damping + 2.0 * f64::from(self.is_open && i % n == 0), factor);
        let each = scalar
            .entries
            .iter()
            .flat_map(|&(i, j, value)| (0..block).map(move |c| (i * block + c, j * block + c, value)));
        let rate = |i: usize| self.exchange * factor(i / 2);
        let exchange = (0..2 * n * n).filter(|_| block == 2).flat_map(|i| [(i, i, rate(i)), (i, i ^ 1, -rate(i))]);
        System { block, ..System::new(n * n * block, each.chain(exchange)) }
    }
}

fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.below(choices.len())]
}

const OPTIONS: [&[&str]; 5] = [
    &["pc=auto", "pc=auto", "pc=auto", "pc=amg", "pc=ilu", "pc=lu"],
    &["rtol=1e-2", "rtol=1e-6", "rtol=1e-10"],
    &["refresh=always", "refresh=always", "refresh=adaptive"],
    &["nullspace=auto", "nullspace=constant"],
    &["projection=0", "projection=0", "projection=3"],
];

/// Returns the iterations of the used solver and of the fresh ones.
fn random_sequence(seed: u64) -> [usize; 2] {
    let mut random = Random(seed);
    let (n, block, threads) =
        (pick(&mut random, &[12, 20, 56]), pick(&mut random, &[1, 1, 2]), pick(&mut random, &[1, 1, 2, 3]));
    let (mut flow, mut options) = (
        Flow { is_open: seed.is_multiple_of(2), ..Flow::default() },
        OPTIONS.map(|choices| pick(&mut random, choices)),
    );
    let text = |options: [&str; 5]| format!("threads={threads} {}", options.join(" "));
    let solver = Solver::new(&flow.system(n, block).matrix(), None, &text(options)).unwrap();
    let (mut x, mut totals) = (vec![0.0; n * n * block], [0; 2]);
    for step in 0..14 {
        match random.below(14) {
            0 => flow.is_open ^= true,
            1 => flow.wind = pick(&mut random, &[0.0, 0.1, 20.0]),
            2 => flow.bubble = pick(&mut random, &[0.0, 1e3]),
            3 => flow.damping = pick(&mut random, &[0.0, 2.0]),
            4 => flow.row_scaling = random.below(3),
            5 => flow.exchange = pick(&mut random, &[0.0, 0.5]),
            6 | 7 => {
                let which = random.below(OPTIONS.len());
                options[which] = pick(&mut random, OPTIONS[which]);
                solver.set_options(options[which]).unwrap();
            }
            8 => solver.matrix().set_geometry(1, Some(&random.vector(n * n)), None).unwrap(),
            9 => {
                assert!(solver.set_options("rtol=1 pc=nothing").is_err());
                assert!(solver.solve(&vec![f64::NAN; x.len()], &mut x).is_err());
                assert!(solver.matrix().update_values(&vec![f64::NAN; flow.system(n, block).values().len()]).is_err());
            }
            10 | 11 => flow.size += 0.02,
            _ => {}
        }
        let a = flow.system(n, block);
        let (b, mut fresh_x) = (a.times(&a.wave(0.3 * f64::from(step))), x.clone());
        solver.matrix().update_values(&a.values()).unwrap();
        let fresh = Solver::new(&a.matrix(), None, &text(options)).unwrap().solve(&b, &mut fresh_x).unwrap();
        let used = solver.solve(&b, &mut x).unwrap();
        let rtol: f64 = options[1]["rtol=".len()..].parse().unwrap();
        let context = format_args!("seed {seed}, step {step}, {flow:?}\n{used}{fresh}");
        assert!(used.converged() || !fresh.converged(), "{context}");
        assert!(!used.converged() || a.residual(&b, &x) <= 1.01 * rtol, "{context}");
        assert!(!fresh.converged() || used.iterations <= 3 * fresh.iterations + 110, "{context}");
        totals = [totals[0] + used.iterations, totals[1] + fresh.iterations];
    }
    totals
}

#[test]
fn random_sequences_of_calls_end_as_a_fresh_solver_does() {
    let seeds = std::env::var("DOWNWIND_TEST_SEEDS").map_or(80, |count| count.parse().unwrap());
    let [used, fresh] = (0..seeds).map(random_sequence).fold([0; 2], |sums, one| [sums[0] + one[0], sums[1] + one[1]]);
    assert!(used <= fresh + fresh / 10, "{used} iterations, against {fresh}");
}

fn step(solver: &Solver, a: &System, time: f64) -> Report {
    let (b, mut x) = (a.times(&a.wave(time)), vec![0.0; a.rows]);
    solver.matrix().update_values(&a.values()).unwrap();
    solver.solve(&b, &mut x).unwrap()
}

fn solver(a: &System, options: &str) -> Solver {
    Solver::new(&a.matrix(), None, options).unwrap()
}

const OPEN: Flow =
    Flow { is_open: true, wind: 0.0, bubble: 0.0, damping: 0.0, row_scaling: 0, exchange: 0.0, size: 0.0 };

#[test]
fn a_solve_that_runs_out_of_steps_renews_old_numbers() {
    let [before, after] = [0.0, 1e3].map(|bubble| Flow { bubble, ..OPEN }.system(40, 1));
    let used = solver(&before, "refresh=adaptive pc=amg max-iterations=25 rtol=1e-6");
    let statuses = [&before, &after, &after, &after].map(|a| step(&used, a, 0.0).status);
    assert_eq!(statuses[2..], [Status::Converged; 2]);
}

#[test]
fn rows_that_are_scaled_later_cost_no_more_than_from_the_start() {
    let [before, after] = [0, 2].map(|row_scaling| Flow { row_scaling, ..OPEN }.system(60, 1));
    let used = solver(&before, "memory-limit=0");
    step(&used, &before, 0.0);
    assert!(step(&used, &after, 1.0).iterations <= step(&solver(&after, ""), &after, 1.0).iterations + 2);
}

#[test]
fn new_options_act_as_on_a_fresh_solver() {
    let a = OPEN.system(80, 1);
    let groups = |count: usize| format!("pc=jacobi method=deflated-cg(groups={count})");
    for [old, new] in [[groups(4), groups(1000)], ["rtol=1e-2".into(), "rtol=1e-11".into()]] {
        let used = solver(&a, &old);
        step(&used, &a, 0.0);
        used.set_options(&new).unwrap();
        assert_eq!(step(&used, &a, 1.0).iterations, step(&solver(&a, &new), &a, 1.0).iterations, "{new}");
    }
}

#[test]
fn refresh_never_acts_under_stencil_multigrid() {
    let [before, after] = [0.0, 30.0].map(|bubble| Flow { bubble, ..OPEN }.system(60, 1));
    let [never, always] = ["never", "always"].map(|rule| {
        let used = solver(&before, &format!("grid=[60,60] pc=amg(aggregation=stencil) refresh={rule}"));
        step(&used, &before, 0.0);
        step(&used, &after, 1.0)
    });
    assert!(never.converged() && never.iterations > 2 * always.iterations, "{never}{always}");
}

#[test]
fn a_low_limit_on_iterations_leads_to_a_method_that_fits_it() {
    for options in ["", "memory-limit=0"] {
        let at = |k: usize| Flow { bubble: 1e3, size: 0.01 * k as f64, ..OPEN }.system(37, 1);
        let used = solver(&at(0), &format!("max-iterations=20 rtol=1e-6 {options}"));
        let reports: Vec<_> = (0..40).map(|k| step(&used, &at(k), k as f64)).collect();
        reports[1..].iter().for_each(|report| assert!(report.converged(), "{report}"));
    }
}

#[test]
fn a_matrix_that_is_given_again_and_again_is_factored_once_the_run_has_paid_for_that() {
    let a = OPEN.system(70, 1);
    let (used, mut random) = (solver(&a, ""), Random(1));
    let mut is_direct = |a: &System| {
        used.matrix().update_values(&a.values()).unwrap();
        let report = used.solve(&random.vector(a.rows), &mut vec![0.0; a.rows]).unwrap();
        assert!(report.converged(), "{report}");
        report.configuration.contains("pc=lu")
    };
    let steady: Vec<bool> = (0..20).map(|_| is_direct(&a)).collect();
    assert!(!steady[0] && steady[19] && steady.is_sorted(), "{steady:?}");
}

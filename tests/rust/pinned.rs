//! What `auto` chooses on a spread of systems and time loops. A change that moves a line of `pinned.txt` has changed the
//! policy: check the benchmarks, and then run `make generated`.

use std::fmt::Write;

use downwind::{Report, Solver};

use crate::generated::check;
use crate::support::*;

fn systems() -> Vec<(&'static str, System)> {
    let shifted = |a: System, shift: f64| {
        let rows = a.rows;
        System { entries: a.entries.into_iter().chain((0..rows).map(|i| (i, i, shift))).collect(), ..a }
    };
    vec![
        ("small Laplacian", System::laplacian([20, 20], true)),
        ("Laplacian", System::laplacian([150, 150], true)),
        ("closed box", System::laplacian([70, 70], false)),
        ("stretched", System::flow([70, 60], [1.0, 1e4], true, |_, _| [0.0; 2])),
        ("diffusive swirl", System::swirl(160, 1.0)),
        ("advective swirl", System::swirl(100, 1e-3)),
        ("relaxed swirl", shifted(System::swirl(60, 0.05), 0.2)),
        ("blocks", System::swirl(40, 0.05).in_blocks(3, 0.1)),
        ("large blocks", System::swirl(8, 0.05).in_blocks(12, 0.1)),
        ("indefinite", shifted(System::laplacian([60, 60], true), -0.3)),
        ("zero diagonal", System::new(40, (0..40).flat_map(|i| [(i, i ^ 1, 2.0), (i, (i + 2) % 40, 0.5)]))),
    ]
}

fn line(out: &mut String, name: &str, report: &Report) {
    let Report { status, iterations, configuration, reasons, .. } = report;

    writeln!(out, "{name}: {status:?} in {iterations} by {configuration} {reasons:?}").unwrap();
}

#[test]
fn choices_and_iterations_are_as_pinned() {
    let mut out = String::new();
    for (name, a) in systems() {
        for options in ["", "rtol=0.01"] {
            let solver = Solver::new(&a.matrix(), None, options).unwrap();
            for step in 0..3 {
                let (a, mut x) = (a.scaled(1.0 + 0.1 * step as f64), vec![0.0; a.rows]);
                solver.matrix().update_values(&a.values()).unwrap();
                line(&mut out, &format!("{name}, step {step}"), &solver.solve(&a.rhs(), &mut x).unwrap());
            }
        }
    }
    let a = System::swirl(24, 0.05);
    let methods = values_of("method").into_iter().map(|method| format!("method={method}"));
    for options in methods.chain(general_preconditioners().into_iter().map(|pc| format!("pc={pc}"))) {
        line(&mut out, &options, &a.solve_for(&a.rhs(), &options).0);
    }
    check("tests/rust/pinned.txt", &out);
}

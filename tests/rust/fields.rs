//! Systems of several fields, each in units of its own.

use downwind::{Solver, Status};

use crate::support::*;

#[derive(Clone, Copy, Debug)]
enum Storage {
    Blocks,
    Interleaved,
    OneAfterAnother,
}

/// Transport of `count` fields on one grid, which react in each cell: both ways, one way, or not at all.
fn reacting(random: &mut Random, cells: [usize; 2], count: usize) -> System {
    let (mut entries, ways, wind) = (Vec::new(), random.below(3), [0.0, 2.0][random.below(2)]);
    for field in 0..count {
        let own = System::flow(cells, [0.1 + random.next(); 2], true, |x, y| [wind * (0.5 - y), wind * x]);
        entries.extend(own.entries.iter().map(|&(i, j, value)| (i * count + field, j * count + field, value)));
        for other in (0..count).filter(|&other| other != field && (ways == 2 || ways == 1 && other > field)) {
            let rate = 0.05 * random.next();
            entries.extend((0..own.rows).flat_map(|i| {
                [(other, -rate), (field, rate)].map(|(j, rate)| (i * count + field, i * count + j, rate))
            }));
        }
    }
    System::new(cells[0] * cells[1] * count, entries)
}

/// Solves `a` with the `units` of each field's equations and unknowns, and compares each field with the `exact` one.
fn assert_each_field_is_right(
    a: &System,
    [b, exact]: [&[f64]; 2],
    field_of: &dyn Fn(usize) -> usize,
    units: &[[f64; 2]],
    options: &str,
) {
    let scaled = a.entries.iter().map(|&(i, j, value)| (i, j, units[field_of(i)][0] * value * units[field_of(j)][1]));
    let b: Vec<f64> = b.iter().enumerate().map(|(i, b)| b * units[field_of(i)][0]).collect();
    let (report, x) = System { entries: scaled.collect(), ..a.clone() }.solve_for(&b, options);
    assert!(report.converged() && !report.slowest_field.is_empty(), "{options} {units:?}: {report}");
    for (field, [_, unit]) in units.iter().enumerate() {
        let own = |x: &[f64], unit: f64| {
            (0..a.rows).filter(|&i| field_of(i) == field).map(|i| unit * x[i]).collect::<Vec<_>>()
        };
        assert_close(
            &own(&x, *unit),
            &own(exact, 1.0),
            1e-5,
            format_args!("field {field} under {options} {units:?}: {report}"),
        );
    }
}

fn units(random: &mut Random, count: usize) -> Vec<[f64; 2]> {
    (0..count).map(|_| [(); 2].map(|()| 1e12f64.powf(2.0 * random.next() - 1.0))).collect()
}

#[test]
fn every_field_converges_whatever_its_units() {
    for seed in 0..240 {
        let mut random = Random(seed);
        let (count, is_large) = (2 + random.below(3), seed % 8 == 0);
        let cells = [(); 2].map(|()| if is_large { 40 } else { 4 } + random.below(8));
        let (a, nodes) = (reacting(&mut random, cells, count), cells[0] * cells[1]);
        let storage = [Storage::Blocks, Storage::Interleaved, Storage::OneAfterAnother][seed as usize % 3];
        let (a, field_of): (_, &dyn Fn(usize) -> usize) = match storage {
            Storage::Blocks => (System { block: count, ..a }, &|i| i % count),
            Storage::Interleaved => (a, &|i| i % count),
            Storage::OneAfterAnother => {
                (a.renumbered(&(0..a.rows).map(|i| i % count * nodes + i / count).collect::<Vec<_>>()), &|i| i / nodes)
            }
        };
        let manufactured: Vec<f64> = random.vector(a.rows).iter().map(|x| 1.0 + x).collect();
        let b = a.times(&manufactured);
        let exact = if is_large { manufactured } else { dense_solve(a.dense(), &b) };
        let units = units(&mut random, count);
        for options in ["", "threads=3", ["pc=ilu", "pc=dilu method=gmres", "method=direct"][random.below(3)]] {
            assert_each_field_is_right(
                &a,
                [&b, &exact],
                field_of,
                &units,
                &format!("name={storage:?}-{seed} {options}"),
            );
        }
    }
}

#[test]
fn a_pressure_takes_its_scale_from_the_terms_of_its_equations() {
    let (mut a, b, velocities) = closed_cavity(7);
    a.entries.retain(|&(i, j, _)| i.max(j) < a.rows - 1);
    a.rows -= 1;
    let exact = dense_solve(a.dense(), &b[..a.rows]);
    for (seed, options) in (0..60).zip(["", "pc=lsc", "pc=lsc threads=3"].into_iter().cycle()) {
        let units = units(&mut Random(seed), 2);
        assert_each_field_is_right(&a, [&b[..a.rows], &exact], &|i| usize::from(i >= velocities), &units, options);
    }
}

#[test]
fn a_field_that_is_noise_or_idle_holds_no_solve_up() {
    let a = System { block: 3, ..reacting(&mut Random(3), [30, 30], 3) };
    let a = System {
        entries: a.entries.iter().copied().filter(|&(i, j, _)| i % 3 == j % 3 || i % 3 + j % 3 == 1).collect(),
        ..a
    };
    let iterations = |source: f64, guess: f64| {
        let b: Vec<f64> = a.rhs().iter().enumerate().map(|(i, b)| if i % 3 == 2 { source * b } else { *b }).collect();
        let mut x: Vec<f64> = (0..a.rows).map(|i| if i % 3 == 2 { guess } else { 0.0 }).collect();
        let report = Solver::new(&a.matrix(), None, "pc=ilu").unwrap().solve(&b, &mut x).unwrap();
        assert!(report.converged() && a.residual(&b, &x) <= 1.001e-8, "{report}");
        report.iterations
    };
    for (source, guess) in [(1e-17, 0.0), (0.0, 0.0), (0.0, 1e-17), (0.0, 1.0)] {
        assert!(iterations(source, guess) <= iterations(1.0, 0.0) * 5 / 4, "{source} {guess}");
    }
}

#[test]
fn a_hosts_own_rule_applies_as_written_and_a_message_names_the_field() {
    let a = System { block: 2, ..reacting(&mut Random(1), [20, 20], 2) };
    let slow = a
        .entries
        .iter()
        .filter(|&&(i, j, _)| i % 2 == j % 2)
        .map(|&(i, j, value)| (i, j, if i == j && i % 2 == 0 { 9.0 * value } else { value }));
    let (a, b) = (System { entries: slow.collect(), ..a.clone() }, [1.0, 1e-12].repeat(400));
    let own = a.solve_for(&b, "pc=jacobi norm=l2").0;
    let default = a.solve_for(&b, &format!("pc=jacobi method=richardson max-iterations={}", 4 * own.iterations)).0;
    assert!(own.converged() && own.iterations < 8 && own.slowest_field.is_empty(), "{own}");
    assert!(default.status == Status::MaxIterations && default.message.contains("field 2 of 2 is at"), "{default}");
}

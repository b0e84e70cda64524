//! `downwind solve`.

use std::path::PathBuf;
use std::time::Instant;

use downwind::{Report, Solver};
use serde_json::{Value, json};

use crate::partition::{Part, Partition, reunite};
use crate::ranks::Ranks;
use crate::system::{Files, System};
use crate::{Result, files, output, print};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    pub files: Files,
    /// Such as "rtol=1e-6 pc=amg"; `downwind options` lists them
    #[arg(long, value_name = "STRING", default_value = "")]
    pub options: String,
    /// Imitates a time loop: run k, from 0, solves with 1.001^k times the matrix
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(i32).range(1..))]
    repeat: i32,
    /// How to split the system under mpirun
    #[arg(long, value_enum, default_value = "metis")]
    partition: Partition,
    /// Where to write the last x
    #[arg(long, value_name = "F")]
    output: Option<PathBuf>,
    /// Prints one JSON object in place of the report
    #[arg(long)]
    json: bool,
}

/// Says whether every run converged.
pub fn run(arguments: &Arguments, ranks: &Ranks) -> Result<bool> {
    let whole = ranks.on_root(|| {
        arguments.output.iter().try_for_each(|path| output::check(path))?;
        System::read(&arguments.files)
    })?;
    let part = arguments.partition.split(ranks, arguments.files.block_size.into(), whole)?;
    let (reports, x) = time_loop(&part, &arguments.options, arguments.repeat, ranks, |_, _| {})?;
    let x = reunite(ranks, &part, x);
    ranks.on_root(|| {
        arguments.output.iter().try_for_each(|path| files::write_vector(path, &x))?;
        if !arguments.json {
            return reports.iter().try_for_each(print);
        }
        reports.iter().for_each(output::complain_unless_converged);
        print(format_args!("{}\n", as_json(&reports)))
    })?;
    Ok(reports.iter().all(Report::converged))
}

/// The reports, with times as the host sees them on the slowest rank and the bytes of all ranks, and the last `x`.
/// `watch` is shown the solver before each solve, with the start of that run.
pub fn time_loop(
    part: &Part,
    options: &str,
    runs: i32,
    ranks: &Ranks,
    watch: impl Fn(&Solver, Instant),
) -> Result<(Vec<Report>, Vec<f64>)> {
    let system = &part.system;
    let (mut reports, mut x, mut kept) = (Vec::new(), system.guess.clone(), None::<Solver>);
    for run in 0..runs {
        let values: Vec<f64> =
            if run > 0 { system.values.iter().map(|value| 1.001f64.powi(run) * value).collect() } else { Vec::new() };
        x.copy_from_slice(&system.guess);
        ranks.barrier();
        let start = Instant::now();
        let solver = match kept.take() {
            Some(solver) => solver.matrix().update_values(&values).map(|()| solver)?,
            None => Solver::new(&part.matrix(ranks)?, None, options)?,
        };
        watch(&solver, start);
        let mut report = solver.solve(&system.rhs, &mut x)?;
        let figures =
            ranks.collect(vec![start.elapsed().as_secs_f64(), report.bytes as f64, report.vector_bytes as f64]);
        report.setup_seconds = figures.iter().map(|rank| rank[0]).fold(0.0, f64::max) - report.solve_seconds;
        [report.bytes, report.vector_bytes] = [1, 2].map(|k| figures.iter().map(|rank| rank[k] as usize).sum());
        reports.push(report);
        kept = Some(solver);
    }
    Ok((reports, x))
}

pub fn run_as_json(report: &Report) -> Value {
    json!({
        "status": report.status.name(),
        "iterations": report.iterations,
        "residual": report.residual,
        "setup_seconds": report.setup_seconds,
        "solve_seconds": report.solve_seconds,
        "bytes": report.bytes,
        "vector_bytes": report.vector_bytes,
    })
}

pub fn choice_as_json(report: &Report) -> Value {
    let levels =
        report.levels.iter().map(|level| json!({"rows": level.rows, "entries": level.entries, "ranks": level.ranks, "kind": level.kind, "solver": level.solver}));
    json!({
        "configuration": report.configuration,
        "reasons": report.reasons,
        "levels": levels.collect::<Vec<_>>(),
        "operator_complexity": report.operator_complexity(),
    })
}

fn as_json(reports: &[Report]) -> Value {
    let runs: Vec<Value> = reports.iter().map(run_as_json).collect();
    output::joined([json!({"runs": runs}), choice_as_json(&reports[reports.len() - 1])])
}

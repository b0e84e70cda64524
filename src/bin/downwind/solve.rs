//! `downwind solve`.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::time::Instant;

use downwind::{ErrorKind, Report, Solver};
use serde_json::{Value, json};

use crate::partition::{Part, Partition, reunite};
use crate::ranks::Ranks;
use crate::system::{Files, System};
use crate::{Result, cleanup, output, print};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    pub files: Files,
    /// Such as "rtol=1e-6 pc=amg"; `downwind options` lists them
    #[arg(long, value_name = "STRING", default_value = "")]
    pub options: String,
    /// Times the refresh for new values: run k, from 0, solves with 1.001^k times the matrix
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(i32).range(1..))]
    repeat: i32,
    /// How to split the system under mpirun
    #[arg(long, value_enum, default_value = "metis")]
    partition: Partition,
    /// Where to write the last x; compressed if the name ends in .gz
    #[arg(long, value_name = "F")]
    output: Option<PathBuf>,
    /// Prints one JSON object in place of the report
    #[arg(long)]
    json: bool,
}

/// Says whether every run converged.
pub fn run(arguments: &Arguments, ranks: &Ranks) -> Result<bool> {
    let whole = ranks.on_root(|| {
        let may_restart = arguments.output.as_deref().is_some_and(output::is_replaced_whole);
        let kept = if may_restart { arguments.files.paths_to_keep() } else { arguments.files.paths() };
        output::check_apart(&kept, &arguments.output)?;
        arguments.output.iter().try_for_each(|path| output::check(path))?;
        System::read(&arguments.files)
    })?;
    let part = arguments.partition.split(ranks, arguments.files.block_size.into(), whole)?;
    if arguments.files.settings.is_none() {
        check_grid(&arguments.options, &part, ranks)?;
    }
    let mut reports = Vec::new();
    let x = time_loop(&part, &arguments.options, arguments.repeat, ranks, |_, _| {}, &mut reports);
    if let Err(error) = &x
        && ranks.is_root()
        && (!reports.is_empty() || is_of_set_up(error.as_ref()))
    {
        // The error itself matters more than one in printing it.
        _ = print_reports(arguments.json, &reports, Some(&error.to_string()));
    }
    let x = reunite(ranks, &part, x?);
    ranks.on_root(|| {
        arguments.output.iter().try_for_each(|path| output::write_vector(path, &x))?;
        print_reports(arguments.json, &reports, None)
    })?;
    Ok(reports.iter().all(Report::converged))
}

/// Bad input has no report, but a preconditioner that cannot be built is a result.
fn is_of_set_up(error: &(dyn std::error::Error + 'static)) -> bool {
    let kind = error.downcast_ref().map(downwind::Error::kind);
    matches!(kind, Some(ErrorKind::Setup | ErrorKind::Memory))
}

/// `error` has ended the run after the last of the `reports`.
fn print_reports(json: bool, reports: &[Report], error: Option<&str>) -> Result<()> {
    if json {
        reports.iter().for_each(output::complain_unless_converged);
        return print(format_args!("{}\n", as_json(reports, error)));
    }
    reports.iter().try_for_each(print)?;
    // Standard error gets it too, so one terminal would show it twice.
    let is_shown = io::stdout().is_terminal() && io::stderr().is_terminal();
    error.filter(|_| !is_shown).map_or(Ok(()), |error| print(format_args!("error: {error}\n")))
}

/// The library ignores a `grid` that does not fit unless a method needs it, and a dump may hold one rank's. Collective.
fn check_grid(options: &str, part: &Part, ranks: &Ranks) -> Result<()> {
    let options = options.to_lowercase().replace(' ', "");
    let Some((sizes, _)) = options.rsplit_once("grid=[").and_then(|(_, rest)| rest.split_once(']')) else {
        return Ok(());
    };
    let (cells, counts) =
        (sizes.split(',').map(str::parse::<f64>).product(), ranks.collect(vec![part.system.nodes() as f64]));
    let fits = || match (cells, counts.iter().flatten().sum::<f64>()) {
        (Ok::<f64, _>(cells), nodes) if cells != nodes && counts.iter().any(|own| own[0] != cells) => {
            Err(format!("grid=[{sizes}] has {cells} cells, and the matrix {nodes} nodes: mend it, or leave it out")
                .into())
        }
        _ => Ok(()),
    };
    ranks.on_root(fits).map(drop)
}

/// Gives the last `x`. Each run adds to `reports`, with times as the host sees them on the slowest rank and the bytes of
/// all ranks. `watch` is shown the solver before each solve, with the start of that run.
pub fn time_loop(
    part: &Part,
    options: &str,
    runs: i32,
    ranks: &Ranks,
    watch: impl Fn(&Solver, Instant),
    reports: &mut Vec<Report>,
) -> Result<Vec<f64>> {
    let system = &part.system;
    let mut x = system.guess.clone();
    let mut kept = None::<Solver>;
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
        cleanup::stop_if_signalled();
        let mut report = solver.solve(&system.rhs, &mut x)?;
        let figures =
            ranks.collect(vec![start.elapsed().as_secs_f64(), report.bytes as f64, report.vector_bytes as f64]);
        report.setup_seconds = figures.iter().map(|rank| rank[0]).fold(0.0, f64::max) - report.solve_seconds;
        [report.bytes, report.vector_bytes] = [1, 2].map(|k| figures.iter().map(|rank| rank[k] as usize).sum());
        reports.push(report);
        kept = Some(solver);
    }
    Ok(x)
}

pub fn run_as_json(report: &Report) -> Value {
    json!({
        "status": report.status.name(),
        "iterations": report.iterations,
        "residual": report.residual,
        "attainable": report.is_attainable,
        "slowest_field": report.slowest_field,
        "setup_seconds": report.setup_seconds,
        "solve_seconds": report.solve_seconds,
        "bytes": report.bytes,
        "vector_bytes": report.vector_bytes,
    })
}

pub fn error_as_json(message: &str) -> Value {
    json!({"status": "error", "message": message})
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

fn as_json(reports: &[Report], error: Option<&str>) -> Value {
    let runs: Vec<Value> = reports.iter().map(run_as_json).chain(error.map(error_as_json)).collect();
    output::joined([json!({"runs": runs})].into_iter().chain(reports.last().map(choice_as_json)))
}

//! `downwind solve`.

use std::path::PathBuf;
use std::time::Instant;

use downwind::{Layout, Report, Solver};
use serde_json::json;

use crate::partition::{Part, Partition, deal, reunite};
use crate::ranks::Ranks;
use crate::system::{Files, System};
use crate::{Result, files, print};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    files: Files,
    /// Such as "rtol=1e-6 pc=amg"; `downwind options` lists them
    #[arg(long, value_name = "STRING", default_value = "")]
    options: String,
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
        let system = System::read(&arguments.files)?;
        let rank_of = if ranks.size() > 1 { arguments.partition.ranks(&system, ranks.size())? } else { Vec::new() };
        Ok((system, rank_of))
    })?;
    let part = match whole {
        Some((system, _)) if ranks.size() == 1 => {
            Part { ids: (0..system.nodes() as i64).collect(), given: system.given(), system }
        }
        whole => deal(ranks, arguments.files.block_size.into(), whole),
    };

    let (reports, x) = time_loop(&part, &arguments.options, arguments.repeat, ranks)?;
    let x = reunite(ranks, &part, x);
    ranks.on_root(|| {
        arguments.output.iter().try_for_each(|path| files::write_vector(path, &x))?;
        if !arguments.json {
            return reports.iter().try_for_each(print);
        }
        reports
            .iter()
            .filter(|report| !report.converged())
            .for_each(|report| eprintln!("downwind: {}", report.message));
        print(format_args!("{}\n", as_json(&reports)))
    })?;
    Ok(reports.iter().all(Report::converged))
}

/// The reports, with times as the host sees them on the slowest rank and the bytes of all ranks, and the last `x`.
pub fn time_loop(part: &Part, options: &str, runs: i32, ranks: &Ranks) -> Result<(Vec<Report>, Vec<f64>)> {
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
            None => {
                let layout = ranks.comm().map(|comm| Layout::owned(comm, system.nodes(), &part.ids)).transpose()?;
                Solver::new(&system.matrix(layout.as_ref(), part.given)?, None, options)?
            }
        };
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

fn as_json(reports: &[Report]) -> serde_json::Value {
    let run = |report: &Report| {
        json!({
            "status": report.status.name(),
            "iterations": report.iterations,
            "residual": report.residual,
            "setup_seconds": report.setup_seconds,
            "solve_seconds": report.solve_seconds,
            "bytes": report.bytes,
            "vector_bytes": report.vector_bytes,
        })
    };
    let last = &reports[reports.len() - 1];
    let levels =
        last.levels.iter().map(|level| json!({"rows": level.rows, "entries": level.entries, "ranks": level.ranks}));
    json!({
        "runs": reports.iter().map(run).collect::<Vec<_>>(),
        "configuration": last.configuration,
        "reasons": last.reasons,
        "levels": levels.collect::<Vec<_>>(),
        "operator_complexity": last.operator_complexity(),
    })
}

//! `downwind compare`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use downwind::Solver;
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::{Value, json};

use crate::partition::{Part, Partition};
use crate::picture::{self, Curve, Histories};
use crate::ranks::Ranks;
use crate::solve::{error_as_json, run_as_json};
use crate::system::{Files, System};
use crate::trial::{Trial, name};
use crate::{Result, output, print, settings};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    pub files: Files,
    /// Common to all settings, such as "rtol=1e-6"
    #[arg(long, value_name = "STRING", default_value = "")]
    pub options: String,
    /// One more setting to try; may be repeated
    #[arg(long = "try", value_name = "STRING")]
    extra: Vec<String>,
    /// How to split the system under mpirun
    #[arg(long, value_enum, default_value = "metis")]
    partition: Partition,
    /// Draws the residuals against iterations and seconds, as .svg or .png
    #[arg(long, value_name = "F")]
    plot: Option<PathBuf>,
    /// Prints one JSON object in place of the table
    #[arg(long)]
    json: bool,
}

/// A solve is stopped when it has taken this many times as long as the best.
const PATIENCE: f64 = 4.0;
/// But never within these seconds, which a busy machine may lose at any time.
const LEAST_LIMIT: f64 = 0.1;
/// The least limit while nothing has converged: a quick failure says nothing of the time that a solve needs.
const LEAST_BLIND_LIMIT: f64 = 10.0;

/// Says whether any setting converged.
pub fn run(arguments: &Arguments, ranks: &Ranks) -> Result<bool> {
    let whole = ranks.on_root(|| {
        arguments.plot.iter().try_for_each(|path| picture::check(path))?;
        output::check_apart(&arguments.files.paths(), &arguments.plot)?;
        System::read(&arguments.files)
    })?;
    let suitable = whole.as_ref().map(settings::worth_trying).unwrap_or_default().join("\n");
    let suitable = String::from_utf8(ranks.hand_out(|_| suitable.clone().into_bytes()))?;
    let part = arguments.partition.split(ranks, arguments.files.block_size.into(), whole)?;
    check_options(&part, arguments, ranks)?;

    let mut settings = vec![""];
    for setting in arguments.extra.iter().map(|extra| extra.trim()).chain(suitable.lines()) {
        settings.extend((!settings.contains(&setting)).then_some(setting));
    }
    let mut trials = try_all(&part, &arguments.options, &settings, ranks)?;
    if let (Err(error), true) = (&trials[0].outcome, trials.iter().all(|trial| trial.outcome.is_err())) {
        return Err(error.as_str().into());
    }
    let class = |trial: &Trial| (trial.outcome.is_err(), !trial.converged());
    trials.sort_by(|a, b| class(a).cmp(&class(b)).then(a.seconds().total_cmp(&b.seconds())));
    ranks.on_root(|| {
        if arguments.json { print(format_args!("{}\n", as_json(&trials))) } else { print_table(&trials) }?;
        arguments.plot.iter().try_for_each(|path| plot(path, &trials))
    })?;
    Ok(trials[0].converged())
}

/// A mistake in the user's own options is bad input, not a result. Collective.
fn check_options(part: &Part, arguments: &Arguments, ranks: &Ranks) -> Result<()> {
    let a = part.matrix(ranks)?;
    Solver::new(&a, None, &arguments.options)?;
    for extra in &arguments.extra {
        Solver::new(&a, None, &format!("{} {extra}", arguments.options))
            .map_err(|error| format!("in --try: {error}"))?;
    }
    if ranks.is_root() && std::env::var_os("DOWNWIND_OPTIONS").is_some_and(|options| !options.is_empty()) {
        output::complain("DOWNWIND_OPTIONS is set, and overrides every setting");
    }
    Ok(())
}

/// The first setting has no limit but its own. Collective.
fn try_all(part: &Part, common: &str, settings: &[&str], ranks: &Ranks) -> Result<Vec<Trial>> {
    // The bar hides itself unless standard error is a terminal.
    let bar = if ranks.is_root() { ProgressBar::new(settings.len() as u64) } else { ProgressBar::hidden() };
    bar.set_style(ProgressStyle::with_template("{bar:20} {pos}/{len} {elapsed} {wide_msg}")?);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(500));
    }
    let mut trials = Vec::<Trial>::new();
    for setting in settings {
        let best = trials.iter().filter(|trial| trial.converged()).map(Trial::seconds).reduce(f64::min);
        let limit = match (best, trials.first()) {
            (Some(best), _) => LEAST_LIMIT.max(PATIENCE * best),
            (None, Some(first)) => LEAST_BLIND_LIMIT.max(PATIENCE * first.seconds()),
            (None, None) => f64::INFINITY,
        };
        bar.set_message(name(setting).to_owned());
        trials.push(Trial::run(part, common, setting, limit, trials.is_empty(), ranks));
        bar.inc(1);
    }
    bar.finish_and_clear();
    Ok(trials)
}

/// The options to paste. Those of `auto` are spelt out, since there may be nothing else to show.
fn best(sorted: &[Trial]) -> Option<&str> {
    let (trial, report) = (&sorted[0], sorted[0].outcome.as_ref().ok().filter(|report| report.converged())?);
    Some(if trial.setting.is_empty() { &report.configuration } else { &trial.options })
}

fn print_table(sorted: &[Trial]) -> Result<()> {
    let width = sorted.iter().map(|trial| name(&trial.setting).chars().count()).max().unwrap_or(0);
    print(format_args!("{:width$}   seconds    set-up iterations residual       MB  status\n", "setting"))?;
    for trial in sorted {
        let figures = trial.outcome.as_ref().map_or_else(
            |error| format!("{:48}  error: {error}", ""),
            |report| {
                let (seconds, megabytes, status) = (trial.seconds(), report.bytes as f64 / 1e6, report.status.name());
                let (setup, iterations, residual) = (report.setup_seconds, report.iterations, report.residual);
                format!("{seconds:9.4} {setup:9.4} {iterations:10} {residual:8.1e} {megabytes:8.1}  {status}")
            },
        );
        print(format_args!("{:width$} {figures}\n", name(&trial.setting)))?;
    }
    match best(sorted) {
        Some(options) if sorted[0].setting.is_empty() => {
            print(format_args!("\nNothing beats the solver's own choice, which ended as:\n{options}\n"))
        }
        Some(options) => print(format_args!("\nThe fastest options:\n{options}\n")),
        None => print("\nNo setting converged. `downwind inspect` may show why.\n"),
    }
}

fn as_json(sorted: &[Trial]) -> Value {
    let row = |trial: &Trial| {
        let outcome = match &trial.outcome {
            Ok(report) => {
                let words = json!({"configuration": report.configuration, "message": report.message});
                output::joined([run_as_json(report), words])
            }
            Err(error) => error_as_json(error),
        };
        output::joined([json!({"setting": trial.setting, "options": trial.options}), outcome])
    };
    json!({"settings": sorted.iter().map(row).collect::<Vec<_>>(), "best": best(sorted)})
}

fn plot(path: &Path, sorted: &[Trial]) -> Result<()> {
    // One long set-up must not squeeze all other curves against the axis.
    let horizon = if sorted[0].converged() { 1.5 * PATIENCE * sorted[0].seconds() } else { f64::INFINITY };
    let curves = sorted.iter().filter_map(|trial| {
        let report = trial.outcome.as_ref().ok()?;
        let ending = match report.converged() {
            true if trial.seconds() <= horizon => String::new(),
            _ => format!(" ({} at {:.3} s)", report.status.name(), trial.seconds()),
        };
        let (label, first) = (format!("{}{ending}", name(&trial.setting)), *report.history.first()?);
        // The set-up shows as a level start. That of a later rung of `auto` shows where it happens.
        let ready = trial.progress.first().map_or(f64::INFINITY, |step| step[0]).min(report.setup_seconds);
        let steps = trial.progress.iter().copied().take_while(|step| step[0] <= horizon);
        let points = [[0.0, first], [ready.min(horizon), first]].into_iter().chain(steps).collect();
        Some((Curve::by_iteration(label.clone(), &report.history), Curve { label, points }))
    });
    let (by_iteration, by_second) = curves.unzip();
    picture::write(path, &Histories { by_iteration, by_second })
}

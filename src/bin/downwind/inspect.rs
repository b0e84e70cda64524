//! `downwind inspect`.

use std::path::PathBuf;

use downwind::{Permutation, Solver};

use crate::character::Character;
use crate::findings::Findings;
use crate::order::Order;
use crate::picture::{self, Lines, Pattern};
use crate::system::{Files, System};
use crate::{Result, cleanup, output, print, vtk};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    pub files: Files,
    /// Such as "nullspace=constant"; `downwind options` lists them
    #[arg(long, value_name = "STRING", default_value = "")]
    pub options: String,
    /// The order to measure and draw [default: coupling if symmetric, else streamline given geometry, else downwind]
    #[arg(long, value_name = "ORDER")]
    order: Option<String>,
    /// Draws the pattern before and after the order, as .svg or .png
    #[arg(long, value_name = "F")]
    pattern: Option<PathBuf>,
    /// Draws the order's lines over the mesh, as .svg or .png
    #[arg(long, value_name = "F")]
    lines: Option<PathBuf>,
    /// Solves, and writes lines, order, aggregates and solution for ParaView, as .vtk
    #[arg(long, value_name = "F")]
    vtk: Option<PathBuf>,
    /// Prints one JSON object in place of the report
    #[arg(long)]
    json: bool,
}

/// Says whether the solve for `--vtk` converged, if there was one.
pub fn run(arguments: &Arguments) -> Result<bool> {
    arguments.pattern.iter().chain(&arguments.lines).try_for_each(|path| picture::check(path))?;
    arguments.vtk.iter().try_for_each(|path| vtk::check(path))?;
    let outputs = [&arguments.pattern, &arguments.lines, &arguments.vtk];
    output::check_apart(&arguments.files.paths(), outputs.into_iter().flatten())?;
    let system = System::read(&arguments.files)?;
    if system.nodes() == 0 {
        return Err(format!("{}: the matrix has no rows to inspect", arguments.files.matrix.display()).into());
    }
    if system.coords.is_empty() && (arguments.lines.is_some() || arguments.vtk.is_some()) {
        return Err("--lines and --vtk need the mesh: give --coords, or a dump that has coordinates".into());
    }
    let a = system.matrix(None, system.given())?;
    let solver = Solver::new(&a, None, &arguments.options)?;
    let character = Character::of(&system);
    let order = Order::new(&a, arguments.order.as_deref().unwrap_or(usual_order(&system, &character)))?;

    let findings = Findings::new(&system, &a, &arguments.options, character, &order)?;
    if arguments.json { print(format_args!("{}\n", findings.as_json())) } else { print(findings) }?;
    arguments.pattern.iter().try_for_each(|path| picture::write(path, &Pattern { system: &system, order: &order }))?;
    arguments.lines.iter().try_for_each(|path| picture::write(path, &Lines::new(&system, &order)))?;

    let Some(path) = &arguments.vtk else { return Ok(true) };
    let mut x = system.guess.clone();
    cleanup::stop_if_signalled();
    let report = solver.solve(&system.rhs, &mut x)?;
    vtk::write(path, &system, &order, &Permutation::of_aggregates(&a)?, &x)?;
    output::complain_unless_converged(&report);
    Ok(report.converged())
}

/// The order whose lines say most about this system.
fn usual_order(system: &System, character: &Character) -> &'static str {
    match () {
        () if character.symmetric => "coupling",
        () if !system.coords.is_empty() && system.velocity.len() == system.coords.len() => "streamline",
        () => "downwind",
    }
}

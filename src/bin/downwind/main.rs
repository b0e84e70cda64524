//! The command line. It uses the library only as a host would.

mod character;
mod cleanup;
mod compare;
mod demo;
mod descriptors;
mod files;
mod findings;
mod inspect;
mod order;
mod output;
mod partition;
mod picture;
mod ranks;
mod replay;
mod settings;
mod solve;
mod system;
mod trial;
mod vtk;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A message for the user. It always ends the run with `ERROR_STATUS`.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const ERROR_STATUS: u8 = 2;

/// A sparse linear solver for flow codes. Exit status: 0 converged, 1 not converged, 2 an error, such as bad input.
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solves a system from files, on one process or under mpirun
    Solve(Box<solve::Arguments>),
    /// Says what kind of system this is and what `auto` would do, and draws its pattern and lines
    Inspect(Box<inspect::Arguments>),
    /// Times the settings that suit a system, on one process or under mpirun, and names the fastest
    Compare(Box<compare::Arguments>),
    /// Prints every option, method, preconditioner and order
    Options,
    /// Solves a built-in flow, and shows what the flow's own order gains
    Demo(demo::Arguments),
}

impl Command {
    fn open_dump(&mut self, ranks: &ranks::Ranks) -> Result<()> {
        match self {
            Self::Solve(arguments) => replay::open(&mut arguments.files, &mut arguments.options, ranks),
            Self::Inspect(arguments) => replay::open(&mut arguments.files, &mut arguments.options, ranks),
            Self::Compare(arguments) => replay::open(&mut arguments.files, &mut arguments.options, ranks),
            Self::Options | Self::Demo(_) => Ok(()),
        }
    }

    /// Says whether its solves converged.
    fn run(mut self, ranks: &ranks::Ranks) -> Result<bool> {
        self.open_dump(ranks)?;
        match self {
            Self::Solve(arguments) => solve::run(&arguments, ranks),
            Self::Compare(arguments) => compare::run(&arguments, ranks),
            _ if !ranks.is_root() => Ok(true),
            Self::Inspect(arguments) => inspect::run(&arguments),
            Self::Options => print(downwind::options_reference()).map(|()| true),
            Self::Demo(arguments) => demo::run(&arguments),
        }
    }
}

/// Writes to standard output. A reader that has had enough is no error.
fn print(text: impl std::fmt::Display) -> Result<()> {
    match write!(std::io::stdout(), "{text}").and_then(|()| std::io::stdout().flush()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}").into())
        }
        _ => Ok(()),
    }
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let started = cleanup::install().map_err(|error| format!("cannot start a thread: {error}").into());
    let Ok(ranks) = started.and_then(|()| ranks::Ranks::start()).map_err(output::complain) else {
        return ERROR_STATUS.into();
    };
    let converged = command.run(&ranks);
    cleanup::stop_if_signalled();
    match converged {
        Ok(converged) => u8::from(!converged).into(),
        Err(error) => {
            ranks.is_root().then(|| output::complain(error));
            ERROR_STATUS.into()
        }
    }
}

//! `downwind demo`: heat carried by a flow past a cylinder.

use std::path::PathBuf;

use downwind::Solver;

use crate::files::Table;
use crate::picture::{self, Curve, Wake};
use crate::system::System;
use crate::{Result, cleanup, print};

#[derive(clap::Args)]
pub struct Arguments {
    /// Cells along each side
    #[arg(long, value_name = "N", default_value_t = 400, value_parser = clap::value_parser!(u32).range(4..=4000))]
    cells: u32,
    /// Draws the temperature and the residuals, as .svg or .png
    #[arg(long, value_name = "F")]
    picture: Option<PathBuf>,
}

const PECLET: f64 = 2e4;
const RADIUS: f64 = 0.12;

const RUNS: [(&str, &str); 4] = [
    ("Jacobi", "method=bicgstab pc=jacobi"),
    ("Gauss-Seidel, the host's order", "method=bicgstab pc=gauss-seidel(order=given)"),
    ("Gauss-Seidel, the flow's order", "method=bicgstab pc=gauss-seidel(order=downwind)"),
    ("no options", ""),
];

pub fn run(arguments: &Arguments) -> Result<bool> {
    arguments.picture.iter().try_for_each(|path| picture::check(path))?;
    let system = cylinder(arguments.cells);
    print(format_args!("Heat from a cylinder in a stream: {} unknowns, Péclet number {PECLET}\n\n", system.nodes()))?;
    print(format_args!("{:32} {:>10} {:>9} {:>9}\n", "", "iterations", "seconds", "residual"))?;
    let (mut converged, mut curves, mut x) = (true, Vec::new(), system.guess.clone());
    for (name, options) in RUNS {
        x.copy_from_slice(&system.guess);
        cleanup::stop_if_signalled();
        let report = Solver::new(&system.matrix(None, system.given())?, None, options)?.solve(&system.rhs, &mut x)?;
        let seconds = report.setup_seconds + report.solve_seconds;
        print(format_args!("{name:32} {:>10} {seconds:>9.3} {:>9.1e}\n", report.iterations, report.residual))?;
        converged &= report.converged();
        curves.push(Curve::by_iteration(format!("{name}: {}", report.iterations), &report.history));
    }
    if let Some(path) = &arguments.picture {
        picture::write(path, &Wake { cells: arguments.cells as usize, radius: RADIUS, temperature: &x, curves })?;
        print(format_args!("\nThe picture is in {}\n", path.display()))?;
    }
    Ok(converged)
}

/// Upwind finite volumes on the unit square. The stream enters cold, from the right and below, and the cylinder is hot.
fn cylinder(cells: u32) -> System {
    let (n, h) = (cells as i32, 1.0 / f64::from(cells));
    let place = |i: f64, j: f64| (i * h - 0.5, j * h - 0.5);
    // Fluxes are differences of a stream function, so they balance exactly.
    let stream = |i: i32, j: i32| {
        let (x, y) = place(i.into(), j.into());
        (-0.8 * y - 0.6 * x) * (1.0 - RADIUS * RADIUS / (x * x + y * y)).max(0.0)
    };
    let (mut entries, mut rhs, mut coords) = (Vec::new(), Vec::new(), Vec::new());
    for (j, i) in (0..n).flat_map(|j| (0..n).map(move |i| (j, i))) {
        let (row, (x, y)) = ((j * n + i) as u32, place(f64::from(i) + 0.5, f64::from(j) + 0.5));
        let corners = [stream(i, j), stream(i + 1, j), stream(i + 1, j + 1), stream(i, j + 1)];
        let heating = if x.hypot(y) < RADIUS { 100.0 / PECLET } else { 0.0 };
        let mut diagonal = heating;
        for (side, (p, q)) in [(i, j - 1), (i + 1, j), (i, j + 1), (i - 1, j)].into_iter().enumerate() {
            let inflow = (corners[side] - corners[(side + 1) % 4]).max(0.0);
            let inside = (0..n).contains(&p) && (0..n).contains(&q);
            diagonal += if inside { inflow + 1.0 / PECLET } else { inflow };
            entries.extend(inside.then(|| (row, (q * n + p) as u32, -inflow - 1.0 / PECLET)));
        }
        entries.push((row, row, diagonal));
        rhs.push(heating);
        coords.extend([x, y]);
    }
    let rows = rhs.len();
    System { rhs, coords, guess: vec![0.0; rows], ..System::from_table(Table { rows, columns: rows, entries }, 1) }
}

//! Legacy VTK for ParaView: the nodes as points, and the lines of an order as polylines.

use std::io::{self, Write};
use std::path::Path;

use downwind::Permutation;

use crate::order::Order;
use crate::system::System;
use crate::{Result, output};

/// Refuses what `write` would fail on, or ParaView would not open.
pub fn check(path: &Path) -> Result<()> {
    if !output::is_named(path, "vtk") {
        return Err(format!("{}: the name must end in .vtk", path.display()).into());
    }
    output::check(path)
}

/// Points keep the host's numbering. The system must have coordinates.
pub fn write(path: &Path, system: &System, order: &Order, aggregates: &Permutation, x: &[f64]) -> Result<()> {
    let (nodes, given) = (system.nodes(), system.given());
    output::write(path, |out| {
        writeln!(out, "# vtk DataFile Version 3.0\nLines, order, aggregates and solution\nASCII\nDATASET POLYDATA")?;
        writeln!(out, "POINTS {nodes} double")?;
        tuples(out, &system.coords, given.coords, 3)?;
        // ParaView shows only points that belong to a cell.
        let mut alone = vec![true; nodes];
        order.lines().flatten().for_each(|&node| alone[node] = false);
        let vertices = order.new_to_old.chunks(1).filter(|vertex| alone[vertex[0]]);
        cells(out, "VERTICES", vertices.collect())?;
        cells(out, "LINES", order.lines().collect())?;

        writeln!(out, "POINT_DATA {nodes}\nFIELD nodes {}", 4 + usize::from(given.velocity > 0))?;
        let aggregate_of_node = aggregates.line_of_node().collect();
        for (name, labels) in
            [("order", &order.old_to_new), ("line", &order.line_of_node), ("aggregate", &aggregate_of_node)]
        {
            writeln!(out, "{name} 1 {nodes} int")?;
            labels.iter().try_for_each(|label| writeln!(out, "{label}"))?;
        }
        writeln!(out, "solution {} {nodes} double", system.block)?;
        tuples(out, x, system.block, system.block)?;
        if given.velocity > 0 {
            writeln!(out, "velocity 3 {nodes} double")?;
            tuples(out, &system.velocity, given.velocity, 3)?;
        }
        Ok(())
    })
}

/// Rows of `width` values, padded with zeros.
fn tuples(out: &mut dyn Write, values: &[f64], width: usize, padded: usize) -> io::Result<()> {
    values.chunks_exact(width).try_for_each(|row| {
        // VTK's reader may take a subnormal number for an error.
        let value = |k: usize| row.get(k).copied().filter(|value| value.is_normal()).unwrap_or(0.0);
        (0..padded).try_for_each(|k| write!(out, "{:e}{}", value(k), if k + 1 < padded { ' ' } else { '\n' }))
    })
}

fn cells(out: &mut dyn Write, kind: &str, cells: Vec<&[usize]>) -> io::Result<()> {
    if !cells.is_empty() {
        writeln!(out, "{kind} {} {}", cells.len(), cells.iter().map(|cell| cell.len() + 1).sum::<usize>())?;
    }
    cells.iter().try_for_each(|cell| {
        write!(out, "{}", cell.len())?;
        cell.iter().try_for_each(|node| write!(out, " {node}"))?;
        writeln!(out)
    })
}

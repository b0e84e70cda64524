//! Splits a system among ranks, as a finite-volume host would hold it.

use downwind::{Layout, Matrix};

use crate::Result;
use crate::ranks::Ranks;
use crate::system::{Given, System};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Partition {
    /// METIS, with edges weighted by their coupling
    Metis,
    /// An equal run of nodes for each rank
    Rows,
    /// METIS on the lines of strongest coupling, so that none is cut
    Lines,
}

/// The weight of the strongest edge of a node, beside 1 for the weakest. METIS adds all weights in 32 bits.
const STRONGEST: usize = 1000;

impl Partition {
    /// This rank's part of the system that rank 0 holds. Collective.
    pub fn split(self, ranks: &Ranks, block: usize, whole: Option<System>) -> Result<Part> {
        match whole {
            Some(system) if ranks.size() == 1 => {
                Ok(Part { ids: (0..system.nodes() as i64).collect(), given: system.given(), system })
            }
            whole => {
                let rank_of =
                    ranks.on_root(|| whole.as_ref().map(|whole| self.ranks(whole, ranks.size())).transpose())?;
                Ok(deal(ranks, block, whole.zip(rank_of.flatten())))
            }
        }
    }

    /// The rank of each node.
    fn ranks(self, system: &System, ranks: usize) -> Result<Vec<usize>> {
        let n = system.nodes();
        let vertex_of: Vec<usize> = match self {
            Self::Lines => {
                downwind::Permutation::new(&system.matrix(None, system.given())?, "coupling")?.line_of_node().collect()
            }
            // A host keeps the unknowns of a node on one rank.
            _ => {
                let components = system.matrix(None, system.given())?.components();
                (0..n).map(|i| i / components).collect()
            }
        };
        let vertices = vertex_of.iter().max().map_or(0, |last| last + 1);
        if self == Self::Rows || vertices < 2 * ranks {
            let sizes = (0..ranks)
                .flat_map(|rank| std::iter::repeat_n(rank, vertices / ranks + usize::from(rank < vertices % ranks)));
            let rank_of: Vec<usize> = sizes.collect();
            return Ok(vertex_of.iter().map(|&vertex| rank_of[vertex]).collect());
        }

        let (mut start, mut neighbours, mut weights) = (vec![0; vertices + 1], Vec::new(), Vec::new());
        for repeats in edges(system, &vertex_of).chunk_by(|a, b| a.0 == b.0) {
            start[repeats[0].0.0 as usize + 1] += 1;
            neighbours.push(repeats[0].0.1);
            weights.push(repeats.iter().map(|edge| edge.1).sum());
        }
        (1..=vertices).for_each(|v| start[v] += start[v - 1]);
        let (mut sizes, mut rank_of) = (vec![0; vertices], vec![0; vertices]);
        vertex_of.iter().for_each(|&vertex| sizes[vertex] += 1);
        let graph = metis::Graph::new(1, ranks as i32, &start, &neighbours)?;
        graph.set_vwgt(&sizes).set_adjwgt(&weights).part_kway(&mut rank_of)?;
        Ok(vertex_of.iter().map(|&vertex| rank_of[vertex] as usize).collect())
    }
}

/// Both directions of every entry between two vertices, sorted, with a weight by its share of its row's largest.
fn edges(system: &System, vertex_of: &[usize]) -> Vec<((i32, i32), i32)> {
    let area = system.block * system.block;
    let heaviest = STRONGEST.min(i32::MAX as usize / 4 / system.columns.len().max(1)) as f64;
    let size = |entry: usize| system.values[entry * area..][..area].iter().map(|v| v.abs()).sum::<f64>();
    let mut edges = Vec::with_capacity(2 * system.columns.len());
    for i in 0..system.nodes() {
        let others = || system.row(i).map(|entry| (entry, system.columns[entry] as usize)).filter(|&(_, j)| j != i);
        let largest = others().map(|(entry, _)| size(entry)).fold(f64::MIN_POSITIVE, f64::max);
        for (entry, j) in others().filter(|&(_, j)| vertex_of[j] != vertex_of[i]) {
            let (from, to, weight) =
                (vertex_of[i] as i32, vertex_of[j] as i32, 1 + (heaviest * (size(entry) / largest).powi(2)) as i32);
            edges.extend([((from, to), weight), ((to, from), weight)]);
        }
    }
    edges.sort_unstable();
    edges
}

/// One rank's rows. Its columns count its own nodes, then its ghosts.
pub struct Part {
    pub system: System,
    /// The node in the whole system of each of those.
    pub ids: Vec<i64>,
    pub given: Given,
}

impl Part {
    /// Hands it to the library. Collective.
    pub fn matrix(&self, ranks: &Ranks) -> Result<Matrix> {
        let layout = ranks.comm().map(|comm| Layout::owned(comm, self.system.nodes(), &self.ids)).transpose()?;
        self.system.matrix(layout.as_ref(), self.given)
    }
}

/// Deals out the system that rank 0 holds, with the rank of each node.
fn deal(ranks: &Ranks, block: usize, whole: Option<(System, Vec<usize>)>) -> Part {
    let (whole, rank_of) = whole.unwrap_or_else(|| (System { row_start: vec![0], ..System::default() }, Vec::new()));
    let mut nodes_of = vec![Vec::new(); ranks.size()];
    rank_of.iter().enumerate().for_each(|(i, &rank)| nodes_of[rank].push(i));
    let entries = |rank: usize| nodes_of[rank].iter().flat_map(|&i| whole.row(i));
    let by_node = |array: &[f64]| {
        let width = array.len() / whole.nodes().max(1);
        ranks.hand_out(|rank| nodes_of[rank].iter().flat_map(|&i| &array[i * width..][..width]).copied().collect())
    };

    let mut ids: Vec<i64> = ranks.hand_out(|rank| nodes_of[rank].iter().map(|&i| i as i64).collect());
    let lengths: Vec<i32> = ranks.hand_out(|rank| nodes_of[rank].iter().map(|&i| whole.row(i).len() as i32).collect());
    let columns: Vec<i64> = ranks.hand_out(|rank| entries(rank).map(|entry| whole.columns[entry].into()).collect());
    let mut ghosts: Vec<i64> = columns.iter().copied().filter(|j| ids.binary_search(j).is_err()).collect();
    ghosts.sort_unstable();
    ghosts.dedup();
    let local =
        |j: &i64| ids.binary_search(j).unwrap_or_else(|_| ids.len() + ghosts.partition_point(|ghost| ghost < j)) as i32;
    let ends = lengths.iter().scan(0, |end, length| {
        *end += length;
        Some(*end)
    });

    let area = block * block;
    let system = System {
        block,
        row_start: [0].into_iter().chain(ends).collect(),
        columns: columns.iter().map(local).collect(),
        values: ranks
            .hand_out(|rank| entries(rank).flat_map(|entry| &whole.values[entry * area..][..area]).copied().collect()),
        rhs: by_node(&whole.rhs),
        guess: by_node(&whole.guess),
        coords: by_node(&whole.coords),
        velocity: by_node(&whole.velocity),
        fields: by_node(&whole.fields),
        mass: by_node(&whole.mass),
    };
    let Given { coords, velocity, fields, mass } = whole.given();
    let given = ranks.hand_out(|_| vec![coords as i32, velocity as i32, fields.into(), mass.into()]);
    ids.extend(ghosts);
    Part {
        system,
        ids,
        given: Given {
            coords: given[0] as usize,
            velocity: given[1] as usize,
            fields: given[2] > 0,
            mass: given[3] > 0,
        },
    }
}

/// Puts the ranks' parts of a vector together on rank 0, in the numbering of the whole system.
pub fn reunite(ranks: &Ranks, part: &Part, x: Vec<f64>) -> Vec<f64> {
    let block = part.system.block;
    let (ids, values) = (ranks.collect(part.ids[..part.system.nodes()].to_vec()).concat(), ranks.collect(x).concat());
    let mut whole = vec![0.0; values.len()];
    ids.iter()
        .zip(values.chunks_exact(block))
        .for_each(|(&id, node)| whole[id as usize * block..][..block].copy_from_slice(node));
    whole
}

//! The regions of a matrix whose level is free, and the mean of a vector over each.

use std::cell::RefCell;

use super::stencil::is_plainly_connected;
use crate::memory::Array;
use crate::parallel::{Comm, GlobalIndex, NodeMap, SystemMatrix};
use crate::sparse::NONE;
use crate::sparse::vector::scatter_add;

/// The name of every region that does not float.
const ANCHORED: u64 = 0;
/// The sums of so many of the largest regions are taken by a reduction, since one rank would hear from too many others.
const WIDE: usize = 7;

pub(super) enum Floating {
    /// One region of all the unknowns, which are so many.
    Everything(f64),
    Regions(Box<Regions>),
}

/// A *part* is a connected set of one rank's nodes.
pub(super) struct Regions {
    part: Array<u32>,
    /// For each part its place among the wide regions, or [`NONE`].
    wide: Array<u32>,
    /// From the parts of every other floating region to its first part.
    narrow: NodeMap,
    /// The nodes of each part's region; infinite if it is anchored.
    sizes: Array<f64>,
    wide_sizes: [f64; WIDE],
    /// Room for one number a part, and for two.
    work: RefCell<[Array<f64>; 2]>,
}

/// The connected regions that hold no `anchored` row. An `empty` row is no region. If each entry `is_mirrored`, one
/// triangle is enough. Collective.
pub(super) fn floating(
    a: &dyn SystemMatrix,
    anchored: impl Fn(usize) -> bool,
    empty: &[u32],
    is_mirrored: bool,
) -> Option<(Floating, usize)> {
    let (comm, n) = (a.comm(), a.nodes());
    let (region, count) = match a.stencil().map(|a| a.view()) {
        Some(a) if is_plainly_connected(a) && comm.is_serial() => {
            return (!(0..n).any(anchored)).then_some((Floating::Everything(n as f64), 1));
        }
        Some(a) if is_plainly_connected(a) => (Array::zeros(n), 1),
        Some(a) => components(n, |i| {
            let ways = a.layout.directions().filter(move |&way| a.upper(way)[i] != 0.0 || a.lower(way)[i] != 0.0);
            let wraps = a.links_of(i..i + 1).filter(move |&(link, value)| (link.other as usize) < n && value != 0.0);
            ways.map(move |way| i + a.layout.stride(way)).chain(wraps.map(|(link, _)| link.other as usize))
        }),
        None => {
            let local = a.entries()?.local();
            components(n, |i| {
                let row = local.pattern.range(i);
                let row = row.start..if is_mirrored { local.pattern.diagonal(i) } else { row.end };
                let entries = local.values[row.clone()].iter().zip(&local.pattern.items[row]);
                entries.filter(|&(&value, _)| value != 0.0).map(|(_, &j)| j as usize)
            })
        }
    };

    // A region is known by the least home among its parts on all ranks, plus one; or as anchored.
    let mut name: Array<u64> = (0..count).map(|k| GlobalIndex::new(comm.rank(), k).0 + 1).collect();
    (0..n)
        .filter(|&i| anchored(i))
        .chain(empty.iter().map(|&i| i as usize))
        .for_each(|i| name[region[i] as usize] = ANCHORED);
    let mut changed = !comm.is_serial();
    while comm.any(std::mem::take(&mut changed)) {
        let exchange = a.stencil().map_or_else(|| &a.assembled().shape.exchange, |a| &a.cut.exchange);
        let heard = exchange.fetch_words(|i| name[region[i] as usize]);
        for_ties_to_ghosts(a, &mut |i, ghost| {
            let own = &mut name[region[i] as usize];
            changed |= heard[ghost] < *own;
            *own = heard[ghost].min(*own);
        });
    }

    let floating = (0..count).filter(|&k| name[k] == GlobalIndex::new(comm.rank(), k).0 + 1).count();
    let [floating, held, nodes] = comm.sum([floating as f64, f64::from(name.contains(&ANCHORED)), n as f64]);
    if floating == 1.0 && held == 0.0 {
        return Some((Floating::Everything(nodes), 1));
    }
    (floating > 0.0).then(|| (Floating::Regions(Box::new(Regions::new(comm, region, &name))), floating as usize))
}

/// Gives `tie` the row and the ghost of each entry that reaches another rank, and is not zero.
fn for_ties_to_ghosts(a: &dyn SystemMatrix, tie: &mut dyn FnMut(usize, usize)) {
    if let Some(a) = a.stencil() {
        for (link, _) in a.view().links_of(0..a.cells()).filter(|&(_, value)| value != 0.0) {
            (link.other as usize).checked_sub(a.cells()).inspect(|&ghost| tie(link.cell as usize, ghost));
        }
        return;
    }
    let (shape, remote) = (&a.assembled().shape, a.assembled().remote());
    for (k, &i) in shape.boundary.iter().enumerate() {
        let ties = shape.remote.entries(k).filter(|&(entry, _)| remote.values[entry] != 0.0);
        ties.for_each(|(_, ghost)| tie(i as usize, ghost));
    }
}

impl Regions {
    /// Collective.
    fn new(comm: &Comm, part: Array<u32>, names: &[u64]) -> Self {
        let (count, mut sizes) = (names.len(), Array::zeros(names.len()));
        part.iter().for_each(|&k| sizes[k as usize] += 1.0);
        let mut wide = Array::filled(count, NONE);
        for place in 0..WIDE as u32 {
            let open = || (0..count).filter(|&k| names[k] != ANCHORED && wide[k] == NONE);
            let [largest] = comm.max([open().map(|k| sizes[k]).fold(0.0, f64::max)]);
            let [name] =
                comm.max([open().filter(|&k| sizes[k] == largest).map(|k| names[k]).max().unwrap_or(0) as f64]);
            (0..count).filter(|&k| names[k] == name as u64 && largest > 0.0).for_each(|k| wide[k] = place);
        }
        let home =
            |k: usize| if wide[k] == NONE { GlobalIndex(names[k].wrapping_sub(1)) } else { GlobalIndex::NOWHERE };
        let (narrow, mut totals) = (NodeMap::new(comm, count, (0..count).map(home)), Array::zeros(count));
        narrow.sum(1, &sizes, &mut totals);
        let mut wide_sizes = [0.0; WIDE];
        scatter_add(1, &wide, 1.0, &sizes, &mut wide_sizes);
        comm.sum_each(&mut wide_sizes);
        narrow.spread(1, &totals, &mut sizes);
        for (k, size) in sizes.iter_mut().enumerate() {
            *size =
                if names[k] == ANCHORED { f64::INFINITY } else { *wide_sizes.get(wide[k] as usize).unwrap_or(size) };
        }
        let work = RefCell::new([totals, Array::zeros(2 * count)]);
        Self { part, wide, narrow, sizes, wide_sizes, work }
    }

    /// Removes from one or two vectors their mean over each region, and returns the 2-norms of what is removed. It takes one
    /// reduction. Collective.
    pub fn project<const N: usize>(&self, vectors: [&mut [f64]; N]) -> [f64; N] {
        let ([totals, sums], count) = (&mut *self.work.borrow_mut(), self.wide.len());
        // For each vector: the sums of the wide regions, and the squared norm in the others.
        let mut shared = [[0.0; WIDE + 1]; N];
        for (k, x) in vectors.iter().enumerate() {
            let sums = &mut sums[k * count..][..count];
            sums.fill(0.0);
            scatter_add(1, &self.part, 1.0, x, sums);
            scatter_add(1, &self.wide, 1.0, sums, &mut shared[k][..WIDE]);
            self.narrow.sum(1, sums, totals);
            shared[k][WIDE] = totals.iter().zip(&self.sizes).map(|(sum, size)| sum * sum / size).sum();
            self.narrow.spread(1, totals, sums);
        }
        self.narrow.comm().sum_each(shared.as_flattened_mut());
        for (k, x) in vectors.into_iter().enumerate() {
            let means = &mut sums[k * count..][..count];
            for ((mean, &place), size) in means.iter_mut().zip(&self.wide).zip(&self.sizes) {
                *mean = *shared[k][..WIDE].get(place as usize).unwrap_or(mean) / size;
            }
            x.iter_mut().zip(&self.part).for_each(|(x, &part)| *x -= means[part as usize]);
        }
        let of_wide =
            |k: usize| shared[k].iter().zip(self.wide_sizes).map(|(sum, size)| sum * sum / size.max(1.0)).sum::<f64>();
        std::array::from_fn(|k| (shared[k][WIDE] + of_wide(k)).sqrt())
    }
}

/// Labels the connected parts of this rank's nodes with their `links`, by union-find with path halving.
fn components<L: Iterator<Item = usize>>(nodes: usize, links: impl Fn(usize) -> L) -> (Array<u32>, usize) {
    let mut labels: Array<u32> = (0..nodes as u32).collect();
    let parent = &mut labels[..];
    let root = |parent: &mut [u32], mut i: usize| {
        while parent[i] as usize != i {
            parent[i] = parent[parent[i] as usize];
            i = parent[i] as usize;
        }
        i
    };
    for i in 0..nodes {
        let mut own = root(parent, i);
        for j in links(i) {
            if parent[j] as usize != own {
                let other = root(parent, j);
                parent[own.max(other)] = own.min(other) as u32;
                own = own.min(other);
            }
        }
    }
    // A parent is never after its child, so it has its label by the time that the child asks.
    let mut count = 0;
    for i in 0..nodes {
        let above = parent[i] as usize;
        parent[i] = if above == i { count } else { parent[above] };
        count += u32::from(above == i);
    }
    (labels, count as usize)
}

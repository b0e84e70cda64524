//! The undirected graph of a pattern, in which unknowns with the same neighbours are one vertex (Ashcraft, 1995).

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::amd;

use crate::error::error;
use crate::memory::Array;
use crate::sparse::vector::scramble;
use crate::sparse::{Lists, NONE, Pattern};

pub(super) struct Graph {
    /// Without the vertex itself.
    pub neighbours: Lists,
    /// How many nodes each vertex stands for.
    pub weights: Array<u32>,
}

/// The pattern of `A + Aᵀ`, if it is not that of `A`.
fn symmetrized(pattern: &Pattern) -> Option<Lists> {
    let mirror = (!pattern.is_known_symmetric()).then(|| pattern.mirror()).filter(|_| !pattern.is_known_symmetric())?;
    let entries = (0..pattern.len()).flat_map(|i| pattern.entries(i).map(move |(entry, j)| (entry, i, j)));
    let unpaired = entries.filter(|&(entry, ..)| mirror[entry] == NONE).map(|(_, i, j)| (j as u32, i as u32));
    let missing = Lists::grouped(pattern.len(), unpaired.collect::<Array<_>>().iter().copied());
    let mut all = Lists::with_capacity(pattern.len(), pattern.items.len() + missing.items.len());
    for (own, more) in pattern.iter().zip(missing.iter()) {
        all.items.extend_from_slice(own);
        all.items.extend_from_slice(more);
        all.end_list();
    }
    Some(all)
}

impl Graph {
    /// Also returns the nodes of each vertex. A node that `is_kept` shares its vertex only with others that are.
    pub fn compressed(pattern: &Pattern, is_kept: impl Fn(usize) -> bool) -> (Self, Lists) {
        let whole = symmetrized(pattern);
        let rows = whole.as_ref().unwrap_or(pattern);
        let keys: Array<u64> = (0..rows.len() as u64).map(scramble).collect();
        let hash =
            |i: usize| rows.get(i).iter().fold(is_kept(i).into(), |sum: u64, &j| sum.wrapping_add(keys[j as usize]));
        let hashes: Array<u64> = (0..rows.len()).map(hash).collect();
        let mut vertex_of = Array::filled(rows.len(), NONE);
        let mut leaders = Array::new();
        for i in 0..rows.len() {
            if vertex_of[i] == NONE {
                let twins = rows.get(i).iter().filter(|&&j| hashes[j as usize] == hashes[i]);
                twins.for_each(|&j| vertex_of[j as usize] = leaders.len() as u32);
                leaders.push(i as u32);
            }
        }
        let mut as_leader = Array::filled(rows.len(), NONE);
        leaders.iter().zip(0..).for_each(|(&i, vertex)| as_leader[i as usize] = vertex);
        let members = Lists::by_label(leaders.len(), &vertex_of);
        let weights = members.iter().map(|nodes| nodes.len() as u32).collect();
        (Self { neighbours: induced(rows, &leaders, &as_leader), weights }, members)
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    /// The graph between the `chosen` vertices, numbered as they are listed.
    pub fn part(&self, chosen: &[u32]) -> Self {
        let mut number = Array::filled(self.len(), NONE);
        chosen.iter().zip(0..).for_each(|(&v, new)| number[v as usize] = new);
        let weights = chosen.iter().map(|&v| self.weights[v as usize]).collect();
        Self { neighbours: induced(&self.neighbours, chosen, &number), weights }
    }

    /// The vertices in the order of approximate minimum degree (Amestoy, Davis and Duff, 1996).
    pub fn minimum_degree(&self) -> Array<u32> {
        let (n, Lists { start, items }) = (self.len(), &self.neighbours);
        let mut order = Array::zeros(n);
        let pattern = SymbolicSparseColMatRef::new_unsorted_checked(n, n, start, None, items);
        let is_sorted = self.neighbours.iter().all(<[u32]>::is_sorted);
        let run = if is_sorted { amd::order::<u32> } else { amd::order_maybe_unsorted::<u32> };
        let is_done =
            MemBuffer::try_new(amd::order_maybe_unsorted_scratch::<u32>(n, items.len())).is_ok_and(|mut room| {
                run(&mut order, &mut Array::zeros(n), pattern, Default::default(), MemStack::new(&mut room)).is_ok()
            });
        if !is_done {
            error!(Memory, "out of memory in ordering {n} nodes for a direct solve: use more ranks").raise();
        }
        order
    }
}

/// The lists of the `chosen` rows, with their items given a new `number`. Loops, and items without a number, are left out.
fn induced(rows: &Lists, chosen: &[u32], number: &[u32]) -> Lists {
    let most = chosen.iter().map(|&i| rows.range(i as usize).len()).sum::<usize>();
    let mut lists = Lists { items: Array::lazy(most + 1), ..Lists::with_capacity(chosen.len(), 0) };
    for (&i, own) in chosen.iter().zip(0..) {
        let mut items = lists.items.appender(rows.range(i as usize).len());
        rows.get(i as usize)
            .iter()
            .map(|&j| number[j as usize])
            .for_each(|j| items.push_if((j != NONE) & (j != own), j));
        drop(items);
        lists.end_list();
    }
    lists
}

/// Whether a row of this `length` among so many is dense. It would join all others in one front, or in one level.
pub(super) fn is_dense(length: usize, rows: usize) -> bool {
    length * length > 100 * rows.max(100)
}

/// The mean size of the levels of a breadth-first search, which is near that of a separator. It costs one pass over the pattern.
pub(crate) fn mean_level_width(pattern: &Pattern) -> f64 {
    let n = pattern.len();
    let mut is_seen: Array<bool> = (0..n).map(|i| is_dense(pattern.range(i).len(), n)).collect();
    let mut queue = Array::<u32>::with_capacity(n + 1);
    let (mut head, mut levels) = (0, 0);
    // A row that only fixes a value leads nowhere.
    for root in (0..n).filter(|&i| pattern.range(i).len() > 1) {
        queue.push_if(!std::mem::replace(&mut is_seen[root], true), root as u32);
        while head < queue.len() {
            for at in std::mem::replace(&mut head, queue.len())..head {
                for &j in pattern.get(queue[at] as usize) {
                    queue.push_if(!std::mem::replace(&mut is_seen[j as usize], true), j);
                }
            }
            levels += 1;
        }
    }
    queue.len() as f64 / f64::from(levels).max(1.0)
}

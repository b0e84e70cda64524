//! How a host's nodes lie on its ranks. Each constructor gives every distinct node one owner.

use std::sync::Arc;

use super::comm::messages;
use super::directory::Directory;
use super::{Comm, GlobalIndex, NodeMap};
use crate::error::{ErrorKind, Result, ensure, error};
use crate::memory::Array;
use crate::sparse::vector::gather;

pub(crate) struct Layout {
    /// From the nodes that the host's vectors and rows cover.
    pub rows: NodeMap,
    /// From the further nodes that its columns name, if it keeps whole rows.
    pub ghosts: Option<NodeMap>,
    /// The host's node for each owned node, unless they are the same.
    pub originals: Option<Arc<Array<u32>>>,
    /// The global id of each owned node, less the least of all ranks, if the host gave ids.
    pub numbers: Option<Arc<Array<u64>>>,
}

impl Layout {
    pub fn shared(comm: &Comm, ids: &[i64]) -> Result<Self> {
        comm.require_equal(ErrorKind::Argument, "the kind of layout", "shared")?;
        let directory = Directory::new(comm, ids, false);
        comm.agree(|| match directory.repeated(|a, b| a.rank() == b.rank()) {
            Some((id, a, b)) => Err(error!(
                Pattern,
                "global id {id} stands at positions {} and {} (from 0) on rank {}: ids must be distinct on a rank; \
                 for periodic nodes use the layout from neighbour lists",
                a.index(),
                b.index(),
                a.rank()
            )),
            None => Ok(()),
        })?;
        Ok(Self::from_originals(comm, &directory.find(ids)).numbered(ids))
    }

    /// The first `owned` of `ids` are this rank's, and the others are ghosts.
    pub fn owned(comm: &Comm, owned: usize, ids: &[i64]) -> Result<Self> {
        comm.require_equal(ErrorKind::Argument, "the kind of layout", "owned")?;
        let directory = Directory::new(comm, &ids[..owned], true);
        let homes = directory.find(&ids[owned..]);
        comm.agree(|| match directory.repeated(|_, _| true) {
            Some((id, a, b)) => {
                let ranks = format!("rank {} and by rank {}", a.rank(), b.rank());
                Err(error!(Pattern, "global id {id} is owned twice, by {ranks}: list owned nodes first, then ghosts"))
            }
            None => Ok(()),
        })?;
        comm.agree(|| match homes.iter().position(|&home| home == GlobalIndex::NOWHERE) {
            Some(k) => Err(error!(Pattern, "no rank owns global id {}, which is ghost {k} (from 0)", ids[owned + k])),
            None => Ok(()),
        })?;
        Ok(Self::with_ghosts(comm, owned, &homes).numbered(ids))
    }

    /// Whole rows for `owned` nodes, and ghosts whose homes are known.
    pub fn with_ghosts(comm: &Comm, owned: usize, ghosts: &[GlobalIndex]) -> Self {
        let rows = NodeMap::identity(comm, owned);
        Self { rows, ghosts: Some(NodeMap::new(comm, owned, ghosts.iter().copied())), originals: None, numbers: None }
    }

    /// Each of `lists` is a rank and the nodes shared with it, in the order of that rank's list for this one. A rank
    /// that lists itself pairs the first half of those nodes with the second.
    pub fn from_neighbours(comm: &Comm, nodes: usize, lists: &[(usize, Array<u32>)]) -> Result<Self> {
        comm.require_equal(ErrorKind::Argument, "the kind of layout", "neighbours")?;
        let rank = comm.rank();
        let mut lists = messages(lists.iter().flat_map(|(to, list)| list.iter().map(move |&i| (*to, [i.into()]))));
        let periodic = lists.iter().position(|list| list.0 == rank).map(|k| lists.remove(k).1).unwrap_or_default();
        let mut original: Array<GlobalIndex> = (0..nodes).map(|i| GlobalIndex::new(rank, i)).collect();
        let exchange = |original: &[GlobalIndex]| {
            let known = |list: &[u64]| list.iter().map(|&i| original[i as usize].0).collect();
            comm.deliver(lists.iter().map(|(to, list)| (*to, known(list))).collect())
        };
        let theirs = exchange(&original);
        comm.agree(|| {
            ensure!(periodic.len() % 2 == 0, Pattern, "a rank that is its own neighbour must list its nodes in pairs");
            let count =
                |lists: &[(usize, Array<u64>)], other| lists.iter().find(|l| l.0 == other).map_or(0, |l| l.1.len());
            for &(other, _) in lists.iter().chain(&theirs) {
                let (here, there) = (count(&lists, other), count(&theirs, other));
                ensure!(
                    here == there,
                    Pattern,
                    "{here} nodes are shared with rank {other}, which lists {there} in return"
                );
            }
            Ok(())
        })?;
        // Every copy of a node takes the least home that it hears of, also by way of a third rank or a periodic pair.
        let (near, far) = periodic.split_at(periodic.len() / 2);
        loop {
            let heard = exchange(&original);
            let mut changed = false;
            let mut lower = |original: &mut [GlobalIndex], i: u64, home: GlobalIndex| {
                changed |= home < original[i as usize];
                original[i as usize] = original[i as usize].min(home);
            };
            for ((_, list), (_, homes)) in lists.iter().zip(&heard) {
                list.iter().zip(homes).for_each(|(&i, &home)| lower(&mut original, i, GlobalIndex(home)));
            }
            for (&i, &j) in near.iter().zip(far).chain(far.iter().zip(near)) {
                let home = original[j as usize];
                lower(&mut original, i, home);
            }
            if !comm.any(changed) {
                return Ok(Self::from_originals(comm, &original));
            }
        }
    }

    /// `original` names for each of the host's nodes the one copy that counts, by the host's index on its rank.
    fn from_originals(comm: &Comm, original: &[GlobalIndex]) -> Self {
        let rank = comm.rank();
        let is_own = |&i: &u32| original[i as usize] == GlobalIndex::new(rank, i as usize);
        let own = (0..original.len() as u32).filter(is_own).collect::<Array<_>>().trimmed();
        let mut owned_index = Array::<u32>::zeros(original.len());
        own.iter().zip(0..).for_each(|(&i, k)| owned_index[i as usize] = k);
        let to_original = NodeMap::new(comm, original.len(), original.iter().copied());
        let homes = to_original.spread_words(|i| GlobalIndex::new(rank, owned_index[i] as usize).0);
        let rows = NodeMap::new(comm, own.len(), homes.iter().map(|&word| GlobalIndex(word)));
        Self { rows, ghosts: None, originals: Some(Arc::new(own)), numbers: None }
    }

    /// A layout of so many `copies` of the host's nodes one after another, and then of `more` that no other rank has.
    pub fn widened(&self, copies: usize, more: usize) -> Self {
        let (comm, n) = (self.comm(), self.nodes());
        let Some(originals) = &self.originals else { return Self::with_ghosts(comm, copies * n + more, &[]) };
        let mut homes = Array::with_capacity(copies * n + more);
        for copy in 0..copies {
            let words = self.rows.spread_words(|i| GlobalIndex::new(comm.rank(), copy * n + originals[i] as usize).0);
            homes.extend(words.iter().map(|&word| GlobalIndex(word)));
        }
        homes.extend((0..more).map(|k| GlobalIndex::new(comm.rank(), copies * n + k)));
        Self::from_originals(comm, &homes)
    }

    fn numbered(self, ids: &[i64]) -> Self {
        let least = -self.comm().max([-(ids.iter().copied().min().unwrap_or(i64::MAX) as f64)])[0] as i64;
        let id = |i: usize| ids[self.originals.as_ref().map_or(i, |originals| originals[i] as usize)];
        Self { numbers: Some(Arc::new((0..self.rows.owned).map(|i| id(i).abs_diff(least)).collect())), ..self }
    }

    pub fn comm(&self) -> &Comm {
        self.rows.comm()
    }

    /// The nodes that the host's vectors cover.
    pub fn nodes(&self) -> usize {
        self.rows.slot.len()
    }

    pub fn ghost_homes(&self) -> Array<GlobalIndex> {
        self.ghosts.iter().flat_map(|map| (0..map.slot.len()).map(|k| map.home(k))).collect()
    }

    /// The owned part of a host's vector.
    pub fn take(&self, width: usize, host: &[f64], owned: &mut [f64]) {
        match &self.originals {
            Some(originals) => gather(width, originals, 1.0, host, owned),
            None => owned.copy_from_slice(host),
        }
    }

    /// A host's vector from the owned parts. Collective.
    pub fn give(&self, width: usize, owned: &[f64], host: &mut [f64]) {
        match self.originals {
            Some(_) => self.rows.spread(width, owned, host),
            None => host.copy_from_slice(owned),
        }
    }
}

//! The numbers of a factorization, front by front up the tree. Threads take whole subtrees, and then share the updates of the
//! fronts above those.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Mutex;

use super::counts::front_products;
use super::front::{Eliminated, Panels, Real, STRIP, update_column, update_len};
use super::substitution::{Triangles, pack};
use super::symbolic::Symbolic;
use crate::memory::{Array, charge, lock, metered};
use crate::parallel::Team;
use crate::sparse::simd::vectorized;
use crate::sparse::{Csr, Lists, NONE};

/// Work of fewer products is not worth a second thread's start.
const SHARED_PRODUCTS: f64 = 2e6;

/// The updates of some fronts.
pub(super) type Updates<T> = BTreeMap<usize, Array<T>>;

/// A matrix as the fronts read it.
pub(super) struct Input<'a> {
    pub a: Csr<'a>,
    pub symbolic: &'a Symbolic,
    /// Of the rows and columns, in the new numbering.
    pub scale: &'a [f64],
    /// For an unsymmetric matrix: the entries of each node's column from its diagonal down, and the new row of every entry.
    pub columns: Option<&'a (Lists, Array<u32>)>,
    pub null_pivot: f64,
}

/// What [`Input::columns`] holds.
pub(super) fn later_rows(a: Csr, symbolic: &Symbolic) -> (Lists, Array<u32>) {
    let mut row_of = a.pattern.labels_of_entries();
    row_of.iter_mut().for_each(|row| *row = symbolic.position[*row as usize]);
    let column = |(&j, &row): (&u32, &u32)| if row >= symbolic.position[j as usize] { j } else { NONE };
    (Lists::by_label(a.nodes(), &a.pattern.items.iter().zip(&row_of).map(column).collect::<Array<_>>()), row_of)
}

/// A run of fronts, and the places for its results.
struct Run<'a, T: Copy> {
    fronts: Range<usize>,
    /// The second is empty for a symmetric matrix.
    factors: [&'a mut [T]; 2],
    pivots: &'a mut [T],
}

struct Worker<'a, T: Copy> {
    input: &'a Input<'a>,
    /// The updates of the roots, and of the subtrees that threads have finished.
    finished: &'a Mutex<Updates<T>>,
    /// Given only to the worker above those subtrees.
    team: Option<&'a Team>,
    /// The other updates wait on two stacks, one at each end. A front's children are on the one that it is not on, so no update
    /// is ever moved. The panels at work lie in between.
    arena: Array<T>,
    free: Range<usize>,
    /// Each unknown's row in the front at work, and those of a child's rows.
    row_of: Array<u32>,
    child_rows: Array<u32>,
    room: Array<T>,
}

/// One side after the other.
struct Front<'a, T> {
    width: usize,
    rows: usize,
    panels: &'a mut [T],
    update: &'a mut [T],
}

/// Fills `triangles`, whose pivots come with their expected signs. Returns the updates of the fronts that have no parent.
pub(super) fn factor<T: Real>(input: &Input, triangles: &mut Triangles<T>, threads: usize) -> Updates<T> {
    let symbolic = input.symbolic;
    let team = (threads > 1 && symbolic.size.products > SHARED_PRODUCTS).then(|| Team::new(threads).ok()).flatten();
    let finished = Mutex::default();
    let factors = triangles.sides.each_mut().map(|side| &mut side[..]);
    let mut rest = Run { fronts: 0..symbolic.fronts(), factors, pivots: &mut triangles.pivots };
    let (mut shared, mut top) = (Vec::new(), Vec::new());
    for (fronts, products) in team.iter().flat_map(|_| subtrees(symbolic, threads)) {
        top.push(rest.split_off(symbolic, fronts.start));
        shared.push((products, rest.split_off(symbolic, fronts.end)));
    }
    top.push(rest);
    if let Some(team) = &team {
        shared.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (queue, mut held) = (Mutex::new(shared), vec![0; threads]);
        team.run(&mut held, &|held| {
            metered(held, || {
                let mut worker = Worker::new(input, &finished, None);
                std::iter::from_fn(|| lock(&queue).pop()).for_each(|(_, run)| worker.run(run));
            })
        });
        // This thread will free the updates that the others have left.
        charge(held[1..].iter().sum());
    }
    let mut worker = Worker::new(input, &finished, team.as_ref());
    top.into_iter().for_each(|run| worker.run(run));
    std::mem::take(&mut lock(&finished))
}

/// The largest subtrees that are each a small share of a thread's work, with their products.
fn subtrees(symbolic: &Symbolic, threads: usize) -> Vec<(Range<usize>, f64)> {
    let mut all: Vec<(Range<usize>, f64)> = Vec::with_capacity(symbolic.fronts());
    for front in 0..symbolic.fronts() {
        let own = front_products(symbolic.pivots(front).len(), symbolic.below.range(front).len());
        let children = symbolic.children.get(front).iter().map(|&child| &all[child as usize]);
        let (first, products) =
            children.fold((front, own), |(first, sum), child| (first.min(child.0.start), sum + child.1));
        all.push((first..front + 1, products));
    }
    let is_small = |front: u32| {
        all.get(front as usize).is_some_and(|tree| tree.1 * (3 * threads) as f64 <= symbolic.size.products)
    };
    let roots = (0..symbolic.fronts()).filter(|&front| is_small(front as u32) && !is_small(symbolic.parent[front]));
    roots.map(|front| all[front].clone()).collect()
}

impl<T: Copy> Run<'_, T> {
    /// Takes off the fronts before `end`.
    fn split_off(&mut self, symbolic: &Symbolic, end: usize) -> Self {
        let fronts = std::mem::replace(&mut self.fronts.start, end)..end;
        let entries: usize = fronts.clone().map(|front| symbolic.entries(front)).sum();
        let pivots: usize = fronts.clone().map(|front| symbolic.pivots(front).len()).sum();
        Self {
            fronts,
            factors: self.factors.each_mut().map(|side| side.split_off_mut(..entries).unwrap_or_default()),
            pivots: self.pivots.split_off_mut(..pivots).expect("each front has its pivots"),
        }
    }
}

impl<'a, T: Real> Worker<'a, T> {
    fn new(input: &'a Input, finished: &'a Mutex<Updates<T>>, team: Option<&'a Team>) -> Self {
        let len = input.sides() * input.symbolic.size.peak as usize;
        let (arena, row_of) = (Array::lazy_zeros(len), Array::zeros(input.symbolic.unknowns()));
        Self { input, finished, team, arena, free: 0..len, row_of, child_rows: Array::new(), room: Array::new() }
    }

    fn run(&mut self, mut run: Run<T>) {
        let (symbolic, sides) = (self.input.symbolic, self.input.sides());
        for number in run.fronts.clone() {
            let Run { factors, pivots, .. } = run.split_off(symbolic, number + 1);
            let (width, below) = (pivots.len(), symbolic.below.get(number));
            let (rows, len) = (width + below.len(), sides * update_len(below.len()));
            symbolic.pivots(number).zip(0..).for_each(|(unknown, row)| self.row_of[unknown] = row);
            below.iter().zip(width as u32..).for_each(|(&unknown, row)| self.row_of[unknown as usize] = row);
            let (before, rest) = self.arena.split_at_mut(self.free.start);
            let (mut free, after) = rest.split_at_mut(self.free.len());
            let (mut before, mut after, is_odd) = (&*before, &*after, symbolic.is_odd[number]);
            let mut take = |len: usize| {
                let taken = if is_odd { free.split_off_mut(free.len() - len..) } else { free.split_off_mut(..len) };
                taken.expect("the analysis has counted the room")
            };
            let mut front = Front { width, rows, update: take(len), panels: take(sides * rows * width) };
            front.update.fill(T::of(0.0));
            front.panels.fill(T::BLANK);
            front.add_entries(self.input, number, &self.row_of);
            for child in symbolic.children.get(number).iter().rev().map(|&child| child as usize) {
                self.child_rows.clear();
                self.child_rows.extend(symbolic.below.get(child).iter().map(|&row| self.row_of[row as usize]));
                let len = sides * update_len(self.child_rows.len());
                let finished = self.team.and_then(|_| lock(self.finished).remove(&child));
                let stacked = || if is_odd { before.split_off(before.len() - len..) } else { after.split_off(..len) };
                front.add_update(finished.as_deref().or_else(stacked).expect("a child comes first"), &self.child_rows);
            }
            let room = self.room.sized(STRIP.min(rows) * width);
            Panels { rows, values: front.panels, pivots, null_pivot: self.input.null_pivot }.eliminate(room);
            front.finish_update(pivots, room, self.team);
            front.panels.chunks_exact(rows * width).zip(factors).for_each(|(panel, packed)| pack(panel, rows, packed));
            let is_finished = symbolic.parent[number] == NONE || self.team.is_none() && run.fronts.is_empty();
            if is_finished && len > 0 {
                lock(self.finished).insert(number, Array::from(&*front.update));
            }
            let stacked = if is_finished { 0 } else { len };
            let [low, high] =
                if is_odd { [before.len(), after.len() + stacked] } else { [before.len() + stacked, after.len()] };
            self.free = low..self.arena.len() - high;
        }
    }
}

impl Input<'_> {
    fn sides(&self) -> usize {
        1 + usize::from(self.columns.is_some())
    }
}

impl<T: Real> Front<'_, T> {
    /// Adds the matrix's own entries to the panels. Its rows go to the last side.
    fn add_entries(&mut self, input: &Input, front: usize, row_of: &[u32]) {
        let Input { a, symbolic, scale, columns, .. } = *input;
        let (b, rows, pivots) = (a.block, self.rows, symbolic.pivots(front));
        for own in pivots.start / b..pivots.end / b {
            let node = symbolic.order[own] as usize;
            for (c, factor) in scale[own * b..][..b].iter().enumerate() {
                let j = own * b + c - pivots.start;
                let column = &mut self.panels[((input.sides() - 1) * self.width + j) * rows..][..rows];
                for (entry, other) in
                    a.pattern.entries(node).map(|(entry, j)| (entry, symbolic.position[j] as usize * b))
                {
                    for r in 0..if other >= own * b { b } else { 0 } {
                        column[row_of[other + r] as usize] +=
                            T::of(a.values[(entry * b + r) * b + c] * scale[other + r] * factor);
                    }
                }
                let Some((later, rows_of_entries)) = columns else { continue };
                let column = &mut self.panels[j * rows..][..rows];
                for (entry, other) in
                    later.get(node).iter().map(|&at| (at as usize, rows_of_entries[at as usize] as usize * b))
                {
                    for r in 0..b {
                        column[row_of[other + r] as usize] +=
                            T::of(a.values[(entry * b + c) * b + r] * scale[other + r] * factor);
                    }
                }
            }
        }
    }

    /// Adds the update of a child, whose rows have these `places`.
    fn add_update(&mut self, given: &[T], places: &[u32]) {
        let Self { width, rows, ref mut panels, ref mut update } = *self;
        let own_len = update_len(rows - width);
        // From here on the child's rows follow each other in the front.
        let unbroken = (1..places.len()).rfind(|&k| places[k] != places[k - 1] + 1).unwrap_or(0);
        vectorized!(move for (side, given) in given.chunks_exact(update_len(places.len())).enumerate() {
            for (j, column) in places.iter().map(|&place| place as usize).enumerate() {
                let target = match column.checked_sub(width) {
                    None => &mut panels[(side * width + column) * rows..][column..rows],
                    Some(within) => &mut update[side * own_len..][update_column(rows - width, within)],
                };
                let (scattered, together) = given[update_column(places.len(), j)].split_at(unbroken.saturating_sub(j));
                for (&value, &place) in scattered.iter().zip(&places[j..]) {
                    target[place as usize - column] += value;
                }
                for (sum, &value) in target[places[unbroken.max(j)] as usize - column..].iter_mut().zip(together) {
                    *sum += value;
                }
            }
        })
    }

    /// Subtracts what the finished panels leave on the update.
    fn finish_update(&mut self, pivots: &[T], room: &mut [T], team: Option<&Team>) {
        let (width, rows, panels, mut update) = (self.width, self.rows, &*self.panels, &mut *self.update);
        let sides = panels.chunks_exact(rows * width).zip(panels.rchunks_exact(rows * width));
        let strips =
            sides.flat_map(|(own, opposite)| (width..rows).step_by(STRIP).map(move |first| (own, opposite, first)));
        let mut strips = strips.map(|(own, opposite, first)| {
            let columns = first..rows.min(first + STRIP);
            let target = update.split_off_mut(..columns.len() * (rows - first)).expect("the strips fill the update");
            move |room: &mut [T]| {
                Eliminated { rows, own, opposite, pivots }.subtract(columns, target, rows - first, room)
            }
        });
        let Some(team) = team.filter(|_| front_products(width, rows - width) > SHARED_PRODUCTS) else {
            return strips.for_each(|strip| strip(room));
        };
        let queue = Mutex::new(&mut strips);
        team.run(0..team.size(), &|_| {
            let mut room = Array::zeros(STRIP * width);
            std::iter::from_fn(|| lock(&queue).next()).for_each(|strip| strip(&mut room));
        });
    }
}

//! The specific procedures that let a generic kernel take real arrays of other ranks than 1, or their first elements.
//!
//! A generic call must match in rank. gfortran lifts that check only along with the check of the kind, and would then pass
//! single precision for double. So each mix of ranks has a procedure, which calls the one in fortran/src.

use super::kinds::{Family, Specific, Wrapper, choices, label};
use super::source::{Argument, Procedure};

/// The most that Fortran 2003 has. An element has rank 0.
const HIGHEST_RANK: usize = 7;
/// Arrays of ranks up to this mix freely.
const HIGHEST_MIXED_RANK: usize = 3;

fn needs_ranks(argument: &Argument) -> bool {
    argument.of_type == "real(dp)" && argument.shape == "(*)" && !argument.is_unchecked
}

pub fn specifics(procedure: &Procedure) -> Vec<Specific> {
    let arrays: Vec<_> = (0..procedure.arguments.len()).filter(|&k| needs_ranks(&procedure.arguments[k])).collect();
    let mut all = Vec::new();
    for ranks in mixes(arrays.len()).into_iter().filter(|ranks| is_served(ranks)) {
        for integers in choices(procedure, Family::Integer) {
            let mut wrapper = Wrapper::converting(procedure, &integers);
            for (&position, &rank) in arrays.iter().zip(&ranks) {
                give_rank(&mut wrapper, position, rank);
            }
            let digits: String = ranks.iter().map(usize::to_string).collect();
            let name = format!("{}_{digits}{}", procedure.name, label("i", &integers));
            all.push(Specific { text: Some(wrapper.text(procedure, &name)), name });
        }
    }
    all
}

/// Every list of so many ranks.
fn mixes(arrays: usize) -> Vec<Vec<usize>> {
    let longer = |mix: Vec<usize>| (0..=HIGHEST_RANK).map(move |rank| [&mix[..], &[rank]].concat());
    (0..arrays).fold(vec![Vec::new()], |mixes, _| mixes.into_iter().flat_map(longer).collect())
}

/// Every host compiles them all, so a high rank goes only with itself and with flat arrays.
fn is_served(ranks: &[usize]) -> bool {
    let highest = ranks.iter().copied().max().unwrap_or(0);
    let is_likely = highest <= HIGHEST_MIXED_RANK || ranks.iter().all(|&rank| rank <= 1 || rank == highest);
    is_likely && ranks.iter().any(|&rank| rank != 1)
}

fn give_rank(wrapper: &mut Wrapper, position: usize, rank: usize) {
    let array = &mut wrapper.arguments[position];
    array.shape = if rank == 0 { String::new() } else { format!("({}*)", "1, ".repeat(rank - 1)) };
    // Two specifics must differ in an argument that one of them requires.
    array.attributes.retain(|attribute| attribute != "optional" || rank == 1);
    if rank == 0 {
        let x = &array.name;
        wrapper.locals += &format!("    real(dp), pointer, contiguous :: {x}_(:)\n");
        wrapper.before += &format!("    call point_from({x}, {x}_)\n");
        wrapper.passed[position] = format!("{x}_");
    }
}

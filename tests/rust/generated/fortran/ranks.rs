//! The specific procedures that let a generic kernel take real arrays of rank 2 or 3, or their first elements.
//!
//! A generic call must match in rank. gfortran lifts that check only along with the check of the kind, and would then pass
//! single precision for double. So each mix of ranks has a procedure, which calls the one in fortran/src.

use super::kinds::{Family, Specific, Wrapper, choices, label};
use super::source::{Argument, Procedure};

/// By rank. An element has rank 0.
const SHAPES: [&str; 4] = ["", "(*)", "(1, *)", "(1, 1, *)"];

fn is_real_array(argument: &Argument) -> bool {
    argument.of_type == "real(dp)" && argument.shape == SHAPES[1]
}

/// To keep them few, counts are polymorphic in these, and lists have 4 or 8 bytes.
pub fn specifics(procedure: &Procedure) -> Vec<Specific> {
    let arrays = positions(procedure, is_real_array);
    let counts = positions(procedure, |argument| argument.of_type == "integer(as8)" && argument.shape.is_empty());
    let mut polymorphic = procedure.clone();
    counts.iter().for_each(|&position| polymorphic.arguments[position].of_type = "class(*)".into());
    let mut kinds = choices(&polymorphic, Family::Integer);
    kinds.retain(|lists| lists.iter().all(|list| list.bytes >= 4));

    let mut all = Vec::new();
    for ranks in mixes(arrays.len()).into_iter().filter(|ranks| ranks.iter().any(|&rank| rank != 1)) {
        for lists in &kinds {
            let mut wrapper = Wrapper::converting(&polymorphic, lists);
            for &position in &counts {
                wrapper.passed[position] = format!("long({})", wrapper.passed[position]);
            }
            for (&position, &rank) in arrays.iter().zip(&ranks) {
                give_rank(&mut wrapper, position, rank);
            }
            let digits: String = ranks.iter().map(usize::to_string).collect();
            let name = format!("{}_{digits}{}", procedure.name, label("i", lists));
            all.push(Specific { text: Some(wrapper.text(procedure, &name)), name });
        }
    }
    all
}

fn positions(procedure: &Procedure, is_wanted: impl Fn(&Argument) -> bool) -> Vec<usize> {
    (0..procedure.arguments.len()).filter(|&position| is_wanted(&procedure.arguments[position])).collect()
}

/// Every list of so many ranks.
fn mixes(arrays: usize) -> Vec<Vec<usize>> {
    let longer = |mix: Vec<usize>| (0..SHAPES.len()).map(move |rank| [&mix[..], &[rank]].concat());
    (0..arrays).fold(vec![Vec::new()], |mixes, _| mixes.into_iter().flat_map(longer).collect())
}

fn give_rank(wrapper: &mut Wrapper, position: usize, rank: usize) {
    let array = &mut wrapper.arguments[position];
    array.shape = SHAPES[rank].into();
    // Two specifics must differ in an argument that one of them requires.
    array.attributes.retain(|attribute| attribute != "optional" || rank == 1);
    if rank == 0 {
        let x = &array.name;
        wrapper.locals += &format!("    real(dp), pointer, contiguous :: {x}_(:)\n");
        wrapper.before += &format!("    call point_from({x}, {x}_)\n");
        wrapper.passed[position] = format!("{x}_");
    }
}

//! Any option string works or is refused, and the configuration that a solve reports is accepted again.

#![no_main]

use std::collections::BTreeSet;
use std::sync::LazyLock;

use downwind::{Error, ErrorKind, Format, Matrix, Permutation, Preconditioner, Solver};
use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;

/// Every word that the reference sets as code.
static WORDS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let reference = downwind::options_reference();
    let code = reference.split('`').skip(1).step_by(2);
    let words = code.flat_map(|code| code.split(|c: char| !c.is_ascii_alphanumeric() && !"-.".contains(c)));
    words.map(String::from).collect::<BTreeSet<_>>().into_iter().collect()
});

/// A grid of 4 by 3 with a flow across it, or without one and so symmetric.
fn matrix(flow: f64) -> Matrix {
    let point =
        |value, inside: fn(usize) -> bool| std::array::from_fn::<_, 12, _>(|k| if inside(k) { value } else { 0.0 });
    let [west, east] = [point(-1.0 - flow, |k| k % 4 > 0), point(-1.0, |k| k % 4 < 3)];
    let [south, north] = [point(-1.0, |k| k >= 4), point(-1.0, |k| k < 8)];
    let a = Matrix::from_stencil(Format::default(), &[4, 3], &[&[4.0 + flow; 12], &west, &east, &south, &north]);
    let coords: Vec<_> = (0..12).flat_map(|k| [f64::from(k % 4), f64::from(k / 4) / 20.0]).collect();
    a.and_then(|a| a.set_geometry(2, Some(&coords), Some([[1.0, 0.0]; 12].as_flattened())).map(|()| a)).unwrap()
}

/// Text alone would seldom spell a word.
fn spelled(bytes: &[u8]) -> String {
    let (mut text, mut rest) = (String::new(), bytes);
    while let [first, after @ ..] = rest {
        rest = match (first, after) {
            (0x80..0xf0, [word, after @ ..]) => {
                text += &WORDS[usize::from(*word) % WORDS.len()];
                text += ["=", "(", " ", ")"][usize::from(first % 4)];
                after
            }
            (0xf0.., [high, low, after @ ..]) => {
                text.extend(char::from_u32(u16::from_be_bytes([*high, *low]).into()));
                after
            }
            _ => {
                text.push(char::from(*first));
                after
            }
        };
    }
    text
}

#[derive(Arbitrary, Debug)]
enum Use {
    Solver,
    SolversPreconditioner,
    Preconditioner,
    Composition,
    Order,
    Matrix,
}

fn solve(a: &Matrix, m: Option<&Preconditioner>, text: &str) -> Result<(), Error> {
    Solver::new(a, m, text)?;
    let mut x = [0.0; 12];
    let report = Solver::new(a, m, &format!("{text}, max-iterations=4 monitor=false"))?.solve(&[1.0; 12], &mut x)?;
    assert!(x.iter().all(|x| x.is_finite()), "`{text}` gives {x:?}");
    if let Err(error) = Solver::new(a, None, &report.configuration) {
        panic!("`{text}` reports `{}`: {error}", report.configuration);
    }
    Ok(())
}

fn run(usage: Use, a: &Matrix, text: &str) -> Result<(), Error> {
    let m = match usage {
        Use::Solver => return solve(a, None, text),
        Use::SolversPreconditioner => return solve(a, None, &format!("pc={text}")),
        Use::Matrix => return Matrix::from_csr(Format::default().options(text), &[0, 1], &[0], &[1.0]).map(drop),
        Use::Preconditioner => Preconditioner::new(a, None, text)?,
        Use::Order => Preconditioner::new(a, Some(&Permutation::new(a, text)?), "ilu")?,
        Use::Composition => {
            Preconditioner::new(a, None, "jacobi").and_then(|m| Preconditioner::compose(&m, &m, text))?
        }
    };
    solve(a, Some(&m), "")
}

fuzz_target!(|input: (Use, bool, &[u8])| {
    static MATRICES: LazyLock<[Matrix; 2]> = LazyLock::new(|| [0.0, 3.0].map(matrix));
    let (usage, flows, text) = (input.0, input.1, spelled(input.2));
    if let Err(error) = run(usage, &MATRICES[usize::from(flows)], &text) {
        assert_ne!(error.kind(), ErrorKind::Internal, "`{text}`: {error}");
    }
});

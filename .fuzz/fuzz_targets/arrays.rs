//! A constructor accepts just the arrays that plain loops can read, and then multiplies as those loops do.

#![no_main]

use downwind::{Error, ErrorKind, Format, Matrix};
use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;

#[derive(Arbitrary, Debug)]
enum Constructor {
    Csr,
    Triplets,
    Elements,
    Faces,
    Stencil { cells: [u8; 3], form: u8, halo: u8, periodic: u8, right: bool },
}

#[derive(Arbitrary, Debug)]
struct Input<'a> {
    constructor: Constructor,
    sizes: [u8; 3],
    by_columns: bool,
    narrow: bool,
    /// The values are one too many or too few, or one of them is NaN.
    fault: [u8; 2],
    first: &'a [u8],
    second: &'a [u8],
}

/// Mostly small.
fn index(byte: &u8) -> i64 {
    const EDGES: [i64; 8] =
        [-1, i32::MIN as _, i32::MAX as _, u32::MAX as _, 1 << 32, (1 << 32) + 1, i64::MIN, i64::MAX];
    byte.checked_sub(248).map_or(i64::from(byte % 16), |edge| EDGES[usize::from(edge)])
}

/// The row, the column and the factor of a block of values, or nothing for one that is not read.
type Place = Option<(usize, usize, f64)>;

#[rustfmt::skip]
const STEPS: [[isize; 3]; 19] = [
    [0, 0, 0], [-1, 0, 0], [1, 0, 0], [0, -1, 0], [0, 1, 0], [0, 0, -1], [0, 0, 1], [-1, -1, 0], [1, -1, 0], [-1, 1, 0], [1, 1, 0],
    [-1, 0, -1], [1, 0, -1], [-1, 0, 1], [1, 0, 1], [0, -1, -1], [0, 1, -1], [0, -1, 1], [0, 1, 1],
];

fn stencil(cells: &[usize], points: usize, halo: isize, periodic: u8, sign: f64) -> Vec<Place> {
    let size = [0, 1, 2].map(|d| cells.get(d).map_or(1, |&size| size as isize));
    let range = |d: usize| if d < cells.len() { -halo..size[d] + halo } else { 0..1 };
    let number = |cell: [isize; 3]| (0..3).rev().fold(0, |at, d| at * size[d] + cell[d].rem_euclid(size[d])) as usize;
    let mut places = Vec::new();
    for step in STEPS.iter().filter(|step| cells.len() == 3 || step[2] == 0).take(points) {
        for cell in range(2).flat_map(|k| range(1).flat_map(move |j| range(0).map(move |i| [i, j, k]))) {
            let other = [0, 1, 2].map(|d| cell[d] + step[d]);
            let inside = |cell: [isize; 3], d: usize| (0..size[d]).contains(&cell[d]);
            let is_read = (0..3).all(|d| inside(cell, d) && (periodic >> d & 1 == 1 || inside(other, d)));
            places.push(is_read.then(|| (number(cell), number(other), if *step == [0; 3] { 1.0 } else { sign })));
        }
    }
    places
}

/// The place of each block that two index arrays describe, if they are valid.
fn places(input: &Input, nodes: usize, base: i64, [first, second]: [&[i64]; 2]) -> Option<Vec<Place>> {
    let below = |count: usize, given: &[i64]| -> Option<Vec<usize>> {
        given.iter().map(|k| usize::try_from(k.checked_sub(base)?).ok().filter(|&k| k < count)).collect()
    };
    let columns = below(nodes, second)?;
    let lists = || {
        let start = below(columns.len() + 1, first)?;
        (start.first() == Some(&0) && start.last() == Some(&columns.len()) && start.is_sorted())
            .then(|| start.windows(2).map(|ends| &columns[ends[0]..ends[1]]).collect::<Vec<_>>())
    };
    let pairs = || {
        below(nodes, first).filter(|rows| rows.len() == columns.len()).map(|rows| rows.into_iter().zip(columns.clone()))
    };
    let pairs: Vec<_> = match input.constructor {
        Constructor::Csr => lists()?.iter().zip(0..).flat_map(|(row, i)| row.iter().map(move |&j| (i, j))).collect(),
        Constructor::Elements => (lists()?.iter())
            .flat_map(|nodes| nodes.iter().flat_map(|&i| nodes.iter().map(move |&j| (i, j))))
            .map(|(i, j)| if input.by_columns { (j, i) } else { (i, j) })
            .collect(),
        Constructor::Faces => pairs()?.map(|(i, j)| (j, i)).chain((0..nodes).map(|i| (i, i))).chain(pairs()?).collect(),
        _ => pairs()?.collect(),
    };
    Some(pairs.into_iter().map(|(i, j)| Some((i, j, 1.0))).collect())
}

fn create<I: downwind::Index>(
    input: &Input,
    format: Format,
    [nodes, area]: [usize; 2],
    [first, second]: [&[I]; 2],
    values: &[f64],
) -> Result<Matrix, Error> {
    match input.constructor {
        Constructor::Csr => Matrix::from_csr(format, first, second, values),
        Constructor::Elements => Matrix::from_elements(format, nodes, first, second, values),
        Constructor::Faces => {
            let (lower, rest) = values.split_at(values.len().min(first.len() * area));
            let (diagonal, upper) = rest.split_at(rest.len().min(nodes * area));
            Matrix::from_faces(format, nodes, first, second, [lower, diagonal, upper])
        }
        _ => Matrix::from_triplets(format, nodes, first, second, values),
    }
}

fuzz_target!(|input: Input| {
    let [mut nodes, b, base] = [input.sizes[0] % 17, input.sizes[1] % 10, input.sizes[2] % 3].map(usize::from);
    let index = |byte| if input.narrow { i64::from(index(byte) as i32) } else { index(byte) };
    let [first, second] = [input.first, input.second].map(|bytes| bytes.iter().take(40).map(index).collect::<Vec<_>>());
    let mut options = format!("blocks={}-major", if input.by_columns { "column" } else { "row" });
    let mut grid = None;
    let places = if let Constructor::Stencil { cells, form, halo, periodic, right } = input.constructor {
        let (points, dim) = [(5, 2), (9, 2), (7, 3), (19, 3)][usize::from(form % 4)];
        let (cells, halo) = (cells.map(|size| usize::from(size % 4))[..dim].to_vec(), isize::from(halo % 2));
        let axes = ["none", "x", "y", "xy", "z", "xz", "yz", "xyz"][usize::from(periodic % 8)];
        options += &format!(" halo={halo} periodic={axes} neighbours={}", if right { "right" } else { "left" });
        nodes = cells.iter().product();
        Some(stencil(&grid.insert((cells, points)).0, points, halo, periodic, if right { -1.0 } else { 1.0 }))
    } else {
        if let Constructor::Csr = input.constructor {
            nodes = first.len().saturating_sub(1);
        }
        places(&input, nodes, base as i64, [&first, &second])
    };

    // Small whole numbers, whose sums are exact in any order.
    let area = b * b;
    let mut values: Vec<_> = match &places {
        Some(places) => {
            (0..places.len() * area).map(|k| places[k / area].map_or(0.0, |_| (k % 23 + 1) as f64)).collect()
        }
        None => vec![1.0; second.len() * area],
    };
    let at = usize::from(input.fault[1]);
    let is_faulty = match input.fault[0] {
        255 => values.pop().is_some(),
        254 => {
            values.push(1.0);
            true
        }
        253 if at < values.len() && places.as_ref().is_some_and(|places| places[at / area].is_some()) => {
            values[at] = f64::NAN;
            true
        }
        _ => false,
    };

    let format = Format::default().block_size(b).index_base(base).options(&options);
    let a = match grid {
        Some((cells, points)) => {
            let array = |k| &values[values.len() * k / points..values.len() * (k + 1) / points];
            Matrix::from_stencil(format, &cells, &(0..points).map(array).collect::<Vec<_>>())
        }
        None if input.narrow => {
            let [first, second] = [first, second].map(|wide| wide.iter().map(|&k| k as i32).collect::<Vec<_>>());
            create(&input, format, [nodes, area], [&first, &second], &values)
        }
        None => create(&input, format, [nodes, area], [&first, &second], &values),
    };
    let (a, places) = match (a, places.filter(|_| b > 0 && base < 2 && !is_faulty)) {
        (Ok(a), Some(places)) => (a, places),
        (Ok(_), None) => panic!("invalid arrays are accepted"),
        (Err(error), Some(_)) => panic!("valid arrays are refused: {error}"),
        (Err(error), None) => return assert_ne!(error.kind(), ErrorKind::Internal, "{error}"),
    };

    let x: Vec<_> = (0..nodes * b).map(|k| (k * k % 101 + 1) as f64).collect();
    let (mut y, mut expected) = (vec![f64::NAN; x.len()], vec![0.0; x.len()]);
    for (k, value) in values.iter().enumerate() {
        let Some((i, j, factor)) = places[k / area] else { continue };
        let (row, column) = if input.by_columns { (k % b, k / b % b) } else { (k / b % b, k % b) };
        expected[i * b + row] += factor * value * x[j * b + column];
    }
    a.multiply(&x, &mut y).unwrap();
    assert_eq!(y, expected);
});

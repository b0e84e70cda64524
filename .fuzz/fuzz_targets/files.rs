//! Any file is read or refused. What is read is finite, within its own sizes, and the same in every encoding.

#![no_main]

#[allow(dead_code)]
#[path = "../../src/bin/downwind/files/mod.rs"]
mod files;

use std::io::Write;

use files::Expect;
use flate2::Compression;
use flate2::write::GzEncoder;
use libfuzzer_sys::fuzz_target;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Bytes alone would seldom spell these, so the first of a file chooses one to go before the rest.
const STARTS: [&[u8]; 12] = [
    b"",
    b"%%MatrixMarket matrix coordinate real general\n",
    b"%%MatrixMarket matrix coordinate real symmetric\n",
    b"%%MatrixMarket matrix coordinate integer skew-symmetric\n",
    b"%%MatrixMarket matrix coordinate pattern general\n",
    b"%%MatrixMarket matrix array real general\n",
    b"%%MatrixMarket matrix array real symmetric\n",
    b"%%MatrixMarket matrix array real skew-symmetric\n",
    &1_211_216_i32.to_be_bytes(),
    &1_211_214_i32.to_be_bytes(),
    &1_211_216_i64.to_be_bytes(),
    &1_211_214_i64.to_be_bytes(),
];

fuzz_target!(|input: &[u8]| {
    let [start, form, rest @ ..] = input else { return };
    let (bytes, rows) = ([STARTS[usize::from(*start) % STARTS.len()], rest].concat(), usize::from(form % 8));
    let mut any = false;
    for expect in [Expect::Matrix, Expect::Array { rows }] {
        let table = files::parse(bytes.clone(), expect).ok();
        if let Some(files::Table { rows, columns, entries }) = &table {
            assert!(entries.len() <= 2 * bytes.len());
            assert!(entries.iter().all(|&(i, j, v)| (i as usize) < *rows && (j as usize) < *columns && v.is_finite()));
            any = true;
        }
        if bytes.is_ascii() && !bytes.contains(&0) {
            let wide = [0xff, 0xfe].into_iter().chain(bytes.iter().flat_map(|&byte| [byte, 0])).collect();
            assert_eq!(files::parse(wide, expect).ok(), table);
        }
    }

    let is_packed = bytes.starts_with(&[0x1f, 0x8b]);
    if !any && !is_packed {
        return;
    }
    let path = std::env::temp_dir().join(format!("downwind-fuzz-{}", std::process::id()));
    let read = |bytes: &[u8]| {
        std::fs::write(&path, bytes).unwrap();
        let both = (files::read_matrix(&path, form & 8 != 0).ok(), files::read_array(&path, rows, 3).ok());
        std::fs::remove_file(&path).unwrap();
        both
    };
    let plain = read(&bytes);
    if *form >= 248 && !is_packed {
        let mut packed = GzEncoder::new(Vec::new(), Compression::fast());
        packed.write_all(&bytes).unwrap();
        assert_eq!(read(&packed.finish().unwrap()), plain);
    }
});

//! The `downwind` binary, and the files that it reads.

mod outputs;

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::support::*;

/// A folder of its own for each test.
pub fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// As `A.mtx`, `coords` and `velocity`.
pub fn save(folder: &Path, a: &System) {
    let entries: String = a.entries.iter().map(|(i, j, value)| format!("{} {} {value:e}\n", i + 1, j + 1)).collect();
    fs::write(folder.join("A.mtx"), format!("{BANNER}{0} {0} {1}\n{entries}", a.rows, a.entries.len())).unwrap();
    for (name, values) in [("coords", &a.coords), ("velocity", &a.velocity)] {
        let nodes = a.rows / a.block;
        let width = values.len() / nodes;
        let columns: String =
            (0..values.len()).map(|k| format!("{:e}\n", values[k % nodes * width + k / nodes])).collect();
        let text = format!("%%MatrixMarket matrix array real general\n{nodes} {width}\n{columns}");
        fs::write(folder.join(name), text).unwrap();
    }
}

pub fn run(folder: &Path, arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_downwind")).current_dir(folder).args(arguments).output().unwrap()
}

pub fn answer(folder: &Path) -> Vec<f64> {
    fs::read_to_string(folder.join("x.mtx")).unwrap().lines().skip(2).map(|line| line.parse().unwrap()).collect()
}

/// The answer, or the complaint.
fn solve(folder: &Path, matrix: &[u8], rhs: &[u8]) -> Result<Vec<f64>, String> {
    fs::write(folder.join("A"), matrix).unwrap();
    fs::write(folder.join("b"), rhs).unwrap();
    let output = run(folder, &["solve", "A", "--rhs", "b", "--output", "x.mtx", "--options", "method=direct"]);
    match output.status.code() {
        Some(0) => Ok(answer(folder)),
        Some(2) => Err(String::from_utf8(output.stderr).unwrap()),
        _ => panic!("{output:?}"),
    }
}

const BANNER: &str = "%%MatrixMarket matrix coordinate real general\n";
const BODY: &str = "2 2 4\n1 1 2\n1 2 .5\n2 1 .5\n2 2 1\n";

#[test]
fn files_are_read_as_people_save_them() {
    let (folder, clean) = (folder("forms"), format!("{BANNER}{BODY}"));
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    gzip.write_all(clean.as_bytes()).unwrap();
    let petsc = [1211216, 2, 2, 4, 2, 2, 0, 1, 0, 1].map(i32::to_be_bytes).concat();
    let matrices = [
        BODY.into(),
        clean.replace("%%", "%").to_uppercase().into(),
        format!("\u{feff}{}", clean.replace('\n', "\r\n\r\n").replace(' ', "\t")).into(),
        format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        clean.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        b"%%MatrixMarket matrix coordinate real symmetric\n% caf\xe9\n2 2 4\n1 1 0.2D+01\n2 1 5e-1\n2 2 1\n2 2 1.0-270"
            .into(),
        b"%%MatrixMarket matrix array real symmetric\n2 2\n2\n.5\n1\n".into(),
        gzip.finish().unwrap(),
        [petsc, [2.0, 0.5, 0.5, 1.0].map(f64::to_be_bytes).concat()].concat(),
    ];
    for (k, matrix) in matrices.iter().enumerate() {
        assert_close(&solve(&folder, matrix, b"3\n2.5\n").unwrap(), &[1.0, 2.0], 1e-14, k);
    }
    for rhs in [
        "%%MatrixMarket matrix array real general\n2 1\n3\n2.5",
        &format!("{BANNER}2 1 2\n2 1 2.5\n1 1 3\n"),
        "2 1\n3\n2.5\n",
    ] {
        assert_close(&solve(&folder, clean.as_bytes(), rhs.as_bytes()).unwrap(), &[1.0, 2.0], 1e-14, rhs);
    }
    let skew = b"%%MatrixMarket matrix coordinate integer skew-symmetric\n2 2 1\n2 1 -1\n";
    assert_close(&solve(&folder, skew, b"1\n1\n").unwrap(), &[-1.0, 1.0], 1e-14, "skew");
    let pattern = b"%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1\n2 1\n2 2\n";
    assert_close(&solve(&folder, pattern, b"1\n3\n").unwrap(), &[1.0, 2.0], 1e-14, "pattern");
}

#[test]
fn a_bad_file_is_refused_with_its_line_and_cause() {
    let cases = [
        (BANNER.replace("real", "complex") + BODY, "line 1: the numbers are complex"),
        (format!("{BANNER}2 2 4\n1 1 2\n"), "line 3: the file is cut short"),
        (format!("{BANNER}2 2 1000000000000\n1 1 2\n"), "line 2: the size line claims"),
        (format!("{BANNER}2000000000 2000000000 1\n1 1 2\n"), "cannot fill"),
        (format!("{BANNER}2 2 1\n0 1 2\n"), "line 3: entry (0, 1)"),
        (format!("{BANNER}2 2 1\n1 1 2,5\n"), "comma"),
        (format!("{BANNER}2 2 1\n1 1 nan\n"), "not finite"),
        (BANNER.replace("general", "symmetric") + BODY, "entries in both"),
        ("2 2 3\n1 1 2\n2 1 1\n2 2 2\n".into(), "symmetric or a triangular"),
    ];
    let folder = folder("refusals");
    for (matrix, cause) in cases {
        let complaint = solve(&folder, matrix.as_bytes(), b"1\n1\n").unwrap_err();
        assert!(complaint.contains("A: ") && complaint.contains(cause), "{complaint}");
    }
    assert!(!folder.join("x.mtx").exists());
}

#[test]
fn a_repeated_solve_reports_each_run_and_writes_the_last_answer() {
    let (folder, a) = (folder("repeat"), System::swirl(10, 0.1).in_blocks(2, 0.1));
    save(&folder, &a);
    let output = run(&folder, &["solve", "A.mtx", "--block-size", "2", "--repeat", "3", "--json", "--output", "x.mtx"]);
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(
        output.status.success() && report["runs"][2]["status"] == "converged" && report["configuration"].is_string()
    );
    assert_close(&answer(&folder), &[1.001f64.powi(-2); 200], 1e-6, "the last answer");

    let status = |arguments: &[&str]| run(&folder, &[&["solve", "A.mtx"], arguments].concat()).status.code();
    assert_eq!(status(&["--options", "max-iterations=1"]), Some(1));
    assert_eq!([status(&["--options", "grid=[3,3]"]), status(&["--options", "grid=[20,10]"])], [Some(2), Some(0)]);
    assert_eq!(
        [status(&["--options", "pc=nothing"]), status(&["--block-size", "3"]), status(&["--output", "/dev/full"])],
        [Some(2); 3]
    );
}

#[test]
fn the_environment_is_read_last() {
    let folder = folder("environment");
    fs::write(folder.join("A"), format!("{BANNER}{BODY}")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_downwind"));
    command.current_dir(folder).args(["solve", "A", "--options", "name=heat-1 pc=ilu method=cg"]);
    command.env("DOWNWIND_OPTIONS", "pc=none method=gmres").env("DOWNWIND_OPTIONS_HEAT_1", "pc=jacobi");
    assert!(String::from_utf8(command.output().unwrap().stdout).unwrap().contains("method=gmres pc=jacobi"));
}

#[test]
fn a_petsc_file_that_holds_b_is_solved_for_that() {
    let folder = folder("petsc-with-b");
    let integers = |values: &[i32]| values.iter().flat_map(|value| value.to_be_bytes()).collect::<Vec<_>>();
    let reals = |values: [f64; 2]| values.map(f64::to_be_bytes).concat();
    let file =
        [integers(&[1211216, 2, 2, 2, 1, 1, 0, 1]), reals([2.0, 4.0]), integers(&[1211214, 2]), reals([6.0, 2.0])];
    fs::write(folder.join("system.petsc"), file.concat()).unwrap();
    assert!(run(&folder, &["solve", "system.petsc", "--output", "x.mtx"]).status.success());
    assert_close(&answer(&folder), &[3.0, 0.5], 1e-12, "x");
}

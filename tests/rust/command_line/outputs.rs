//! The command line loses no file, leaves none behind, and ends with a status that the manual names.

use std::fs::{self, Permissions};
use std::io::Read;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Output, Stdio};
use std::time::Duration;

use super::{answer, folder, run, save};
use crate::support::*;

const DOWNWIND: &str = env!("CARGO_BIN_EXE_downwind");

fn with_small_system(name: &str) -> PathBuf {
    let folder = folder(name);
    save(&folder, &System::swirl(4, 0.1));
    folder
}

/// A diagonal matrix, whose files take long enough to write for a signal to arrive.
fn with_large_system(name: &str) -> PathBuf {
    const ROWS: usize = 300_000;
    let folder = folder(name);
    let entries: String = (1..=ROWS).map(|i| format!("{i} {i} 3\n")).collect();
    let banner = "%%MatrixMarket matrix coordinate real general";
    fs::write(folder.join("A.mtx"), format!("{banner}\n{ROWS} {ROWS} {ROWS}\n{entries}")).unwrap();
    folder
}

/// `$0` in the script is the program.
fn shell(folder: &Path, script: &str) -> Command {
    let mut command = Command::new("sh");
    command.current_dir(folder).args(["-c", script, DOWNWIND]);
    command
}

fn in_shell(folder: &Path, script: &str) -> Output {
    shell(folder, script).output().unwrap()
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn assert_error(output: &Output, words: &str) {
    assert!(output.status.code() == Some(2) && String::from_utf8_lossy(&output.stderr).contains(words), "{output:?}");
}

#[test]
fn no_output_replaces_an_input() {
    let folder = with_small_system("output-is-input");
    assert!(run(&folder, &["solve", "A.mtx", "--output", "b.mtx", "--options", "dump=dumps"]).status.success());
    symlink("A.mtx", folder.join("link.svg")).unwrap();
    fs::hard_link(folder.join("coords"), folder.join("coords.vtk")).unwrap();
    let inputs = ["A.mtx", "b.mtx", "coords", "dumps/system-0001/b.mtx", "dumps/system-0001/system.txt"];
    let contents = || inputs.map(|name| fs::read(folder.join(name)).unwrap());
    let before = contents();
    for arguments in [
        "solve A.mtx --output A.mtx",
        "solve A.mtx --output dumps/../link.svg",
        "solve A.mtx --rhs b.mtx --output ./b.mtx",
        "solve A.mtx --rhs b.mtx --guess b.mtx --output b.mtx",
        "solve A.mtx --guess b.mtx --output /dev/stdout >> b.mtx",
        "solve dumps/system-0001 --output dumps/system-0001/guess.mtx",
        "solve A.mtx --guess dumps/system-0001/guess.mtx --output dumps/system-0001/guess.mtx",
        "solve /dev/stdin --output A.mtx < A.mtx",
        "solve A.mtx --output /dev/stdout >> A.mtx",
        "solve dumps/system-0001 --output dumps/system-0001/b.mtx",
        "solve dumps/system-0001 --output dumps/system-0001/system.txt",
        "inspect A.mtx --pattern link.svg",
        "inspect A.mtx --coords coords --lines link.svg",
        "inspect A.mtx --coords coords --vtk coords.vtk",
        "compare A.mtx --plot link.svg",
    ] {
        assert_error(&in_shell(&folder, &format!("$0 {arguments}")), "would replace the input");
    }
    assert_eq!(contents(), before);
    assert_error(&in_shell(&folder, "$0 inspect A.mtx --coords coords --pattern p.svg --lines ./p.svg"), "same file");
}

#[test]
fn a_restart_replaces_its_guess() {
    let folder = with_small_system("restart");
    let short = ["solve", "A.mtx", "--options", "pc=none max-iterations=1", "--output", "x.mtx"];
    assert_eq!(run(&folder, &short).status.code(), Some(1));
    assert!(run(&folder, &["solve", "A.mtx", "--guess", "x.mtx", "--output", "x.mtx"]).status.success());
    assert_close(&answer(&folder), &[1.0; 16], 1e-6, "x");
}

#[test]
fn a_file_that_the_shell_has_opened_is_continued() {
    let folder = with_small_system("output-is-open");
    for redirection in ["/dev/stdout >> log", "log >> log", "/dev/stderr >> log 2>&1", "/dev/fd/3 3>> log >&3"] {
        fs::write(folder.join("log"), "earlier\n").unwrap();
        assert!(in_shell(&folder, &format!("$0 solve A.mtx --output {redirection}")).status.success());
        let log = fs::read_to_string(folder.join("log")).unwrap();
        assert!(log.starts_with("earlier\n%%MatrixMarket") && log.contains("\nconverged to"), "{redirection}: {log}");
    }
    assert!(in_shell(&folder, "$0 solve A.mtx --output /dev/stdout > log").status.success());
    let log = fs::read_to_string(folder.join("log")).unwrap();
    assert!(log.starts_with("%%MatrixMarket") && log.lines().nth(18).unwrap().starts_with("converged to"), "{log}");
}

#[test]
fn an_output_keeps_its_mode_and_its_links() {
    let folder = with_small_system("output-exists");
    let (x, link) = (folder.join("x.mtx"), folder.join("link"));
    symlink("x.mtx", &link).unwrap();
    assert!(run(&folder, &["solve", "A.mtx", "--output", "link"]).status.success());
    for mode in [0o600, 0o664] {
        fs::write(&x, "old").unwrap();
        fs::set_permissions(&x, Permissions::from_mode(mode)).unwrap();
        assert!(run(&folder, &["solve", "A.mtx", "--output", "link"]).status.success());
        assert_eq!(x.metadata().unwrap().permissions().mode() & 0o777, mode);
        assert_close(&answer(&folder), &[1.0; 16], 1e-6, "x");
    }
    assert!(link.is_symlink());
    assert_eq!(names(&folder), ["A.mtx", "coords", "link", "velocity", "x.mtx"]);
}

#[test]
fn an_output_named_gz_is_compressed() {
    let folder = with_small_system("output-gz");
    for name in ["x.mtx", "x.mtx.gz"] {
        assert!(run(&folder, &["solve", "A.mtx", "--output", name]).status.success());
    }
    let mut text = String::new();
    flate2::read::GzDecoder::new(fs::File::open(folder.join("x.mtx.gz")).unwrap()).read_to_string(&mut text).unwrap();
    assert_eq!(text, fs::read_to_string(folder.join("x.mtx")).unwrap());
}

fn send(child: &Child, signal: i32) {
    // SAFETY: the process is this test's child, and has not been waited for.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
}

/// Stops the child, and says whether it is still there.
fn stop(child: &Child) -> bool {
    send(child, libc::SIGSTOP);
    // SAFETY: the record is plain data, and the child stays to be waited for.
    unsafe {
        let mut change: libc::siginfo_t = std::mem::zeroed();
        libc::waitid(libc::P_PID, child.id(), &mut change, libc::WSTOPPED | libc::WEXITED | libc::WNOWAIT);
        change.si_code == libc::CLD_STOPPED
    }
}

/// Runs `script`, and sends `signal` while `is_half_written`. The child is stopped for each look, so it cannot finish
/// between the look and the signal. On a busy machine it may finish between two looks, and is then run again.
fn interrupted(folder: &Path, script: &str, signal: i32, is_half_written: impl Fn() -> bool) -> ExitStatus {
    let attempt = |_| {
        let mut child = shell(folder, script).stdout(Stdio::null()).spawn().unwrap();
        let mut is_sent = false;
        while !is_sent && stop(&child) {
            is_sent = is_half_written();
            if is_sent {
                send(&child, signal);
            }
            send(&child, libc::SIGCONT);
            std::thread::sleep(Duration::from_millis(1));
        }
        Some(child.wait().unwrap()).filter(|_| is_sent)
    };
    (0..20).find_map(attempt).expect("it was never seen to write")
}

/// Those that the test's own caller has not set to be ignored, as a shell does with SIGINT for a job in the background.
fn signals() -> Vec<i32> {
    let ends_shell = |signal: &i32| in_shell(Path::new("."), &format!("kill -{signal} $$")).status.signal().is_some();
    let signals: Vec<_> = [libc::SIGTERM, libc::SIGINT].into_iter().filter(ends_shell).collect();
    assert!(!signals.is_empty());
    signals
}

#[test]
fn a_signal_leaves_no_half_written_output() {
    let folder = with_large_system("signal-output");
    let is_filling = |name: &String| name.ends_with(".part") && folder.join(name).metadata().unwrap().len() > 0;
    let is_half_written = || names(&folder).iter().any(is_filling);
    let solve = "exec $0 solve A.mtx --options 'pc=none method=cg' --output x.mtx";
    for signal in signals() {
        fs::write(folder.join("x.mtx"), "old").unwrap();
        assert_eq!(interrupted(&folder, solve, signal, is_half_written).signal(), Some(signal));
        assert_eq!(names(&folder), ["A.mtx", "x.mtx"]);
        assert!(fs::read(folder.join("x.mtx")).unwrap() == b"old" || answer(&folder).len() == 300_000);
    }
    let ignoring = format!("trap '' HUP; {solve}");
    assert!(interrupted(&folder, &ignoring, libc::SIGHUP, is_half_written).success());
    assert_close(&answer(&folder), &vec![1.0; 300_000], 1e-6, "under nohup");
}

#[test]
fn a_signal_leaves_no_half_written_dump_and_spares_that_of_another_run() {
    let folder = with_large_system("signal-dump");
    let dumps = folder.join("dumps");
    fs::create_dir_all(dumps.join(".system-1.part")).unwrap();
    let is_half_written = || dumps.join(".system-2.part/A.mtx").exists();
    let solve = "exec $0 solve A.mtx --options 'pc=none method=cg dump=dumps' > dumps/.system-1.part/b.mtx";
    for signal in signals() {
        assert_eq!(interrupted(&folder, solve, signal, is_half_written).signal(), Some(signal));
        let hidden: Vec<_> = names(&dumps).into_iter().filter(|name| name.starts_with('.')).collect();
        assert_eq!(hidden, [".system-1.part"]);
    }
}

#[test]
fn a_full_stream_changes_no_status() {
    let folder = with_small_system("full-streams");
    for (script, status) in [
        ("$0 solve missing.mtx 2> /dev/full", 2),
        ("$0 solve --no-such-flag 2> /dev/full", 2),
        ("$0 solve A.mtx > /dev/full 2>&1", 2),
        ("$0 solve A.mtx --json --options 'pc=none max-iterations=1' 2> /dev/full", 1),
        ("$0 solve A.mtx --options monitor=true 2> /dev/full", 0),
        ("DOWNWIND_OPTIONS=rtol=1e-3 $0 compare A.mtx 2> /dev/full", 0),
    ] {
        assert_eq!(in_shell(&folder, script).status.code(), Some(status), "{script}");
    }
}

#[test]
fn a_limit_on_memory_or_on_files_is_an_error() {
    let folder = with_large_system("limits");
    // It unpacks to a thousand times its size.
    assert!(in_shell(&folder, "head -c 1000000 /dev/zero | tr '\\0' ' ' | gzip > blanks.gz").status.success());
    fs::write(folder.join("blanks.gz"), fs::read(folder.join("blanks.gz")).unwrap().repeat(1000)).unwrap();
    assert_error(&in_shell(&folder, "ulimit -v 400000; $0 solve blanks.gz"), "out of memory");
    // Its blocks take 1.2 GB.
    assert_error(&in_shell(&folder, "ulimit -v 400000; $0 solve A.mtx --block-size 500"), "out of memory");

    let solve = "ulimit -f 10; $0 solve A.mtx --options 'pc=none method=cg";
    assert_error(&in_shell(&folder, &format!("{solve}' --output x.mtx")), "cannot write x.mtx");
    assert_error(&in_shell(&folder, &format!("{solve} dump=.'")), "cannot write");
    assert_eq!(names(&folder), ["A.mtx", "blanks.gz"]);
}

#[test]
fn the_report_gives_a_failed_set_up() {
    let folder = folder("failed-set-up");
    fs::write(folder.join("A"), "2 2 3\n1 1 1\n1 2 1\n2 1 1\n").unwrap();
    let solve = ["solve", "A", "--options", "pc=jacobi", "--output", "x.mtx"];
    let text = run(&folder, &solve);
    assert_error(&text, "row");
    assert_eq!(text.stdout.strip_prefix(b"error: "), text.stderr.strip_prefix(b"downwind: "));

    let json = run(&folder, &[&solve[..], &["--json"]].concat());
    let report: serde_json::Value = serde_json::from_slice(&json.stdout).unwrap();
    assert_eq!(report["runs"][0]["status"], "error");
    assert_error(&json, report["runs"][0]["message"].as_str().unwrap());
    assert_eq!(names(&folder), ["A"]);
}

//! Files that are written from the code must be current. `make generated` writes them anew.

mod fortran;

use std::fs;
use std::path::Path;

pub fn check(file: &str, expected: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    if std::env::var_os("DOWNWIND_WRITE_GENERATED").is_some() {
        fs::write(&path, expected).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == expected, "{file} is out of date: run `make generated`");
}

#[test]
fn the_header_is_current_and_fortran_reaches_all_of_it() {
    let (root, mut header) = (Path::new(env!("CARGO_MANIFEST_DIR")), Vec::new());
    let builder = cbindgen::Builder::new().with_config(cbindgen::Config::from_root_or_default(root));
    builder.with_src(root.join("src/ffi/mod.rs")).generate().unwrap().write(&mut header);
    let header = String::from_utf8(header).unwrap();
    check("include/downwind.h", &header);

    let declarations = header.lines().filter(|line| line.starts_with("int dw_") || line.starts_with("const char *dw_"));
    let mut names: Vec<_> =
        declarations.map(|line| &line[line.find("dw_").unwrap()..line.find('(').unwrap()]).collect();
    names.sort();
    let mut symbols: Vec<_> = names.iter().flat_map(|name| [format!("{name}\n"), format!("{name}_\n")]).collect();
    symbols.sort();
    check("tests/c/symbols.txt", &symbols.concat());
    fortran::files(root, &header).iter().for_each(|(file, text)| check(file, text));
    let fortran = fs::read_to_string(root.join("fortran/downwind.f90")).unwrap();
    names.iter().for_each(|name| {
        assert!(fortran.matches(&format!("c_{}(", &name[3..])).count() > 1, "{name} has no wrapper in fortran/src")
    });
}

#[test]
fn the_reference_of_options_is_current() {
    check("docs/options.md", &downwind::options_reference());
}

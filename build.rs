//! Names the shared library by the version of its interface, which only ever grows.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("linux") {
        return;
    }
    println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libdownwind.so.0");
    // A host that is linked against the target folder looks for that name there. Elsewhere `make install` makes the link.
    #[cfg(unix)]
    if let Some(out) = std::env::var_os("OUT_DIR")
        && let Some(profile) = std::path::Path::new(&out).ancestors().nth(3)
    {
        _ = std::os::unix::fs::symlink("libdownwind.so", profile.join("libdownwind.so.0"));
    }
}

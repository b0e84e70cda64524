//! The limits of 32-bit indices, and of the memory that can be had.

use super::pool::has_room;
use crate::error::error;

/// The largest count of nodes, or of stored blocks, on one rank.
pub(crate) const MAX_INDEX: usize = i32::MAX as usize - 1;

/// Narrows a count to an index, or raises an error.
#[inline]
pub(crate) fn index(count: usize) -> u32 {
    if count > MAX_INDEX {
        error!(Memory, "{count} entries on one rank exceed the limit of {MAX_INDEX}: use more ranks or less fill")
            .raise();
    }
    count as u32
}

/// Whether so many more `bytes` can be mapped, and then used without the kernel ending the process for them.
pub(crate) fn fits(bytes: f64) -> bool {
    /// For a mapping's rounding, and the buffers of dense products. Less than this is not worth the look at the kernel's files.
    const SLACK: f64 = 48e6;
    has_room((bytes + SLACK) as usize) && (bytes < SLACK || unused_memory().is_none_or(|unused| bytes < unused))
}

/// What the machine and the process's control groups have left, where Linux tells.
fn unused_memory() -> Option<f64> {
    let number = |path: &str, key: &str| {
        let text = std::fs::read_to_string(path).ok()?;
        text.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse::<f64>().ok())
    };
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let own = groups.lines().find_map(|line| line.strip_prefix("0::")).unwrap_or_default();
    let left_in = |group: &std::path::Path| {
        let file = |name: &str| format!("/sys/fs/cgroup{}/memory.{name}", group.display());
        Some(number(&file("max"), "")? - number(&file("stat"), "anon ")?)
    };
    let of_machine = number("/proc/meminfo", "MemAvailable:").map(|kilobytes| 1024.0 * kilobytes);
    std::path::Path::new(own).ancestors().filter_map(left_in).chain(of_machine).reduce(f64::min)
}

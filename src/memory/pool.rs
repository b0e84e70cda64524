//! Large arrays come from shared mappings on huge pages.
//!
//! A first solve touches tens of megabytes once, and on small pages the faults cost as much as the arithmetic. Arrays
//! of a megabyte or two only get huge pages by sharing a mapping, which also lets set-up reuse its own scratch while
//! that is still in cache. A mapping goes back to the system with its last array.
//!
//! Huge pages can also be the slower ones: a kernel may have to compact memory for them, and a virtual machine may have
//! handed its free ones back to its host. So their faults are timed. That changes no result. Small pages are asked for
//! all at once, which spares a third of their cost.

use std::collections::BTreeMap;
use std::ops::Range;
use std::ptr::{self, NonNull};
use std::sync::Mutex;
use std::time::{Duration, Instant};

const HUGE_PAGE: usize = 2 << 20;
const REGION: usize = 32 << 20;
/// Small pages fill a huge one's room in about this time.
const SLOW_FAULT: Duration = Duration::from_micros(1200);
pub(super) const ALIGNMENT: usize = 64;

static REGIONS: Mutex<Vec<Region>> = Mutex::new(Vec::new());

struct Region {
    address: usize,
    length: usize,
    /// Start to length of each free range.
    free: BTreeMap<usize, usize>,
    /// Memory from here on was never handed out, so it is still zero.
    untouched: usize,
    /// Whether what is untouched will be on huge pages.
    huge: bool,
}

impl Region {
    fn map(bytes: usize) -> Option<Self> {
        let length = bytes.max(REGION).checked_add(HUGE_PAGE)?;
        let (access, flags) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
        // SAFETY: a new anonymous mapping aliases nothing.
        let mapping = unsafe { libc::mmap(ptr::null_mut(), length, access, flags, -1, 0) };
        if mapping == libc::MAP_FAILED {
            return None;
        }
        let address = mapping.expose_provenance();
        advise(address..address + length, Pages::Huge);
        let first = address.next_multiple_of(HUGE_PAGE);
        Some(Self {
            address,
            length,
            free: BTreeMap::from([(first, address + length - first)]),
            untouched: first,
            huge: true,
        })
    }

    /// The first range that fits, and how many of its leading bytes may not be zero.
    fn take(&mut self, bytes: usize) -> Option<(usize, usize)> {
        let (&start, &length) = self.free.iter().find(|&(_, &length)| length >= bytes)?;
        self.free.remove(&start);
        if length > bytes {
            self.free.insert(start + bytes, length - bytes);
        }
        let used = (self.untouched - start).min(bytes);
        self.untouched = self.untouched.max(start + bytes);
        Some((start, used))
    }

    fn span(&self) -> Range<usize> {
        self.address..self.address + self.length
    }

    /// Returns a range, and says whether the region is now wholly free.
    fn give(&mut self, mut start: usize, mut bytes: usize) -> bool {
        bytes += self.free.remove(&(start + bytes)).unwrap_or(0);
        if let Some((&before, &length)) = self.free.range(..start).next_back()
            && before + length == start
        {
            (start, bytes) = (before, bytes + length);
        }
        self.free.insert(start, bytes);
        start == self.address.next_multiple_of(HUGE_PAGE) && start + bytes == self.address + self.length
    }
}

/// When an allocation gets its pages.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Backing {
    Now,
    /// For room of which much may stay empty.
    OnUse,
}

/// `bytes`, a multiple of [`ALIGNMENT`], and how many of the leading ones may not be zero.
pub(super) fn allocate(bytes: usize, backing: Backing) -> Option<(NonNull<u8>, usize)> {
    let mut regions = super::lock(&REGIONS);
    let take = |region: &mut Region| Some((region.take(bytes)?, region.huge));
    let ((start, used), huge) = match regions.iter_mut().find_map(take) {
        Some(found) => found,
        None => {
            regions.push(Region::map(bytes)?);
            take(regions.last_mut()?)?
        }
    };
    drop(regions);
    let fresh = start + used..start + bytes;
    if huge {
        probe(fresh.clone(), if backing == Backing::Now { usize::MAX } else { 1 });
    }
    if backing == Backing::Now {
        advise(fresh, Pages::Present);
    }
    Some((NonNull::new(ptr::with_exposed_provenance_mut(start))?, used))
}

/// Whether the address space has room for so many more bytes. It is asked before code that would abort without them.
pub(super) fn has_room(bytes: usize) -> bool {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS | libc::MAP_NORESERVE;
    // SAFETY: a new anonymous mapping aliases nothing, and is never touched.
    unsafe {
        let mapping = libc::mmap(ptr::null_mut(), bytes.max(1), libc::PROT_READ | libc::PROT_WRITE, flags, -1, 0);
        mapping != libc::MAP_FAILED && libc::munmap(mapping, bytes.max(1)) == 0
    }
}

/// Touches at `most` so many huge pages of a range just handed out. After a slow one, the region gets small ones.
fn probe(fresh: Range<usize>, most: usize) {
    let is_slow = |&page: &usize| {
        let start = Instant::now();
        // SAFETY: the byte is the caller's, and is zero.
        unsafe { ptr::with_exposed_provenance_mut::<u8>(page).write_volatile(0) };
        start.elapsed() > SLOW_FAULT
    };
    let pages = (fresh.start.next_multiple_of(HUGE_PAGE)..fresh.end).step_by(HUGE_PAGE);
    if let Some(page) = pages.take(most).find(is_slow)
        && let Some(region) = super::lock(&REGIONS).iter_mut().find(|region| region.span().contains(&page))
    {
        region.huge = false;
        advise(page + HUGE_PAGE..region.span().end, Pages::Small);
    }
}

enum Pages {
    Huge,
    Small,
    Present,
}

/// Asks for the whole pages of a range in one of our mappings. A refusal costs only time.
#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
fn advise(range: Range<usize>, pages: Pages) {
    #[cfg(target_os = "linux")]
    // SAFETY: none of these kinds of advice changes what memory holds.
    unsafe {
        let start = range.start.next_multiple_of(libc::sysconf(libc::_SC_PAGESIZE) as usize);
        let advice = match pages {
            Pages::Huge => libc::MADV_HUGEPAGE,
            Pages::Small => libc::MADV_NOHUGEPAGE,
            Pages::Present => libc::MADV_POPULATE_WRITE,
        };
        if start < range.end {
            libc::madvise(ptr::with_exposed_provenance_mut(start), range.end - start, advice);
        }
    }
}

/// # Safety
/// The range is a whole allocation or the tail of one, and nothing refers to it any more.
pub(super) unsafe fn release(start: NonNull<u8>, bytes: usize) {
    let start = start.addr().get();
    let mut regions = super::lock(&REGIONS);
    if let Some(k) = regions.iter().position(|region| region.span().contains(&start))
        && regions[k].give(start, bytes)
    {
        let region = regions.remove(k);
        // SAFETY: every range of this mapping has come back.
        unsafe { libc::munmap(ptr::with_exposed_provenance_mut(region.address), region.length) };
    }
}

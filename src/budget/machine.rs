//! What the operating system says about memory. The files are those of Linux: see proc(5) and the kernel's
//! documentation of control groups. A figure that cannot be read sets no limit.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use nix::sys::resource::{RLIM_INFINITY, Resource, getrlimit};
use nix::unistd::{SysconfVar, sysconf};

/// The memory of this process, in bytes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Usage {
    /// All its address space.
    pub mapped: usize,
    /// The part that is private and writable.
    pub data: usize,
    /// The part that is in physical memory and belongs to no file.
    pub resident: usize,
}

impl Usage {
    /// Allocates nothing, since there may be nothing left.
    pub fn now() -> Option<Self> {
        let mut line = [0; 160];
        let length = File::open("/proc/self/statm").ok()?.read(&mut line).ok()?;
        let page = page();
        let mut pages = str::from_utf8(&line[..length]).ok()?.split(' ').map(|word| word.parse::<usize>().ok());
        let [mapped, resident, in_files, _text, _libraries, data] = std::array::from_fn(|_| pages.next().flatten());
        Some(Self { mapped: mapped? * page, data: data? * page, resident: resident?.saturating_sub(in_files?) * page })
    }

    pub fn combine(self, other: Self, each: fn(usize, usize) -> usize) -> Self {
        Self {
            mapped: each(self.mapped, other.mapped),
            data: each(self.data, other.data),
            resident: each(self.resident, other.resident),
        }
    }
}

fn limit(resource: Resource) -> usize {
    let soft = getrlimit(resource).ok().map(|(soft, _)| soft).filter(|&soft| soft != RLIM_INFINITY);
    soft.and_then(|soft| soft.try_into().ok()).unwrap_or(usize::MAX)
}

/// Whether a resource limit can make an allocation fail.
pub(super) fn is_mapping_limited() -> bool {
    limit(Resource::RLIMIT_AS).min(limit(Resource::RLIMIT_DATA)) < usize::MAX
}

/// The bytes that can be mapped before that happens.
pub(super) fn mappable(usage: &Usage) -> usize {
    let left = |resource, used| limit(resource).saturating_sub(used);
    left(Resource::RLIMIT_AS, usage.mapped).min(left(Resource::RLIMIT_DATA, usage.data))
}

/// Whether this thread's allocator has nothing to cut small blocks from, and so gives each a page of its own, or nothing.
pub(super) fn lacks_heap() -> bool {
    /// glibc puts this much before a block.
    const HEADER_BYTES: usize = 2 * size_of::<usize>();
    let mut blocks = [const { Vec::<u8>::new() }; 4];
    blocks.iter_mut().all(|block| block.try_reserve_exact(1).is_err() || block.as_ptr().addr() % page() == HEADER_BYTES)
}

pub(super) fn page() -> usize {
    sysconf(SysconfVar::PAGE_SIZE).ok().flatten().map_or(4096, |bytes| bytes as usize)
}

/// Asks the allocator itself, where the process cannot be measured.
pub(super) fn can_allocate(bytes: usize) -> bool {
    let mut trial = Vec::<u8>::new();
    let is_granted = trial.try_reserve_exact(bytes).is_ok();
    // An allocation that is never used could be optimised away.
    std::hint::black_box(&trial);
    is_granted
}

/// The bytes that can be filled before the machine swaps, or the kernel throttles or kills a process.
pub(super) fn available() -> usize {
    available_under(Path::new("/"))
}

/// The files of the memory controller, in one version of control groups.
struct Controller {
    /// As `/proc/self/cgroup` lists it.
    name: &'static str,
    mount: &'static str,
    /// Past any of these, a process is killed or slowed to a crawl.
    limits: &'static [&'static str],
    usage: &'static str,
    /// The lines of `memory.stat` for the kernel's caches, which count as usage but give way.
    cache_lines: &'static [&'static str],
    /// The same, where they have a file of their own.
    cache_file: Option<&'static str>,
}

const CONTROLLERS: [Controller; 2] = [
    Controller {
        name: "",
        mount: "sys/fs/cgroup",
        limits: &["memory.max", "memory.high"],
        usage: "memory.current",
        cache_lines: &["active_file", "inactive_file", "slab_reclaimable"],
        cache_file: None,
    },
    Controller {
        name: "memory",
        mount: "sys/fs/cgroup/memory",
        // The soft limit of this version slows nothing down while the machine has memory.
        limits: &["memory.limit_in_bytes"],
        usage: "memory.usage_in_bytes",
        cache_lines: &["total_active_file", "total_inactive_file"],
        // This version does not say how much of the kernel's memory gives way. When there is much, it is mostly cached
        // names and inodes, and the half that a call leaves free allows for the rest.
        cache_file: Some("memory.kmem.usage_in_bytes"),
    },
];

impl Controller {
    /// None if the group in `folder` has no limit.
    fn available(&self, folder: &Path) -> Option<usize> {
        let number = |file| read(folder, file).trim().parse::<usize>().ok();
        let limit = self.limits.iter().copied().filter_map(number).min()?;
        let (usage, statistics) = (number(self.usage)?, read(folder, "memory.stat"));
        let in_lines = self.cache_lines.iter().filter_map(|key| entry(&statistics, key));
        let cache = in_lines.chain(self.cache_file.and_then(number)).sum();
        Some(limit.saturating_sub(usage.saturating_sub(cache)))
    }
}

pub(super) fn available_under(root: &Path) -> usize {
    let kilobytes = entry(&read(root, "proc/meminfo"), "MemAvailable:");
    let mut least = kilobytes.map_or(usize::MAX, |kilobytes| kilobytes.saturating_mul(1024));
    let groups = read(root, "proc/self/cgroup");
    for (names, group) in groups.lines().filter_map(|line| line.split_once(':')?.1.split_once(":/")) {
        for controller in CONTROLLERS.iter().filter(|controller| names.split(',').any(|name| name == controller.name)) {
            // Every enclosing group limits this one. In a container, the mount point may be the group itself.
            let folders = Path::new(group).ancestors().map(|group| root.join(controller.mount).join(group));
            least = folders.filter_map(|folder| controller.available(&folder)).fold(least, usize::min);
        }
    }
    least
}

fn read(folder: &Path, file: &str) -> String {
    fs::read_to_string(folder.join(file)).unwrap_or_default()
}

/// The number after `key` on the line that starts with it.
fn entry(text: &str, key: &str) -> Option<usize> {
    let mut lines = text.lines().map(str::split_whitespace);
    lines.find_map(|mut words| (words.next()? == key).then(|| words.next()?.parse().ok())?)
}

//! What the process holds and what the system has left for it, in bytes.
//!
//! The figures are those of Linux. Where their files are missing there are none, and nothing is refused.

use std::fs::read_to_string;
use std::path::Path;

/// What is always left to the host, and to the steps between two looks.
pub(crate) const MARGIN: usize = 32 << 20;
/// A smaller block fits in the margin several times, so it is not worth a look.
pub(crate) const LARGE: usize = 2 << 20;

/// The number after `label` at the start of a line. A word such as `unlimited` is none.
fn figure(text: &str, label: &str) -> Option<usize> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

fn kibibytes(text: &str, label: &str) -> Option<usize> {
    figure(text, label)?.checked_mul(1024)
}

/// One look at the process.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Usage {
    /// The pages that it has written to and that belong to no file, in memory or swapped out.
    pub(crate) held: usize,
    /// What its caps on address space and on data leave. Past this, an allocation fails.
    pub(crate) addressable: usize,
}

impl Usage {
    pub(crate) fn now() -> Option<Self> {
        Self::parse(&read_to_string("/proc/self/status").ok()?, &read_to_string("/proc/self/limits").ok()?)
    }

    fn parse(status: &str, limits: &str) -> Option<Self> {
        let left = |cap, used| Some(figure(limits, cap)?.saturating_sub(kibibytes(status, used)?));
        let caps = [left("Max address space", "VmSize:"), left("Max data size", "VmData:")];
        let resident = kibibytes(status, "RssAnon:").or_else(|| kibibytes(status, "VmRSS:"))?;
        Some(Self {
            held: resident.saturating_add(kibibytes(status, "VmSwap:").unwrap_or(0)),
            addressable: caps.into_iter().flatten().min().unwrap_or(usize::MAX),
        })
    }
}

/// What the caps of the process leave beyond the margin.
pub(crate) fn spare_addresses() -> usize {
    Usage::now().map_or(usize::MAX, |usage| usage.addressable).saturating_sub(MARGIN)
}

/// Whether a block leaves the margin. One that barely fitted would make the next small allocation abort.
pub(crate) fn has_room_for(bytes: usize) -> bool {
    bytes < LARGE || (bytes <= spare_addresses() && (bytes < MARGIN || bytes <= available().saturating_sub(MARGIN)))
}

/// What the machine and the control groups of the process can still give. Past this, the system kills a process.
pub(crate) fn available() -> usize {
    available_in(&|path| read_to_string(path).unwrap_or_default())
}

fn available_in(read: &dyn Fn(&Path) -> String) -> usize {
    let machine = read(Path::new("/proc/meminfo"));
    let swap = kibibytes(&machine, "SwapFree:").unwrap_or(0);
    let mut least = kibibytes(&machine, "MemAvailable:").unwrap_or(usize::MAX).saturating_add(swap);
    for line in read(Path::new("/proc/self/cgroup")).lines() {
        // Cached files count against a group too, but give way. So only what belongs to no file is taken as used.
        let (root, cap, used, group) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("/sys/fs/cgroup", "memory.max", "anon ", group),
            [_, "memory", group] => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss ", group),
            _ => continue,
        };
        for folder in Path::new(group.trim_start_matches('/')).ancestors().map(|above| Path::new(root).join(above)) {
            if let Some(cap) = figure(&read(&folder.join(cap)), "") {
                least = least.min(cap.saturating_sub(figure(&read(&folder.join("memory.stat")), used).unwrap_or(0)));
            }
        }
    }
    least
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tighter_cap_counts() {
        let status = "VmSize:\t  900 kB\nVmRSS:\t 70 kB\nRssAnon:\t 50 kB\nVmData:\t 300 kB\nVmSwap:\t 2 kB\n";
        let usage = |data: &str, addresses: &str| {
            let limits = format!("Max data size  {data}  unlimited  bytes\nMax address space  {addresses}  9  bytes\n");
            Usage::parse(status, &limits).map(|usage| (usage.held, usage.addressable))
        };
        assert_eq!(usage("unlimited", "unlimited"), Some((52 << 10, usize::MAX)));
        assert_eq!(usage("unlimited", "1024000"), Some((52 << 10, 100 << 10)));
        assert_eq!(usage("308224", "1024000"), Some((52 << 10, 1 << 10)));
        assert_eq!(usage("1", "unlimited"), Some((52 << 10, 0)));
        assert!(Usage::parse("", "").is_none());
    }

    #[test]
    fn every_group_above_the_process_counts() {
        let with = |groups: &'static str| {
            available_in(&|path| {
                let content = match path.to_str().unwrap() {
                    "/proc/meminfo" => "MemAvailable:  90 kB\nSwapFree:  10 kB\n",
                    "/proc/self/cgroup" => groups,
                    "/sys/fs/cgroup/a/b/memory.max" => "max\n",
                    "/sys/fs/cgroup/a/memory.max" | "/sys/fs/cgroup/memory/memory.limit_in_bytes" => "5000\n",
                    "/sys/fs/cgroup/a/memory.stat" => "anon_thp 7\nanon 1000\nfile 3900\n",
                    "/sys/fs/cgroup/memory/memory.stat" => "rss 1\ntotal_rss 3000\n",
                    _ => "",
                };
                content.to_owned()
            })
        };
        assert_eq!(["", "0::/a/b\n", "1:cpu:/a\n4:memory:/c\n0::/\n"].map(with), [100 << 10, 4000, 2000]);
        assert_eq!(available_in(&|_| String::new()), usize::MAX);
    }
}

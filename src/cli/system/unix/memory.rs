//! How much memory the system allows this process.

use std::fs;
use std::path::Path;

/// The least of the address space, the control group's share and the physical memory, in bytes.
pub fn allowance() -> Option<u64> {
    let limits = [
        #[cfg(not(target_os = "openbsd"))]
        resource_limit(libc::RLIMIT_AS as _),
        resource_limit(libc::RLIMIT_DATA as _),
        physical(),
        of_control_groups(),
    ];
    limits.into_iter().flatten().min()
}

/// The most that the main thread's stack may grow to.
pub fn stack_bytes() -> Option<usize> {
    resource_limit(libc::RLIMIT_STACK as _)?.try_into().ok()
}

/// `None` if there is no limit. The types of a resource and of a limit differ between systems.
fn resource_limit(resource: u8) -> Option<u64> {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: the pointer is to one `rlimit`.
    let is_known = unsafe { libc::getrlimit(resource.into(), &raw mut limit) } == 0;
    (is_known && limit.rlim_cur != libc::RLIM_INFINITY).then_some(limit.rlim_cur as _)
}

fn physical() -> Option<u64> {
    // SAFETY: `sysconf` takes no pointer.
    let ask = |name| u64::try_from(unsafe { libc::sysconf(name) }).ok();
    ask(libc::_SC_PHYS_PAGES)?.checked_mul(ask(libc::_SC_PAGESIZE)?)
}

/// A group is bound by each group above it too. Inside a container only the last few may be seen.
fn of_control_groups() -> Option<u64> {
    let memberships = fs::read_to_string("/proc/self/cgroup").ok()?;
    let least_of = |membership: &str| {
        let (controllers, group) = membership.split_once(':')?.1.split_once(":/")?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            "memory" => ("/sys/fs/cgroup/memory", "memory.limit_in_bytes"),
            _ => return None,
        };
        let limit = |group| fs::read_to_string(Path::new(root).join(group).join(file)).ok();
        Path::new(group).ancestors().filter_map(|group| limit(group)?.trim().parse().ok()).min()
    };
    memberships.lines().filter_map(least_of).min()
}

//! How much memory the system allows this process.

use windows_sys::Win32::System::SystemInformation::{GlobalMemoryStatusEx, MEMORYSTATUSEX};

/// The least of the address space, what may be committed and the physical memory, in bytes.
pub fn allowance() -> Option<u64> {
    let mut status =
        MEMORYSTATUSEX { dwLength: size_of::<MEMORYSTATUSEX>() as u32, ..Default::default() };
    // SAFETY: the pointer is to one record, which gives its own length.
    let is_known = unsafe { GlobalMemoryStatusEx(&raw mut status) } != 0;
    is_known.then(|| status.ullTotalVirtual.min(status.ullTotalPageFile).min(status.ullTotalPhys))
}

/// The build gives the main thread a stack of the usual size, which no setting can lower.
pub fn stack_bytes() -> Option<usize> {
    None
}

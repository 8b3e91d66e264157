//! The memory that control groups and Slurm allow this process. Past it, the process is killed.
#![deny(unsafe_code)]

#[cfg(test)]
mod tests;

use std::fs;
use std::path::{Path, PathBuf};

use once_cell::sync::Lazy;

/// The least of those allowances in bytes, if there is any. It is found once, since reading its
/// files would be the main cost of a small call.
pub static ALLOWANCE: Lazy<Option<u64>> = Lazy::new(|| {
    let grant = slurm_grant(|name| std::env::var(name).ok());
    grant.into_iter().chain(cgroup_limit(Path::new("/"))).min()
});

/// The bytes that Slurm has granted, given a way to read the environment.
///
/// Slurm states a grant in megabytes, per node or per CPU. It does not clear the other variable,
/// which a job may have inherited, so only the lesser of the two is sure to be allowed.
fn slurm_grant(variable: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let number = |name| variable(name)?.parse::<u64>().ok().filter(|&value| value > 0);
    let cpus = number("SLURM_CPUS_PER_TASK").or_else(|| number("SLURM_CPUS_ON_NODE"));
    let by_cpu =
        number("SLURM_MEM_PER_CPU").zip(cpus).map(|(each, cpus)| each.saturating_mul(cpus));
    let megabytes = number("SLURM_MEM_PER_NODE").into_iter().chain(by_cpu).min()?;
    Some(megabytes.saturating_mul(1 << 20))
}

/// The least limit of the process's control groups and of those above them, in either version of
/// cgroups. `root` is the root of the file system, which tests replace.
fn cgroup_limit(root: &Path) -> Option<u64> {
    let groups = read(&root.join("proc/self/cgroup"))?;
    let mounts = read(&root.join("proc/self/mountinfo"))?;
    let limit = |mount: Mount| {
        let group = mount.own_group(&groups)?;
        let top = root.join(mount.place.strip_prefix("/").ok()?);
        group.ancestors().filter_map(|group| mount.limit_in(&top.join(group))).min()
    };
    mounts.lines().filter_map(Mount::parse).filter_map(limit).min()
}

fn read(path: &Path) -> Option<String> {
    Some(String::from_utf8_lossy(&fs::read(path).ok()?).into_owned())
}

/// Whether a list with commas between its words has the memory controller.
fn names_memory(controllers: &str) -> bool {
    controllers.split(',').any(|name| name == "memory")
}

/// A mounted hierarchy of groups that may limit memory.
struct Mount {
    is_version_2: bool,
    /// The group that appears at `place`. In a container it is not the hierarchy's root.
    top_group: PathBuf,
    /// The folder on which the hierarchy is mounted.
    place: PathBuf,
}

impl Mount {
    /// Reads a line of `mountinfo`, which proc(5) describes. Other kinds of mounts give `None`.
    fn parse(line: &str) -> Option<Mount> {
        let (general, particular) = line.split_once(" - ")?;
        let is_version_2 = match particular.split(' ').collect::<Vec<_>>()[..] {
            ["cgroup2", ..] => true,
            ["cgroup", _, options] if names_memory(options) => false,
            _ => return None,
        };
        let unescaped = |path: &str| path.replace("\\040", " ").replace("\\134", "\\").into();
        let mut paths = general.split(' ').skip(3).map(unescaped);
        Some(Mount { is_version_2, top_group: paths.next()?, place: paths.next()? })
    }

    /// Finds the process's group, relative to `place`, in lines of the form
    /// `number:controllers:group`.
    fn own_group<'a>(&self, groups: &'a str) -> Option<&'a Path> {
        groups.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
            let is_here =
                if self.is_version_2 { controllers.is_empty() } else { names_memory(controllers) };
            Path::new(group).strip_prefix(&self.top_group).ok().filter(|_| is_here)
        })
    }

    /// The limit in bytes that the files in the folder of one group state, if they state any.
    fn limit_in(&self, group: &Path) -> Option<u64> {
        let number = |file: &str, label: &str| {
            read(&group.join(file))?.lines().find_map(|line| line.strip_prefix(label)?.parse().ok())
        };
        let limits = if self.is_version_2 {
            // Past the second a process lives, but hardly runs.
            [number("memory.max", ""), number("memory.high", "")]
        } else {
            // The second includes the groups above a container, which cannot be seen from it.
            let inherited = number("memory.stat", "hierarchical_memory_limit ");
            [number("memory.limit_in_bytes", ""), inherited]
        };
        limits.into_iter().flatten().min()
    }
}

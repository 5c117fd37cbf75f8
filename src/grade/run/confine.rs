//! Confining a process, and all that it starts, with Linux's Landlock.

pub use platform::{apply, is_possible};

#[cfg(target_os = "linux")]
mod platform {
    use std::io;
    use std::os::unix::process::CommandExt;
    use std::path::{Path, PathBuf};
    use std::process::Command;

    use landlock::{
        ABI, Access, AccessFs, AccessNet, CompatLevel, Compatible, Ruleset, RulesetAttr, RulesetCreated,
        RulesetCreatedAttr, RulesetError, Scope, path_beneath_rules,
    };
    use rustix::thread::{CapabilitySet, CapabilitySets};

    /// That of Linux 6.7, the first that can forbid network connections.
    const NEEDED: ABI = ABI::V4;

    /// A newer kernel also forbids signals to other processes, local sockets and UDP.
    const WANTED: ABI = ABI::V10;

    const DEVICES: [&str; 3] = ["/dev/null", "/dev/zero", "/dev/full"];

    pub fn is_possible() -> bool {
        forbidding_everything().is_ok()
    }

    fn forbidding_everything() -> Result<RulesetCreated, RulesetError> {
        Ruleset::default()
            .set_compatibility(CompatLevel::HardRequirement)
            .handle_access(AccessFs::from_all(NEEDED))?
            .handle_access(AccessNet::from_all(NEEDED))?
            .set_compatibility(CompatLevel::BestEffort)
            .handle_access(AccessFs::from_all(WANTED))?
            .handle_access(AccessNet::from_all(WANTED))?
            .scope(Scope::from_all(WANTED))?
            .create()
    }

    fn allowing(readable: &[PathBuf], writable: &[&Path]) -> Result<RulesetCreated, RulesetError> {
        let everything = AccessFs::from_all(WANTED) & !(AccessFs::MakeBlock | AccessFs::MakeChar);
        forbidding_everything()?
            .add_rules(path_beneath_rules(readable, AccessFs::from_read(NEEDED)))?
            .add_rules(path_beneath_rules(writable, everything))?
            .add_rules(path_beneath_rules(DEVICES, everything))
    }

    #[allow(unsafe_code, reason = "only the new process is to be confined")]
    pub fn apply(command: &mut Command, readable: &[PathBuf], writable: &[&Path]) -> io::Result<()> {
        let mut rules = Some(allowing(readable, writable).map_err(io::Error::other)?);
        // Root's other powers reach past Landlock, as into another process's environment.
        let kept = rustix::thread::capabilities(None)?.permitted & CapabilitySet::DAC_OVERRIDE;
        let powers = CapabilitySets { effective: kept, permitted: kept, inheritable: CapabilitySet::empty() };
        let confine = move || {
            rustix::thread::set_capabilities(None, powers)?;
            match rules.take().map(RulesetCreated::restrict_self) {
                Some(Ok(_)) => Ok(()),
                _ => Err(io::Error::from_raw_os_error(libc::ENOMEM)),
            }
        };
        // SAFETY: it runs between `fork` and `exec`, where it makes system calls but takes no lock and no memory.
        unsafe { command.pre_exec(confine) };
        Ok(())
    }
}

#[cfg(not(target_os = "linux"))]
mod platform {
    use std::io;
    use std::path::{Path, PathBuf};
    use std::process::Command;

    pub fn is_possible() -> bool {
        false
    }

    pub fn apply(_: &mut Command, _: &[PathBuf], _: &[&Path]) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}

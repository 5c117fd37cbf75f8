//! What a confined command may read, and which variables it gets.

use std::collections::BTreeSet;
use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use crate::grade::plan::Sharing;

/// The system's programs and libraries, and what a runtime asks about the computer.
const SYSTEM: &str = "/bin /sbin /usr /lib /lib32 /lib64 /libx32 /opt /nix/store /snap /proc /sys /var/lib/ghc \
    /dev/random /dev/urandom /etc/ssl/certs /etc/ssl/openssl.cnf";

/// How the names in `/etc` start that toolchains read. The others may hold secrets.
const SETTINGS: &str = "alternatives crypto-policies dotnet fpc gitconfig group host java ld. locale lua maven \
    mime.types mono nsswitch ocaml os-release passwd perl php python racket terminfo timezone localtime";

/// A folder with one of these in it, beside a folder of programs, is a toolchain.
const TOOLCHAIN_PARTS: [&str; 3] = ["lib", "libexec", "versions"];

/// Toolchains' variables that name folders of their own.
const PLACES: &str = "CAML_LD_LIBRARY_PATH CLASSPATH CONDA_PREFIX CPATH DOTNET_ROOT GOROOT JAVA_HOME LD_LIBRARY_PATH \
    LIBRARY_PATH NODE_PATH OPAM_SWITCH_PREFIX PYENV_ROOT PYTHONPATH VIRTUAL_ENV";

/// The other variables that a command gets, besides those that start with `LC_`.
const VARIABLES: &str = "PATH LANG LANGUAGE TZ CC CXX PYENV_VERSION RUSTUP_TOOLCHAIN";

/// What cargo reads in its home folder. It keeps passwords there too.
const CARGO_PARTS: [&str; 5] = ["bin", "config", "config.toml", "git", "registry"];

pub struct Reach {
    pub readable: Vec<PathBuf>,
    pub variables: Vec<(OsString, OsString)>,
}

impl Reach {
    /// The commands have the `named` paths in them. Nothing that is `private` becomes readable by lying in a
    /// readable folder.
    pub fn new(sharing: &Sharing, named: &[PathBuf], private: &[PathBuf]) -> Self {
        let home = env::home_dir().unwrap_or_default();
        let cargo = env::var_os("CARGO_HOME").map_or(home.join(".cargo"), PathBuf::from);
        let rustup = env::var_os("RUSTUP_HOME").map_or(home.join(".rustup"), PathBuf::from);

        // The instructor's own folders, and the other students' copies, are shared only by name.
        let mut personal = private.to_vec();
        let places = [env::current_dir().unwrap_or_default(), env::temp_dir(), home.join(".local"), home];
        personal.extend(places.iter().chain([&cargo]).filter_map(|place| place.canonicalize().ok()));

        let mut common = system_paths();
        common.extend(toolchains(named, &personal));
        common.extend(CARGO_PARTS.map(|part| cargo.join(part)));
        common.push(rustup.clone());
        common.extend(named.iter().filter(|path| path.is_absolute() && path.is_dir()).cloned());
        let mut readable = BTreeSet::new();
        for path in common {
            add_without(&path, &personal, &mut readable);
        }
        for path in &sharing.paths {
            add_without(path, private, &mut readable);
        }
        readable.extend(named.iter().filter(|path| path.is_absolute() && path.is_file()).cloned());

        let mut variables = Vec::from_iter(env::vars_os().filter(|(name, _)| is_passed_on(name, sharing)));
        variables.push(("CARGO_HOME".into(), cargo.into()));
        variables.push(("RUSTUP_HOME".into(), rustup.into()));
        variables.push(("CARGO_NET_OFFLINE".into(), "true".into()));
        Self { readable: readable.into_iter().collect(), variables }
    }
}

fn is_passed_on(name: &OsString, sharing: &Sharing) -> bool {
    let mut known = VARIABLES.split_whitespace().chain(PLACES.split_whitespace());
    sharing.variables.contains(name)
        || name.as_encoded_bytes().starts_with(b"LC_")
        || known.any(|it| name == it)
}

fn system_paths() -> Vec<PathBuf> {
    let mut paths = Vec::from_iter(SYSTEM.split_whitespace().map(PathBuf::from));
    for entry in entries(Path::new("/etc")) {
        let name = entry.file_name().unwrap_or_default().to_string_lossy();
        if SETTINGS.split_whitespace().any(|start| name.starts_with(start)) {
            paths.push(entry);
        }
    }
    paths.extend(env::current_exe());
    paths
}

/// The folders on `PATH` and in toolchains' variables, and the programs that are named, each with its libraries.
fn toolchains(named: &[PathBuf], personal: &[PathBuf]) -> Vec<PathBuf> {
    let on_path = folders_in("PATH");
    let mut paths = on_path.clone();
    let mut folders_of_programs = on_path.clone();
    // A program on `PATH` may be a link to one elsewhere.
    for name in named.iter().filter(|name| name.components().count() == 1) {
        if let Some(program) = on_path.iter().find_map(|folder| folder.join(name).canonicalize().ok())
            && program.is_file()
        {
            folders_of_programs.extend(program.parent().map(Path::to_owned));
            paths.push(program);
        }
    }
    for prefix in folders_of_programs.iter().filter_map(|folder| folder.parent()?.canonicalize().ok()) {
        let parts = TOOLCHAIN_PARTS.map(|part| prefix.join(part));
        if personal.iter().any(|path| path.starts_with(&prefix)) {
            paths.extend(parts);
        } else if parts.iter().any(|part| part.is_dir()) {
            paths.push(prefix);
        }
    }
    paths.extend(PLACES.split_whitespace().flat_map(folders_in));
    paths
}

fn folders_in(variable: &str) -> Vec<PathBuf> {
    env::split_paths(&env::var_os(variable).unwrap_or_default()).filter(|path| path.is_absolute()).collect()
}

/// A folder can only be allowed whole. So one that holds something `excepted` is replaced by its other entries.
fn add_without(path: &Path, excepted: &[PathBuf], readable: &mut BTreeSet<PathBuf>) {
    let Ok(path) = path.canonicalize() else { return };
    if !excepted.iter().any(|exception| exception.starts_with(&path)) {
        readable.insert(path);
    } else if !excepted.contains(&path) && path.parent().is_some() {
        for entry in entries(&path).iter().filter(|entry| !entry.is_symlink()) {
            add_without(entry, excepted, readable);
        }
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

//! The units that a program may name after `uses`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// One of those in `lang/predeclared`.
    Supported(&'static str),
    /// One that comes with Free Pascal. It may be named, but none of its names is known.
    OnlyNamed(&'static str),
}

const SUPPORTED: [&str; 3] = ["crt", "sysutils", "math"];

const ONLY_NAMED: &str = "baseunix character classes cmem contnrs convutils cthreads ctypes cwstring dateutils dos \
    fgl getopts inifiles keyboard matrix mouse objects printer process regexpr sockets strings strutils types \
    typinfo ucomplex unix variants video";

impl Unit {
    pub fn named(name: &str) -> Option<Self> {
        let name = if name.eq_ignore_ascii_case("wincrt") { "crt" } else { name };
        let is_it = |known: &&str| known.eq_ignore_ascii_case(name);
        let supported = SUPPORTED.into_iter().find(is_it).map(Self::Supported);
        supported.or_else(|| ONLY_NAMED.split_whitespace().find(is_it).map(Self::OnlyNamed))
    }
}

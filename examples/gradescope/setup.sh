#!/usr/bin/env bash
# Gradescope runs this once, to build the image that grades every submission.
set -euo pipefail
root=${AUTOGRADER_ROOT:-/autograder}
cd "$root/source"

# Add here whatever your students' compilers need, such as `default-jdk` or `flex bison`.
packages=(make gcc python3)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
  apt-get update -qq
  apt-get install -y -qq "${packages[@]}"
fi

has_new_cargo() {
  local needed present
  needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' build/Cargo.toml)
  present=$(cargo --version 2>/dev/null | cut -d' ' -f2)
  [ -n "$present" ] && printf '%s\n' "$needed" "$present" | sort -CV
}

# The zip has either a tinyc that runs here, or its source.
mkdir -p bin
if [ -e bin/tinyc ]; then
  chmod +x bin/tinyc
else
  mkdir -p build && tar -xzf tinyc-source.tar.gz -C build
  if ! has_new_cargo; then
    export CARGO_HOME=$PWD/build/cargo RUSTUP_HOME=$PWD/build/rustup PATH=$PWD/build/cargo/bin:$PATH
    curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal --no-modify-path
  fi
  cargo build --release --locked --manifest-path build/Cargo.toml --bin tinyc --target-dir build/target
  cp build/target/release/tinyc bin
  rm -rf build
fi
bin/tinyc --version

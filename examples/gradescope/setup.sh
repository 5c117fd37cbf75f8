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

# The zip has either a tinyc that runs here, or its source.
chmod +x tinyc 2>/dev/null || true
if ! ./tinyc --version; then
  if ! command -v cargo >/dev/null; then
    curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal
    . "$HOME/.cargo/env"
  fi
  mkdir -p build && tar -xzf tinyc-source.tar.gz -C build
  cargo build --release --locked --manifest-path build/Cargo.toml --bin tinyc --target-dir build/target
  cp build/target/release/tinyc tinyc
  rm -rf build
fi

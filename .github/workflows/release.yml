# Makes the release folder on each system, for a tag such as v0.2.0.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  folder:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
      - run: rustup target add wasm32-unknown-unknown
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y help2man
      - if: runner.os == 'macOS'
        run: brew install help2man
      - name: Make the folder
        # An archive keeps the programs executable, which an uploaded folder does not.
        run: |
          name="tinyc-$RUNNER_OS-$RUNNER_ARCH"
          bash .ci/release "$name"
          tar -czf "$name.tar.gz" "$name"
      - uses: actions/upload-artifact@v6
        with:
          name: tinyc-${{ runner.os }}
          path: tinyc-*.tar.gz

#!/usr/bin/env bash
# Usage: make_zip.sh TESTS HIDDEN autograder.zip [TINYC]
# TINYC is a build that runs on Gradescope's Linux. Without one, the zip has the source, and setup.sh builds it.
set -euo pipefail
[ $# -ge 3 ] || { sed -n '2,3s/^# //p' "$0" >&2; exit 2; }
[ ! -e "$3" ] || { echo "$3 exists already" >&2; exit 2; }
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/kit"
cp -RL "$1" "$work/kit/tests"
cp -RL "$2" "$work/kit/hidden"
install -m 755 "$here/setup.sh" "$here/run_autograder" "$work/kit"
if [ $# -gt 3 ]; then
  mkdir "$work/kit/bin"
  install -m 755 "$4" "$work/kit/bin/tinyc"
else
  [ -e "$here/../../Cargo.toml" ] || { echo "there is no source here, so name a build of tinyc last" >&2; exit 2; }
  tar -czf "$work/kit/tinyc-source.tar.gz" -C "$here/../.." --exclude target --exclude node_modules \
    Cargo.toml Cargo.lock build.rs benches docs examples lang src
fi
(cd "$work/kit" && zip -qr ../kit.zip .)
cp "$work/kit.zip" "$3"

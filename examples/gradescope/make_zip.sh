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
cp -R "$1" "$work/kit/tests"
cp -R "$2" "$work/kit/hidden"
install -m 755 "$here/setup.sh" "$here/run_autograder" "$work/kit"
if [ $# -gt 3 ]; then
  install -m 755 "$4" "$work/kit/tinyc"
else
  git -C "$here/../.." archive -o "$work/kit/tinyc-source.tar.gz" HEAD
fi
(cd "$work/kit" && zip -qr ../kit.zip .)
cp "$work/kit.zip" "$3"

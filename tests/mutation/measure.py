"""Usage: measure.py TINYC SEEDS

For each seed, checks that the default C-Minus suite is fair, and that it catches every fault in faults.txt.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from cminus import behaviour


def numbers_for(path):
    if path.parent.name == "wrong":
        return None
    given = path.with_suffix(".in")
    return [int(word) for word in given.read_text().split()] if given.exists() else []


def is_caught(fault, tests):
    try:
        return any(behaviour(text, numbers, fault) != expected for text, numbers, expected in tests)
    except Exception:  # A faulty compiler that crashes has been caught too.
        return True


def missed_faults(folder, faults):
    tests = []
    for path in sorted(folder.glob("*/*.cm")):
        text = path.read_text(encoding="utf-8")
        numbers = numbers_for(path)
        expected = behaviour(text, numbers)
        assert (expected is None) == (numbers is None), f"another verdict on\n{text}"
        assert behaviour(text, numbers, is_right_to_left=True) == expected, f"the order matters in\n{text}"
        tests.append((text, numbers, expected))
    assert not is_caught("no such fault", tests)
    return [fault for fault in faults if not is_caught(fault, tests)]


def main(tinyc, seeds):
    faults = Path(__file__).with_name("faults.txt").read_text().splitlines()
    missed = []
    for seed in range(int(seeds)):
        with tempfile.TemporaryDirectory() as folder:
            command = [tinyc, "--generate", folder, "--lang", "cminus", "--seed", str(seed)]
            subprocess.run(command, check=True, capture_output=True)
            missed += [f"seed {seed} misses: {fault}" for fault in missed_faults(Path(folder), faults)]
    print(*missed, f"{len(faults)} faults, {seeds} seeds, {len(missed)} misses", sep="\n")
    sys.exit(bool(missed))


main(*sys.argv[1:])

"""beds.py PROGRAM: times small beds from Python against `beds.rs`, which is built as PROGRAM."""

import subprocess
import sys
import time

import spherebox

BEDS = 1000
ROUNDS = 3
MOST_RATIO = 1.1


def from_python():
    start, total = time.perf_counter(), 0.0
    for seed in range(BEDS):
        bed = spherebox.fill(
            radius=1, container="cube", side=10, porosity=0.6, seed=seed, work=1_000_000
        )
        total += bed.centres[0, 0]
    return time.perf_counter() - start, total


def from_rust():
    return tuple(map(float, subprocess.check_output([sys.argv[1], str(BEDS)]).split()))


# They take turns, and the least of each counts, so that a passing load strikes neither.
rounds = [(from_rust(), from_python()) for _ in range(ROUNDS)]
(library, expected), (python, found) = (min(side) for side in zip(*rounds, strict=True))
print(f"{BEDS} beds: {library:.3f} s in Rust, {python:.3f} s in Python, {python / library:.3f} ×")
if found != expected:
    sys.exit("Python's beds are not the library's.")
if python > MOST_RATIO * library:
    sys.exit(f"Python may take {MOST_RATIO} × as long at most.")

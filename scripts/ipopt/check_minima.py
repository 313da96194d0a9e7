"""Starts Ipopt from minima that Spherebox certified, and fails if it lowers one.

Two controls show that Ipopt, as it is set here, does lower what is not a minimum: a saddle, and
each of the packings stretched by a hair.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from model import Model

MINIMA = 20
FEWEST_SPHERES, MOST_SPHERES = 10, 30
METHODS = ["auto", "dns", "dns-economy", "dns-2003", "dns-adaptive"]
# Little work leaves ordinary minima, with lower ones all around them.
WORK = 20_000
# The most that Ipopt may gain, as a share of the height.
MOST_GAIN = 1e-7
# The control's stretch, as a share of the height.
STRETCH = 1e-6
# Each start is shaken by this share of the mean radius, so that no symmetry holds up a saddle.
SHAKE = 1e-6
# By default Ipopt first pushes its start far from every bound, into some other minimum's basin.
STAY_NEAR = {
    "mu_init": 1e-8,
    "bound_push": 1e-8,
    "slack_bound_push": 1e-8,
    "tol": 1e-10,
}


def instance_of(number, random):
    """Equal, evenly stepped, random and two-sized radii by turns, on bases from narrow to wide."""
    count = round(np.interp(number, [0, MINIMA - 1], [FEWEST_SPHERES, MOST_SPHERES]))
    kinds = {
        "equal": np.ones(count),
        "ladder": np.arange(1.0, count + 1),
        "uniform": random.uniform(0.5, 1.5, count),
        "two sizes": random.choice([0.4, 1.0], count),
        "lognormal": random.lognormal(0, 0.3, count),
    }
    kind = list(kinds)[number % len(kinds)]
    radii = kinds[kind]
    length, width = radii.max() * random.uniform(2.5, 5.5, 2)
    return {"name": f"{kind}, {count}", "length": length, "width": width, "radii": radii.tolist()}


def solve(program, instance, method, seed):
    """The packing that Spherebox finds, and whether it certified it."""
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder, "certificate.json")
        options = ["--method", method, "--seed", seed, "--work", WORK, "--certificate", proof]
        command = [program, "solve", "-", *map(str, options)]
        done = subprocess.run(command, input=json.dumps(instance), capture_output=True, text=True)
        if done.returncode != 0:
            sys.exit(done.stderr)
        return json.loads(done.stdout), json.loads(proof.read_text(encoding="utf-8"))["certified"]


def gain(packing, random, stretch=0.0):
    """The share of its height by which Ipopt lowers a packing; NaN unless Ipopt converges."""
    spheres = np.array([[each[key] for key in ("radius", *"xyz")] for each in packing["spheres"]])
    model = Model(packing["length"], packing["width"], spheres[:, 0], STAY_NEAR)
    centres = spheres[:, 1:] / model.unit
    centres[:, 2] += stretch * model.height(centres) * centres[:, 2] / centres[:, 2].max()
    height = model.height(centres)
    answer = model.minimise(centres + random.uniform(-SHAKE, SHAKE, centres.shape), height)
    return 1 - answer.height / height if answer.converged else np.nan


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the spherebox command")
    program = parser.parse_args().program
    random = np.random.default_rng(1)

    stack = [{"radius": 1, "x": 1.5, "y": 1.5, "z": z} for z in (1, 3)]
    saddle = gain({"length": 3, "width": 3, "spheres": stack}, random)
    print(f"Control: Ipopt lowers one sphere on top of another by {saddle:.1e} of the height.\n")
    if not saddle > MOST_GAIN:
        sys.exit("Ipopt did not leave the saddle, so this check would prove nothing.")

    print(f"{'spheres':15}{'method':13}{'height':>12}{'gain':>10}{'stretched':>11}")
    failed = 0
    for number in range(MINIMA):
        # The kinds of radii also come in fives, so each five begins with another method.
        method = METHODS[(number + number // len(METHODS)) % len(METHODS)]
        instance = instance_of(number, random)
        packing, certified = solve(program, instance, method, number)
        found, control = gain(packing, random), gain(packing, random, STRETCH)
        demands = {
            "not certified": certified,
            "lowered, or no answer": found <= MOST_GAIN,
            "control not lowered": control > MOST_GAIN,
        }
        faults = [fault for fault, met in demands.items() if not met]
        failed += bool(faults)
        figures = f"{packing['height']:12.6f}{found:10.1e}{control:11.1e}"
        print(f"{instance['name']:15}{method:13}{figures}", *faults, sep="  ")
    print(f"{MINIMA - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()

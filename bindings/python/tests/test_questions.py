"""The questions give what the command gives, and can be watched and stopped."""

import json
import pickle
import signal
import threading
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np
import pytest

import spherebox

RADII = [2.1, 1.5, 1.5]
BRIEF = {"seed": 3, "work": 30_000}
ENDLESS = {"length": 9, "width": 9, "seed": 1, "work": 10**15}
MANY = np.linspace(1, 2, 30)


@pytest.mark.parametrize(
    ("verb", "keywords", "verdict"),
    [
        ("solve", {"length": 6, "width": 5, "threads": 2}, "valid"),
        ("solve", {"container": "ball", "gap": 0.1 + 0.2, "target": 7.4}, "impossible"),
        ("fit", {"container": "cube", "side": 8}, "fits"),
        ("fill", {"container": "cube", "side": 9, "periodic": "xyz"}, "count"),
        ("fill", {"length": 20, "width": 15, "height": 15, "porosity": "70%"}, "bed"),
        ("pour", {"container": "cylinder", "diameter": 9, "friction": 0.3, "work": 10**7}, "bed"),
    ],
)
def test_the_bits_and_the_verdict_are_the_commands(command, verb, keywords, verdict):
    keywords = BRIEF | keywords
    answer = getattr(spherebox, verb)(RADII, strict=False, **keywords)
    flags = " ".join(f"--{name} {value}" for name, value in keywords.items())
    run = command(f"{verb} - {flags} --output -", str(RADII))
    spheres = json.loads(run.stdout)["spheres"]
    assert answer.centres.tolist() == [[each[axis] for axis in "xyz"] for each in spheres]
    assert answer.radii.tolist() == [each["radius"] for each in spheres]
    assert answer.verdict == verdict
    assert answer.summary
    assert all(line in run.stderr for line in answer.summary)


def test_a_vessel_takes_rods_and_obstacles_one_or_several():
    hopper = {"vessel": {0: 4, 6: 16, 14: 16}, **BRIEF}
    fixed = ([[8, 8, 3]], [1.5])
    rods = [(5, 8, 2, 8), (11, 8, 2, 8)]
    answer = spherebox.solve(RADII, rod=rods, obstacle=[fixed], **hopper)
    assert [rod["x"] for rod in answer.container["rods"]] == [5, 11]
    assert np.all(np.linalg.norm(answer.centres - fixed[0], axis=1) > answer.radii + 1.5 - 1e-8)
    assert len(spherebox.solve(RADII, rod=rods[0], obstacle=fixed, **hopper).container["rods"]) == 1
    assert "canvas" in answer._repr_html_()


def test_a_mesh_keeps_its_own_coordinates(tmp_path):
    path = tmp_path / "corner.obj"
    corners = "v 50 0 0\nv 70 0 0\nv 50 20 0\nv 50 0 20\n"
    path.write_text(f"{corners}f 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n")
    answer = spherebox.solve(RADII, mesh=path, inside=(52, 2, 2), **BRIEF)
    assert answer.centres[:, 0].min() > 50
    assert pickle.loads(pickle.dumps(answer)).export("json") == answer.export("json")
    assert "canvas" in answer._repr_html_()


def test_a_missed_goal_raises_with_the_best_answer():
    ask = partial(spherebox.fill, radius=1, container="ball", diameter=2.2, porosity=0.9, **BRIEF)
    with pytest.raises(spherebox.MissedGoalError) as caught:
        ask()
    answer = ask(strict=False)
    assert answer.is_missed
    assert caught.value.answer.summary == answer.summary
    assert answer.summary[0] in str(caught.value)


def test_a_fit_that_a_bound_rules_out_has_no_packing():
    answer = spherebox.fit([1] * 20, container="cube", side=3, strict=False, **BRIEF)
    assert (answer.verdict, answer.centres.shape, answer.size) == ("impossible", (0, 3), None)
    assert answer.bound > 3
    assert answer._repr_html_() is None
    with pytest.raises(ValueError, match="no packing"):
        answer.export("csv")


def test_a_fill_adds_to_an_answer_in_its_unit(bed):
    more = spherebox.fill("400 um", from_=bed, count=len(bed.radii) + 5, **BRIEF)
    assert more.unit == "mm"
    assert more.radii.tolist() == [*bed.radii, *[0.4] * 5]


def test_a_listener_hears_of_progress_and_may_end_the_search():
    heard = []

    def listen(progress):
        heard.append(progress)
        if progress.size is not None:
            raise StopIteration

    answer = spherebox.solve(MANY, progress=listen, **ENDLESS)
    assert answer.run["stopped"] == "interrupted"
    assert answer.size <= heard[-1].size


def test_other_threads_run_meanwhile_and_ctrl_c_keeps_the_best():
    # Only a search that has let go of the interpreter's lock can be ended by this thread.
    searching = threading.Event()
    sender = threading.Thread(target=lambda: (searching.wait(), signal.raise_signal(signal.SIGINT)))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    sender.start()
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            spherebox.solve(MANY, progress=lambda _: searching.set(), **ENDLESS)
    finally:
        sender.join()
        signal.signal(signal.SIGINT, before)
    assert caught.value.answer.radii.tolist() == MANY.tolist()


def test_answers_and_errors_come_back_from_another_process():
    base = {"length": 6, "width": 5, **BRIEF}
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        solved = pool.submit(spherebox.solve, RADII, **base)
        missed = pool.submit(spherebox.fit, RADII, height=5, **base)
        refused = pool.submit(spherebox.solve, RADII, lenght=6)
    assert np.array_equal(solved.result().centres, spherebox.solve(RADII, **base).centres)
    assert missed.exception().answer.is_missed
    assert refused.exception().hints == ("did you mean length?",)


def test_a_pickle_keeps_all_and_is_verified_again(bed):
    data = pickle.dumps(bed)
    again = pickle.loads(data)
    assert again.export("json") == bed.export("json")
    assert (str(again), again.link()) == (str(bed), bed.link())
    with pytest.raises(ValueError, match="damaged"):
        pickle.loads(data.replace(b'"radius":1.5', b'"radius":4.5'))

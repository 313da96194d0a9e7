"""Python's values reach the library as they were meant, or are refused."""

import runpy
from pathlib import Path

import numpy as np
import pytest

import spherebox

BOX = {"length": 6, "width": 5, "seed": 1, "work": 1000}
AWKWARD = [0.1 + 0.2, 1 / 3, 1.125]


@pytest.mark.parametrize(
    "given",
    [
        {"sizes": AWKWARD},
        {"sizes": iter(AWKWARD)},
        {"sizes": np.repeat(AWKWARD, 2)[::2].astype(">f8")},
        {"sizes": str(AWKWARD)},
        {"radii": tuple(AWKWARD)},
        {"diameters": 2 * np.array(AWKWARD)},
        {"sizes": 2 * np.array(AWKWARD), "diameters": True, "gap": None},
    ],
)
def test_radii_keep_their_bits_and_their_order(given):
    assert spherebox.solve(**given, **BOX).radii.tolist() == AWKWARD


def test_numbers_of_numpy_and_lengths_with_units_are_taken():
    keywords = {"length": np.float32(6.125), "width": "0.5 cm", "seed": np.int8(7), "work": 1e3}
    answer = spherebox.solve(np.array([1, 2]), unit="mm", **keywords)
    assert (answer.container["length"], answer.container["width"]) == (6.125, 5)
    assert answer.run["seed"] == 7


@pytest.mark.parametrize(
    ("keyword", "value", "text"),
    [
        ("sieve", {1: 0, 2: 60, 4: 100}, "1:0,2:60,4:100"),
        ("mix", np.array([[1, 3], [1.5, 1]]), "1:3,1.5:1"),
        ("log_normal", (1, 1.2), "1,1.2"),
    ],
)
def test_a_distribution_is_the_same_as_values_and_as_text(keyword, value, text):
    bed = {"container": "cube", "side": 20, "count": 40, "seed": 1, "work": 5000, "strict": False}
    one, other = (spherebox.fill(**{keyword: each}, **bed).radii for each in (value, text))
    assert len(set(one)) > 1
    assert one.tolist() == other.tolist()


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"sizes": [[1, 2], [3, 4]]}, "one row"),
        ({"sizes": [[1, 2], [3]]}, "array of numbers"),
        ({"sizes": ["1", "2"]}, "must be numbers"),
        ({"sizes": {1: 30}}, "must be numbers"),
        ({"sizes": np.ma.array([1, 2], mask=[0, 1])}, "masked"),
        ({"sizes": [1, float("nan")]}, "not NaN"),
        ({"radii": [1]}, "twice"),
        ({"length": [6, 5]}, "--length: it cannot take"),
        ({"length": True}, "--length: it cannot take"),
        ({"seed": 1.5}, "--seed: it must be a whole"),
        ({"porosity": 0.5}, "not for solve"),
        ({"from_": [1, 2]}, "--from: it takes"),
    ],
)
def test_what_could_be_misread_is_refused(given, message):
    with pytest.raises(spherebox.InputError, match=message):
        spherebox.solve(**{"sizes": [1], **BOX, **given})


def test_bad_input_is_a_value_error_with_the_commands_message(command):
    with pytest.raises(ValueError, match="line 2") as caught:
        spherebox.solve("1\n-2", length=6, width=5)
    run = command("solve - --length 6 --width 5", "1\n-2")
    assert run.returncode == 2
    assert str(caught.value) in run.stderr


def test_a_keyword_that_is_not_used_warns_at_the_callers_line():
    with pytest.warns(spherebox.SphereboxWarning, match="lambda") as warnings:
        spherebox.solve([1, 2], lambda_=5, **BOX)
    assert warnings[0].filename == __file__
    with pytest.raises(ValueError, match="not for read"):
        spherebox.read("1 2", seed=1)


def test_a_file_is_read_by_its_path_its_name_or_its_bytes(tmp_path):
    path = tmp_path / "sizes.csv"
    path.write_text("diameter (mm);count\n3,5;2\n1;1\n")
    for source in (path, str(path), path.read_bytes()):
        reading = spherebox.read(source)
        assert (reading.radii.tolist(), reading.unit) == ([1.75, 1.75, 0.5], "mm")
    assert spherebox.read("2 1.e1").radii.tolist() == [2, 10]
    with pytest.raises(FileNotFoundError):
        spherebox.read("run 1.csv")


def test_a_sieve_table_stays_a_distribution():
    reading = spherebox.read("sieve (mm),passing (%)\n1,0\n2,60\n4,100")
    assert reading.distribution is not None
    assert (len(reading.radii), reading.centres) == (0, None)


def test_arrays_are_verified_in_a_container():
    centres = np.array([[1, 1, 1], [1, 1, 3.125]])
    box = {"length": 2, "width": 2, "height": 5}
    assert spherebox.verify((centres, 1), **box).centres.tolist() == centres.tolist()
    with pytest.raises(spherebox.InvalidPackingError, match="overlap"):
        spherebox.verify(([[1, 1, 1], [1, 1, 2.9]], [1, 1]), **box)
    with pytest.raises(spherebox.InvalidPackingError):
        spherebox.verify((centres - 1, 1), **box)


def test_the_types_of_both_packages_have_the_librarys_keywords():
    files = runpy.run_path(str(Path(__file__).parents[2] / "keywords.py"))["FILES"]
    for path, write in files.items():
        assert path.read_text(encoding="utf-8") == write(), "Run `npm run keywords`."

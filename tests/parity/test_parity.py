"""Every function of the catalogue gives the same results, and refuses the same values, in every host."""

import functools
import math

import pytest

from solarfuncs import CATALOGUE
from solarfuncs.catalogue.errors import CellError
from solarfuncs.hosts.lambda_library import definitions, library
from tests.parity import hosts
from tests.parity.cases import cases_for, in_python

TOLERANCE = 1e-9
WITH_PYTHON = ("xlwings", "libreoffice", "recalc")
WITHOUT_PYTHON = ("plain", "plain array", "lambda")


@functools.cache
def calls_for(name, by_column):
    """Calls with what Python gives for each: the example with its defaults left out, then the other cases."""
    function = CATALOGUE[name]
    example, rows = cases_for(function)
    calls = [((function, example), in_python(function, example))]
    expected = [in_python(function, row) for row in rows]
    if by_column and not function.spills and not function.takes_series:
        columns = [list(column) for column in zip(*rows, strict=True)]
        return [*calls, ((function, columns), [result[0] for result in expected])]
    # One call for each case is slow, so only some are made: a refusal, another value, and the last few.
    pairs = list(zip(rows, expected, strict=True))
    return calls + [((function, row), result) for row, result in pairs[1:3] + pairs[3:][-3:]]


@pytest.fixture(scope="module")
def run(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("parity")

    @functools.cache
    def lambda_library():
        (folder / "library.xlsx").write_bytes(library())
        return folder / "library.xlsx"

    def run(host, calls):
        if host == "recalc":
            return hosts.through_recalc(calls)
        if host == "lambda":
            return hosts.through_lambda(lambda_library(), calls)
        driver = request.getfixturevalue("xlwings_path" if host == "xlwings" else "calc")
        return (
            hosts.through_plain_formulas(driver, folder, calls)
            if "plain" in host
            else hosts.through_addin(driver, calls)
        )

    return run


def agrees(found, expected, host):
    if isinstance(expected, CellError):
        # A plain formula has one error for all that it refuses, and so has a LAMBDA but for text in a number's place.
        return isinstance(found, CellError) and found.code in (expected.code, "#NUM!" * (host in WITHOUT_PYTHON))
    if isinstance(expected, float) and isinstance(found, float | int):
        return math.isclose(found, expected, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return found == expected


def differences(host, call, found, expected):
    function, arguments = call
    if [len(row) for row in found] != [len(row) for row in expected]:
        return [f"{function.name}{arguments}: {found}, not {expected}"]
    by_column = len(expected) > 1 and not function.spills
    return [
        f"{function.name}{[column[n] for column in arguments] if by_column else arguments}: {ours}, not {theirs}"
        for n, rows in enumerate(zip(found, expected, strict=True))
        for ours, theirs in zip(*rows, strict=True)
        if not agrees(ours, theirs, host)
    ]


@pytest.mark.parametrize("host", WITH_PYTHON + WITHOUT_PYTHON)
def test_every_function_agrees_with_python(run, host):
    names = [name for name, function in CATALOGUE.items() if function.closed_form or host in WITH_PYTHON]
    wanted = [pair for name in names for pair in calls_for(name, by_column=host != "plain")]
    results = run(host, [call for call, _ in wanted])
    compared = zip(wanted, results, strict=True)
    wrong = [line for (call, expected), found in compared for line in differences(host, call, found, expected)]
    assert not wrong, "\n".join(wrong)


def test_the_cases_hold_results_and_refusals():
    for name, function in CATALOGUE.items():
        cells = [row[0] for _, rows in calls_for(name, by_column=True) for row in rows]
        assert not isinstance(cells[0], CellError), name
        assert not function.closed_form or any(isinstance(cell, CellError) for cell in cells), name


def test_the_library_has_exactly_the_closed_form_functions():
    assert set(definitions()) == {name for name, function in CATALOGUE.items() if function.closed_form}


NUM, VALUE, NA = (CellError(code) for code in ("#NUM!", "#VALUE!", "#N/A"))
STORED = hosts.STORED[0][0]
# What is read, with the result in: the add-ins and recalc, plain formulas, LAMBDA.
READING = [
    ("a number as text", "FROM_COMPASS", ["195°"], 15.0, STORED, VALUE),
    ("a direction as a word", "COS_THETA", [0.0, 0.0, 90.0, 90.0, "W"], 1.0, STORED, 1.0),
    ("a direction spelled out", "COS_THETA", [0.0, 0.0, 90.0, 90.0, "South-West"], 0.5**0.5, STORED, 0.5**0.5),
    ("a wildcard for a direction", "COS_THETA", [0.0, 0.0, 90.0, 90.0, "W*"], VALUE, NUM, VALUE),
    ("a time as text", "HOUR_ANGLE", ["14:00"], 30.0, STORED, VALUE),
    ("a time cell", "HOUR_ANGLE", [0.75], 90.0, 90.0, 90.0),
    ("a word spaced otherwise", "HOURLY_FRACTION", [0.0, 0.0, 180.0, "liu jordan"], 0.0, STORED, NUM),
    ("a blank in a range", "FROM_COMPASS", [[None, 195.0]], VALUE, NUM, VALUE),
    ("a blank optional in a range", "DELTA_T_STEEL", [1000.0, 1.0, [None, 0.7]], 35.0, 35.0, 35.0),
    ("a fraction in a range of hours", "HOUR_ANGLE", [[0.5, 14.0]], VALUE, STORED, VALUE),
]


@pytest.mark.parametrize("host", [*WITH_PYTHON, "plain", "lambda"])
def test_what_each_host_reads_and_what_it_cannot(run, host):
    results = run(host, [(CATALOGUE[name], arguments) for _, name, arguments, *_ in READING])
    for (what, _, _, *by_host), found in zip(READING, results, strict=True):
        expected = by_host[{"plain": 1, "lambda": 2}.get(host, 0)]
        assert agrees(found[0][0], expected, "exactly"), (what, found)


def test_a_lambda_passes_an_error_on_in_its_own_position(run):
    assert run("lambda", [(CATALOGUE["COS_ZENITH"], [0.0, [NA, 0.0], 0.0])]) == [[[NA], [1.0]]]

import json
import sys

import pytest

from solarfuncs import cli
from solarfuncs.catalogue.errors import InputError
from solarfuncs.recalc.run import recalculate
from solarfuncs.reports.run import make_report
from solarfuncs.reports.variations import combinations
from solarfuncs.xlsx.package import Package
from tests.workbooks import cells, place_of

# Kordun's Kiev roof, whose rise is proportional to the absorptance.
RISE_AT_FULL_ABSORPTANCE = 18.72065 / 0.6


def test_each_combination_is_run_and_compared_and_again_from_the_cell(tmp_path, monkeypatch, capsys):
    output = tmp_path / "roof.xlsx"
    words = ["report", "--vary", "absorptance=0.3,90%", "--vary", "limit=18 °F,30", "--json", "-o", str(output)]
    monkeypatch.setattr(sys, "argv", ["solarfuncs", *words])
    with pytest.raises(SystemExit, match="0"):
        cli.main()
    variations = json.loads(capsys.readouterr().out)["variations"]
    assert [tuple(case["inputs"].values()) for case in variations] == [(0.3, 10), (0.3, 30), (0.9, 10), (0.9, 30)]
    rises = [pytest.approx(RISE_AT_FULL_ABSORPTANCE * absorptance) for absorptance in (0.3, 0.3, 0.9, 0.9)]
    assert [case["results"]["delta_t"] for case in variations] == rises
    assert [case["results"]["verdict"] for case in variations] == ["OK", "OK", "NOT OK", "OK"]
    page = [value for (sheet, _), value in cells(output, values=True).items() if sheet == "Variations"]
    assert [value for value in page if isinstance(value, float)][:4] == rises
    assert make_report(None, [output]).results["variations"] == variations

    fresh = place_of(output, "results_fresh")
    for settings, is_fresh in (({"tilt": "40"}, False), ({"absorptance": "0.5"}, True)):
        assert cells(recalculate(Package(output.read_bytes()), settings).workbook, values=True)[fresh] is is_fresh


def test_a_value_may_hold_a_comma_or_inches():
    cases = combinations('surface="steel, white", dark; Length = 6\'-6"')
    assert cases == [{"surface": "steel, white", "length": "6'-6\""}, {"surface": "dark", "length": "6'-6\""}]


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        ("tilt", "not of the form"),
        ("tilt=1,,2", "not of the form"),
        ("tilt=1;tilt=2", "twice"),
        ("gamma=0,5,0,7", "decimals with a point"),
        ("tlit=1,2", "no input tlit"),
        ("tilt=30,200", "with tilt = 200"),
        (";".join(f"{name}=1,2,3,4,5" for name in "abc"), "125 combinations"),
    ],
)
def test_a_bad_request_is_refused(request_, message):
    with pytest.raises(InputError, match=message):
        make_report("roof", settings={"vary": request_})

"""The seven models of daily direct irradiation on the public records, beside the paper's figures.

With station lists as arguments, it scores those instead.
"""

import sys
from itertools import permutations

import numpy as np
import pandas as pd

from solarfuncs.direct.comparison import compare
from solarfuncs.direct.fitting import fit_model
from solarfuncs.direct.model import KINDS
from solarfuncs.direct.splits import SPLITS
from solarfuncs.direct.training import read_station, training_set
from solarfuncs.radiation.statistics import error_stats
from solarfuncs.weather import read_station_list
from tests.conftest import SHARED
from tests.direct.networks import MANNHEIM, SWISS, public_set, typical_years

# RMSE and R at 16 Chinese stations, section 3.1.
PAPER = {
    "bp": (2.122, 0.949),
    "genetic": (2.390, 0.939),
    "grnn": (2.784, 0.918),
    "m5": (1.989, 0.956),
    "mars": (3.090, 0.908),
    "yang": (3.692, 0.923),
}


def data_sets(lists):
    if lists:
        return {path: training_set([read_station(s, {}) for s in read_station_list(path)]) for path in lists}
    sites = {"Nine EPW sites": typical_years(SHARED), "Mannheim": MANNHEIM, "Swiss": SWISS}
    return {title: public_set(SHARED, files) for title, files in sites.items()}


def error_on_unseen_eras(data):
    """RMSE of `clearness` with five runs of consecutive years held out in turn, which exposes drift."""
    days = data.days
    year = pd.factorize(days.date.dt.year, sort=True)[0]
    era = 5 * year // (year.max() + 1)
    errors = [
        fit_model("clearness", days[era != index], data.inputs).estimate(days[era == index]) - days.direct[era == index]
        for index in np.unique(era)
    ]
    return np.sqrt(np.mean(np.concatenate(errors) ** 2))


def transfer(source, target):
    """`clearness` learned from one set, on the inputs that both have, and scored on the other."""
    inputs = [name for name in source.inputs if name in target.inputs]
    recorded = target.days.direct.to_numpy()
    score = error_stats.equation(fit_model("clearness", source.days, inputs).estimate(target.days), recorded)
    return f"RMSE {score.rmse:.2f}, MBE {score.mbe:+.2f}, on a mean of {recorded.mean():.2f}"


def remarks(result):
    if "years" in result.scores:
        yield f"with consecutive years held out {error_on_unseen_eras(result.data):.2f}"
    if "stations" in result.scores:
        by_station = result.scores_by(result.data.days.station, "stations", "clearness")
        yield "by station " + ", ".join(f"{name} {score.rmse:.2f}" for name, score in by_station.items())


def main(lists=()):
    columns, sets = {"The paper": PAPER}, data_sets(lists)
    for source, target in permutations(sets, 2):
        print(f"- `clearness` learned from {source}, at {target}: {transfer(sets[source], sets[target])}")
    for title, data in sets.items():
        result = compare(data)
        kind = "modelled" if result.saved.training["modelled"] else "measured"
        print(f"- {title}: {kind}, {len(data.days):,} days; {', '.join(data.inputs)}; best: {result.saved.name}")
        print(*(f"  - `clearness` {remark}" for remark in remarks(result)), sep="\n")
        for split, scores in result.scores.items():
            columns[f"{title}, {SPLITS[split].title.lower()}"] = {name: (s.rmse, s.r) for name, s in scores.items()}
    print("\n| RMSE in MJ/m² (R) | " + " | ".join(f"`{name}`" for name in KINDS) + " |")
    print("|---" * (len(KINDS) + 1) + "|")
    for title, scores in columns.items():
        cells = ("{:.2f} ({:.3f})".format(*scores[name]) if name in scores else "" for name in KINDS)
        print(f"| {title} | " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main(sys.argv[1:])

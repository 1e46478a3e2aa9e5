"""The girder solver against published problems, against itself on a finer mesh, and beside Xue's three bridges."""

import numpy as np

from solarfuncs.mechanics.strain_split import rectangle, split_profile
from solarfuncs.section.analysis import analyse
from solarfuncs.weather import sample_weather
from tests.section import checks, problems
from tests.section.cases import FUZHOU, QUICK, SECTIONS, STEEL_BOX, YONGCHUN, ZHANGZHOU, changed, on_file

# Xue et al. (2018), section 6: variation with sun and its hour, without sun, and the largest effect of the sun.
XUE = {
    "Box, Fuzhou": (FUZHOU, "19.2 at 15:00", 7.0, 12.5),
    "11 boxes, Zhangzhou": (ZHANGZHOU, "15.5 at 16:00", 5.3, 10.3),
    "4 T-girders, Yongchun": (YONGCHUN, "19.7 at 15:00", 6.5, 13.5),
}


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    print("\n".join(f"| {' | '.join(map(str, line))} |" for line in lines), end="\n\n", flush=True)


def worst(computed, expected):
    return np.abs(np.subtract(computed, expected)).max()


def published():
    roof, flow = problems.iso_roof()
    (amplitude, lag), (exact_amplitude, exact_lag) = problems.periodic_slab()
    clark = split_profile([0, 0.15, 0.4, 0.8, 1], [10.8, 2.4, 0, 0, 2.5], rectangle(1, 1, 28_000, 12e-6))
    boxes = FUZHOU, STEEL_BOX | {"overlay": {}}
    yield "NAFEMS T2, radiation", "927.0 K", f"{problems.nafems_t2():.2f} K"
    yield "NAFEMS T3, transient", "36.60 °C", f"{problems.nafems_t3():.2f} °C"
    yield "NAFEMS T4, convection", "18.25 °C", f"{problems.nafems_t4():.2f} °C"
    yield "ISO 10211 case 1, 28 points", "within 0.1 K", f"{worst(problems.iso_column(), problems.ISO_COLUMN):.2f} K"
    yield "ISO 10211 case 2, 9 points", "within 0.1 K", f"{worst(roof, list(problems.ISO_ROOF.values())):.2f} K"
    yield "ISO 10211 case 2, heat flow", "9.5 ± 0.1 W/m", f"{flow:.2f} W/m"
    yield (
        "Periodic slab, 5 depths",
        "closed form",
        f"{worst(amplitude, exact_amplitude):.3f} K, {worst(lag, exact_lag):.3f} h",
    )
    yield "Tube lit from one side", "series, peak 30 K", f"{worst(*problems.tube(0)):.2f} K"
    yield "The same with radiation inside", "series, peak 26 K", f"{worst(*problems.tube(0.9)):.2f} K"
    yield (
        "Clark's stresses, 5 depths",
        "within 1 kPa",
        f"{worst(1000 * clark.stress, [-2288, 287, 682, 23, -1145]):.1f} kPa",
    )
    balances = ", ".join(f"{checks.energy_balance(changed(tables)):.3%}" for tables in boxes)
    yield "Energy balance, concrete and steel box", "0 of the day's sunlight", balances


def convergence():
    def year(tables, **changes):
        return on_file(tables, sample_weather(), **changes)

    def row(kind, label, one, other):
        changes = checks.differences(one, other)
        hours = (one.with_sun.actions - other.with_sun.actions)[checks.AT_A_POINT].abs().max(axis=1) > 0.2
        return kind, label, *(f"{change:.2f}" for change in changes.values()), hours.sum()

    for kind, tables in SECTIONS.items():
        for label, build in (("design day", changed), ("year", year)):
            case = build(tables)
            halved = analyse(build(tables, section={name: case[f"section.{name}"] / 2 for name in QUICK}))
            yield row(kind, label, analyse(case), halved)
        if tables is FUZHOU:
            yield row(kind, "year, at 0.1 m and 600 s", analyse(year(tables, section=QUICK)), halved)


def bridges():
    for name, (tables, *printed) in XUE.items():
        result = analyse(changed(tables))
        yield name, "Xue", *printed
        for label, column in (("without overlay", "variation"), ("with overlay", "variation_with_overlay")):
            lit, dark = result.with_sun.actions[column], result.without_sun.actions[column]
            yield (
                "",
                label,
                f"{lit.max():.1f} at {lit.idxmax():%H:%M}",
                f"{dark.max():.1f}",
                f"{(lit - dark).max():.1f}",
            )


def main():
    table(["Problem", "Target", "Result, or largest error"], published())
    table(["Bridge", "Source", "Variation with sun, K", "Without sun, K", "Largest effect of sun, K"], bridges())
    table(
        [
            "Section",
            "Weather",
            "Peaks",
            "Sensors, any hour",
            "Actions, any hour",
            "Warmest and coolest points, any hour",
            "Hours with those over 0.2",
        ],
        convergence(),
    )


if __name__ == "__main__":
    main()

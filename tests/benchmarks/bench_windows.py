"""The Excel add-in through xlwings' DLL and real COM, beside the add-in of version 0.1.

Away from Windows this runs itself under Wine, and then needs what .ci/windows needs, and the repository's history.
"""

import statistics
import subprocess
import sys
from pathlib import Path

from tests.benchmarks.timing import paired, show

ROWS = 100_000
RELEASE = "9cfd8cd"
RELEASED_COMMAND = '".\\pythonw.exe" -E -P -c "import xlwings; xlwings.serve(\'$(CLSID)\'); {attempt}"'
UNDER_WINE = r"""
set -euo pipefail
checkout=$1
source "$checkout/.ci/debian.sh"
reason=$(why_no_wine)
[ -z "$reason" ] || { echo "The Windows benchmark is skipped: $reason"; exit; }
need_packages "${wine_packages[@]}"
wine_home=$(mktemp -d)
source "$checkout/.ci/wine.sh"
trap 'stop_wine; rm -rf "$wine_home"' EXIT
start_wine || { cat "$wine_home/wine.log"; exit 1; }
install_python
git -C "$checkout" archive --prefix=release/ "$2" | tar -x -C "$wine_home"
uv build -q --wheel -o "$wine_home/old" "$wine_home/release"
uv build -q --wheel -o "$wine_home/new" "$checkout"
make_environment old "$wine_home"/old/*.whl
make_environment new "$wine_home"/new/*.whl
cp -r "$checkout/tests" "$wine_home"
cd "$wine_home"
wine 'C:\new\Scripts\python.exe' -X utf8 -m tests.benchmarks.bench_windows 'C:\old\Scripts'
"""


def measure(released_scripts):
    from solarfuncs.hosts import launch, xlam
    from solarfuncs.hosts.com_client import FUNCTIONS, ComServer
    from solarfuncs.hosts.protocol import MARK

    servers = {}
    attempts = iter(range(1000))

    def declination(version, days):
        book = ("", 0.0, MARK) if version == "new" else ("", 0.0)
        return servers[version].call(FUNCTIONS, "SOLAR_DECL", (days, *book))

    def first_answer(version):
        if version in servers:
            servers[version].stop()
        if version == "new":
            folder, command = Path(sys.executable).parent, launch.command("pythonw.exe", next(attempts))
        else:
            folder, command = released_scripts, RELEASED_COMMAND.format(attempt=next(attempts))
        servers[version] = ComServer(folder, command, xlam.xlwings_version())
        assert abs(declination(version, 92.0) - 4.414) < 1e-3

    # The first start of each compiles its modules.
    first_answer("new")
    first_answer("old")
    new, old = paired(lambda: first_answer("new"), lambda: first_answer("old"), repeats=3)
    show("The first answer / that of version 0.1", new / old, at_most=0.5, detail=f"{new:.2f} s, {old:.2f} s")

    full = tuple((float(row % 365 + 1),) for row in range(ROWS))
    mostly_blank = tuple(day if row % 10 == 0 else (None,) for row, day in enumerate(full))
    for version, label, target in (("new", "", 1), ("old", ", in version 0.1", None)):
        taken = {mostly_blank: [], full: []}
        for _ in range(3):
            for days, seconds in taken.items():
                assert len(declination(version, days)) == ROWS
                seconds.append(servers[version].seconds)
        blank, whole = map(statistics.median, taken.values())
        detail = f"{blank:.2f} s, {whole:.2f} s"
        show(f"100,000 rows, nine in ten blank / all filled{label}", blank / whole, at_most=target, detail=detail)
        servers[version].stop()


if __name__ == "__main__":
    if sys.platform == "win32":
        if len(sys.argv) < 2:
            sys.exit("Give the Scripts folder of an environment that has solarfuncs 0.1.")
        measure(Path(sys.argv[1]))
    else:
        sys.exit(subprocess.call(["bash", "-c", UNDER_WINE, "bash", str(Path(__file__).parents[2]), RELEASE]))

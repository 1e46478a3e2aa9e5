"""Paired timing: ours and a peer take turns in one run, so the ratio survives a noisy machine."""

import os
import statistics
import subprocess
import sys
import time


def paired(ours, peer, repeats=5, clock=time.perf_counter):
    """Median seconds of each of two callables."""
    times = ([], [])
    for _ in range(repeats):
        for work, taken in zip((ours, peer), times, strict=True):
            start = clock()
            work()
            taken.append(clock() - start)
    return statistics.median(times[0]), statistics.median(times[1])


def show(label, figure, *, at_least=None, at_most=None, unit="×", detail=""):
    """Print one figure beside its target."""
    met = (at_least is None or figure >= at_least) and (at_most is None or figure <= at_most)
    target = f"≥ {at_least:g}" if at_least is not None else f"≤ {at_most:g}" if at_most is not None else ""
    verdict = f"target {target}: {'met' if met else 'MISSED'}" if target else ""
    print(f"{label:<72} {figure:>9.3g} {unit:<3} {verdict:<22} {detail}", flush=True)


def command_cost(*arguments):
    """CPU seconds and peak megabytes of one solarfuncs command. Windows cannot measure them so."""
    process = subprocess.Popen([sys.executable, "-m", "solarfuncs", *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"solarfuncs {arguments} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)

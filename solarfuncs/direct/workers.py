"""Running stations on all cores. A station that fails is reported, and the others go on."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool

import numpy as np
from threadpoolctl import threadpool_limits

from solarfuncs.catalogue.errors import InputError
from solarfuncs.direct.model import DirectModel
from solarfuncs.direct.station_run import Job, StationRecord, reconstruct_station

# Starting a process costs about as much as this many long stations.
STATIONS_A_WORKER = 8
# Windows allows no more in one pool.
MOST_WORKERS = 61

Outcome = StationRecord | str
_model: list[DirectModel] = []


def run_stations(jobs: Sequence[Job], model: DirectModel, workers: int | None) -> Iterator[tuple[Job, Outcome]]:
    """Each job with its record, or with the reason why it failed, in the order of finishing."""
    workers = min(workers or min(_cores(), len(jobs) // STATIONS_A_WORKER), len(jobs), MOST_WORKERS)
    if workers < 2:
        with threadpool_limits(1):
            yield from ((job, _attempt(job, model)) for job in jobs)
        return
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker, (model,))
    try:
        futures = {pool.submit(_work, job): job for job in jobs}
        for future in as_completed(futures):
            yield futures.pop(future), future.result()
    except BrokenProcessPool:
        raise InputError(
            "a worker process ended unexpectedly, perhaps for lack of memory. "
            "Run the same command again, with --workers 1: finished stations are kept"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker(model: DirectModel) -> None:
    _model.append(model)
    threadpool_limits(1)
    # Once a block this large is freed, glibc keeps smaller ones for reuse instead of mapping new pages for each.
    np.empty(3_000_000)
    # Ctrl+C is the parent's to handle, and a parent that is killed must leave no worker behind.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _work(job: Job) -> Outcome:
    return _attempt(job, _model[0])


def _attempt(job: Job, model: DirectModel) -> Outcome:
    try:
        return reconstruct_station(job, model)
    except Exception as error:
        return str(error) if isinstance(error, InputError) else f"unexpected {type(error).__name__}: {error}"

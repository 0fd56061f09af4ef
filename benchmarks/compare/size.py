"""Large dimensions, and the cost of checkpoints."""

import re
import tempfile
from pathlib import Path

from bench import CLUSTER, classic, probe, show, skerry


def with_heap(problem, **search):
    """Runs on executor processes of 1 GB. Returns the run, and the most that the driver held after a collection, in MB."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "gc.log"
        run = skerry(problem, CLUSTER, f"-XX:+UseG1GC -Xmx1g -Xlog:gc:file={log}", placement="executors", **search)
        return run, max(int(size) for size in re.findall(r"->(\d+)M", log.read_text()))


def dimensions(turns):
    """Large dimensions on executor processes of 1 GB"""
    for mode, islands in (("master-worker", ""), ("islands", "\nislands = { count = 2, interval = 5 }")):
        for dimension in (10_000, 30_000, 100_000):
            run, heap = with_heap(classic("sphere", dimension) + islands, algorithm="de", population=100, mode=mode,
                                  generations=15)
            show(f"DE, {mode}, D = {dimension:,}: seconds a generation", [run.seconds / 16])
            show(f"DE, {mode}, D = {dimension:,}: driver's heap, MB", [heap])
    run, heap = with_heap(classic("sphere", 1_000_000), algorithm="sep-cma-es", generations=7)
    show("`sep-cma-es`, D = 1,000,000: seconds a generation", [run.seconds / 8])
    show("`sep-cma-es`, D = 1,000,000: driver's heap, MB", [heap])


def checkpoints(turns):
    """The share of a run that goes to checkpoints"""
    for dimension in (30, 10_000):
        show(f"`jade`, D = {dimension:,}, 10 s: share of the time spent saving", probe("CheckpointProbe", dimension), "under 0.02")


SECTIONS = [dimensions, checkpoints]

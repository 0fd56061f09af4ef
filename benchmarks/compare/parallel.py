"""Speed on several cores and through Spark."""

import math
from concurrent.futures import ThreadPoolExecutor

from bench import CLUSTER, JAR, classic, in_turn, probe, show, show_ratio, skerry, timed_objective

DE = {"algorithm": "de", "population": 100}


def rounds(turns):
    """A master-worker round against a plain broadcast-map-collect loop"""
    for master in ("local[2]", CLUSTER):
        times = probe("RoundProbe", master, JAR, turns)
        show(f"a round on `{master}`: ms", [1000 * each for each in times[0::2]])
        show_ratio(f"a round on `{master}` against a plain loop: time", times[0::2], times[1::2], "at most 0.6")


def scaling(turns):
    """Two cores against one"""
    cases = {
        "islands, rastrigin, D = 1000": lambda master: skerry(
            classic("rastrigin", 1000), master, mode="islands", evaluations=4e6, **DE),
        "master-worker on executors, 5 ms an evaluation": lambda master: skerry(
            timed_objective("Spinning"), master, "-Dseconds=0.005", placement="executors", generations=19, **DE),
        "master-worker, default placement, 5 ms an evaluation": lambda master: skerry(
            timed_objective("Spinning"), master, "-Dseconds=0.005", generations=5, **DE),
    }

    def alone():
        return skerry(classic("rastrigin", 1000), evaluations=2e6, **DE).rate

    def side_by_side():
        with ThreadPoolExecutor(2) as pool:
            return sum(pool.map(lambda _: alone(), range(2)))

    show_ratio("the machine's own limit: two separate one-core runs at once against one", *in_turn(turns, side_by_side, alone))
    for name, run in cases.items():
        show_ratio(f"{name}: 2 cores against 1",
                   *in_turn(turns, lambda: run("local[2]").rate, lambda: run("local[1]").rate), "1.8")


def placement(turns):
    """placement = "auto" against the better fixed placement"""
    for seconds in (1e-6, 1e-4, 1e-2, 1e-1):
        def rate(place):
            generations = math.ceil(4 / (20 * (seconds + 1e-6)))
            if place == "executors":
                generations = min(generations, 100)
            return skerry(timed_objective("Spinning"), CLUSTER, f"-Dseconds={seconds}", algorithm="de", population=20,
                          placement=place, generations=generations).rate

        auto, driver, executors = in_turn(turns, *[lambda place=place: rate(place) for place in ("auto", "driver", "executors")])
        show_ratio(f"`auto` placement against the better fixed one, {seconds * 1000:g} ms an evaluation: time",
                   map(max, driver, executors), auto, "at most 1.1")


def busy(turns):
    """How busy sleeping evaluations keep the slots"""
    problem = timed_objective("Sleeping", expensive=True)
    run = skerry(problem, "local[64]", "-Dseconds=2", algorithm="de", population=64, generations=39)
    show("master-worker, 64 slots, 40 generations of 2 s each: busy share", [run.busy / (64 * run.seconds)], "0.9")


def uneven(turns):
    """The same, where evaluations differ in length"""
    problem = timed_objective("Sleeping", expensive=True)
    for mode, target in (("async", "0.9"), ("master-worker", "")):
        run = skerry(problem, "local[32]", "-Dseconds=0.5 -Dlongest=8", algorithm="de", population=32, mode=mode,
                     evaluations=640 if mode == "async" else 160)
        show(f"{mode}, 32 slots, 0.5 to 8 s each: busy share", [run.busy / (32 * run.seconds)], target)


def model(turns):
    """The cost model of a round: its constants, and its forecasts beside runs with sleeping slots"""

    def round_seconds(slots, dimension, seconds, generations, **search):
        """The difference of a long and a short run, which leaves out Spark's warm-up."""
        short, long = (skerry(timed_objective("Sleeping", dimension), f"local[{slots}]", f"-Dseconds={seconds}",
                              algorithm="de", population=max(4, slots), placement="executors", generations=count,
                              **search).seconds for count in (generations // 2, generations // 2 + generations))
        return (long - short) / generations

    few, many, wide = round_seconds(4, 10, 0, 200), round_seconds(256, 10, 0, 30), round_seconds(4, 500_000, 0, 30)
    per_task = (many - few) / (256 - 4)
    per_job = few - 4 * per_task
    per_byte = (wide - few) / (4 * 500_000 * 8)
    show("a job: ms", [1000 * per_job])
    show("a task: ms", [1000 * per_task])
    show("a MB of population (broadcast, building, selection): ms", [1e9 * per_byte])
    for slots, dimension in ((16, 1000), (64, 1000), (256, 1000)):
        forecast = 0.5 + per_job + slots * per_task + slots * dimension * 8 * per_byte
        show(f"{slots} slots, 0.5 s each, D = {dimension}: measured round against forecast",
             [round_seconds(slots, dimension, 0.5, 8) / forecast])


SECTIONS = [rounds, scaling, placement, busy, uneven, model]

"""Speed on several cores and through Spark."""

import json
import os
from concurrent.futures import ThreadPoolExecutor

from bench import CLUSTER, JAR, classic, in_turn, probe, show, show_ratio, skerry, timed_objective

DE = {"algorithm": "de", "population": 100}
# More slots than a small driver has threads, so that executors can win.
WIDE_CLUSTER = "local-cluster[2,8,1024]"
SLEEPING_SIMULATOR = ["sh", "-c", "sleep 5; awk 'BEGIN { print ({{x}} - 1)^2 + 10 * ({{y}} - ({{x}})^2)^2 + ({{z}})^2 }'"]


def rounds(turns):
    """A master-worker round against a plain broadcast-map-collect loop"""
    for master in ("local[2]", CLUSTER):
        times = probe("RoundProbe", master, JAR, turns)
        ours, plain, empty = times[0::3], times[1::3], times[2::3]
        show(f"a round on `{master}`: ms", [1000 * each for each in ours])
        show_ratio(f"a round on `{master}` against a plain loop: time", ours, plain, "at most 0.6")
        show_ratio(f"an empty job on `{master}` against a plain loop: time", empty, plain)


def scaling(turns):
    """Two cores against one"""
    first, second = sorted(os.sched_getaffinity(0))[:2]
    spinning = {"problem": timed_objective("Spinning"), "java": "-Dseconds=0.005", "algorithm": "de"}
    spinning_islands = spinning | {"problem": spinning["problem"] + "\nislands = { count = 8, interval = 10 }",
                                   "population": 10}
    rastrigin = {"problem": classic("rastrigin", 1000), **DE}
    cases = {
        "master-worker, 5 ms": spinning | {"population": 100, "generations": 9},
        "master-worker on executors, 5 ms": spinning | {"population": 100, "generations": 39, "placement": "executors"},
        "islands, 5 ms": spinning_islands | {"generations": 10},
        "islands on executors, 5 ms": spinning_islands | {"generations": 40, "placement": "executors"},
        "islands, rastrigin, D = 1000": rastrigin | {"mode": "islands", "evaluations": 16e6},
    }
    for name, case in cases.items():
        two, one, one_slot = in_turn(turns,
                                     lambda: skerry(master="local[2]", cores=[first, second], **case).rate,
                                     lambda: skerry(master="local[1]", cores=[first], **case).rate,
                                     lambda: skerry(master="local[1]", cores=[first, second], **case).rate)
        show_ratio(f"{name}: 2 cores against 1", two, one, "1.8")
        show_ratio(f"{name}: against 1 slot with a spare core", two, one_slot)

    def alone(core):
        return skerry(cores=[core], evaluations=4e6, **rastrigin).rate

    def side_by_side():
        with ThreadPoolExecutor(2) as pool:
            return sum(pool.map(alone, [first, second]))

    show_ratio("the machine's own limit: two separate runs of rastrigin at once against one",
               *in_turn(turns, side_by_side, lambda: alone(first)))


def placement(turns):
    """placement = "auto" against the better fixed placement"""
    # The generations of 32 on the driver and on executors. The slower place runs only long enough to show it.
    cases = [("Spinning", 1e-6, 150_000, 20), ("Spinning", 1e-4, 3000, 20), ("Sleeping", 1e-3, 300, 20),
             ("Spinning", 1e-2, 200, 20), ("Sleeping", 1e-2, 10, 200), ("Sleeping", 1e-1, 1, 50)]
    for objective, seconds, on_driver, on_executors in cases:
        def rate(place, generations):
            return skerry(timed_objective(objective), WIDE_CLUSTER, f"-Dseconds={seconds}", algorithm="de", population=32,
                          placement=place, generations=generations).rate

        auto, driver, executors = in_turn(turns, lambda: rate("auto", max(on_driver, on_executors)),
                                          lambda: rate("driver", on_driver), lambda: rate("executors", on_executors))
        name = f"{seconds * 1000:g} ms an evaluation, {objective.lower()}"
        show_ratio(f"{name}: executors against the driver, time", driver, executors)
        show_ratio(f"{name}: `auto` against the better of them, time", map(max, driver, executors), auto, "at most 1.1")


def busy(turns):
    """How busy sleeping evaluations keep the slots"""
    problem = timed_objective("Sleeping", expensive=True)
    run = skerry(problem, "local[64]", "-Dseconds=2", algorithm="de", population=64, generations=39)
    show("master-worker, 64 slots, 40 generations of 2 s each: busy share", [run.busy / (64 * run.seconds)], "0.9")


def defaults(turns):
    """The same, for a file with only a sleeping simulator, variables and a limit"""
    problem = ("variables = { x = { min = -5, max = 5 }, y = { min = -5, max = 5 }, z = { min = -5, max = 5 } }\n"
               f"simulator.command = {json.dumps(SLEEPING_SIMULATOR)}")
    for key, value in (("evaluations", 1280), ("time", "100s")):
        run = skerry(problem, "local[64]", seed=None, **{key: value})
        show(f"only `{key} = {json.dumps(value)}`, 64 slots, 5 s each: slot use", [run.slot_use], "0.85")


def uneven(turns):
    """The same, where evaluations differ in length"""
    problem = timed_objective("Sleeping", expensive=True)
    for mode, target in (("async", "0.9"), ("master-worker", "")):
        run = skerry(problem, "local[32]", "-Dseconds=0.5 -Dlongest=8", algorithm="de", population=32, mode=mode,
                     evaluations=640 if mode == "async" else 160)
        show(f"{mode}, 32 slots, 0.5 to 8 s each: busy share", [run.busy / (32 * run.seconds)], target)


SECTIONS = [rounds, scaling, placement, busy, defaults, uneven]

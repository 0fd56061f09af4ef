"""The cost model of a round on Spark: fitted to three runs with sleeping slots, and checked against others."""

import math
import statistics
from dataclasses import dataclass

from bench import JAR, figure, probe, show

SLOTS = 256
MASTER = f"local-cluster[2,{SLOTS // 2},1024]"
# As in ModelProbe.
ISLAND_POPULATION = 10


@dataclass(frozen=True)
class Case:
    kind: str
    pieces: int
    dimension: int
    # The sleep of one candidate, or of one island in an epoch.
    seconds: float
    rounds: int = 8

    def __str__(self):
        pieces = {"plain": "candidates", "expensive": "expensive candidates", "islands": "islands"}[self.kind]
        return f"{self.pieces} {pieces}, D = {self.dimension:,}, {self.seconds:g} s each"

    @property
    def argument(self):
        return f"{self.kind},{self.pieces},{self.dimension},{self.seconds},{self.rounds}"

    @property
    def megabytes(self):
        """Islands travel out and back."""
        return 8e-6 * self.pieces * self.dimension * (2 * ISLAND_POPULATION if self.kind == "islands" else 1)


@dataclass
class Round:
    case: Case
    seconds: float
    driver_seconds: float
    broadcast_bytes: float
    tasks: float

    @property
    def work(self):
        return math.ceil(self.case.pieces / min(SLOTS, self.tasks)) * self.case.seconds

    @property
    def overhead(self):
        return self.seconds - self.work


WARM_UP = [Case("plain", 256, 10, 0.3, 60), Case("plain", 4, 10, 0, 500)]
FITTED = [Case("plain", 4, 10, 0.2), Case("plain", 128, 10, 0.2), Case("plain", 64, 20_000, 0.3)]
CHECKED = [Case("plain", 16, 10, 0.2), Case("plain", 64, 10, 0.2), Case("plain", 256, 10, 0.3),
           Case("plain", 256, 10, 0.01, 20), Case("plain", 256, 10, 2, 3), Case("plain", 256, 10_000, 0.3),
           Case("expensive", 256, 10, 0.3), Case("islands", 64, 1000, 0.4), Case("islands", 256, 10, 0.4)]


def fit(rounds, cost):
    """Returns the cost of a job, of a task and of a MB."""
    few, many, wide = (rounds[case] for case in FITTED)
    per_task = (cost(many) - cost(few)) / (many.tasks - few.tasks)
    per_job = cost(few) - few.tasks * per_task
    return per_job, per_task, (cost(wide) - per_job - wide.tasks * per_task) / wide.case.megabytes


def forecast(constants, measured):
    per_job, per_task, per_megabyte = constants
    return per_job + per_task * measured.tasks + per_megabyte * measured.case.megabytes


def model(turns):
    """The cost model of a round: its constants, and its forecasts beside runs with up to 256 sleeping slots"""
    cases = FITTED + CHECKED
    numbers = iter(probe("ModelProbe", MASTER, JAR, *[case.argument for case in WARM_UP + turns * cases]))
    readings = list(zip(numbers, numbers, numbers, numbers))[len(WARM_UP):]
    by_turn = [{case: Round(case, *readings[turn * len(cases) + i]) for i, case in enumerate(cases)}
               for turn in range(turns)]
    for name, cost in (("overhead", lambda each: each.overhead), ("driver's CPU time", lambda each: each.driver_seconds)):
        fits = [fit(rounds, cost) for rounds in by_turn]
        for unit, values in zip(("a job", "a task", "a MB"), zip(*fits)):
            show(f"{name} for {unit}: ms", [1000 * value for value in values])
        constants = [statistics.median(values) for values in zip(*fits)]
        for case in CHECKED:
            measured = [rounds[case] for rounds in by_turn]
            show(f"{case}: {name}, ms", [1000 * cost(each) for each in measured],
                 f"forecast {figure(1000 * forecast(constants, measured[0]))}")
    for case in CHECKED:
        show(f"{case}: tasks", [rounds[case].tasks for rounds in by_turn])
        show(f"{case}: broadcast kB", [rounds[case].broadcast_bytes / 1000 for rounds in by_turn])


SECTIONS = [model]

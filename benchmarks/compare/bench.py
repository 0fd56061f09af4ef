"""Starts Skerry, its probes and its peers, and prints figures with their spread."""

import csv
import json
import os
import statistics
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
JAR = ROOT / "benchmarks/target/benchmarks.jar"
SPARK = ROOT / "driver/target/spark"
PAGMO = ROOT / "benchmarks/target/pagmo_peer"
PROBES = "org.skerry.benchmarks.probes."
# The alignment must match that of the packaged library, which holds the algorithms themselves.
EIGEN_AS_PACKAGED = ["-DEIGEN_MAX_ALIGN_BYTES=16", "-DEIGEN_DONT_VECTORIZE"]
CLUSTER = "local-cluster[2,1,1024]"
ENVIRONMENT = dict(os.environ, SPARK_HOME=str(SPARK), SPARK_SCALA_VERSION="2.13", SPARK_LOCAL_IP="127.0.0.1",
                   OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")


def output(command, **environment):
    done = subprocess.run([str(part) for part in command], env=ENVIRONMENT | environment, text=True, capture_output=True)
    if done.returncode != 0:
        raise SystemExit(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def numbers(command):
    return [float(word) for word in output(command).split()]


def build():
    output(["mvn", "-B", "-q", "-f", ROOT, "-Pbenchmarks", "-Dquick", "-Dmaven.test.skip", "package"])


def probe(name, *arguments):
    return numbers(["java", f"@{ROOT}/scripts/jvm.options", "-XX:+UseParallelGC", "-cp", f"{JAR}:{SPARK}/jars/*",
                    PROBES + name, *arguments])


def pagmo(*arguments):
    source = ROOT / "benchmarks/peers/pagmo_peer.cpp"
    if not PAGMO.exists() or PAGMO.stat().st_mtime < source.stat().st_mtime:
        output(["g++", "-std=c++17", "-O3", "-march=native", "-I/usr/include/eigen3", *EIGEN_AS_PACKAGED, source, "-o", PAGMO,
                "-lpagmo", "-lboost_serialization"])
    return numbers([PAGMO, *arguments])


def scipy(*arguments):
    # Debian installs SciPy for its own Python alone.
    return numbers(["/usr/bin/python3", ROOT / "benchmarks/peers/scipy_peer.py", *arguments])


@dataclass
class Run:
    seconds: float
    evaluations: int
    generations: int
    # The summed time of an expensive problem's evaluations.
    busy: float
    slot_use: float | None

    @property
    def rate(self):
        return self.evaluations / self.seconds


def skerry(problem, master="local[1]", java="", flags=(), environment=None, cores=None, **search):
    """Runs a problem through the command line. The keyword arguments are its [search] table; None leaves a key out."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        table = "".join(f"{key} = {json.dumps(value)}\n" for key, value in ({"seed": 1} | search).items()
                        if value is not None)
        (folder / "problem.toml").write_text(f"{problem}\n[search]\n{table}")
        jars = ["--jars", JAR] if PROBES in problem else []
        pinned = ["taskset", "--cpu-list", ",".join(map(str, cores))] if cores else []
        output([*pinned, ROOT / "scripts/skerry", "run", folder / "problem.toml", "--out", folder / "run",
                "--master", master, *jars, *flags], SKERRY_JAVA_OPTS=java, **(environment or {}))
        result = json.loads((folder / "run/result.json").read_text())
        journal = folder / "run/evaluations.csv"
        rows = csv.DictReader(journal.read_text().splitlines()) if journal.exists() else []
        return Run(result["seconds"]["search"], result["evaluations"], result["generations"],
                   sum(float(row["seconds"]) for row in rows), result.get("slotUse"))


def classic(function, dimension):
    return f'benchmark = "{function}"\ndimension = {dimension}'


def timed_objective(name, dimension=10, expensive=False):
    return (f'class = "{PROBES}{name}"\nexpensive = {json.dumps(expensive)}\n'
            f"variables.x = {{ min = -5, max = 5, size = {dimension} }}")


def show(measure, values, target=""):
    """Prints a Markdown row: the median, and the least and greatest of the turns."""
    values = list(values)
    spread = f" ({figure(min(values))} to {figure(max(values))})" if len(values) > 1 else ""
    print(f"| {measure} | {figure(statistics.median(values))}{spread} | {target} |", flush=True)


def show_ratio(measure, above, below, target=""):
    show(measure, [a / b for a, b in zip(above, below)], target)


def in_turn(turns, *measures):
    """Takes the measures one after the other, again and again, so that drift falls on all alike."""
    return zip(*[[measure() for measure in measures] for _ in range(turns)])


def figure(value):
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"

#!/usr/bin/env python3
"""Times one job on one one-core executor, on two, and on the local engine with two threads. Linux only.

Each worker is pinned to a core, and everything else may use those two cores. A time is that of the whole command, with
the start of the driver and the executors; the master and the workers are already running. Nothing is cached. The three
take turns, so that a busy spell of the machine slows them alike, and the ratios are those of the median times.

The table in docs/spark.md, with an input that scripts/benchmark makes:

    scripts/spark/benchmark.py target/benchmarks/si128-espresso/out/run.save bands=2048 screening.cutoff=3Ha \\
      exchange.cutoff=6Ha screening.probe=16eV screening.nonlocal=false states.bands=253-260
"""
import argparse
import json
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
from cluster import LAUNCHER, Cluster, arguments, build, largest_difference_ev


def measure(cluster, name, run, out, settings):
    """The time of the whole command, and that of the three stages whose work the executors do."""
    start = time.monotonic()
    cluster.finish(name, cluster.start(name, [LAUNCHER, *arguments(run, out, [*settings, "cache=off"])]))
    seconds = time.monotonic() - start
    stages = json.loads((out / "result.json").read_text())["stages"]
    print(f"{name:<18}{seconds:8.1f} s   " + ", ".join(f"{s['name']} {s['seconds']:.1f}" for s in stages), flush=True)
    return seconds, sum(stage["seconds"] for stage in stages[-3:])


def main(run, settings, rounds, folder):
    cores = sorted(os.sched_getaffinity(0))[:2]
    if len(cores) < 2:
        raise SystemExit("The benchmark needs two cores.")
    os.sched_setaffinity(0, cores)
    build(with_spark=True)
    build(with_spark=False)
    with Cluster(folder / "spark") as cluster:
        spark = ["engine=spark", f"spark.master={cluster.url}"]
        ways = {"one executor": [*spark, "spark.cores=1"], "two executors": [*spark, "spark.cores=2"],
                "local, two threads": ["threads=2"]}
        cluster.add_workers(cores)
        times = [[measure(cluster, name, run, folder / name, [*settings, *more]) for name, more in ways.items()]
                 for _ in range(rounds)]
    for part, span in enumerate(("whole command", "last three stages")):
        one, two, local = (statistics.median(turn[part] for turn in way) for way in zip(*times))
        print(f"{span}: {one:.1f} s, {two:.1f} s and {local:.1f} s; one / two {one / two:.2f}; two / local {two / local:.2f}")
    print("The aims are at least 1.6, and at most 1.3.")
    *on_spark, reference = (folder / name for name in ways)
    difference = max(largest_difference_ev(out, reference) for out in on_spark)
    print(f"largest difference in energy: {1000 * difference:.4f} meV")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", type=Path)
    parser.add_argument("settings", nargs="*", metavar="KEY=VALUE")
    parser.add_argument("--rounds", type=int, default=5)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="shredgw-cluster") as scratch:
        main(given.input.resolve(), given.settings, given.rounds, Path(scratch))

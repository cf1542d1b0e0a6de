#!/usr/bin/env python3
"""Runs a job on a real master and its workers, and kills things midway. Linux only.

First three executors share the one inversion of a cell at Γ, and then a batch of small jobs. In another job, a
worker dies with its executor. Last a driver dies, and spark-submit finishes its job from the checkpoints.
Every result must be the local engine's.
"""
import os
import re
import sys
import tempfile
from pathlib import Path

sys.dont_write_bytecode = True
from cluster import LAUNCHER, PATIENCE_SECONDS, ROOT, Cluster, arguments, build, largest_difference_ev, wait_for

RUN = ROOT / "fixtures/silicon/silicon.save"
# Many small row blocks, and totals large enough to go through the tree.
PHYSICS = ["quadrature=minimax", "symmetry=off", "block.rows=8", "bands=40", "screening.cutoff=3 Ha",
           "states.kpoints=0 0 0", "states.bands=4-5"]
ON_SPARK = [*PHYSICS, "engine=spark", "cache.checkpoint-after=1ms", "spark.timeout=120s"]
GAMMA = ROOT / "fixtures/espresso-gamma"
# Three totals of this size need a level of the tree below its root.
GAMMA_PHYSICS = ["quadrature=minimax", "symmetry=off", "screening.cutoff=12 Ha", "states.bands=4-5"]
SMALL = ROOT / "fixtures/silicon-small/silicon.save"
SMALL_PHYSICS = ["screening.cutoff=2 Ha", "states.bands=4-5", "bandstructure.path=off"]
# At this level Spark tells where each task ran, and of one that is lost through no fault of its own.
TASK_LOG = "-Dorg.slf4j.simpleLogger.log.org.apache.spark.scheduler.TaskSetManager=info"
TOLERANCE_EV = 1e-4
ROW_BLOCK_BYTES = 100_000
LOOPBACK_IN_PROC = {"0100007F", "0000000000000000FFFF00000100007F"}
passed = 0


def require(holds, claim):
    global passed
    if not holds:
        raise SystemExit(f"FAILED: {claim}")
    passed += 1
    print(f"ok: {claim}", flush=True)


def await_row_block(cluster, name, driver, out):
    """Returns once P is under way: no checkpoint before its row blocks is as large."""
    def seen():
        if driver.poll() is not None:
            raise SystemExit(f"The run '{name}' ended before it could be disturbed.")
        try:
            return any(file.stat().st_size > ROW_BLOCK_BYTES for file in out.glob(".shredgw/cache/*/[0-9]*"))
        except FileNotFoundError:
            return False
    wait_for("a checkpoint", seen)


def listening_addresses(cluster):
    """Of every process of the cluster, executors and drivers too."""
    groups = {process.pid for process in cluster.processes}
    sockets = set()
    for folder in Path("/proc").glob("[0-9]*"):
        try:
            files = list((folder / "fd").iterdir()) if os.getpgid(int(folder.name)) in groups else []
        except OSError:
            continue
        sockets.update(os.path.basename(os.path.realpath(file)) for file in files)
    rows = [line.split() for table in Path("/proc/net").glob("tcp*") for line in table.read_text().splitlines()[1:]]
    return [row[1].split(":")[0] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets]


def require_local_energies(out, reference):
    difference = largest_difference_ev(out, reference)
    require(difference < TOLERANCE_EV, f"the energies are the local engine's (to {1000 * difference:.4f} meV)")


def share_one_inversion(cluster, folder):
    out = folder / "gamma"
    spark = ["engine=spark", f"spark.master={cluster.url}", "spark.cores=3", "spark.timeout=120s"]
    cluster.run("gamma", [LAUNCHER, *arguments(GAMMA, out, [*GAMMA_PHYSICS, *spark])])
    require("3 executors share each q" in cluster.log("gamma"), "three executors share the one inversion")
    cluster.run("gamma-local", [LAUNCHER, *arguments(GAMMA, folder / "gamma-local", GAMMA_PHYSICS)])
    require_local_energies(out, folder / "gamma-local")


def share_a_batch(cluster, folder):
    inputs = [folder / f"small-{number}" for number in range(4)]
    for link in inputs:
        link.symlink_to(SMALL)
    spark = ["engine=spark", f"spark.master={cluster.url}", "spark.cores=2", "spark.timeout=120s", "threads=1"]
    first, *rest = arguments(inputs[0], folder / "batch", [*SMALL_PHYSICS, *spark])
    cluster.run("batch", [LAUNCHER, first, *inputs[1:], *rest])
    whole = re.findall(r"Finished task .*\(executor (\d+)\) \(1/1\)", cluster.log("batch"))
    require(len(set(whole)) == 2 and len(whole) >= 3 * len(inputs), "a batch's sums run whole, on both executors")
    cluster.run("small-local", [LAUNCHER, *arguments(SMALL, folder / "small-local", SMALL_PHYSICS)])
    for link in inputs:
        require_local_energies(folder / "batch" / link.name, folder / "small-local")


def lose_a_worker(cluster, folder, victim):
    # These executors have no use of the driver's class path, like those on a node that does not see it.
    properties = folder / "spark.conf"
    properties.write_text("spark.executor.extraClassPath /nowhere\n")
    out = folder / "lost-worker"
    settings = [*ON_SPARK, f"spark.master={cluster.url}", "spark.cores=2", f"spark.properties={properties}"]
    driver = cluster.start("first", [LAUNCHER, *arguments(RUN, out, settings)])
    await_row_block(cluster, "first", driver, out)
    addresses = listening_addresses(cluster)
    wait_for("both executors' tasks", lambda: len(set(re.findall(r"executor (\d+), partition", cluster.log("first")))) > 1)
    cluster.kill(victim)
    require(addresses and set(addresses) <= LOOPBACK_IN_PROC, f"all {len(addresses)} servers are on 127.0.0.1")
    cluster.finish("first", driver, PATIENCE_SECONDS)
    lost = re.search("Lost task|while it was being computed, its executor exited|pieces of a lost", cluster.log("first"))
    require(lost, "the killed worker had work, and the job went on")
    require_local_energies(out, folder / "local")


def lose_a_driver(cluster, folder):
    out = folder / "lost-driver"
    settings = [*ON_SPARK, f"spark.master={cluster.url}", "spark.cores=1"]
    driver = cluster.start("second", [LAUNCHER, *arguments(RUN, out, settings)])
    await_row_block(cluster, "second", driver, out)
    cluster.kill(driver)
    cluster.run("third", [*cluster.submit_command("--total-executor-cores", 1), *arguments(RUN, out, ON_SPARK)])
    require(f"Spark runs at {cluster.url}" in cluster.log("third"), "spark-submit's master is used")
    resumed = re.search(r"polarizability: resumed with \d+ of \d+ done", cluster.log("third"))
    require(resumed, f"a new driver takes up the checkpoints ({resumed and resumed.group()})")
    require_local_energies(out, folder / "local")


def main(folder):
    build(with_spark=True)
    with Cluster(folder / "spark") as cluster:
        # One build serves the local runs too.
        cluster.environment["SHREDGW_SPARK"] = "1"
        cluster.environment["SHREDGW_JAVA_OPTS"] = TASK_LOG
        cluster.run("local", [LAUNCHER, *arguments(RUN, folder / "local", PHYSICS)])
        spare, victim, _ = cluster.add_workers([None] * 3)
        share_one_inversion(cluster, folder)
        cluster.kill(spare)
        share_a_batch(cluster, folder)
        lose_a_worker(cluster, folder, victim)
        lose_a_driver(cluster, folder)
    print(f"{passed} passed, 0 failed")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="shredgw-cluster") as scratch:
        try:
            main(Path(scratch))
        except BaseException:
            for log in sorted(Path(scratch).glob("spark/*.log")):
                print(f"--- {log.name}\n{log.read_text(errors='replace')[-4000:]}", file=sys.stderr)
            raise

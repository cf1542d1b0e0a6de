"""A standalone Spark cluster on 127.0.0.1, made from the jars that the launcher fetches. Linux only."""
import json
import os
import shutil
import signal
import socket
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAUNCHER = ROOT / "shredgw"
BUILD = ROOT / "target/launcher-spark"
LOOPBACK = "127.0.0.1"
# These stay out of the workers' installation, so that the driver has to send what executors need.
NOT_SPARK = ("camel-", "javacpp-", "openblas-", "jhdf-", "picocli-")
PATIENCE_SECONDS = 300


def build(with_spark):
    """Has the launcher build its jar now, and not within a run."""
    environment = os.environ | {"SHREDGW_SPARK": "1" if with_spark else ""}
    subprocess.run([LAUNCHER, "--version"], env=environment, stdout=subprocess.DEVNULL, check=True)


def wait_for(what, happened):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not happened():
        if time.monotonic() > deadline:
            raise SystemExit(f"Waited in vain for {what}.")
        time.sleep(0.02)


def arguments(run, out, settings):
    return ["run", run, "--out", out, *(word for setting in settings for word in ("--set", setting))]


def largest_difference_ev(first, second):
    """Over every energy of every state, in two output folders."""
    one, other = (json.loads((folder / "result.json").read_text())["states"] for folder in (first, second))
    if not one or len(one) != len(other):
        raise SystemExit(f"{first} and {second} do not hold the same states.")
    return max(abs(a[key] - b[key]) for a, b in zip(one, other) for key in ("sigmaX", "sigmaC", "eQp"))


class Cluster:
    """A master, and whatever is started through it. Leaving the with block kills them all."""

    def __init__(self, folder):
        self.folder = folder
        self.processes = []
        self.jars = [Path(jar) for jar in (BUILD / "classpath").read_text().strip().split(os.pathsep)]
        (folder / "jars").mkdir(parents=True)
        for jar in self.jars:
            if not jar.name.startswith(NOT_SPARK):
                (folder / "jars" / jar.name).symlink_to(jar)
        self.environment = os.environ | {
            "SPARK_HOME": str(folder), "SPARK_SCALA_VERSION": "2.13", "SPARK_LOCAL_IP": LOOPBACK,
            "SPARK_LOCAL_DIRS": str(folder / "local"), "OPENBLAS_NUM_THREADS": "1"}
        with socket.create_server((LOOPBACK, 0)) as free:
            self.port = free.getsockname()[1]
        self.url = f"spark://{LOOPBACK}:{self.port}"

    def __enter__(self):
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            self.daemon("master", "master.Master", ["--port", self.port])
            wait_for("the master", lambda: "ALIVE" in self.log("master"))
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *ignored):
        for process in list(self.processes):
            self.kill(process)

    def add_workers(self, cores):
        """Starts a one-core worker for each entry, pinned to that core unless it is None."""
        workers = {}
        for core in cores:
            name = f"worker{len(self.processes)}"
            options = ["--cores", 1, "--memory", "4g", "--work-dir", self.folder / name, self.url]
            workers[name] = self.daemon(name, "worker.Worker", options, [] if core is None else ["taskset", "-c", core])
        wait_for("the workers", lambda: all("Successfully registered" in self.log(name) for name in workers))
        return list(workers.values())

    def daemon(self, name, main, options, prefix=()):
        flags = ["-Xmx256m", "-XX:TieredStopAtLevel=1", "-Dspark.master.rest.enabled=false"]
        return self.start(name, [*prefix, *self.java(flags), f"org.apache.spark.deploy.{main}",
                                 "--host", LOOPBACK, "--webui-port", 0, *options])

    def submit_command(self, *options):
        """What bin/spark-submit runs."""
        others = ",".join(str(jar) for jar in self.jars if jar.name.startswith(NOT_SPARK))
        return [*self.java([]), "org.apache.spark.deploy.SparkSubmit", "--master", self.url, *options,
                "--class", "org.shredgw.cli.Main", "--jars", others, BUILD / "shredgw.jar"]

    def java(self, flags):
        java = shutil.which("java", path=os.environ.get("JAVA_HOME", "/nowhere") + "/bin") or "java"
        return [java, "-XX:+UseSerialGC", "-XX:-UsePerfData", *flags, "-cp", self.folder / "jars/*"]

    def start(self, name, command):
        """In a process group of its own, which a worker's executors share."""
        with open(self.folder / f"{name}.log", "wb") as log:
            process = subprocess.Popen([str(word) for word in command], env=self.environment, stdin=subprocess.DEVNULL,
                                       stdout=log, stderr=log, start_new_session=True)
        self.processes.append(process)
        return process

    def run(self, name, command):
        self.finish(name, self.start(name, command), PATIENCE_SECONDS)

    def finish(self, name, process, seconds=None):
        if process.wait(seconds) != 0:
            raise SystemExit(f"{self.log(name)[-6000:]}\nThe run '{name}' failed.")
        self.processes.remove(process)

    def kill(self, process):
        try:
            os.killpg(process.pid, signal.SIGKILL)
        except ProcessLookupError:
            pass
        process.wait()
        self.processes.remove(process)

    def log(self, name):
        return (self.folder / f"{name}.log").read_text(errors="replace")

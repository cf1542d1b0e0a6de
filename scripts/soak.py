#!/usr/bin/env python3
"""Drops jobs on a watcher while killing it, then checks every outcome. Linux only; it needs rsync.

Good jobs arrive by mv, cp, a slow copy, slow rsync, a link, a .tar.gz or a .zip, under awkward names. Bad ones are cut
short, hold NaN, or have a bad gw.properties. No two jobs share settings, so each is really computed, and the
cache is small, so it keeps evicting. Up to three run at once. The kills all fall in the first half; one process then does the rest, which is
where memory is measured.
"""
import argparse
import json
import os
import random
import shutil
import signal
import statistics
import struct
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RUN = ROOT / "fixtures/silicon-small/silicon.save"
NAMES = ["si", "with space", "it's \"quoted\"", "données-ß", "${body}", "{{key}}"]
BANDS = [12, 16, 20]
GAP_TOLERANCE_EV = 1e-4
ALLOWED_GROWTH_MB = 30
OPERATOR_SETTINGS = ["watch.poll=100ms", "watch.settle=500ms", "watch.patience=20s",
                     "threads=3", "cache.size=1m", "cache.checkpoint-after=1ms"]


def settings(bands, number=0):
    """The number changes the cache key, and the gap by far less than the tolerance."""
    return f"bands={bands}\nscreening.cutoff=2 Ha\nscreening.probe=16.00000{number:05} eV\n"


def slow_copy(source, target):
    """Each file grows in pieces, with one stall that outlasts watch.settle."""
    target.mkdir()
    for file in sorted(source.iterdir(), key=lambda f: f.name != "gw.properties"):
        data = file.read_bytes()
        with open(target / file.name, "wb", buffering=0) as out:
            out.write(data[:len(data) // 2])
            time.sleep(1.5 if file.name == "wfc3.dat" else 0.05)
            out.write(data[len(data) // 2:])


def archive(kind):
    def deliver(source, target):
        data = Path(shutil.make_archive(str(source), kind, source)).read_bytes()
        with open(target, "wb", buffering=0) as out:
            out.write(data[:len(data) // 2])
            time.sleep(1)
            out.write(data[len(data) // 2:])
    return deliver


DELIVERIES = {
    "mv": os.rename,
    "cp": shutil.copytree,
    "slow": slow_copy,
    "rsync": lambda source, target: subprocess.run(["rsync", "-a", "--bwlimit=200", f"{source}/", target], check=True),
    "link": lambda source, target: target.symlink_to(source),
    "tar.gz": archive("gztar"),
    "zip": archive("zip"),
}


def cut_short(save):
    os.truncate(save / "wfc2.dat", (save / "wfc2.dat").stat().st_size // 2)
    return "wfc2.dat"


def poison(save):
    with open(save / "wfc1.dat", "r+b") as file:
        file.seek(-4 - 8 * 40, os.SEEK_END)
        file.write(struct.pack("<d", float("nan")))
    return "wfc1.dat"


def bad_setting(text, reason):
    def damage(save):
        (save / "gw.properties").write_text(text)
        return reason
    return damage


DAMAGES = [cut_short, poison, bad_setting("bandz=12\n", "bands"), bad_setting("cache.dir=elsewhere\n", "operator")]


class Soak:
    def __init__(self, folder, launcher):
        self.folder, self.launcher = folder, launcher
        self.inbox, self.out = folder / "inbox", folder / "out"
        self.inbox.mkdir()
        self.log = folder / "watcher.log"
        self.jobs = {}  # name -> bands for a good job, or a word of the reason for a bad one
        self.copies = []
        self.watcher = None

    def start(self):
        """Returns once the new watcher has begun a job."""
        size = self.log.stat().st_size if self.log.exists() else 0
        command = [self.launcher, "watch", self.inbox, "--out", self.out]
        for setting in OPERATOR_SETTINGS:
            command += ["--set", setting]
        with self.log.open("a") as log:
            self.watcher = subprocess.Popen(command, stdout=log, stderr=log, env={**os.environ, "LC_ALL": "C"})
        self.wait("a job began", lambda: b": running: " in self.log.read_bytes()[size:])

    def reference(self, bands):
        config, out = self.folder / "reference.properties", self.folder / f"reference-{bands}"
        config.write_text(settings(bands))
        subprocess.run([self.launcher, "run", RUN, "--config", config, "--out", out], check=True, capture_output=True)
        return json.loads((out / "result.json").read_text())["gap"]["qp"]

    def drop(self):
        number = len(self.jobs)
        how = list(DELIVERIES)[number % len(DELIVERIES)]
        name = f"{number:03}-{NAMES[number % len(NAMES)]}.{how}"
        save = shutil.copytree(RUN, self.folder / "staged" / str(number))
        bands = BANDS[number // 2 % len(BANDS)]
        (save / "gw.properties").write_text(settings(bands, number))
        self.jobs[name] = DAMAGES[number // 5 % len(DAMAGES)](save) if number % 5 == 2 else bands
        self.copies.append(threading.Thread(target=DELIVERIES[how], args=(save, self.inbox / name)))
        self.copies[-1].start()

    def status(self, name):
        """A half-written status.json would raise here."""
        file = self.out / name / "status.json"
        return json.loads(file.read_text()) if file.exists() else {"state": "unseen"}

    def count(self, *states):
        return sum(self.status(name)["state"] in states for name in self.jobs)

    def wait(self, what, happened, seconds=300):
        deadline = time.monotonic() + seconds
        while not happened():
            if self.watcher.poll() is not None or time.monotonic() > deadline:
                sys.exit(f"soak: the watcher died or stalled before {what}; see {self.log}")
            time.sleep(0.02)

    def resident_mb(self):
        fields = dict(line.split(":", 1) for line in Path(f"/proc/{self.watcher.pid}/status").read_text().splitlines())
        return int(fields["VmRSS"].split()[0]) / 1024

    def faults(self, gaps):
        finishes = Counter(line.split(": done: ")[0] for line in self.log.read_text().splitlines() if ": done: " in line)
        for name, expected in self.jobs.items():
            status, folder = self.status(name), self.out / name
            if isinstance(expected, str):
                if status["state"] != "failed" or expected not in status["message"] or (folder / "result.json").exists():
                    yield f"{name}: should fail for {expected}, but is {status}"
            elif status["state"] != "done":
                yield f"{name}: {status}"
            else:
                results = [folder / "result.json", *folder.glob("earlier/*.json")]
                found = [json.loads(file.read_text())["gap"]["qp"] for file in results]
                if not all(abs(gap - gaps[expected]) < GAP_TOLERANCE_EV for gap in found):
                    yield f"{name}: gaps {found}, not {gaps[expected]}"
                if finishes[f"INFO {name}"] > 1:
                    yield f"{name}: finished more than once"
        if not any(line.startswith("INFO 0") for line in finishes):
            yield "the log names no finished job"


def soak(run, jobs, kills, random_source):
    gaps = {bands: run.reference(bands) for bands in BANDS}
    began, interrupted, memory = time.monotonic(), 0, []
    for kill in range(1, kills + 1):
        while len(run.jobs) < jobs // 2 * kill // kills:
            run.drop()
        run.start()
        time.sleep(random_source.uniform(0, 1.5))
        run.watcher.kill()
        run.watcher.wait()
        interrupted += run.count("running")
    run.drop()
    run.drop()
    run.start()
    while len(run.jobs) < jobs:
        run.wait("the queue shrank", lambda: run.count("unseen", "running", "waiting") < 10)
        run.drop()
        memory.append(run.resident_mb())
    for copy in run.copies:
        copy.join()
    run.wait("all jobs ended", lambda: run.count("done", "failed") == jobs)
    memory.append(run.resident_mb())
    run.watcher.send_signal(signal.SIGTERM)
    faults = list(run.faults(gaps)) + ([] if run.watcher.wait(60) == 0 else ["SIGTERM did not give status 0"])
    fifths = [round(statistics.median(memory[len(memory) * i // 5:len(memory) * (i + 1) // 5 + 1])) for i in range(5)]
    # A JVM grows while it compiles, so a short soak says nothing about leaks.
    if jobs >= 100 and fifths[-1] - fifths[-3] > ALLOWED_GROWTH_MB:
        faults.append("memory keeps growing")
    print(f"{jobs} jobs in {time.monotonic() - began:.0f} s: {run.count('done')} done, {run.count('failed')} failed; "
          f"{kills} kills, {interrupted} jobs interrupted; resident MB over the last watcher's life: {fifths}")
    return faults


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--jobs", type=int, default=200)
    parser.add_argument("--kills", type=int, default=20)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--launcher", type=Path, default=ROOT / "shredgw")
    args = parser.parse_args()
    if not 4 <= 4 * args.kills <= args.jobs:
        parser.error("give at least one kill, and four jobs for each")
    run = Soak(Path(tempfile.mkdtemp(prefix="shredgw-soak-")), args.launcher)
    try:
        faults = soak(run, args.jobs, args.kills, random.Random(args.seed))
    finally:
        if run.watcher:
            run.watcher.kill()
    if faults:
        sys.exit("\n".join([*faults, f"soak: failed; the files are in {run.folder}"]))
    shutil.rmtree(run.folder)
    print("soak: every job ended as it should")


if __name__ == "__main__":
    main()

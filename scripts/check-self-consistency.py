#!/usr/bin/env python3
"""Checks evgw0 and evgw through the command: a killed run goes on from its cache, and accuracy gives the right G0W0 gap."""
import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def command(options, fixture, out, *settings):
    given = ["threads=1", "bandstructure.path=off", "states.bands=4-5", *settings]
    return [options.command, "run", str(ROOT / "fixtures" / fixture), "--out", str(out), *[f"--set={s}" for s in given]]


def result(arguments, out):
    subprocess.run(arguments, check=True, capture_output=True)
    return json.loads((out / "result.json").read_text())


def entries(out):
    return {path: path.stat().st_ino for path in (out / ".shredgw" / "cache").glob("*/[0-9]")}


def check_kill(options, work):
    whole, killed = work / "whole", work / "killed"
    expected = result(command(options, "silicon-small", whole, "method=evgw"), whole)
    arguments = command(options, "silicon-small", killed, "method=evgw")
    with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as job:
        while job.poll() is None and 2 * len(entries(killed)) < len(entries(whole)):
            time.sleep(0.02)
        job.kill()
    kept = entries(killed)
    assert kept and not (killed / "result.json").exists(), "the run was not killed halfway"
    found = result(arguments, killed)
    assert kept.items() <= entries(killed).items(), "finished work was done again"
    assert len(entries(killed)) == len(entries(whole)), "the second run took other steps"
    assert abs(found["gap"]["qp"] - expected["gap"]["qp"]) < 1e-4
    print(f"A run that was killed after {len(kept)} of {len(entries(whole))} cached sums went on from there.")


def check_accuracy(options, work):
    out = work / "accuracy"
    held = ["accuracy=0.3 eV", "mesh=2x2x2", "screening.poles=modes", "states.kpoints=0 0 0"]
    once, iterated = (result(command(options, "scf-silicon", out, f"method={m}", *held), out) for m in ("g0w0", "evgw"))
    first, last = iterated["iterations"][0]["gap"], iterated["iterations"][-1]["gap"]
    # The analytic tail of the cutoff takes each method's own Z, which leaves a few meV between the two.
    assert abs(first - once["gap"]["qp"]) < 0.005, (first, once["gap"])
    assert abs(last - iterated["gap"]["qp"]) < 1e-6 and last > first + 0.05
    print(f"With accuracy, evGW starts from {first:.3f} eV, and G0W0 gives {once['gap']['qp']:.3f} eV.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--command", default=str(ROOT / "shredgw"))
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        check_kill(options, Path(work))
        check_accuracy(options, Path(work))


if __name__ == "__main__":
    main()

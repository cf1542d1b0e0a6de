#!/usr/bin/python3
"""Photographs the top of a report for the README. Needs Debian's chromium and python3-pil."""
import argparse
import os
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("results", type=Path, help="the output folder of a run with accuracy")
parser.add_argument("--size", default="1100,842", help="of the window, in pixels")
parser.add_argument("--out", type=Path, default=Path(__file__).resolve().parent.parent / "docs/report.png")
arguments = parser.parse_args()
with tempfile.TemporaryDirectory() as scratch:
    # The page is a file, so the browser needs no network at all.
    flags = ["--headless=new", "--disable-gpu", "--hide-scrollbars", "--host-resolver-rules=MAP * ~NOTFOUND",
             f"--user-data-dir={scratch}", f"--window-size={arguments.size}", f"--screenshot={scratch}/top.png"]
    page = (arguments.results / "report.html").resolve(strict=True).as_uri()
    subprocess.run(["chromium", *flags, *(["--no-sandbox"] if os.geteuid() == 0 else []), page], check=True, capture_output=True)
    Image.open(f"{scratch}/top.png").convert("RGB").quantize(128, Image.FASTOCTREE).save(arguments.out, optimize=True)
print(f"{arguments.out}: {arguments.out.stat().st_size // 1024} kB")

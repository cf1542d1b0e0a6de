#!/usr/bin/env python3
"""Unpacks the archive, and uses its manual as a reader would: it follows every link, and runs every shredgw command whose
input the archive holds. Of the other commands, it checks the names of the settings."""
import argparse
import json
import os
import re
import shlex
import subprocess
import tempfile
from pathlib import Path

MOST_WORDS = 20_000
COMMAND = re.compile(r"^ *(?:\./|\$)shredgw (.*)|`\./shredgw ([^`]*)`", re.MULTILINE)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", re.sub(r"(?s)```.*?```", "", page.read_text()), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def dead_links(page):
    for link in re.findall(r"\]\((?!https?:)([^) ]+)\)", page.read_text()):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield f"{page.name}: dead link {link}"
    for name in re.findall(r"fixtures/[\w./-]*\w", page.read_text()):
        if not any((folder / name).exists() for folder in (page.parent, page.parent.parent)):
            yield f"{page.name}: the archive lacks {name}"


def broken_commands(page, home, verb, ran):
    keys = json.loads((home / "plugin-descriptor/settings.schema.json").read_text())["properties"]
    for match in COMMAND.finditer(page.read_text().replace("\\\n", " ")):
        words = shlex.split(match[1] or match[2], comments=True)
        for option, value in zip(words, words[1:]):
            if option == "--set" and value.split("=")[0] not in keys:
                yield f"{page.name}: there is no setting {value}"
        if any(word.startswith("fixtures/") for word in words) and words not in ran:
            ran.append(words)
            if verb == "plan":
                words = ["plan", words[1], *(word for pair in zip(words, words[1:]) if pair[0] == "--set" for word in pair)]
            run = subprocess.run(["./shredgw", *words], cwd=home, capture_output=True, text=True, timeout=900)
            if run.returncode != 0:
                yield f"{page.name}: {shlex.join(words)}: {run.stderr}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archive", type=Path)
    parser.add_argument("--plan", dest="verb", action="store_const", const="plan", help="only plan each run")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        home, ran = Path(scratch), []
        subprocess.run(["tar", "-xzf", arguments.archive, "-C", home, "--strip-components=1"], check=True)
        os.environ["XDG_CACHE_HOME"] = str(home / "cache")
        pages = [home / "README.md", *sorted(home.glob("docs/*.md"))]
        faults = [fault for page in pages for fault in (*dead_links(page), *broken_commands(page, home, arguments.verb, ran))]
        words = sum(len(page.read_text().split()) for page in pages)
    if words > MOST_WORDS:
        faults.append(f"The manual has {words} words, and may have {MOST_WORDS}.")
    if faults or not ran:
        raise SystemExit("\n".join(faults) or "The manual has no command to run.")
    print(f"The manual has {len(pages)} pages and {words} words. Its links hold, and its {len(ran)} examples run.")


if __name__ == "__main__":
    main()

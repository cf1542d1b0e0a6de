"""Calls `shredgw run --json`."""
from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shredgw.result import Result

if TYPE_CHECKING:
    from ase import Atoms

BAD_INPUT = 2


class ShredGWError(Exception):
    """The command failed, or could not be started."""


class InputError(ShredGWError):
    """The command refused the input or a setting. The message gives the cause and the remedy."""


def run(
    source: str | os.PathLike[str] | Atoms,
    out: str | os.PathLike[str] | None = None,
    settings: Mapping[str, object] | None = None,
) -> Result:
    """Computes one input. Progress and warnings go to standard error.

    source: whatever `shredgw run` takes, or an ASE Atoms, which needs the settings relax.command and dft.pseudo-dir.
    out: the folder for the report and the cache. Without one, only the returned result is kept.
    settings: as for --set, such as {"accuracy": "0.05 eV"}.
    """
    if out is None:
        with tempfile.TemporaryDirectory(prefix="shredgw-") as scratch:
            return Result(run(source, scratch, settings).data)
    folder = Path(out).absolute()
    command = _command()
    given = Path(source).absolute() if isinstance(source, (str, os.PathLike)) else _write(source, folder)
    options = [f"--set={key}={value}" for key, value in (settings or {}).items()]
    return Result(_call([command, "run", str(given), f"--out={folder}", "--json", *options]), folder)


def _command() -> str:
    name = os.environ.get("SHREDGW", "shredgw")
    found = shutil.which(name)
    if found is None:
        raise ShredGWError(f"There is no command {name}. Put the launcher on the PATH, or its path in SHREDGW.")
    return found


def _write(atoms: Atoms, folder: Path) -> Path:
    import ase.io

    if not isinstance(atoms, ase.Atoms):
        raise TypeError(f"The input must be a path or an ASE Atoms, not a {type(atoms).__name__}.")
    file = folder / "atoms" / "structure.xyz"
    file.parent.mkdir(parents=True, exist_ok=True)
    # The copy has no calculator, whose results would be written too.
    ase.io.write(str(file), atoms.copy(), format="extxyz")
    return file


def _call(words: list[str]) -> dict[str, Any]:
    with subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as process:
        try:
            printed, _ = process.communicate()
        except BaseException:
            # On SIGTERM the command stops pw.x and keeps its checkpoints.
            process.terminate()
            process.communicate()
            raise
    try:
        answer: dict[str, Any] = json.loads(printed)
    except ValueError:
        raise ShredGWError(f"shredgw ended with status {process.returncode}. See standard error.") from None
    if "error" in answer:
        kind = InputError if answer["error"]["status"] == BAD_INPUT else ShredGWError
        raise kind(answer["error"]["message"])
    return answer

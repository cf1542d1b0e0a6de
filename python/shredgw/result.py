"""Reads result.json. Energies are in eV."""
from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from ase.spectrum.band_structure import BandStructure
    from pandas import DataFrame

STATE_COLUMNS = ["spin", "band", "occupation", "eDft", "vxc", "sigmaX", "sigmaC", "z", "eQp", "uncertainty"]
ASE_LABELS = str.maketrans({"Γ": "G", "Σ": "S"})


@dataclass(frozen=True)
class Gap:
    """Over the states computed. The uncertainty is that of qp, and None unless the run was converged."""

    qp: float
    dft: float
    direct_qp: float
    direct_dft: float
    uncertainty: float | None


@dataclass(frozen=True, repr=False)
class Result:
    """One calculation. `data` is all of result.json, and `folder` holds the report, if it was kept."""

    data: dict[str, Any] = field(hash=False)
    folder: Path | None = None

    @staticmethod
    def load(folder: str | os.PathLike[str]) -> Result:
        """From an output folder of `shredgw run` or of a watcher's job, of this release or an earlier one."""
        return Result(json.loads((Path(folder) / "result.json").read_bytes()), Path(folder))

    @property
    def gap(self) -> Gap | None:
        """None for a metal."""
        gap = self.data["gap"]
        if gap is None:
            return None
        budget, search = self.data.get("errorBudget"), self.data.get("convergence")
        uncertainty = budget["total"] if budget else search["uncertainty"] if search else None
        return Gap(gap["qp"], gap["dft"], gap["directQp"], gap["directDft"], uncertainty)

    @property
    def warnings(self) -> list[str]:
        return list(self.data["warnings"])

    @property
    def doubts(self) -> list[str]:
        """In a few words each, why the gap should not be quoted as it is."""
        return list(self.data.get("doubts") or [])

    def table(self) -> DataFrame:
        """A row for each state, with k in reduced coordinates and the other columns named as in result.json."""
        import pandas

        rows = [[*state["k"], *map(state.get, STATE_COLUMNS), " ".join(state["flags"])]
                for state in self.data["states"]]
        table = pandas.DataFrame(rows, columns=["k1", "k2", "k3", *STATE_COLUMNS, "flags"])
        return table.astype({"uncertainty": float})

    def band_structure(self, level: Literal["qp", "dft"] = "qp") -> BandStructure:
        """For ASE. Its reference is the top of the filled bands, or a metal's Fermi level."""
        from ase.dft.kpoints import BandPath
        from ase.spectrum.band_structure import BandStructure

        if level not in ("qp", "dft"):
            raise ValueError(f"The level is 'qp' or 'dft', not {level!r}.")
        structure, cell = self.data.get("bandStructure"), (self.data.get("material") or {}).get("lattice")
        if not structure or not cell:
            raise ValueError("This result lacks a band structure or a cell. Run it again with bandstructure.path.")
        points, name = structure["points"], "e" + level.capitalize()
        special, labels = {}, ""
        for before, point in zip([None, *points], points):
            label = point["label"].translate(ASE_LABELS)
            if label:
                special[label] = point["k"]
                labels += "," + label if before and before["distance"] == point["distance"] else label
        path = BandPath(cell, kpts=[point["k"] for point in points], special_points=special, path=labels)
        spins = sorted({band["spin"] for band in structure["bands"]})
        energies = [list(zip(*(band[name] for band in structure["bands"] if band["spin"] == spin))) for spin in spins]
        return BandStructure(path, energies, self._reference(level))

    def _reference(self, level: str) -> float:
        if self.data.get("metal"):
            return float(self.data["metal"]["fermi" + level.capitalize()])
        filled = [state for state in self.data["states"] if state["occupation"] > 0.5]
        edge = [self.data["fundamentalGap"]["valence"]] if self.data.get("fundamentalGap") else []
        return float(max((state["e" + level.capitalize()] for state in filled + edge), default=0))

    def __repr__(self) -> str:
        return f"Result({self.data['input']['path']!r}, gap={self.gap}, doubts={self.doubts})"

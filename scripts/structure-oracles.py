#!/usr/bin/python3
"""Has ASE and pymatgen write seeded crystals in each format, and stores the files with what the writer reads back.

It needs Debian's python3-ase and python3-pymatgen. WrittenByOthersTest reads what it stores.
"""

import gzip
import json
import tempfile
import warnings
from pathlib import Path

import ase.io
import numpy as np
from ase.build import molecule
from pymatgen.core import Lattice, Structure
from pymatgen.io.ase import AseAtomsAdaptor
from pymatgen.io.cif import CifWriter
from pymatgen.io.vasp import Poscar
from pymatgen.io.xyz import XYZ

TARGET = Path(__file__).resolve().parent.parent / "fixtures/oracles/structures.json.gz"
# Each space group with its cell's lengths and angles.
GROUPS = {
    2: (5, 6, 7, 81, 97, 104),
    14: (6, 7, 8, 90, 103, 90),
    15: (9, 7, 8, 90, 112, 90),
    62: (7, 6, 9, 90, 90, 90),
    92: (7, 7, 9, 90, 90, 90),
    141: (9, 9, 11, 90, 90, 90),
    152: (7, 7, 8, 90, 90, 120),
    166: (8, 8, 15, 90, 90, 120),
    194: (8, 8, 9, 90, 90, 120),
    205: (9, 9, 9, 90, 90, 90),
}
IONS = ["F-", "Mg2+", "Co3+", "O2-", "Cl-", "Ca2+", "S2-", "Ti4+", "H+", "C4+"]


def crystal(group, rng):
    while True:
        lattice = Lattice.from_parameters(*GROUPS[group])
        made = Structure.from_spacegroup(group, lattice, rng.choice(IONS, 2, replace=False), [rng.random(3), [0, 0, 0]])
        if (made.distance_matrix + 9 * np.identity(len(made))).min() > 0.8:
            return made


def files(ions, rng):
    """Yields a name, the writer's module, and a function that writes the file."""
    plain = ions.copy()
    plain.remove_oxidation_states()
    atoms = AseAtomsAdaptor.get_atoms(plain)
    atoms.rotate(360 * rng.random(), rng.random(3), rotate_cell=True)
    atoms.set_constraint(ase.constraints.FixAtoms([0]))
    atoms.set_initial_magnetic_moments(rng.integers(-3, 4, len(atoms)))
    flags = (rng.random((len(plain), 3)) < 0.5).tolist()
    yield "symmetric.cif", "pymatgen", CifWriter(ions, symprec=1e-3).write_file
    yield "p1.cif", "pymatgen", CifWriter(ions).write_file
    yield "selective.vasp", "pymatgen", Poscar(plain, selective_dynamics=flags).write_file
    yield "old.vasp", "pymatgen", lambda path: Poscar(plain).write_file(path, vasp4_compatible=True, direct=False)
    yield "ase.cif", "ase", atoms.write
    yield "cartesian.vasp", "ase", lambda path: atoms.write(path, direct=False)
    yield "titled.vasp", "ase", lambda path: atoms.write(path, direct=True, vasp5=False)
    yield "frames.extxyz", "ase", lambda path: ase.io.write(path, [atoms[:1], atoms])


def record(path, reader, write):
    write(str(path))
    if reader == "ase":
        atoms = ase.io.read(path)
    else:
        read = Structure.from_file(path)
        atoms = ase.Atoms([kind.symbol for kind in read.species], read.cart_coords, cell=read.lattice.matrix)
    return {
        "name": path.name,
        "text": path.read_text(),
        "cell": atoms.cell.round(8).ravel().tolist(),
        "elements": atoms.get_chemical_symbols(),
        "positions": atoms.get_scaled_positions(wrap=False).round(8).ravel().tolist(),
        "moments": atoms.get_initial_magnetic_moments().tolist() if "xyz" in path.name else [],
    }


def main():
    warnings.simplefilter("ignore")
    rng = np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as scratch:
        jobs = [job for group in GROUPS for job in files(crystal(group, rng), rng)]
        for name in ("H2O", "C6H6", "CH3"):
            jobs.append(("molecule.xyz", "ase", molecule(name).write))
            jobs.append(("plain.xyz", "ase", XYZ(AseAtomsAdaptor.get_molecule(molecule(name))).write_file))
        records = [record(Path(scratch, name), reader, write) for name, reader, write in jobs]
    TARGET.write_bytes(gzip.compress(json.dumps(records).encode(), mtime=0))


if __name__ == "__main__":
    main()

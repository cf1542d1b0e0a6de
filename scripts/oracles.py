#!/usr/bin/python3
"""Asks libxc and spglib for the values that LibxcTest and SpglibTest compare with.

With no argument it rewrites fixtures/oracles. With --check it computes them afresh, and fails if the stored ones differ.
It needs Debian's libxc9 and python3-spglib.
"""
import ctypes
import gzip
import random
import sys
from pathlib import Path

import numpy as np
import spglib

FOLDER = Path(__file__).resolve().parent.parent / "fixtures/oracles"
FUNCTIONALS = {"PZ": [1, 9], "PW92": [1, 12], "TETER": [20], "PBE": [101, 130], "PBESOL": [116, 133]}
FIRST_GGA = 100


def libxc_point(library, number, rho, sigma):
    """The energy per volume, its derivatives by n_up and n_down, and by the three products of their gradients."""
    functional = ctypes.c_void_p(library.xc_func_alloc())
    if library.xc_func_init(functional, number, 2) != 0:
        raise SystemExit(f"libxc has no functional {number}")
    energy, by_rho, by_sigma = np.zeros(1), np.zeros(2), np.zeros(3)
    arrays = [rho, energy, by_rho] if number < FIRST_GGA else [rho, sigma, energy, by_rho, by_sigma]
    evaluate = library.xc_lda_exc_vxc if number < FIRST_GGA else library.xc_gga_exc_vxc
    evaluate(functional, ctypes.c_size_t(1), *(array.ctypes.data_as(ctypes.c_void_p) for array in arrays))
    library.xc_func_end(functional)
    library.xc_func_free(functional)
    return np.concatenate([energy * rho.sum(), by_rho, by_sigma])


def libxc_lines():
    """Each line: the name, n_up, n_down, sigma_uu, sigma_ud, sigma_dd, and libxc_point's six values."""
    library = ctypes.CDLL("libxc.so.9")
    library.xc_func_alloc.restype = ctypes.c_void_p
    for name, numbers in FUNCTIONALS.items():
        rng = random.Random(name)
        for trial in range(150):
            zeta = 0 if trial % 5 == 0 else rng.choice([-1, 1]) * (1 - 10 ** rng.uniform(-2.5, 0))
            rho = 10 ** rng.uniform(-3, 2.5) * np.array([1 + zeta, 1 - zeta]) / 2
            # Each spin has its own reduced gradient s, from 0.01 to 10, and the two point in different directions.
            slope = [2 * 10 ** rng.uniform(-2, 1) * (6 * np.pi**2) ** (1 / 3) * n ** (4 / 3) for n in rho]
            sigma = np.array([slope[0] ** 2, slope[0] * slope[1] * rng.uniform(-1, 1), slope[1] ** 2])
            values = sum(libxc_point(library, number, rho, sigma) for number in numbers)
            yield " ".join([name] + [f"{value:.10g}" for value in [*rho, *sigma, *values]])


def random_crystal(hall, rng):
    """A primitive cell with the space group's symmetry, from one general position and one that may be special."""
    group = spglib.get_symmetry_from_database(hall)
    skew = np.array([[rng.uniform(-1, 1) for _ in range(3)] for _ in range(3)]) + np.diag([rng.uniform(12, 20) for _ in range(3)])
    metric = np.mean([w.T @ skew @ skew.T @ w for w in group["rotations"]], axis=0)
    seeds = [[rng.random() for _ in range(3)], [rng.choice([0, 0.25, 0.5]) for _ in range(3)]]
    atoms = {}
    for kind, seed in enumerate(seeds):
        for image in group["rotations"] @ seed + group["translations"]:
            atoms[(kind, *np.round(np.round(image, 7) % 1, 7))] = image
    cell = (np.linalg.cholesky(metric), list(atoms.values()), [key[0] for key in atoms])
    return spglib.standardize_cell(cell, to_primitive=True, no_idealize=True, symprec=1e-5)


def disguise(cell, variant, rng):
    """Moves the origin and shears the basis. Variant 1 also doubles the cell, and variant 2 displaces an atom."""
    lattice, positions, kinds = cell
    if variant == 1:
        lattice = lattice * [[2], [1], [1]]
        positions = np.concatenate([positions, positions + [1, 0, 0]]) / [2, 1, 1]
        kinds = np.concatenate([kinds, kinds])
    if variant == 2:
        positions[-1] += [0.01, 0.01, 0]
    shear = np.identity(3)
    for _ in range(2):
        row, other = rng.sample(range(3), 2)
        shear[row] += rng.choice([-1, 1]) * shear[other]
    positions = (positions + [rng.random() for _ in range(3)]) @ np.linalg.inv(shear) % 1
    return shear @ lattice, positions, kinds


def spglib_lines():
    """For each of the 230 groups: its number and lattice, a line for each atom, and one for each operation."""
    halls = {}
    for hall in range(1, 531):
        halls.setdefault(spglib.get_spacegroup_type(hall)["number"], hall)
    for number, hall in halls.items():
        rng = random.Random(number)
        for variant in [0] + ([1 + number // 7 % 2] if number % 7 == 0 else []):
            cell = disguise(random_crystal(hall, rng), variant, rng)
            yield f"crystal {number} " + " ".join(f"{x:.9f}" for x in cell[0].ravel())
            for kind, position in zip(cell[2], cell[1]):
                yield f"atom {kind} " + " ".join(f"{x:.8f}" for x in position)
            found = spglib.get_symmetry(cell, symprec=1e-4)
            shifts = np.round(found["translations"], 5) % 1
            for operation in sorted([*w.ravel(), *t] for w, t in zip(found["rotations"], shifts)):
                yield "operation " + " ".join(f"{x:.5g}" for x in operation)


def agree(stored, fresh):
    return stored == fresh or (not stored.isalpha() and np.isclose(float(stored), float(fresh), rtol=1e-7, atol=1e-30))


def main():
    for name, lines in {"libxc": libxc_lines, "spglib": spglib_lines}.items():
        path, text = FOLDER / f"{name}.txt.gz", "\n".join(lines()) + "\n"
        if sys.argv[1:] == ["--check"]:
            stored = gzip.decompress(path.read_bytes()).decode().split()
            if len(stored) != len(text.split()) or not all(map(agree, stored, text.split())):
                raise SystemExit(f"{path} is not what {name} gives now. Run scripts/oracles.py, and then the tests.")
        else:
            FOLDER.mkdir(exist_ok=True)
            path.write_bytes(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    main()

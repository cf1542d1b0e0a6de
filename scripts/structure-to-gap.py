#!/usr/bin/env python3
"""Takes silicon from an ultrasoft vc-relax, a CIF and a POSCAR through the real pw.x, and compares with a plain scf deck."""

import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
DEBIAN = Path("/usr/share/espresso/pseudo")
ULTRASOFT, NORM_CONSERVING = "Si.pbe-nl-rrkjus_psl.1.0.0.UPF", "Si.pbe-rrkj.UPF"
DECK = """&control
  calculation='{calculation}', pseudo_dir='{folder}'
/
&system
  ibrav=2, A={side}, nat=2, ntyp=1, ecutwfc={cutoff}
/
&electrons
  conv_thr=1e-9
/
&ions
/
&cell
/
ATOMIC_SPECIES
  Si 28.085 {upf}
ATOMIC_POSITIONS alat
  Si 0 0 0
  Si 0.25 0.25 0.25
K_POINTS automatic
  2 2 2 {shift} {shift} {shift}
"""
CIF = """data_silicon
_cell_length_a {side:.5f}(2)
_cell_length_b {side:.5f}(2)
_cell_length_c {side:.5f}(2)
_cell_angle_alpha 90
_cell_angle_beta 90
_cell_angle_gamma 90
loop_
_symmetry_equiv_pos_as_xyz
x,y,z x,y+1/2,z+1/2 x+1/2,y,z+1/2 x+1/2,y+1/2,z
-x,-y,-z -x,1/2-y,1/2-z 1/2-x,-y,1/2-z 1/2-x,1/2-y,-z
loop_
_atom_site_type_symbol _atom_site_fract_x _atom_site_fract_y _atom_site_fract_z
Si0+ 0.125 0.125 0.125
"""
# The cell is turned, the origin is anywhere, and the second atom is a little out of place.
POSCAR = """silicon
{volume}
1 0 0
0.5 0.8660254 0
0.5 0.2886751 0.8164966
Si
2
Direct
0.013 0.2 0.31
0.2632 0.45 0.56
"""


def run(folder, files, *settings):
    """Returns each file's result."""
    for name, text in files.items():
        (folder / name).write_text(text)
    words = [ROOT / "shredgw", "run", *(folder / name for name in files), "--out", folder / "out"]
    common = ("relax.command=pw.x", f"dft.pseudo-dir={folder / 'table'}", "dft.mesh=2x2x2", "bands=40")
    for setting in (*common, "bandstructure.path=off", *settings):
        words += ["--set", setting]
    subprocess.run(words, env={**os.environ, "OMP_NUM_THREADS": "1"}, check=True, stdout=subprocess.DEVNULL)
    return [json.loads(path.read_text()) for path in sorted((folder / "out").glob("**/result.json"))]


def faults(folder):
    (folder / "table").mkdir()
    for name in (ULTRASOFT, NORM_CONSERVING):
        shutil.copy(DEBIAN / name, folder / "table")
    relax = DECK.format(calculation="vc-relax", folder=DEBIAN, side=5.43, cutoff=16, upf=ULTRASOFT, shift=1)
    (relaxed,) = run(folder, {"relax.in": relax})
    xml = ElementTree.parse(folder / "out/relaxation/out/pwscf.save/data-file-schema.xml")
    edge = [float(word) for word in xml.find("output/atomic_structure/cell/a1").text.split()]
    side = math.sqrt(2) * math.hypot(*edge) * 0.529177210903
    cutoff = round(relaxed["input"]["recomputed"]["cutoff"] / 13.605693)
    print(f"The relaxed side is {side:.4f} angstrom, and the cutoff test chose {cutoff} Ry.")
    if abs(side - 5.43) < 0.005:
        yield "the relaxation did not change the cell"
    scf = DECK.format(calculation="scf", folder=DEBIAN, side=side, cutoff=cutoff, upf=NORM_CONSERVING, shift=0)
    files = {"scf.in": scf, "si.cif": CIF.format(side=side), "POSCAR": POSCAR.format(volume=-(side**3) / 4)}
    results = {Path(result["input"]["path"]).name: result for result in run(folder, files, f"dft.cutoff={cutoff} Ry")}
    for name in ("relax.in", *files):
        result = results[name]
        print(f"{name:10} GW gap {result['gap']['qp']:.4f} eV")
        if abs(result["gap"]["qp"] - results["scf.in"]["gap"]["qp"]) > 0.005:
            yield f"{name}: its gap is not that of the plain deck within 5 meV"
        if (result["input"]["recomputed"] is None) != (name == "scf.in"):
            yield f"{name}: the result is wrong about whether the ground state was recomputed"
    for log in (folder / "out").glob("**/scf/pw.out"):
        if "48 Sym. Ops." not in log.read_text():
            yield f"{log}: pw.x did not find the crystal's symmetry"


def main():
    with tempfile.TemporaryDirectory() as scratch:
        found = list(faults(Path(scratch)))
    print("\n".join(found) or "All is right.")
    sys.exit(bool(found))


if __name__ == "__main__":
    main()

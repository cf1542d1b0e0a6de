"""The installed package against the real command. scripts/check-python runs these."""
import json
import re
from importlib.metadata import version
from pathlib import Path

import ase.build
import numpy
import pytest

import shredgw

ROOT = Path(__file__).resolve().parents[2]
SILICON = ROOT / "fixtures/silicon-small/silicon.save"
RELEASES = ROOT / "src/test/resources/released"


@pytest.fixture(scope="module")
def silicon(tmp_path_factory):
    out = tmp_path_factory.mktemp("out") / "it's é"
    return shredgw.run(SILICON, out, {"screening.cutoff": "2 Ha", "bands": 20, "cache": False})


def test_the_result_is_the_commands(silicon):
    assert silicon.data == json.loads((silicon.folder / "result.json").read_bytes())
    assert silicon.data["settings"]["bands"] == "20"
    assert silicon.data["version"] == version("shredgw")
    assert silicon.gap.uncertainty is None
    assert "coarse k mesh" in silicon.doubts


def test_the_table_gives_the_gap(silicon):
    table = silicon.table()
    filled = table.occupation > 0.5
    assert table.eQp[~filled].min() - table.eQp[filled].max() == pytest.approx(silicon.gap.qp, abs=1e-5)
    assert table.uncertainty.isna().all()


@pytest.mark.parametrize("level", ["qp", "dft"])
def test_ase_finds_the_same_path_and_gap(silicon, level):
    bands = silicon.band_structure(level)
    distances, _, labels = bands.get_labels()
    points = silicon.data["bandStructure"]["points"]
    assert labels == [point["label"].replace("Γ", "G") for point in points if point["label"]]
    numpy.testing.assert_allclose(distances, [point["distance"] for point in points], atol=1e-3)
    above = bands.energies[bands.energies > bands.reference + 1e-3]
    assert above.min() - bands.reference == pytest.approx(silicon.data["fundamentalGap"][level], abs=0.01)


def test_atoms_give_the_gap_of_their_crystal():
    atoms = ase.build.bulk("Si", a=5.43)
    settings = {"relax.command": "pw.x", "dft.pseudo-dir": ROOT / "fixtures/silicon/silicon.save", "bands": 20,
                "dft.cutoff": "12 Ry", "dft.mesh": "2x2x2", "dft.smearing": "off", "screening.cutoff": "2 Ha"}
    result = shredgw.run(atoms, settings=settings)
    assert abs(numpy.linalg.det(result.data["material"]["lattice"])) == pytest.approx(atoms.get_volume(), rel=1e-5)
    assert 2.3 < result.gap.direct_dft < 2.7 < result.gap.direct_qp
    assert result.folder is None


def test_a_refusal_is_an_input_error():
    with pytest.raises(shredgw.InputError, match="nearest is 'bands'"):
        shredgw.run(SILICON, settings={"bandz": 12})


def test_a_missing_command_is_named(monkeypatch):
    monkeypatch.setenv("SHREDGW", "/nowhere/shredgw")
    with pytest.raises(shredgw.ShredGWError, match="/nowhere/shredgw"):
        shredgw.run(SILICON)


@pytest.mark.parametrize("file", sorted(RELEASES.glob("*/results/*/result.json")))
def test_released_results_load(file):
    result = shredgw.Result.load(file.parent)
    headline = json.loads((file.parent / "status.json").read_bytes())["message"]
    assert f"gap {result.gap.qp:.3f} eV" in headline
    bar = re.search(r"error bar ([\d.]+)", headline)
    assert result.gap.uncertainty == (bar and pytest.approx(float(bar[1]), abs=5e-4))
    assert len(result.table()) == len(result.data["states"])

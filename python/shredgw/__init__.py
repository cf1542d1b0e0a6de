"""GW quasiparticle energies from Python. The shredgw command does the work, and has to be installed too."""
from shredgw.command import InputError, ShredGWError, run
from shredgw.result import Gap, Result

__all__ = ["Gap", "InputError", "Result", "ShredGWError", "run"]

@import static org.shredgw.report.plot.Text.*
@param org.shredgw.report.Result result
@param Plots plots
!{var bands = result.bandStructure();}
@if(bands != null)
  !{long computed = bands.points().stream().filter(point -> point.dftComputed()).count();}
  <section id="bands"><h2>Band structure</h2>@template.html.figure(plot = BandPlots.bands(bands, plots), caption = @`Lattice ${bands.lattice()}.
  @if(bands.correctedPoints() == bands.meshPoints())
    The corrections are computed on the mesh and interpolated between its points.
  @else
    The corrections are computed at only ${bands.correctedPoints()} of the mesh's ${bands.meshPoints()} inequivalent points, and are rough elsewhere.
  @endif
  @if(result.states().stream().anyMatch(state -> state.flags().contains("unphysical-z")))
    A state with an unphysical Z is left out of that, and shows as a spike.
  @endif
  @if(computed == bands.points().size())
    The DFT energies are computed at every point of the path.
  @elseif(bands.dftInterpolationError() != null)
    The DFT energies are computed at ${computed} of the path's ${bands.points().size()} points. The rest are interpolated, by a method that missed the computed ones
    within 3 eV of the gap or Fermi level by at most ${fixed(1000 * bands.dftInterpolationError(), 0)} meV; bandstructure.exact=all computes them all.
  @else
    The DFT energies off the mesh are interpolated too, and not checked against the Hamiltonian.
    @if(!bands.nonlocal())This input has no nonlocal potential, so on a coarse mesh they may be off by tenths of an eV.@endif
  @endif
  `, full = true)</section>
@elseif(!result.states().isEmpty())
  <section id="bands"><h2>Levels</h2>@template.html.figure(plot = BandPlots.levels(plots), caption = @`The levels at k = (${point(result.states().get(0).k())}).
  There is no band structure if bandstructure.path is off, or if the mesh has one point and bandstructure.exact=all does not ask for it.`, full = true)</section>
@endif

@import static org.shredgw.report.plot.Text.*
@param org.shredgw.report.Result result
@param Plots plots
!{var gap = result.gap(); var zone = result.fundamentalGap(); var metal = result.metal(); var search = result.convergence(); var bands = result.bandStructure();}
!{String title = plots.method() + " gap"; String computed = "over the k points computed";}
<section id="gap"><div class="cards">
@if(result.semimetal() != null)
  @template.html.card(title, "Semimetal", "The gap is 0: the DFT bands touch at " + result.semimetal().place() + ".", "The mesh " + result.semimetal().mesh() + (result.semimetal().onMesh() ? " holds" : " would hold") + " that point.")
@elseif(gap != null && Math.min(gap.qp(), gap.dft()) < 0)
  @template.html.card(title, "None", "Lowest empty minus highest filled state: " + ev(gap.qp()), "DFT " + ev(gap.dft()))
@elseif(gap != null)
  !{String certainty = search == null ? ReportPage.errorBar(result) : (search.uncertainty() == null ? "" : "± " + ev(search.uncertainty()) + ", ") + (search.converged() ? "converged" : "NOT converged");}
  @template.html.card(title, ev(gap.qp()), certainty, org.shredgw.report.Iteration.g0w0Gap(result).map(first -> "G0W0 " + ev(first) + " · ").orElse("") + "DFT " + ev(gap.dft()), computed)
  @if(zone != null && zone.interpolated())
    @template.html.card("Fundamental gap", "≈ " + shown(zone.qp(), 2) + " eV", "DFT " + shown(zone.dft(), 2) + " eV · " + (zone.direct() ? "direct" : "indirect"), "interpolated over the zone")
  @endif
  @template.html.card("Direct gap", ev(gap.directQp()), "DFT " + ev(gap.directDft()), computed)
@elseif(metal != null)
  @template.html.card(title, "None", "This is a metal.")
  @else
  @template.html.card(title, "Not computed", "The states computed do not lie on both sides of it. Widen states.bands.")
@endif
@if(metal != null)
  @template.html.card("Fermi level", ev(metal.fermiQp()), "DFT " + ev(metal.fermiDft()))
  @template.html.card("Occupied bandwidth", ev(metal.bandwidthQp()), ReportPage.errorBar(result), "DFT " + ev(metal.bandwidthDft()))
@endif
@if(result.epsilonInfinity() != null && result.epsilonInfinityNoLocalFields() != null)
  @template.html.card("Dielectric constant ε∞", shown(result.epsilonInfinity(), 2), shown(result.epsilonInfinityNoLocalFields(), 2) + " without local fields")
@endif
@for(var figure : org.shredgw.report.VacuumFigures.of(result).entrySet())
  @template.html.card(figure.getKey(), figure.getValue())
@endfor
</div>
@if(result.doubts() != null && !result.doubts().isEmpty())
  <p class="doubt"><b>Doubtful: </b>${String.join(", ", result.doubts())}. See the <a href="#warnings">warnings</a>.</p>
@endif
@if(zone != null && result.semimetal() == null)
  @for(var edge : java.util.List.of(zone.valence(), zone.conduction()))
    <p><b>${edge == zone.valence() ? "Valence maximum" : "Conduction minimum"}: </b>${edge.place()},
    ${edge.qpComputed() ? "computed" : edge.dftComputed() ? "DFT energy computed, correction interpolated" : "DFT energy and correction interpolated"}.
    <span class="note">k = (${point(edge.k())}), ${plots.label("band " + edge.band(), edge.spin())}, ${ev(edge.eQp())}</span></p>
  @endfor
  @if(bands != null && bands.correctedPoints() < bands.meshPoints())
    <p class="note">The self-energy was computed at only ${bands.correctedPoints()} of the mesh's ${bands.meshPoints()} inequivalent points, so the search for the edges is rough. Set states.kpoints=all for a better one.</p>
  @elseif(!zone.interpolated())
    <p class="note">A search between the points of the mesh found no smaller gap.</p>
  @endif
@endif
</section>

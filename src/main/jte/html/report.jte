@import static org.shredgw.report.plot.Text.*
@param org.shredgw.report.Result result
!{var plots = Plots.of(result); var material = result.material(); var search = result.convergence(); var density = result.densityOfStates();}
@template.html.page(title = ReportPage.title(result) + " · ShredGW", refresh = false, body = @`
<header><h1>${ReportPage.title(result)}</h1><p>${plots.method()} on ${result.input().functional()} ·
@if(material != null)k mesh ${material.mesh()} · ${material.spin().equals("spinor") ? "spinors · " : material.spin().equals("none") ? "" : "collinear spin · "}@endif
@if(result.accuracy() != null)accuracy ${ev(result.accuracy().target())}@else${result.settings().getOrDefault("bands", "all")} bands · screening cutoff ${result.settings().getOrDefault("screening.cutoff", "auto")}@endif</p></header>
@template.html.headline(result, plots)
@if(!result.warnings().isEmpty())
  <section id="warnings"><h2>Warnings</h2><ul>@for(String warning : result.warnings())<li>${warning}</li>@endfor</ul></section>
@endif
@if(search != null && result.gap() != null)
  <section id="convergence"><h2>Convergence</h2><div class="columns">
  @template.html.figure(plot = NumericsPlots.convergence(search, result.gap().qp()), caption = @`Bands and screening cutoff rise together. The target was ${ev(search.target())}.
  The gaps above are extrapolated to ${search.basisBands()} bands; all else on this page is the last step's.`)
  <div class="scroll"><table class="numbers"><tr><th>Bands</th><th>Cutoff (Ha)</th><th>Gap (eV)</th><th>Extrapolated (eV)</th></tr>
  @for(var step : search.sequence())
    <tr><td>${step.bands()}</td><td>${shown(org.shredgw.core.Units.fromEv(step.screeningCutoff()), 2)}</td><td>${shown(step.gap(), 3)}</td>
    <td>@if(step.extrapolated() != null)${shown(step.extrapolated(), 3)} ± ${shown(step.uncertainty(), 3)}@endif</td></tr>
  @endfor
  </table></div></div></section>
@endif
@if(result.accuracy() != null && result.errorBudget() != null)@template.html.accuracy(result.accuracy(), result.errorBudget())@endif
@if(result.iterations() != null)@template.html.iterations(history = result.iterations(), corrected = search != null)@endif
@template.html.bands(result, plots)
<section id="corrections"><h2>Corrections${density == null ? "" : " and density of states"}</h2><div class="columns">
@template.html.figure(plot = plots.corrections(), caption = @`The correction of each computed state.`)
@if(density != null)
  @template.html.figure(plot = plots.density(density), caption = @`Bands ${density.firstBand()} to ${density.lastBand()} alone,
  ${density.method().equals("tetrahedra") ? "interpolated and integrated by tetrahedra" : "at the computed k points, broadened"}.
  ${plots.spins() > 1 ? "Spin ↓ is drawn downwards." : ""}`)
@endif
</div></section>
@if(result.windows() != null)
  <section id="windows"><h2>Windows of the polarizability</h2>
  @if(result.windows().isEmpty())
    <p>None: the polarizability was summed directly over pairs of states.</p>
  @else
    <div class="columns">
    @template.html.figure(plot = NumericsPlots.windows(result.windows()), caption = @`Each tile is a pair of windows with its own quadrature${plots.spins() > 1 ? ", for spin ↑" : ""}.`)
    <div class="scroll"><table class="numbers"><tr><th>Rule</th><th>Holes (eV)</th><th>Electrons (eV)</th><th>Nodes</th><th>Error</th></tr>
    @for(var w : result.windows())
      <tr><td>${plots.label(w.rule(), w.spin())}</td><td>${shown(w.holesFrom(), 1)} to ${shown(w.holesTo(), 1)}</td>
      <td>${shown(w.electronsFrom(), 1)} to ${shown(w.electronsTo(), 1)}</td><td>${w.nodes()}</td><td>${scientific(w.error())}</td></tr>
    @endfor
    </table></div></div>
  @endif
  </section>
@endif
!{var spectra = SpectrumPlots.of(plots);}
@if(spectra.available() > 0)
  <section id="spectra"><h2>Spectra</h2><div class="columns">
  @template.html.figure(plot = spectra.selfEnergy(), caption = @`The real part of Σc is solid, and the imaginary part dashed.`)
  @template.html.figure(plot = spectra.spectralFunction(), caption = @`${spectra.drawn()} of the ${spectra.available()} states with a spectrum; result.json has them all.`)
  </div></section>
@endif
@if(result.optics() != null)
  <section id="optics"><h2>Dielectric function</h2><div class="columns">
  @template.html.figure(plot = SpectrumPlots.epsilon(result.optics()), caption = @`In the RPA on ${plots.method().equals("evGW") ? "evGW" : "DFT"} energies, at q → 0 and averaged over directions. Dashed: without local fields.`)
  @template.html.figure(plot = SpectrumPlots.loss(result.optics()), caption = @`The energy-loss function, with local fields.`)
  </div></section>
@endif
@template.html.tables(result)`)

@import static org.shredgw.report.plot.Text.*
@param org.shredgw.report.AccuracyResult search
@param org.shredgw.report.ErrorBudget budget
<section id="accuracy"><h2>Accuracy</h2>
<p>The target was ${ev(search.target())}. The errors are: ${budget.parts()}.
@if(!search.held().isEmpty())Held as given, and not counted: ${String.join(", ", search.held())}.@endif
The energies on this page combine these runs. The dielectric constant is that of the finest mesh, and is not converged.</p>
<div class="columns">
@template.html.figure(plot = NumericsPlots.alongMesh(search), caption = @`At the lowest screening cutoff.`)
@template.html.figure(plot = NumericsPlots.alongCutoff(search), caption = @`On the coarsest mesh.`)
</div>
<div class="scroll"><table class="numbers"><tr><th>Mesh</th><th>Cutoff (Ha)</th><th>Poles</th><th>Gap (eV)</th><th>Direct gap (eV)</th><th>Seconds</th></tr>
@for(var run : search.runs())
  <tr><td>${run.place()}</td><td>${shown(org.shredgw.core.Units.fromEv(run.screeningCutoff()), 2)}</td><td>${run.poles()}</td>
  <td>${shown(run.gap(), 3)}</td><td>${shown(run.directGap(), 3)}</td><td>${shown(run.seconds(), 1)}</td></tr>
@endfor
</table></div></section>

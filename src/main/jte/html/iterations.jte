@param java.util.List<org.shredgw.report.Iteration> history
@param boolean corrected
<section id="iterations"><h2>Self-consistency</h2><div class="columns">
@if(IterationPlots.haveGap(history))
  @template.html.figure(plot = IterationPlots.gap(history), caption = @`The first iteration is G0W0.${corrected ? " These gaps are those of the last step of converge." : ""}`)
@endif
@template.html.figure(plot = IterationPlots.change(history), caption = @`Of any energy, at any irreducible k point.`)
</div></section>

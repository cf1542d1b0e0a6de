@import org.shredgw.report.JobRow
@import org.shredgw.report.plot.Text
@param java.util.List<JobRow> jobs
@template.html.page(title = "ShredGW jobs", refresh = true, body = @`
<header><h1>ShredGW jobs</h1><p>${ReportPage.counts(jobs)} · <a href="gaps.csv">gaps.csv</a></p></header>
<section id="jobs">
@if(jobs.isEmpty())
  <p>Move a finished DFT run into the watched folder.</p>
@else
  <table class="jobs"><tr><th>Job</th><th>State</th><th>Formula</th><th>Method</th><th>Mesh</th><th class="number">Accuracy</th>
  <th class="number">Gap ±&nbsp;error (eV)</th>
  <th class="number">Whole zone</th><th class="number">Direct</th><th class="number">DFT gap</th><th>Notes</th></tr>
  @for(JobRow job : jobs)
    <tr><td>@if(job.link().isEmpty())${job.name()}@else<a href="${job.link()}">${job.name()}</a>@endif</td>
    <td><span class="state ${job.state()}">${job.state()}</span></td><td>${job.text("/material/formula")}</td>
    <td data-name="">${job.text("/settings/method").toUpperCase(java.util.Locale.ROOT)}</td>
    <td data-name="Mesh">${job.text("/material/mesh")}</td>
    <td class="number" data-name="Accuracy">${Double.isNaN(job.target()) && !job.link().isEmpty() ? "none" : job.shown("", job.target(), 3)}</td>
    <td class="number" data-name="Gap (eV)">${!job.withoutGap().isEmpty() ? job.withoutGap() : job.shown("", "/gap/qp", 3) + job.shown(" ± ", job.uncertainty(), 3)}</td>
    <td class="number" data-name="Whole zone">${job.isInterpolated() && job.withoutGap().isEmpty() ? job.shown("≈ ", "/fundamentalGap/qp", 2) : job.shown("", "/fundamentalGap/qp", 3)}</td>
    <td class="number" data-name="Direct">${job.withoutGap().isEmpty() ? job.shown("", "/gap/directQp", 3) : ""}</td>
    <td class="number" data-name="DFT gap">${job.withoutGap().isEmpty() ? job.shown("", "/gap/dft", 3) : ""}</td>
    <td>@if(!job.doubts().isEmpty())<span class="doubt">Doubtful: ${job.doubts()}.</span> @endif${job.notes()}
    @if(!job.warnings().isEmpty())
      <details><summary>${Text.counted(job.warnings().size(), "warning")}</summary><ul>@for(String warning : job.warnings())<li>${warning}</li>@endfor</ul></details>
    @endif</td></tr>
  @endfor
  </table>
  <p class="note">Accuracy is what was asked for; a job without one has no error bar. Gaps are over the states computed. The whole zone's includes the points between those of the mesh; ≈ marks one that rests on interpolation.</p>
@endif
</section>`)

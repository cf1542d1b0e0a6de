@import static org.shredgw.report.plot.Text.*
@param org.shredgw.report.Result result
!{int count = result.states().size(); int rows = Math.min(count, 500);}
<section id="states"><h2>States</h2><details open="${count <= 16}">
<summary>${rows < count ? "The first " + rows + " of " : ""}${counted(count, "computed state")}</summary>
<div class="scroll"><table class="numbers"><tr><th>k (reduced)</th><th>Spin</th><th>Band</th><th>DFT (eV)</th><th>Vxc (eV)</th>
<th>Σx (eV)</th><th>Σc (eV)</th><th>Z</th><th>QP (eV)</th><th>Shift (eV)</th><th>Flags</th></tr>
@for(var s : result.states().subList(0, rows))
  !{double[] numbers = {s.eDft(), s.vxc(), s.sigmaX(), s.sigmaC(), s.z(), s.eQp(), s.eQp() - s.eDft()};}
  <tr><td>${point(s.k())}</td><td>${s.spin()}</td><td>${s.band()}</td>@for(double number : numbers)<td>${shown(number, 3)}</td>@endfor<td>${String.join(", ", s.flags())}</td></tr>
@endfor
</table></div></details><p class="note">The job's folder has them in result.json, states.csv, eqp0.dat and eqp1.dat.</p></section>
!{double total = result.stages().stream().mapToDouble(stage -> stage.seconds()).sum();}
<section id="times"><h2>Time per stage</h2><div class="scroll"><table class="times">
@for(var stage : result.stages())
  <tr><td>${stage.name()}${stage.reused() ? " (reused)" : ""}</td><td class="number">${shown(stage.seconds(), 2)} s</td>
  <td><div class="bar" style="width:${fixed(100 * stage.seconds() / Math.max(total, 1e-3), 1)}%"></div></td></tr>
@endfor
<tr><th>All stages</th><th class="number">${shown(total, 2)} s</th><td></td></tr></table></div></section>
!{var material = result.material();}
@if(material != null && material.lattice() != null)
  <section id="material"><h2>Structure and DFT run</h2><dl>
  @for(int i = 0; i < 3; i++)
    <div><dt>Cell vector ${i + 1} (Å)</dt><dd>${precise(material.lattice().get(i))}</dd></div>
  @endfor
  <div><dt>Wavefunction cutoff</dt><dd>${shown(2 * org.shredgw.core.Units.fromEv(material.wavefunctionCutoff()), 1)} Ry</dd></div>
  <div><dt>k mesh of the scf</dt><dd>${material.scfMesh() == null ? "not in the input" : material.scfMesh()}</dd></div>
  @for(var pseudo : material.pseudopotentials())
    <div><dt>Pseudopotential of ${pseudo.species()}</dt><dd>${pseudo.file()}@if(pseudo.md5() != null) <span class="note">md5&nbsp;${pseudo.md5()}</span>@endif</dd></div>
  @endfor
  @if(material.pseudopotentials().isEmpty())<div><dt>Pseudopotentials</dt><dd>not in the input</dd></div>@endif
  </dl><details open="${material.atoms().size() <= 16}"><summary>${counted(material.atoms().size(), "atom")}, in reduced coordinates</summary><dl>
  @for(var atom : material.atoms())<div><dt>${atom.species()}</dt><dd>${precise(atom.position())}</dd></div>@endfor
  </dl></details></section>
@endif
<section id="settings"><h2>Input and settings</h2><dl>
<div><dt>Input</dt><dd>${result.input().path()}</dd></div>
<div><dt>Hash of the input</dt><dd>${result.input().hash()}</dd></div>
<div><dt>Made by</dt><dd>${result.input().program()}, ${result.input().functional()}</dd></div>
@if(result.input().recomputed() != null)<div><dt>Recomputed</dt><dd>${result.input().recomputed().describe()}</dd></div>@endif
<div><dt>ShredGW version</dt><dd>${result.version()}</dd></div>
@for(var setting : result.settings().entrySet())
  <div><dt>${setting.getKey()}</dt><dd>${setting.getValue()}</dd></div>
@endfor
</dl></section>

@import static org.shredgw.report.plot.Style.Mark.*
@import static org.shredgw.report.plot.Text.fixed
@param Plot.Series s
!{var mark = s.style().mark();}
<g stroke="${s.style().colour()}" fill="${mark == RINGS ? "none" : s.style().colour()}">
@if(mark == AREA)
  <path d="${Drawing.path(s)}Z" fill-opacity=".18"/>
@elseif(mark == DASHES)
  <path d="${Drawing.path(s)}" fill="none" stroke-width="1.2" stroke-dasharray="4 3"/>
@elseif(mark == LINE || mark == LINE_AND_DOTS)
  <path d="${Drawing.path(s)}" fill="none" stroke-width="1.7" stroke-linejoin="round"/>
@endif
@for(int i = 0; i < s.x().length && (mark == DOTS || mark == RINGS || mark == LINE_AND_DOTS); i++)
  @if(Double.isFinite(s.x()[i] + s.y()[i]))
    <circle cx="${fixed(s.x()[i], 1)}" cy="${fixed(s.y()[i], 1)}" r="${mark == RINGS ? "4" : "2.4"}" stroke-width="${mark == RINGS ? "1.8" : null}"/>
  @endif
@endfor
</g>

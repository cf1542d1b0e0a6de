@param org.shredgw.report.plot.Plot plot
@param gg.jte.Content caption
@param boolean full = false
<%-- The plot is drawn a second time for phones, where a shrunken one could not be read. --%>
<figure class="${full ? "full" : null}">
<div class="wide">$unsafe{full ? plot.svg(990, 500) : plot.svg(480, 330)}</div>
<div class="narrow">$unsafe{full ? plot.svg(380, 450) : plot.svg(350, 297)}</div>
<figcaption>${caption}</figcaption></figure>

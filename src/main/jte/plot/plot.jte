@import static org.shredgw.report.plot.Text.fixed
@param Drawing d
<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${d.width}" height="${d.height}" viewBox="0 0 ${d.width} ${d.height}" aria-label="${d.plot.title}" font-family="Helvetica,Arial,sans-serif" font-size="13" fill="#24292f">
<path stroke="#e3e6ea" d="${d.grid.toString()}"/>
<rect fill="none" stroke="#6e7781" x="${d.left}" y="${d.top}" width="${d.frameWidth}" height="${d.frameHeight}"/>
<%-- An inner svg clips its content, and needs no id that could clash with another plot's. --%>
<svg x="${d.left}" y="${d.top}" width="${d.frameWidth}" height="${d.frameHeight}">@for(var series : d.curves)@template.plot.series(series)@endfor</svg>
@for(var swatch : d.swatches)@template.plot.series(swatch)@endfor
@for(var text : d.texts)<text x="${fixed(text.x(), 1)}" y="${fixed(text.y(), 1)}" text-anchor="${text.anchor()}">${text.text()}</text>@endfor
<text transform="rotate(-90)" x="${-d.top - d.frameHeight / 2}" y="14" text-anchor="middle">${d.plot.yAxis.title()}</text></svg>

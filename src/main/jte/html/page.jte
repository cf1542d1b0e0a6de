@param String title
@param boolean refresh
@param gg.jte.Content body
<%-- A page needs no other file and runs no script. --%>
<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">@if(refresh)<meta http-equiv="refresh" content="30">@endif
<title>${title}</title>
@template.html.style()
</head><body><main>${body}</main></body></html>

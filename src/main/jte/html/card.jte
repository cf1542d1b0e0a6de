@param String name
@param String value
@param String... notes
<div><h2>${name}</h2><p class="value">${value}</p>@for(String note : notes)<p>${note}</p>@endfor</div>

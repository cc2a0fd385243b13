@param java.util.List<dev.dewar.benchmarks.shared.Row> rows
<!doctype html>
<title>Rows</title>
<table>
@for(var row : rows)<tr><td>${row.id()}</td><td>${row.name()}</td><td>${row.note()}</td></tr>@endfor
</table>

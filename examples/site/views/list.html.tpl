# penlight: contextual
# /** @typedef {{ site: string, search: string, rows: import('../countries.js').Country[] }} Env */
# layout('base.html', { title: `${rows.length} found` });
<form><input name="q" value="$(search)" aria-label="Name"> <button>Search</button></form>
<ul>
  # for (const country of sort_by(rows, 'name')) {
  $(include('parts/link.html', { country }))
  # }
</ul>

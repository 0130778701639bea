# penlight: contextual
# /** @typedef {{ country: import('../../countries.js').Country }} Env */
<li><a href="/$(country.code)">$(country.name)</a></li>

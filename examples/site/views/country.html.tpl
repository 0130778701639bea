# /** @typedef {{ site: string, country: import('../countries.js').Country }} Env */
# layout('base.html', { title: country.name });
<p>At home it is called <bdi>$(country.native)</bdi>.</p>
# if (country.capital) {
<p>Its capital is $(country.capital).</p>
# }

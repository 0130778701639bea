# penlight: contextual
# /** @typedef {{ site: string, country: import('../countries.js').Country }} Env */
# layout('base.html', { title: country.name });
<p>At home it is called <bdi>$(country.native)</bdi>.</p>
# if (country.capital) {
<p>Its capital is $(country.capital).</p>
# }
<p><a href="https://www.openstreetmap.org/search?query=$(country.name)">Find it on a map</a></p>
<script type="application/ld+json">$({ '@context': 'https://schema.org', '@type': 'Country', name: country.name })</script>

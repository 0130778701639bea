# penlight: contextual
# /** @typedef {{ site: string, title: string }} Env */
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>$(title) · $(site)</title>
<nav><a href="/">$(site)</a></nav>
<main>
<h1>$(title)</h1>
$(content)
</main>
</html>

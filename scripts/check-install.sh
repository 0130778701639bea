#!/usr/bin/env bash
# Installs the package outside its checkout, from the tarball and from a git URL. Against each it runs a program, also
# on the oldest Node that is supported, compiles strict consumers, and loads a page in Chromium.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

(cd "$root" && npm pack --silent --pack-destination "$work" >/dev/null)
npm install --silent --prefix "$work/oldest" "node-$(node -p 'process.platform + "-" + process.arch')@20.19.0"

for source in "$work"/*.tgz "git+file://$root"; do
  app=$(mktemp -d "$work/app.XXXX")
  cp -R "$root"/test/consumer/* "$root"/test/stored/* "$root"/test/sheet/files/libreoffice.* "$app"
  cd "$app"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --silent "$source"
  node program.js
  "$work"/oldest/node_modules/node-*/bin/node program.js

  # Both jobs, from a shell.
  echo 'port: 8080' >site.yaml
  echo 'listen $(port); # $(rows[0].City)' >site.conf.tpl
  [ "$(npx --no penlight slice libreoffice.ods A4:B4 --format csv)" = Oslo,1200.5 ]
  [ "$(npx --no penlight render site.conf.tpl -d site.yaml -d libreoffice.xlsx#Totals)" = 'listen 8080; # Oslo' ]
  echo '# /** @typedef {{ a: 1 }} Env */' >typed.tpl
  # TypeScript is an optional peer, so it is not installed here.
  [[ "$(npx --no penlight check typed.tpl 2>&1)" == *'npm install --save-dev typescript'* ]]

  for resolution in '--module nodenext' '--module esnext --moduleResolution bundler'; do
    read -ra flags <<<"--noEmit --strict --target es2022 $resolution"
    "$root/node_modules/.bin/tsc" "${flags[@]}" --lib es2022,dom browser.ts
    "$root/node_modules/.bin/tsc" "${flags[@]}" --typeRoots "$root/node_modules/@types" --types node node.ts
  done

  (cd "$root" && npx tsx scripts/check-browser.ts "$app")
  echo "installed, ran and compiled: $source"
done

echo '# /** @typedef {{ city: string }} Env */
$(citty)' >typed.tpl
for version in 5 6 7; do
  npm install --silent "typescript@$version"
  [[ "$(npx --no penlight check typed.tpl)" == "typed.tpl:2:3: Property 'citty' does not exist"* ]]
  echo "checked a template with TypeScript $version"
done

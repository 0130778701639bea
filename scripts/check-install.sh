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
  cp "$root"/test/consumer/* "$root"/test/stored/* "$root"/test/sheet/files/libreoffice.* "$app"
  cd "$app"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --silent "$source"
  node program.js
  "$work"/oldest/node_modules/node-*/bin/node program.js

  for resolution in '--module nodenext' '--module esnext --moduleResolution bundler'; do
    read -ra flags <<<"--noEmit --strict --target es2022 $resolution"
    "$root/node_modules/.bin/tsc" "${flags[@]}" --lib es2022,dom browser.ts
    "$root/node_modules/.bin/tsc" "${flags[@]}" --typeRoots "$root/node_modules/@types" --types node node.ts
  done

  (cd "$root" && npx tsx scripts/check-browser.ts "$app")
  echo "installed, ran and compiled: $source"
done

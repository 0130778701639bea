#!/usr/bin/env bash
# Installs the package outside its checkout, from the tarball and from a git URL, and runs a program against each.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

(cd "$root" && npm pack --silent --pack-destination "$work" >/dev/null)

for source in "$work"/*.tgz "git+file://$root"; do
  app=$(mktemp -d "$work/app.XXXX")
  cp "$root"/test/consumer/* "$app"
  cd "$app"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --silent "$source"
  node program.js
  echo "installed and ran: $source"
done

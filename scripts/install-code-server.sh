#!/bin/sh
# Installs a real VS Code, as the npm package code-server, for the editor tests. It needs python3, make, g++ and ripgrep.
set -eu
target=${CRISK_CODE_SERVER:-$HOME/.cache/crisk/code-server-4.100.3}
[ -f "$target/installed" ] && exit 0
rm -rf "$target" && mkdir -p "$target" && cd "$target"
npm pack --silent code-server@4.100.3
tar xzf code-server-4.100.3.tgz --strip-components=1
npm install --omit=dev --ignore-scripts --no-audit --no-fund
npm_config_build_from_source=true npm rebuild argon2
cd lib/vscode
npm install --omit=dev --ignore-scripts --no-audit --no-fund
npm rebuild @vscode/spdlog native-watchdog
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
touch "$target/installed"

#!/usr/bin/env bash
# Drives the language server with Neovim, and packs the VS Code extension.
set -euo pipefail
cd "$(dirname "$0")/.."

programs=$(mktemp -d)
trap 'rm -rf "$programs"' EXIT
ln -s "$PWD/dist/cli.js" "$programs/cmlint"
PATH="$programs:$PATH" nvim --clean --headless -l .ci/check-neovim.lua

npm run --silent vsix

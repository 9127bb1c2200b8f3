#!/usr/bin/env bash
# actionlint accepts our workflows and those of docs/ci.md, and holds the inputs of those against action.yml.
source "$(dirname "$0")/lib.sh"

mkdir -p .github/workflows
cp "$checkout/action.yml" .
awk '/^```/ { file = "" } /^# \.github\/workflows\// { file = $2 } file { print > file }' "$checkout/docs/ci.md"
expect 0 '^2$' bash -c 'ls .github/workflows | wc -l'
git init --quiet --initial-branch=main
actionlint

# It knows the inputs only of an action in the same repository.
sed -i -E 's|uses: OWNER/cmake-lint@.*|uses: ./|' .github/workflows/*
actionlint
sed -i 's/upload-sarif:/upload-saarif:/' .github/workflows/*
expect 1 'input "upload-saarif" is not defined' actionlint

cd "$checkout"
actionlint .github/workflows/*.yml
shellcheck --external-sources --source-path=SCRIPTDIR scripts/*.sh .ci/run .ci/*.sh

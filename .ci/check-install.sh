#!/usr/bin/env bash
# Each way to install that the docs name gives a working command, and a TypeScript program can import the API.
source "$(dirname "$0")/lib.sh"

copy_sources sources
commit_all sources
copy_example example

lints_example() {
  expect 1 'app/CMakeLists.txt:.*\[output-in-other-directory\]' "$1" example
}

git clone --quiet sources clone
tarball="$scratch/clone/$(cd clone && npm ci >/dev/null && npm pack --silent)"
npm install --global --prefix "$scratch/from-tarball" "$tarball"
lints_example from-tarball/bin/cmake-lint
lints_example from-tarball/bin/cmlint
expect 0 '^Silent when' from-tarball/bin/cmlint explain output-in-other-directory

npm install --global --prefix "$scratch/from-git" --install-links "git+file://$scratch/sources"
lints_example from-git/bin/cmlint
npm install --global --prefix "$scratch/from-git-bare" "git+file://$scratch/sources"
lints_example from-git-bare/bin/cmlint

mkdir consumer
echo '{ "private": true, "type": "module" }' >consumer/package.json
cp "$checkout/.ci/consumer.ts" consumer
(cd consumer && npm install --save-dev "git+file://$scratch/sources")
lints_example consumer/node_modules/.bin/cmlint
(cd consumer && "$checkout/node_modules/.bin/tsc" --strict --module nodenext --target es2022 consumer.ts)
expect 0 '^app/CMakeLists.txt:2 output-in-other-directory$' node consumer/consumer.js

#!/usr/bin/env bash
# The action's steps run with the environment that a runner gives them.
source "$(dirname "$0")/lib.sh"

copy_sources action
mkdir workspace temp
cp -r "$checkout/examples/pitfalls" "workspace/native code"
commit_all workspace
cd workspace
export RUNNER_TEMP="$scratch/temp"

action() {
  node "$checkout/.ci/run-action.js" "$scratch/action" "$@"
}

expect 1 '^::error file=native code/app/CMakeLists.txt,line=2,.*title=output-in-other-directory::' action
expect 0 '^::warning file=native code/messages/' action "path=native code" "args=--fail-on never -D 'NAME=two words'"
expect 2 'no-such-folder' action path=no-such-folder upload-sarif=true

# Findings fail the job, but only after the upload.
expect 1 '^uses github/codeql-action/upload-sarif@v[0-9]+ sarif_file=/.*\.sarif category=cmake-lint$' action upload-sarif=true
expect 0 '"uri": "native%20code/app/CMakeLists.txt"' cat "$RUNNER_TEMP"/cmake-lint.*/report.sarif

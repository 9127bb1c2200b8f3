#!/usr/bin/env bash
# A real pre-commit installs the hook, blocks a commit that brings a pitfall, and passes its repair.
# usage: check-pre-commit.sh PRE_COMMIT
source "$(dirname "$0")/lib.sh"
pre_commit=$1
export PRE_COMMIT_HOME="$scratch/cache"
"$pre_commit" --version

copy_sources hook
commit_all hook

mkdir project
cd project
echo 'int main(void) { return 0; }' >main.c
cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.20)
project(hooked C)
add_executable(app main.c)
END
cat >.pre-commit-config.yaml <<END
repos:
  - repo: $scratch/hook
    rev: $(git -C "$scratch/hook" rev-parse HEAD)
    hooks:
      - id: cmlint
END
commit_all .
"$pre_commit" install --install-hooks

echo 'set_target_properties(app PROPERTIES LINK_FLAGS "$<$<CONFIG:Release>:-s>")' >>CMakeLists.txt
expect 1 '\[genex-unsupported-property\]' git commit --all --message "Strip releases"

sed -i 's/LINK_FLAGS/LINK_OPTIONS/' CMakeLists.txt
expect 0 '^cmake-lint.*Passed$' git commit --all --message "Strip releases"

# pre-commit names no deleted file to a hook, so this is blocked only because the hook always runs.
git rm --quiet main.c
expect 1 '\[missing-source\]' git commit --message "Remove the source"

# shellcheck shell=bash
# Sourced by each check. It leaves the shell in an empty folder outside the checkout.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

export GIT_AUTHOR_NAME=ci GIT_AUTHOR_EMAIL=ci@example.invalid GIT_COMMITTER_NAME=ci GIT_COMMITTER_EMAIL=ci@example.invalid
export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false npm_config_prefer_offline=true

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect STATUS PATTERN COMMAND...: the command ends with that status, and prints a line that matches.
expect() {
  local wanted=$1 pattern=$2 status=0 output
  shift 2
  output=$("$@" 2>&1) || status=$?
  if ((status != wanted)) || ! grep -qE -- "$pattern" <<<"$output"; then
    echo "$output"
    fail "'$*' ended with $status; expected $wanted and /$pattern/"
  fi
  echo "ok: $*"
}

commit_all() {
  git -C "$1" init --quiet --initial-branch=main
  git -C "$1" add --all
  git -C "$1" commit --quiet --message "Start"
}

# copy_sources FOLDER: the checkout as a download of it would be, with nothing built and no .git.
copy_sources() {
  mkdir "$1"
  git -C "$checkout" ls-files -z --cached --others --exclude-standard | tar -C "$checkout" --null -T - -c | tar -C "$1" -x
}

# copy_example FOLDER: a repository of its own that holds the example.
copy_example() {
  cp -r "$checkout/examples/pitfalls" "$1"
  commit_all "$1"
}

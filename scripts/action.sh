#!/usr/bin/env bash
# The lint step of action.yml. It hands its status on as an output, so that findings do not skip the upload.
set -euo pipefail

refuse() {
  echo "::error title=cmake-lint::$1"
  exit 2
}

# The checkout may lie in a subfolder of the workspace, so it is sought from the path to lint.
top=$LINT_PATH
while [[ ! -d $top ]]; do top=$(dirname -- "$top"); done
top=$(CDPATH='' cd -- "$top" && pwd -P)
while [[ ! -e $top/.git && $top != "$(dirname "$top")" ]]; do top=$(dirname "$top"); done

# In a container job the checkout has another owner, and git refuses it. Like actions/checkout, this trusts that one
# checkout, in settings that last for this step only.
own_settings=$(mktemp "$RUNNER_TEMP/cmake-lint-git.XXXXXX")
trust() {
  if [[ -e $1/.git ]]; then git -C / config --file "$own_settings" --add safe.directory "$1"; fi
}
trust_with_submodules() {
  local record
  trust "$1"
  while IFS= read -r -d '' record; do
    if [[ -e $1/${record#*$'\t'}/.git ]]; then trust_with_submodules "$1/${record#*$'\t'}"; fi
  done < <(git -C "$1" ls-files -z --stage | grep -z '^160000 ')
}
if [[ -e $top/.git ]] && command -v git >/dev/null; then
  for file in "${XDG_CONFIG_HOME:-${HOME-}/.config}/git/config" "${GIT_CONFIG_GLOBAL:-${HOME-}/.gitconfig}"; do
    git -C / config --file "$own_settings" --add include.path "$file"
  done
  export GIT_CONFIG_GLOBAL=$own_settings
  trust_with_submodules "$top"
fi

# fetch_revision FOLDER COMMIT: cmake-lint fetches nothing, so this gets all that it will read of the commit.
fetch_revision() {
  local change path old_mode new_mode old
  git -C "$1" cat-file -e "$2" 2>/dev/null || git -C "$1" fetch --quiet --no-tags --no-recurse-submodules --depth=1 origin "$2" || return
  # To count the changed lines, a blobless clone fetches the old files, all at once.
  git -C "$1" diff --no-ext-diff --no-textconv --shortstat "$2" HEAD -- >/dev/null || return
  while IFS= read -r -d '' change && IFS= read -r -d '' path; do
    read -r old_mode new_mode old _ <<<"${change#:}"
    # The report tells of a submodule whose old commit could not be had.
    if [[ $old_mode,$new_mode == 160000,160000 && -e $1/$path/.git ]]; then fetch_revision "$1/$path" "$old" </dev/null || true; fi
  done < <(git -C "$1" diff-tree -r -z --ignore-submodules=none "$2" HEAD --)
}

report=
case "$LINT_UPLOAD_SARIF" in
  true)
    report="$(mktemp -d "$RUNNER_TEMP/cmake-lint.XXXXXX")/report.sarif"
    # The cache knows a run by its arguments, so these name the same file each time.
    written=$RUNNER_TEMP/cmake-lint-report.sarif
    rm -f -- "$written"
    arguments=(--format sarif --output "$written")
    ;;
  false) arguments=(--format github) ;;
  *) refuse "The input upload-sarif must be true or false." ;;
esac

case "$LINT_ONLY_NEW,$LINT_UPLOAD_SARIF" in
  false,*) ;;
  true,true) refuse "The input only-new cannot go with upload-sarif: code scanning would take the other alerts for fixed." ;;
  true,*)
    if [[ -n $LINT_BASE ]]; then
      base=$LINT_BASE
      head=$(git -C "$top" rev-parse HEAD) || refuse "The input only-new needs a git checkout at the input path."
      # A pull request is checked out merged into its branch, which may have moved on since the event's base.
      if [[ $head == "$GITHUB_SHA" ]]; then
        parents=$(git -C "$top" cat-file commit HEAD | sed -n '1,/^$/s/^parent //p')
        if [[ $parents == *$'\n'* ]]; then base=${parents%%$'\n'*}; fi
      fi
      fetch_revision "$top" "$base" ||
        refuse "The base of the pull request could not be fetched. Check out with fetch-depth: 2."
      arguments+=(--since "$base")
    fi
    ;;
  *) refuse "The input only-new must be true or false." ;;
esac

case "${LINT_CACHE:-false}" in
  true) arguments+=(--cache-dir "$RUNNER_TEMP/cmake-lint-cache") ;;
  false) arguments+=(--no-cache) ;;
  *) refuse "The input cache must be true or false." ;;
esac

# xargs understands quotes and, unlike the shell, runs nothing.
words=$(xargs printf '%s\n' <<<"$LINT_ARGS") || refuse "The input args has a quote that is not closed."
while IFS= read -r word; do
  if [[ -n $word ]]; then arguments+=("$word"); fi
done <<<"$words"

status=0
node "$GITHUB_ACTION_PATH/dist/cli.js" "${arguments[@]}" -- "$LINT_PATH" || status=$?
if [[ -n $report && -e $written ]]; then mv -- "$written" "$report"; fi

echo "exit-code=$status" >>"$GITHUB_OUTPUT"
if [[ -s $report ]]; then echo "sarif-file=$report" >>"$GITHUB_OUTPUT"; fi
if [[ -n $report ]]; then
  # GitHub rejects a run that is marked unsuccessful, and one that hid this would close the alerts that it missed.
  if [[ -s $report && $status -lt 2 ]]; then
    echo "upload=true" >>"$GITHUB_OUTPUT"
  else
    echo "::error title=cmake-lint::No alerts were uploaded: the analysis is incomplete, and code scanning rejects such a run. This step's log has the cause, and what was found."
  fi
fi

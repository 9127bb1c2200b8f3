#!/usr/bin/env bash
# The lint step of action.yml. It hands its status on as an output, so that findings do not skip the upload.
set -euo pipefail

refuse() {
  echo "::error title=cmake-lint::$1"
  exit 2
}

report=
case "$LINT_UPLOAD_SARIF" in
  true)
    report="$(mktemp -d "$RUNNER_TEMP/cmake-lint.XXXXXX")/report.sarif"
    arguments=(--format sarif --output "$report")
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
      # A pull request is checked out merged into its branch, which may have moved on since the event's base.
      if [[ $(git rev-parse HEAD) == "$GITHUB_SHA" ]]; then
        parents=$(git cat-file commit HEAD | sed -n '1,/^$/s/^parent //p')
        if [[ $parents == *$'\n'* ]]; then base=${parents%%$'\n'*}; fi
      fi
      git cat-file -e "$base" 2>/dev/null || git fetch --quiet --no-tags --depth=1 origin "$base" ||
        refuse "The base of the pull request could not be fetched. Check out with fetch-depth: 2."
      arguments+=(--since "$base")
    fi
    ;;
  *) refuse "The input only-new must be true or false." ;;
esac

# xargs understands quotes and, unlike the shell, runs nothing.
words=$(xargs printf '%s\n' <<<"$LINT_ARGS") || refuse "The input args has a quote that is not closed."
while IFS= read -r word; do
  if [[ -n $word ]]; then arguments+=("$word"); fi
done <<<"$words"

status=0
node "$GITHUB_ACTION_PATH/dist/cli.js" "${arguments[@]}" -- "$LINT_PATH" || status=$?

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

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

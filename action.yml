name: cmake-lint build graph check
description: Finds the bugs that make a CMake build fail on a clean checkout, race under -j, or go stale.
branding:
  icon: git-merge
  color: blue

inputs:
  path:
    description: The folder or file to lint.
    default: .
  args:
    description: More flags for cmake-lint. Quote a value that contains a space.
    default: ""
  upload-sarif:
    description: 'With "true", findings go to code scanning in place of annotations. It needs security-events: write.'
    default: "false"
  only-new:
    description: 'With "true", a pull request gets only the findings that it brings. Other events get all.'
    default: "false"
  category:
    description: Tells uploads apart, where a repository runs the action more than once.
    default: cmake-lint
  cache:
    description: 'With "true", results are kept between runs, so that an unchanged project or base is not analysed again.'
    default: "true"

outputs:
  exit-code:
    description: 0 if nothing reached the threshold, 1 for findings, 2 if the analysis could not be done.
    value: ${{ steps.lint.outputs.exit-code }}
  sarif-file:
    description: The SARIF report, if one was written.
    value: ${{ steps.lint.outputs.sarif-file }}

runs:
  using: composite
  steps:
    - name: Build cmake-lint
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --ignore-scripts --no-audit --no-fund && npm run --silent build

    - name: Restore the cache
      id: restore
      if: ${{ inputs.cache == 'true' }}
      continue-on-error: true
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/cmake-lint-cache
        # A saved key cannot be written again, so each run has its own and starts from the newest.
        key: cmake-lint-${{ runner.os }}-${{ github.job }}-${{ inputs.category }}-${{ github.run_id }}-${{ github.run_attempt }}-${{ strategy.job-index }}
        restore-keys: cmake-lint-${{ runner.os }}-${{ github.job }}-${{ inputs.category }}-

    - name: Lint
      id: lint
      shell: bash
      env:
        LINT_PATH: ${{ inputs.path }}
        LINT_ARGS: ${{ inputs.args }}
        LINT_UPLOAD_SARIF: ${{ inputs.upload-sarif }}
        LINT_ONLY_NEW: ${{ inputs.only-new }}
        LINT_CACHE: ${{ inputs.cache }}
        LINT_BASE: ${{ github.event.pull_request.base.sha }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"

    # A step of its own, since the usual saving at the end of a job is skipped when findings fail it.
    - name: Save the cache
      if: ${{ inputs.cache == 'true' }}
      continue-on-error: true
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/cmake-lint-cache
        key: ${{ steps.restore.outputs.cache-primary-key }}

    - name: Upload to code scanning
      if: ${{ steps.lint.outputs.upload }}
      uses: github/codeql-action/upload-sarif@v4
      with:
        sarif_file: ${{ steps.lint.outputs.sarif-file }}
        category: ${{ inputs.category }}

    - name: Report the result
      shell: bash
      env:
        EXIT_CODE: ${{ steps.lint.outputs.exit-code }}
      run: exit "$EXIT_CODE"

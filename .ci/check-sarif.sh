#!/usr/bin/env bash
# Microsoft's SARIF validator, with GitHub's rules on, has no error for the example.
source "$(dirname "$0")/lib.sh"

copy_example example
expect 1 'errors' node "$checkout/dist/cli.js" --format sarif --output example.sarif example
expect 0 '^0 errors$' node "$checkout/.ci/validate-sarif.js" example.sarif

# GitHub's rules really are on: only they object to a location without a region.
node -p 'JSON.stringify(JSON.parse(fs.readFileSync(0)), (key, value) => (key === "region" ? undefined : value))' \
  <example.sarif >damaged.sarif
expect 1 '^GH1003' node "$checkout/.ci/validate-sarif.js" damaged.sarif

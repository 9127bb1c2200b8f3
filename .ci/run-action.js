// Runs the steps of a composite action as GitHub's runner does, in the current folder.
// A step that uses another action is printed with its inputs, not run.
// usage: node run-action.js ACTION_FOLDER [INPUT=VALUE...]
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parse } from "yaml";

const [folder, ...inputs] = process.argv.slice(2);
const action = parse(readFileSync(join(folder, "action.yml"), "utf8"));
const context = new Map([["github.action_path", resolve(folder)]]);

const splitPair = (pair) => pair.split(/=(.*)/s, 2);
const expand = (text) => text.replace(/\$\{\{ ([\w.-]+) \}\}/g, (_, name) => context.get(name) ?? "");
const expandAll = (values = {}) => Object.entries(values).map(([name, value]) => [name, expand(value)]);

function runScript(step) {
  const outputs = join(mkdtempSync(join(process.env.RUNNER_TEMP, "step-")), "outputs");
  writeFileSync(outputs, "");
  const runner = { GITHUB_ACTIONS: "true", GITHUB_ACTION_PATH: resolve(folder), GITHUB_OUTPUT: outputs };
  const { status } = spawnSync(step.shell, ["--noprofile", "--norc", "-eo", "pipefail", "-c", expand(step.run)], {
    cwd: expand(step["working-directory"] ?? "."),
    env: { ...process.env, ...runner, GITHUB_WORKSPACE: process.cwd(), ...Object.fromEntries(expandAll(step.env)) },
    stdio: "inherit",
  });
  for (const [name, value] of readFileSync(outputs, "utf8").split("\n").map(splitPair))
    context.set(`steps.${step.id}.outputs.${name}`, value);
  if (status !== 0) process.exit(status ?? 1);
}

for (const [name, input] of Object.entries(action.inputs)) context.set(`inputs.${name}`, input.default);
for (const [name, value] of inputs.map(splitPair)) context.set(`inputs.${name}`, value);
for (const step of action.runs.steps) {
  if (step.if !== undefined && expand(step.if) === "") continue;
  if (step.uses) console.log(`uses ${step.uses}`, ...expandAll(step.with).map((pair) => pair.join("=")));
  else runScript(step);
}

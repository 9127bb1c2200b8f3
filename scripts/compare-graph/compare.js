// Asks the build graph and a build.ninja the same questions.
import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { Context } from "../../src/core/context.js";
import { graphOf } from "../../src/graph/index.js";
import { evaluate } from "../../src/pipeline/evaluation.js";
import { open } from "../../src/pipeline/opening.js";
import { NinjaBuild } from "./ninja-build.js";
import { QUESTIONS } from "./questions.js";

/** Each answer has what both sides say, what it is about, and perhaps a reason why they need not agree. */
function tally(answers) {
  const result = { yes: 0, no: 0, excused: {}, differences: [] };
  for (const { ours, real, about, excuse } of answers) {
    if (ours === (real ? "yes" : "no")) {
      result[ours]++;
      continue;
    }
    const reason = ours === "unknown" ? "the graph says that it does not know" : excuse?.();
    if (reason) result.excused[reason] = (result.excused[reason] ?? 0) + 1;
    else result.differences.push(`only ${real ? "Ninja" : "the graph"}: ${about()}`);
  }
  return result;
}

/** The result for each question. The model is the one that `--build-dir` gives, so both sides see one configuration. */
export async function compareGraph(folder, graphFor = graphOf) {
  const build = realpathSync(folder);
  const [, source] = /^CMAKE_HOME_DIRECTORY:\w+=(.*)$/m.exec(readFileSync(join(build, "CMakeCache.txt"), "utf8"));
  const workspace = await open({ paths: [source], buildDir: build });
  return new Context().run(() => {
    const [model] = evaluate(workspace).models();
    const sides = { model, graph: graphFor(model), ninja: new NinjaBuild(model, workspace.mount.root, build) };
    return Object.fromEntries(Object.entries(QUESTIONS).map(([name, ask]) => [name, tally(ask(sides))]));
  });
}

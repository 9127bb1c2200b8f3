// The side of CMake and Ninja: one real build, then a configure and a dry run for each removal.
import { readFileSync, renameSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { copyTree, readBytes, withEdit, withScratchFolder } from "../survey/edits.js";
import { groupBy } from "../survey/figures.js";
import { Graph } from "./graph.js";
import { observe, run } from "./observe.js";
import { removalsIn } from "./removals.js";
import { verdictOf } from "./verdict.js";

const CMAKE = process.env.CMAKE ?? "cmake";

function configure({ source, build }, flags = []) {
  // Otherwise a dry run stops at the step that checks the globs.
  run(CMAKE, ["-S", source, "-B", build, "-G", "Ninja", "-DCMAKE_SUPPRESS_REGENERATION=ON", ...flags]);
}

/** The removals in the commands that really run. */
function configureAndListRemovals(folders, definitions) {
  const log = join(folders.root, "..", "trace.json");
  configure(folders, [...definitions, "--trace-format=json-v1", `--trace-redirect=${log}`]);
  const calls = readFileSync(log, "utf8").trim().split("\n").map(JSON.parse);
  const own = calls.filter(({ file }) => file?.startsWith(`${folders.source}/`));
  return [...groupBy(own, ({ file }) => relative(folders.source, file))].flatMap(([file, ran]) =>
    removalsIn(file, readBytes(folders.source, file), new Set(ran.map(({ line }) => line))),
  );
}

/** Leaves the tree as it was before the build, since CMake and Ninja forgive much once the files exist. */
function observeAndRestore(graph, folders, goals) {
  const unbuilt = `${folders.root}.unbuilt`;
  copyTree(folders.root, unbuilt);
  const observed = observe(graph, folders, goals);
  rmSync(folders.root, { recursive: true });
  renameSync(unbuilt, folders.root);
  return observed;
}

function refusalOf(folders, goals) {
  try {
    configure(folders);
    run("ninja", ["-n", ...goals], folders.build);
    return undefined;
  } catch ({ stderr }) {
    const message = stderr.slice(Math.max(0, stderr.search(/CMake Error|ninja: error/)));
    return { verdict: "refused", why: message.replace(/\s+/g, " ").slice(0, 400) };
  }
}

/** Each removal with its `verdict`, and `why`. It runs the project's build, in a copy. */
export function judge(project, { definitions = [], goals = ["all"], onVerdict } = {}) {
  return withScratchFolder(async (scratch) => {
    const root = join(scratch, "tree");
    const folders = { root, source: join(root, "source"), build: join(root, "build") };
    copyTree(project, folders.source);
    const removals = configureAndListRemovals(folders, definitions);
    // Each removal is a later configure, which may differ from the first.
    configure(folders);
    const before = new Graph(folders.build);
    const observed = observeAndRestore(before, folders, goals);
    const goalPaths = goals.map((goal) => join(folders.build, goal));
    const judged = [];
    for (const removal of removals) {
      const { verdict, why } = await withEdit(
        folders.source,
        removal,
        () => refusalOf(folders, goals) ?? verdictOf(before, new Graph(folders.build), observed, goalPaths),
      );
      judged.push({ ...removal, verdict, why: why.replaceAll(`${root}/`, "") });
      onVerdict?.(judged.at(-1));
    }
    return judged;
  });
}

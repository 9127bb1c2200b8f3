import { BUILD_ROOT, isWithin, SOURCE_ROOT } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { guardsOf } from "../../model/origins.js";
import { callsNamed, commandsAfter } from "../code/index.js";

const COMPARES = /^(?:STREQUAL|PATH_EQUAL|EQUAL|MATCHES|NOTEQUAL)$/;
/** After one of these, the outcome of a comparison matters beyond its own block. */
const REACHES_FURTHER = /^(?:message|return|set|option)$/;

/** A bare name stands for its variable. Where that is gone with its function, the name has to tell. */
function treeOf({ directory }: Call, word: string): "source" | "build" | undefined {
  const value = /^\w+$/.test(word) ? directory.variable(word) : word;
  if (value === undefined)
    return /bin|build|dst|dest|out/i.test(word) ? "build" : /s(?:ou)?rc|in/i.test(word) ? "source" : undefined;
  return value.includes(BUILD_ROOT) ? "build" : value.includes(SOURCE_ROOT) ? "source" : undefined;
}

function tellsTreesApart(call: Call): boolean {
  const { values } = call;
  if (values.some((value) => isWithin(value, BUILD_ROOT) && value.endsWith("/CMakeLists.txt"))) return true;
  if (!values.some((value) => COMPARES.test(value))) return false;
  const trees = values.filter((value) => !COMPARES.test(value)).map((value) => treeOf(call, value));
  return trees.includes("source") && trees.includes("build");
}

const comparisons = answeredOnce((model: Model) =>
  callsNamed(model, "if", "elseif", "string", "cmake_path").filter(tellsTreesApart),
);

function decidesForAll(model: Model, { name, node }: Call): boolean {
  if (name !== "if" && name !== "elseif") return true;
  for (const command of commandsAfter(model, node)) {
    if (REACHES_FURTHER.test(command.name)) return true;
    if (command.name === "endif") break;
  }
  return false;
}

/** Whether the project refuses a build in its source tree, or compares the two folders before it makes this call. */
export function isKeptFromInSourceBuild(model: Model, { guard, directory }: Call): boolean {
  if (["IN_SOURCE_BUILD", "SOURCE_CHANGES"].some((name) => isOn(directory.variable(`CMAKE_DISABLE_${name}`))))
    return true;
  const guards = new Set(Array.from(guardsOf(guard), ({ node }) => node));
  return comparisons(model).some((call) => guards.has(call.node) || decidesForAll(model, call));
}

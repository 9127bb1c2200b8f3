// The graph in a build.ninja that CMake wrote, with absolute paths.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const STATEMENT = /^build ((?:[^$:\n]|\$.)*): (\S+)(.*)\n((?: {2}.*\n)*)/gm;

function namesIn(text) {
  const words = text.replaceAll("${cmake_ninja_workdir}", "").match(/(?:[^$ ]|\$.)+/g) ?? [];
  return words.filter((word) => word !== "|").map((word) => word.replace(/\$(.)/g, "$1"));
}

/**
 * A step is known by `id`, its first output, which Ninja spells as `name`. A change of one of its `inputs` reruns it, and
 * it only waits for `after`. `command` is equal for steps that run the same.
 */
function stepOf([, outputs, rule, rest, variables], build) {
  const [inputs, after = ""] = rest.split(" || ");
  const pathsIn = (text) => namesIn(text).map((name) => resolve(build, name));
  const [name] = namesIn(outputs);
  return {
    id: resolve(build, name),
    name,
    outputs: pathsIn(outputs),
    inputs: pathsIn(inputs),
    after: pathsIn(after),
    rule,
    isPhony: rule === "phony",
    isCompile: rule.includes("_COMPILER_"),
    command: variables.replace(/^ {2}(?:DESC|restat) = .*\n/gm, ""),
  };
}

export class Graph {
  /** By id. */
  steps = new Map();
  /** By output. */
  makers = new Map();

  constructor(build) {
    for (const statement of readFileSync(join(build, "build.ninja"), "utf8").matchAll(STATEMENT)) {
      const step = stepOf(statement, build);
      this.steps.set(step.id, step);
      for (const output of step.outputs) this.makers.set(output, step);
    }
  }

  /** The files themselves, and all that `needsOf` leads to from them. */
  reach(files, needsOf) {
    const reached = new Set(files);
    for (const file of reached) {
      const maker = this.makers.get(file);
      for (const needed of maker ? needsOf(maker) : []) reached.add(needed);
    }
    return reached;
  }

  /** All that is there before the files are built. */
  filesBefore(files) {
    return this.reach(files, ({ inputs, after }) => [...inputs, ...after]);
  }

  /** The ids of the commands that Ninja runs to build the files. */
  commandsFor(files) {
    const makers = Array.from(this.filesBefore(files), (file) => this.makers.get(file));
    return new Set(makers.filter((step) => step && !step.isPhony).map(({ id }) => id));
  }
}

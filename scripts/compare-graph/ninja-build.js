// Finds the actions of a model among the statements of a build.ninja.
import { fromBytes, toBytes } from "../../src/core/bytes.js";
import { BUILD_ROOT, isWithin, SOURCE_ROOT } from "../../src/core/paths.js";
import { compileOf, linkOf } from "../../src/graph/order/actions.js";
import { isCompiled, outputsOf, producersOf } from "../../src/queries/targets/index.js";
import { Graph } from "../mutate/graph.js";

/** CMake's own goals, such as `install` and the dashboards. */
const OWN_GOALS =
  /\/CMakeFiles\/(?:(?:\w+_cache|install(?:\/\w+)?|test|package(?:_source)?)\.util|(?:Nightly|Continuous|Experimental)\w*)$/;

/** A source that is marked as generated and has no rule gets a statement without a command. */
function isWork({ id, rule, command }) {
  if (rule === "CUSTOM_COMMAND") return command.includes("COMMAND = ") && !OWN_GOALS.test(id);
  return /_(?:COMPILER|LINKER)__/.test(rule);
}

export class NinjaBuild {
  /** The statements of each action that Ninja has. An event shares that of its target. */
  statements = new Map();

  constructor(model, source, build) {
    this.graph = new Graph(build);
    this.build = build;
    this.places = [
      [BUILD_ROOT, build],
      [SOURCE_ROOT, source],
    ];
    // The links to a library with a version belong to its link.
    for (const { rule, inputs, outputs } of this.graph.steps.values())
      for (const link of rule.startsWith("CMAKE_SYMLINK") ? outputs : [])
        this.graph.makers.set(link, this.graph.makers.get(inputs[0]));
    /** The statements that run a command of the project's. */
    this.work = new Set([...this.graph.steps.values()].filter(isWork));
    const { steps, targets } = model.configuration;
    const compiled = targets.filter(isCompiled);
    this.actions = [
      ...steps,
      ...compiled.map((target) => compileOf(model, target)),
      ...compiled.filter(({ type }) => type !== "OBJECT_LIBRARY").map((target) => linkOf(model, target)),
    ];
    for (const action of this.actions) {
      const found = (action.kind === "rule" ? this.findRule(model, action) : this.findPart(action)).filter(Boolean);
      if (found.length > 0) this.statements.set(action, found);
    }
  }

  toReal(path) {
    const [virtual, real] = this.places.find(([root]) => isWithin(path, root)) ?? ["", ""];
    return real + fromBytes(path.slice(virtual.length));
  }

  toVirtual(path) {
    const [virtual, real] = this.places.find(([, root]) => isWithin(path, root)) ?? ["", ""];
    return virtual + toBytes(path.slice(real.length));
  }

  makerOf(path) {
    return this.graph.makers.get(this.toReal(path));
  }

  /** A rule is known by its first output. Of two for one file, CMake keeps the first. */
  findRule(model, rule) {
    const path = outputsOf(model, rule)[0]?.path ?? "";
    const first = producersOf(model, path).find(({ step }) => step.directory === rule.directory);
    const maker = first?.step === rule ? this.makerOf(path) : undefined;
    return this.work.has(maker) || (maker?.isPhony && rule.commands.length === 0) ? [maker] : [];
  }

  findPart({ kind, target }) {
    if (!target) return [];
    const { binary } = target.directory;
    const own = `${binary}/CMakeFiles/${target.name}`;
    const where = (isMeant) => [...this.work].filter(isMeant);
    if (kind === "target" && target.externalProject)
      return where(({ id }) => id === this.toReal(`${own}-complete`) || id.includes(`-stamp/${target.name}-`));
    if (kind === "target") return [this.makerOf(own) ?? this.makerOf(`${binary}/${target.name}`)];
    if (target.type === "UTILITY") return [this.makerOf(`${own}.util`)];
    // The name of Ninja's rule holds that of the target, with each sign spelled as a number.
    const name = target.name.replace(/[^\w-]/g, (sign) => `.${sign.charCodeAt(0).toString(16)}`);
    const pattern = kind === "compile" ? /_COMPILER__(.*?)(?:_(?:un)?scanned)?_[^_]*$/ : /_LINKER__(.*)_[^_]*$/;
    return where(({ rule }) => pattern.exec(rule)?.[1] === name);
  }

  /** The statements that are done when this one starts. */
  before({ inputs, after }) {
    return this.makersOf(this.graph.filesBefore([...inputs, ...after]));
  }

  /** The files whose change makes one of the statements run again. */
  triggersOf(statements) {
    const inputsOf = ({ inputs }) => inputs;
    return this.graph.reach(statements.flatMap(inputsOf), inputsOf);
  }

  makersOf(files) {
    return new Set(Array.from(files, (file) => this.graph.makers.get(file)).filter(Boolean));
  }
}

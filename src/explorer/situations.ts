import { lowerCase } from "../core/bytes.js";
import { nameOf } from "../core/paths.js";
import { choicesBehind } from "../interpreter/conditions/solver.js";
import type { Interpreter } from "../interpreter/state/interpreter.js";
import { packageKnowledge } from "../knowledge/packages.js";
import type { Configuration } from "../model/configuration.js";
import { giveUp } from "../model/giving-up.js";
import type { Choice, Lack } from "../model/origins.js";
import type { Budget } from "./budget.js";
import { type Runner, steppedOver } from "./runner.js";

const MOST_TRIES = 3;
const MOST_STEPS = 400;
const TESTS = /^(?:if|elseif|cmake_dependent_option)$/;

/** Somebody whose machine or checkout lacks what the author's has. */
export interface Situation {
  /** Ordinary text. */
  readonly description: string;
  readonly lacks: readonly Choice[];
}

/** In lower case, the names that conditions outside the find modules test, and those behind `#cmakedefine`. */
function testedNames({ calls, fileAccesses, files }: Configuration): Set<string> {
  const names = new Set<string>();
  for (const { name, values, node } of calls) {
    if (!TESTS.test(name) || nameOf(node.file.path).startsWith("Find")) continue;
    for (const text of [...values, ...node.args.map((each) => each.text)])
      for (const word of lowerCase(text).match(/[\w.+-]+(?:::)?/g) ?? []) names.add(word);
  }
  for (const { action, path, argument } of fileAccesses) {
    const template = action === "track" && argument.call.name === "configure_file" ? files.read(path) : undefined;
    for (const [, word = ""] of template?.status === "read"
      ? template.text.matchAll(/cmakedefine(?:01)?\s+(\w+)/g)
      : [])
      names.add(lowerCase(word));
  }
  return names;
}

/** Most searches whose result is never tested are required in practice, so only the others are made to fail. */
function optionalTest(configuration: Configuration): (lack: Lack) => boolean {
  const tested = testedNames(configuration);
  const demanded = configuration.calls.flatMap(({ name, values }) =>
    name === "set_package_properties" && values.includes("REQUIRED") ? lowerCase(values[0] ?? "") : [],
  );
  return ({ what, name }) => {
    const folded = lowerCase(name);
    if (what === "result") return tested.has(folded);
    if (demanded.includes(folded) || packageKnowledge(name).isAlwaysFound) return false;
    return tested.has(`${folded}_found`) || tested.has(`${folded}::`);
  };
}

/** What the first run shows to be worth trying. */
export function situationsOf({ configuration, decisions }: Interpreter): Situation[] {
  if (configuration.kind !== "project" || configuration.observed || decisions.sought.size === 0) return [];
  const isOptional = optionalTest(configuration);
  const [searches, repository]: [Choice[], Choice[]] = [[], []];
  for (const [choice, isRequired] of decisions.sought) {
    const { subject } = choice;
    if (isRequired || subject.type !== "lack") continue;
    if (subject.what === "repository") repository.push(choice);
    else if (isOptional(subject)) searches.push(choice);
  }
  return [
    { description: "a run without the optional packages", lacks: searches },
    { description: "a run as a source archive", lacks: repository },
  ].filter(({ lacks }) => lacks.length > 0);
}

/** Runs with the default options. What the project turns out to insist on is given back. */
export function runSituation(situation: Situation, runner: Runner, budget: Budget): Configuration | undefined {
  let { lacks } = situation;
  for (let tries = 0; lacks.length > 0; tries++) {
    if (tries === MOST_TRIES || !budget.situations.allows(runner.size)) {
      giveUp(situation.description, { calls: runner.firstCalls });
      break;
    }
    const run = runner.repeat(new Map([...runner.base, ...lacks.map(({ id }) => [id, "ON"] as const)]));
    budget.situations.spend(run.steps);
    const insisted = new Set(lacks.filter((choice) => run.decisions.sought.get(choice)));
    if (insisted.size === 0 && runner.isAccepted(run)) {
      runner.shared.coverage.accept();
      return steppedOver(run);
    }
    runner.shared.coverage.discard();
    for (const { guard } of runner.newFatalErrors(run)) {
      // Of several alternatives, one is enough.
      const nearest = choicesBehind(guard, MOST_STEPS).find((choice) => lacks.includes(choice));
      if (nearest) insisted.add(nearest);
    }
    lacks = insisted.size === 0 ? [] : lacks.filter((choice) => !insisted.has(choice));
  }
  return undefined;
}

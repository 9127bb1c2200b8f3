import {
  type FileEdge,
  fileCycles,
  type OwnFileEdge,
  ownFileCycles,
  type TargetEdge,
  targetCycles,
} from "../../graph/index.js";
import { generatorsFor } from "../../queries/targets/index.js";
import {
  type Argument,
  asHole,
  defineLintRule,
  describeStep,
  type Model,
  quote,
  quoteName,
  REFUSED,
  type Report,
  unknownIf,
} from "../shared/index.js";

const LONGEST_SPELLING = 12;

const VERBS: Readonly<Record<TargetEdge["reason"], string>> = {
  link: "links",
  objects: "takes the objects of",
  add_dependencies: "waits for",
  depends: "has a step that depends on",
  command: "has a command that needs",
  byproduct: "uses a byproduct of",
};

function spellRing(names: readonly string[]): string {
  const left = names.length - LONGEST_SPELLING;
  return [...names.slice(0, LONGEST_SPELLING), ...(left > 0 ? [`(${left} more)`] : []), names[0]].join(" -> ");
}

/** The finding stands at the edge that was written last, which closed the ring. */
function placesOf(edges: readonly { at: Argument; label: string }[]): Pick<Report, "at" | "related"> {
  const closing = edges.reduce((last, edge) => (edge.at.call.order > last.at.call.order ? edge : last));
  return { at: closing.at, related: edges.filter((edge) => edge !== closing) };
}

function amongTargets(ring: readonly TargetEdge[]): Report {
  const edges = ring.map(({ from, to, reason, argument }) => ({
    at: argument,
    label: `${quote(from.name)} ${VERBS[reason]} ${quote(to.name)}`,
  }));
  const { at, related = [] } = placesOf(edges);
  const handedOn = ring.flatMap(({ through }) =>
    through.map((link) => ({ at: link, label: "this link is handed on" })),
  );
  return {
    at,
    related: [...related, ...handedOn],
    message: `CMake refuses to generate the build: the targets ${spellRing(ring.map(({ from }) => quote(from.name)))} wait for each other.`,
    help: "Remove one of the dependencies, or move what both sides need into a target of its own.",
    about: ring.map(({ from }) => from.name),
    shownBy: REFUSED,
  };
}

function amongFiles(model: Model, ring: readonly FileEdge[]): Report {
  const edges = ring.map(({ from, path, argument }) => ({
    at: argument,
    label: `${describeStep(model, from)} depends on ${quoteName(path)}`,
  }));
  const names = ring.map(({ path }) => quoteName(path));
  const fault =
    ring.length === 1
      ? `the step that makes ${names[0]} depends on that same file`
      : `the files ${spellRing(names)} depend on each other`;
  return {
    ...placesOf(edges),
    message: `Ninja stops, and Make drops the dependency: ${fault}.`,
    help:
      ring.length === 1
        ? "Name the step's input in DEPENDS instead, by its absolute path."
        : "Remove one of the DEPENDS entries.",
    about: ring.map(({ path }) => path),
    shownBy: { kind: "fails-alone", goal: ring[0]?.from, generator: "Ninja" },
  };
}

function throughOwnFile(model: Model, { target, rule, argument, pulledBy }: OwnFileEdge): Report {
  return {
    at: argument,
    message: `Ninja stops: ${quote(target.name)} is built after ${describeStep(model, rule)}, which depends on ${quote(target.name)} itself.`,
    related: [{ at: pulledBy, label: `this brings the rule into ${quote(target.name)}` }],
    help: "Make the file with another target, or move it out of this target's sources.",
    about: [target.name],
    shownBy: { kind: "fails-alone", goal: target, generator: "Ninja" },
  };
}

export const dependencyCycle = defineLintRule({
  id: "dependency-cycle",
  harm: "stops",
  precision: "very-high",
  evidence: "project",
  summary: "Targets or rules wait for each other.",

  *check(model) {
    yield* targetCycles(model).map(amongTargets);
    for (const edge of ownFileCycles(model))
      if (generatorsFor(model, [edge.argument, edge.pulledBy]).includes("ninja")) yield throughOwnFile(model, edge);
    for (const ring of fileCycles(model)) {
      const unknown = ring.find(({ argument }) => asHole(argument.value))?.argument;
      const premises = unknownIf(unknown, "name", { name: unknown?.value ?? "", at: unknown });
      const places = ring.map(({ argument }) => argument);
      const isBetweenRules = ring.every(({ from }) => from.kind === "rule");
      if (isBetweenRules || generatorsFor(model, places).includes("ninja"))
        yield { ...amongFiles(model, ring), premises };
    }
  },
});

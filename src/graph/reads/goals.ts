import { reachedFrom } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { answeredFromText, answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { installRulesOf } from "../../queries/install/index.js";
import { holdersOf, isCompiled } from "../../queries/targets/index.js";
import { type Action, runnersOf } from "../order/actions.js";
import { isBuiltByDefault, runsByDefault } from "../order/order.js";
import { type OrderNode, successorsOf } from "../order/order-graph.js";
import { isKnown } from "../writes/writers.js";
import { installedPaths, stepsMakingInstalled } from "./installed-paths.js";

/** Why an action runs, the most usual reason first. `on-request`: it serves a program or library outside the default build. */
const GOALS = ["default", "test", "install", "on-request", "by-hand", "none"] as const;

export type Goal = (typeof GOALS)[number];

/** Tests, install code and other commands start a target by its name, and unseen code may wait for one that it is given. */
function targetsNamedBy({ configuration }: Model, calls: readonly Call[]): Target[] {
  const values = calls
    .flatMap((call) => call.values)
    .filter((value) => !value.includes("/") || value.includes("--build"));
  return values
    .flatMap((value) => value.match(/[\w.+-]+/g) ?? [])
    .flatMap((name) => configuration.targetsByName.get(name) ?? []);
}

const goalsBeyondDefault = answeredOnce((model: Model): ReadonlyMap<OrderNode, Goal> => {
  const { tests, gaps, targets } = model.configuration;
  const makers = installedPaths(model).flatMap((each) => stepsMakingInstalled(model, each));
  const installs = installRulesOf(model).map(({ call }) => call);
  const starts: [Goal, Target[]][] = [
    [
      "on-request",
      [
        ...targets.filter(isCompiled),
        ...targetsNamedBy(
          model,
          gaps.flatMap(({ call }) => call ?? []),
        ),
      ],
    ],
    [
      "install",
      [...targetsNamedBy(model, installs), ...makers.filter(isKnown).flatMap(({ action }) => holdersOf(model, action))],
    ],
    [
      "test",
      targetsNamedBy(
        model,
        tests.map(({ call }) => call),
      ),
    ],
  ];
  return new Map(
    starts.flatMap(([goal, first]) =>
      Array.from(
        reachedFrom<OrderNode>(first, (node) => successorsOf(model, node)),
        (node) => [node, goal] as const,
      ),
    ),
  );
});

/** The words by which commands could make something wait for a target. */
const awaitedWords = answeredFromText((listFiles) => {
  const words = listFiles
    .flatMap(({ commands }) => commands)
    .flatMap(({ name, args }) => {
      const start = name === "add_dependencies" ? 1 : args.findIndex(({ text }) => text === "DEPENDS");
      return start < 0 ? [] : args.slice(start);
    });
  return new Set(words.map(({ text }) => text.replaceAll('"', "")));
});

function goalOfTarget(model: Model, target: Target): Goal {
  if (isBuiltByDefault(model, target)) return "default";
  const otherwise = target.type === "UTILITY" && !target.externalProject ? "by-hand" : "on-request";
  if (model.configuration.kind !== "sweep") return goalsBeyondDefault(model).get(target) ?? otherwise;
  // Of swept code the graph is not known, and a name that is a parameter may be awaited under any spelling.
  return hasHole(target.name) || awaitedWords(model).has(target.name) ? "on-request" : otherwise;
}

export function goalOf(model: Model, subject: Action | Target): Goal {
  if (!("kind" in subject)) return goalOfTarget(model, subject);
  if (subject.kind === "configure") return "default";
  if (subject.kind === "install" || subject.kind === "test") return subject.kind;
  if (runsByDefault(model, subject)) return "default";
  const goals = runnersOf(model, subject).map((target) => goalOfTarget(model, target));
  return GOALS.find((goal) => goals.includes(goal)) ?? "none";
}

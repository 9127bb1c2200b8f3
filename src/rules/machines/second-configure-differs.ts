import { perAnalysis } from "../../core/context.js";
import { spanKey } from "../../core/source.js";
import {
  type Difference,
  firstDifference,
  guardsSearch,
  type LateEntry,
  lateEntries,
} from "../../queries/machines/index.js";
import { defineLintRule, doubtIf, type Model, quote, type Replay, type Report, show } from "../shared/index.js";
import { untriedIf } from "./premises.js";

type Verdict = Difference | "same" | "untried";

/** An entry is tried in the first configuration that shows it. */
const verdicts = perAnalysis(() => new Map<string, Verdict>());

export const secondConfigureDiffers = defineLintRule({
  id: "second-configure-differs",
  harm: "wrong-value",
  precision: "high",
  summary: "A cache variable is read before it is declared, so a second configure builds something else.",
  evidence: "project",
  configuresAgain: true,

  *check(model): Iterable<Report> {
    const { replay } = model.configuration;
    if (!replay) return;
    const entries = lateEntries(model);
    const fresh = entries.filter((entry) => !verdicts().has(keyOf(entry)));
    if (fresh.length > 0) judge(model, replay, fresh, entries);
    for (const entry of entries) {
      const verdict = verdicts().get(keyOf(entry)) ?? "same";
      if (verdict !== "same") yield reportOn(model, entry, verdict);
    }
  },
});

function keyOf({ name, declaration, reads }: LateEntry): string {
  return [name, ...[declaration, ...reads].map(({ node }) => spanKey(node))].join(" ");
}

/**
 * Mostly one run shows that nothing differs. Otherwise each entry gets a run of its own, which is compared with one
 * that has the rest of the cache, so that no other difference is laid at its door.
 */
function judge(model: Model, replay: Replay, fresh: readonly LateEntry[], all: readonly LateEntry[]): void {
  const without = (kept: readonly LateEntry[]): Set<string> =>
    new Set(all.filter((entry) => !kept.includes(entry)).map(({ name }) => name));
  const second = replay.again(without(fresh));
  const isSame = second && !firstDifference(model.configuration, second);
  const control = isSame ? undefined : replay.again(without([]));
  for (const entry of fresh) {
    const own = control && (fresh.length === 1 ? second : replay.again(without([entry])));
    verdicts().set(keyOf(entry), isSame ? "same" : own ? (firstDifference(control, own) ?? "same") : "untried");
  }
}

/** What a further configure does, such as "drops the target 'app'". */
function describe(verdict: Difference | "untried"): string {
  if (verdict === "untried") return "changes the build";
  const { kind, subject, property, onlyIn } = verdict;
  if (kind === "program") return "runs a program that the first one lacks";
  if (kind === "installs" || kind === "tests")
    return kind === "tests" ? "changes the tests" : "changes what is installed";
  const name = `${{ target: "the target ", rule: "the rule for ", flags: "", file: "" }[kind]}${quote(subject)}`;
  if (property) return `changes ${show(property)} of ${name}`;
  return `${onlyIn ? { first: "drops", second: "adds" }[onlyIn] : "changes"} ${name}`;
}

function reportOn(model: Model, entry: LateEntry, verdict: Difference | "untried"): Report {
  const {
    name,
    declaration,
    reads: [first, ...others],
  } = entry;
  const common = {
    about: [name],
    premises: [
      ...untriedIf(verdict === "untried"),
      ...doubtIf(
        entry.reads.some((read) => guardsSearch(model, read, name)),
        "unseen-code",
        "The search that the second configure skips may have left its results in the cache.",
      ),
    ],
  };
  if (!first) {
    const isOwnValue = verdict !== "untried" && verdict.subject === name;
    return {
      ...common,
      at: declaration.args[0] ?? declaration,
      message: `Each configure ${isOwnValue ? "has all compiled again" : describe(verdict)}, because it adds to the cache entry ${quote(name)} once more.`,
      help: "Set a normal variable: leave out CACHE and FORCE.",
      group: { key: `growth ${declaration.node.file.path}`, label: "this entry grows too" },
    };
  }
  return {
    ...common,
    at: first.args.find(({ node }) => node.text.includes(name)) ?? first,
    message: `A second configure ${describe(verdict)}, because ${quote(name)} is read before it gets its value in the cache.`,
    related: [
      { at: declaration, label: "it gets its value here" },
      ...others.map((at) => ({ at, label: "this comes before it too" })),
    ],
    help: `Move the ${declaration.name}() above the first use.`,
  };
}

import { groupBy } from "../../core/graphs.js";
import {
  type Defect,
  type FileRead,
  graphOf,
  isMarked,
  isStep,
  isTool,
  type Reads,
  type Writer,
  wrapperOf,
} from "../../graph/index.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { hasGuess } from "../../model/premises.js";
import type { Step, Target } from "../../model/targets.js";

function ruleForStale(model: Model, read: FileRead): string {
  const { kind } = read.action;
  if (kind === "configure") return "untracked-configure-input";
  if (kind === "link") return "link-input-not-tracked";
  if (kind === "event") return "stale-build-event-copy";
  if (!("invocation" in read)) return "included-file-not-in-depends";
  if (isTool(read)) return "tool-not-in-depends";
  return wrapperOf(model, read) ? "order-only-dependency" : "missing-input-dependency";
}

/** The one rule that words a defect. A rule that no target of its own directory asks for is left to unused-output. */
function ruleFor(model: Model, { kind, read, path, user, writer }: Defect): string | undefined {
  const { how, action } = read;
  const step = writer && isStep(writer.action) ? writer.action : undefined;
  if (kind === "untracked") return ruleForStale(model, read);
  if (how === "install") return kind === "absent" ? "install-missing-file" : "install-not-built";
  if ("invocation" in read) return "missing-input-dependency";
  if (action.kind === "compile" && kind === "unordered" && step?.target === user) return "pre-build-generates-source";
  if (how === "include") return kind === "undeclared" ? "missing-byproducts" : "generated-header-not-ordered";
  if (
    user &&
    writer?.basis !== "declared" &&
    isMarked(model, user, path) &&
    (kind !== "undeclared" || step?.kind === "rule")
  )
    return "generated-source-without-rule";
  if (kind === "absent") return how === "source" ? "missing-source" : "missing-dependency-file";
  if (kind === "undeclared" && how === "source") return "missing-generated";
  if (kind === "undeclared")
    return how === "depends" && (step?.kind === "rule" || step?.target === user)
      ? "missing-dependency-file"
      : "missing-byproducts";
  const isElsewhere = step?.directory !== user?.directory && writer?.basis === "declared";
  if (isElsewhere && how !== "link-option" && !(how === "link" && step?.target?.externalProject))
    return "output-in-other-directory";
  return action.kind === "link" && (kind === "unordered" || how !== "link-depends")
    ? "linked-file-not-ordered"
    : undefined;
}

/** A missing declaration is one mistake, whoever meets it. A missing order is one for each target. */
function mistakesOf({ kind, path, user }: Defect): string[] {
  if (kind === "absent" || kind === "untracked") return [];
  return [`${user?.name} ${path}`, ...(kind === "undeclared" ? [path] : [])];
}

/** Of the rules that see one mistake, that of the file's first use tells of it: as a source, then as another named file. */
const tellers = answeredOnce((model: Model): ReadonlyMap<string, string> => {
  const named = graphOf(model)
    .defects("named")
    .filter((defect) => !hasGuess(defect));
  const ordered = [true, false].flatMap((isSource) => named.filter(({ read }) => (read.how === "source") === isSource));
  return new Map(
    ordered.reverse().flatMap((defect) => {
      const id = ruleFor(model, defect);
      return id === undefined ? [] : mistakesOf(defect).map((mistake) => [mistake, id] as const);
    }),
  );
});

const defectsByRule = answeredPer((model, group: keyof Reads) =>
  groupBy(graphOf(model).defects(group), (defect) => ruleFor(model, defect)),
);

/** The defects among one group of reads that a rule is to word. */
export function defectsFor<Group extends keyof Reads>(model: Model, id: string, group: Group): Defect<Reads[Group]>[] {
  const own = (defectsByRule(model, group).get(id) ?? []) as readonly Defect<Reads[Group]>[];
  return own.filter((defect) => mistakesOf(defect).every((mistake) => (tellers(model).get(mistake) ?? id) === id));
}

/** The same for the defects that are about a target and a step. */
export function withSteps<Read extends FileRead>(defects: readonly Defect<Read>[]): StepDefect<Read>[] {
  return defects.flatMap(({ user, writer, ...defect }) =>
    user && writer && isStep(writer.action) ? { ...defect, user, writer, step: writer.action } : [],
  );
}

export type StepDefect<Read extends FileRead> = Defect<Read> & {
  readonly user: Target;
  readonly writer: Writer;
  readonly step: Step;
};

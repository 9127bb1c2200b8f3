import { hasHole } from "../../core/holes.js";
import { nameOf, resolve } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { hasGuess, surest, type Unknown, unknownIf } from "../../model/premises.js";
import type { Step, Target } from "../../model/targets.js";
import { templatesByResult } from "../../queries/code/index.js";
import { isAbsent, isAbsentAtBuild } from "../../queries/suppliers/index.js";
import { type Dependency, dependenciesOf, holdersOf, isCompiled, producersOf } from "../../queries/targets/index.js";
import { CONFIGURE, isStep } from "../order/actions.js";
import { isBuiltByDefault, runsByDefault, runsOrAwaits } from "../order/order.js";
import { filesNamedBy } from "../order/runs-before.js";
import type { ConfigureInput } from "../reads/configure-inputs.js";
import { type Input, inputsOf, isFolder, targetBehind } from "../reads/inputs.js";
import type { FileRead } from "../reads/reads.js";
import { rerunsOn, runsAtEveryBuild } from "../reads/reruns.js";
import { watchOf } from "../reads/triggers.js";
import { unknownEntryBehind, upstreamOf } from "../reads/upstream.js";
import { isKnown, makersOf } from "../writes/writers.js";
import { misspelledInput } from "./absent.js";
import type { Defect } from "./defect.js";
import { disorderOf } from "./disorder.js";

/** That a rule goes stale at all: it does not run at every build anyway. Nothing if it does. */
export function premisesOfStaleRule(model: Model, rule: Step): Unknown[] | undefined {
  const always = runsAtEveryBuild(model, rule);
  return always === "yes" ? undefined : unknownIf(always === "unknown", "reruns", { step: rule });
}

/** The defect of a read after whose change the reader does not run again. */
export function untracked<Read extends FileRead>(model: Model, read: Read, user?: Target): Defect<Read> | undefined {
  const { action, path } = read;
  // An edit to a template makes CMake write its result again before the build goes on.
  if (
    templatesByResult(model)
      .get(path)
      ?.some((template) => rerunsOn(model, action, template) === "yes")
  )
    return undefined;
  const answer = rerunsOn(model, action, path);
  const premises = answer !== "yes" && (action.kind === "rule" ? premisesOfStaleRule(model, action) : []);
  if (!premises) return undefined;
  const at = isStep(action) ? unknownEntryBehind(model, action) : undefined;
  premises.push(
    ...unknownIf(answer === "unknown", "dependency", { name: path, at }),
    ...unknownIf(!isKnown(read), "input", { name: path }),
  );
  return { kind: "untracked", read, path, user, writer: "writer" in read ? read.writer : undefined, premises };
}

/** An entry that is meant for the file, and that CMake takes for something else, is a mistake of its own. */
function isListedAmiss(model: Model, rule: Step, { path, how, writer }: Input): boolean {
  if (how === "run" && rule.outputs.some(({ value }) => resolve(rule.directory.source, value) === path)) return true;
  return dependenciesOf(model, rule).some((entry) => {
    const { value } = entry.argument;
    const isNamesake = nameOf(value) === nameOf(path);
    if (entry.kind !== "file") return isNamesake && (!writer || value.includes("/"));
    if (!isAbsent(model, entry.path) || producersOf(model, entry.path).some(({ step }) => step !== rule)) return false;
    return isNamesake || misspelledInput(model, rule, entry.path) === path;
  });
}

/** The entry of DEPENDS for a custom target that makes the rule wait for the file, and no more. */
export function wrapperOf(model: Model, { action, writer }: Input): (Dependency & { kind: "target" }) | undefined {
  const maker = writer?.action;
  if (!isStep(action) || !maker || !isStep(maker)) return undefined;
  return dependenciesOf(model, action)
    .filter((entry) => entry.kind === "target")
    .find(({ target }) => target.type === "UTILITY" && runsOrAwaits(model, target, maker) === "yes");
}

/** Then the rule runs again whenever the maker has a reason to. */
function sharesAllInputs(model: Model, rule: Step, maker: Step): boolean {
  const needed = [...watchOf(model, maker).files, ...inputsOf(model, maker).map(({ path }) => path)];
  return needed.length > 0 && needed.every((path) => watchOf(model, rule).files.has(path));
}

function staleRule(model: Model, rule: Step, input: Input): Defect<Input> | undefined {
  const { path, writer } = input;
  if (!writer && isFolder(model, path)) return undefined;
  // The Makefile generators scan for what IMPLICIT_DEPENDS leads to.
  if (rule.implicitDepends.length > 0 && !targetBehind(input)) return undefined;
  const defect = untracked(model, input);
  if (!defect || isListedAmiss(model, rule, input)) return undefined;
  if (
    !isKnown(input) &&
    (targetBehind(input) || upstreamOf(model, rule).some(({ argument }) => nameOf(argument.value) === nameOf(path)))
  )
    return undefined;
  return writer && isStep(writer.action) && wrapperOf(model, input) && sharesAllInputs(model, rule, writer.action)
    ? undefined
    : defect;
}

/** An event's programs and scripts are part of its command, so only its data counts. */
function staleEvent(model: Model, event: Step, input: Input): Defect<Input> | undefined {
  const { how, path, writer } = input;
  const isData = how === "read" || (how === "mention" && isKnown(input) && !targetBehind(input));
  const isOfUnseenTarget = writer?.action.kind === "event" && !writer.action.target;
  if (!event.target || !isCompiled(event.target) || !isData || path.endsWith(".cmake") || isOfUnseenTarget)
    return undefined;
  return untracked(model, input, event.target);
}

/** A step that always runs cannot go stale, but it can run too early. */
function racing(model: Model, step: Step, input: Input): Defect<Input> | undefined {
  const { path, how, writer } = input;
  if (!writer || !isStep(writer.action) || how === "mention" || !isAbsent(model, path)) return undefined;
  const makers = makersOf(model, path);
  const isOneTarget = makers.every(({ action }) => action === writer.action) && writer.action.kind === "target";
  if (
    writer.basis !== "declared" &&
    !(isOneTarget && isAbsentAtBuild(model, path) && runsByDefault(model, writer.action))
  )
    return undefined;
  // A file that DEPENDS names is judged as that entry.
  if (filesNamedBy(model, step).includes(path)) return undefined;
  const users = holdersOf(model, step).filter((holder) => isBuiltByDefault(model, holder));
  const defects = users.flatMap((user) => disorderOf(model, { ...input, action: step }, user, makers) ?? []);
  return surest(defects.filter(({ kind, only }) => kind === "unordered" && only !== "make"));
}

export function defectOfInput(model: Model, step: Step, input: Input): Defect<Input> | undefined {
  if (step.kind === "event") return staleEvent(model, step, input);
  const stale = step.kind === "rule" ? staleRule(model, step, input) : undefined;
  return surest([stale ?? [], stale && !hasGuess(stale) ? [] : (racing(model, step, input) ?? [])].flat());
}

const pathsChangedByCMake = answeredOnce(
  ({ configuration }: Model) =>
    new Set(
      configuration.fileAccesses
        .filter(({ action }) => /^(?:write|append|remove)/.test(action))
        .map(({ path }) => path),
    ),
);

/** For a folder, the first file below it whose changes CMake does not see. */
export function defectOfConfigureInput(model: Model, read: ConfigureInput): Defect<ConfigureInput> | undefined {
  const { files } = model.configuration;
  const { copy } = read;
  const pending = [""];
  for (const below of pending) {
    const path = read.path + below;
    const wasCopied = copy === undefined || hasHole(copy) || below === "" || files.kind(copy + below) !== "missing";
    if (!wasCopied || nameOf(path) === ".git" || pathsChangedByCMake(model).has(path)) continue;
    const kind = files.kind(path);
    if (kind === "directory" && read.how !== "parse" && (below === "" || !files.isLink(path)))
      for (const name of files.list(path)) pending.push(`${below}/${name}`);
    const isStale = kind === "file" && rerunsOn(model, CONFIGURE, path) === "no";
    // The build may make the copy again.
    if (isStale && !(copy && makersOf(model, copy + below).some(isKnown)))
      return { kind: "untracked", read, path, premises: [] };
  }
  return undefined;
}

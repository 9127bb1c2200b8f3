import { lowerCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { nameOf } from "../../core/paths.js";
import { textOf } from "../../core/source.js";
import type { Call } from "../../model/call.js";
import type { UnsetRead } from "../../model/configuration.js";
import { answeredOnce, type Model } from "../../model/model.js";
import type { Report, ReportPlace } from "../../model/report.js";
import { fitsComputedName, isParsedArgument, mentionsOf } from "../../queries/configuring/variable-mentions.js";
import {
  isSurelyCMakeVariable,
  similarCMakeVariable,
  similarVariables,
} from "../../queries/configuring/variable-slips.js";
import { commandsBefore } from "../../queries/configuring/written-commands.js";
import { gapCouldDefine } from "../../queries/gaps.js";
import { defineRule } from "../rule.js";

const setters = answeredOnce(
  ({ configuration }: Model) => new Map([...configuration.variables.assigned()].map(({ name, call }) => [name, call])),
);

/** Whether the variable, or macro parameter, has a value where the call stands. */
function isInScope(model: Model, name: string, call: Call): boolean {
  const isSetEarlier = setters(model).has(name) && (setters(model).get(name)?.order ?? -1) < call.order;
  if (isSetEarlier && call.directory.variable(name) !== undefined) return true;
  for (const command of commandsBefore(model, call.node)) {
    if (command.name.endsWith("parse_arguments") && isParsedArgument(model, name)) return true;
    if ((isSetEarlier || command.name === "macro") && command.args.some(({ text }) => text === name)) return true;
  }
  return false;
}

/** A command that has both spellings means both. */
function alsoReads({ node }: Call, name: string): boolean {
  return textOf(node).includes(`\${${name}}`);
}

/**
 * Whether unseen code could use the name. A package could use any with its prefix. Code that is wholly unknown could
 * have the plural or another letter case of the project's name, but hardly that name with a typing error in it.
 */
function couldBelongToGap({ configuration }: Model, name: string, meant: string, before?: Call): boolean {
  const gaps = isOtherSpelling(name, meant)
    ? configuration.gaps
    : configuration.gaps.filter(({ variables }) => variables !== true);
  return gapCouldDefine({ ...configuration, gaps }, "variables", name, before);
}

function couldBeSet(model: Model, name: string): boolean {
  const { assignments, others } = mentionsOf(model, name);
  return assignments + others > 0 || fitsComputedName(model, "set", name) || isParsedArgument(model, name);
}

function placeOfName({ name, node, call }: UnsetRead): ReportPlace {
  const at = textOf(node).indexOf(`\${${name}}`);
  const start = node.start + at;
  return { span: at < 0 ? node : { file: node.file, start, end: start + name.length + 3 }, call };
}

function whereSet(model: Model, name: string): NonNullable<Report["related"]> {
  const call = setters(model).get(name);
  return call ? [{ at: call, label: `${quote(name)} is set here` }] : [];
}

/** `set(Z_DIRS ${Z_DIR})` takes over what a package or the user gives under the other spelling. */
function respells({ name: command, node: { args } }: Call, name: string, meant: string): boolean {
  const onlyCopies = args.slice(1).every(({ text }) => /^\$\{\w+\}$/.test(text));
  const copiesIt = onlyCopies && args.some(({ text }) => text === `\${${name}}`);
  return command === "set" && args[0]?.text === meant && copiesIt && isOtherSpelling(name, meant);
}

function* slipsInReads(model: Model): Generator<Report> {
  const { variables } = model.configuration;
  for (const read of variables.unsetReads) {
    const { name, call } = read;
    if (read.isComputed || variables.wasAssigned(name) || /^ARG[CNV]\d*$/.test(name) || isSurelyCMakeVariable(name))
      continue;
    const meant =
      similarVariables(model, name).find((other) => isInScope(model, other, call)) ?? similarCMakeVariable(name);
    if (meant === undefined || couldBeSet(model, name)) continue;
    if (alsoReads(call, meant) && !isSurelyCMakeVariable(meant)) continue;
    if (
      couldBelongToGap(model, name, meant, call) ||
      [call, setters(model).get(meant) ?? call].some((each) => respells(each, name, meant))
    )
      continue;
    yield {
      at: placeOfName(read),
      message: `${quote(name)} is never set, so it expands to nothing; ${quote(meant)} is spelled almost the same.`,
      related: whereSet(model, meant),
      help: `Write ${quote(meant)}.`,
    };
  }
}

/** Whether the call spells the name out, and keeps the value to its own scope or to a function's caller. */
function assignsLocally({ name: command, values, node, caller, directory }: Call, name: string): boolean {
  const appends = (command === "list" || command === "string") && /^(?:APPEND|PREPEND)$/.test(values[0] ?? "");
  if (node.args[appends ? 1 : 0]?.text !== name || /^Find|[Cc]onfig\.cmake$/.test(nameOf(node.file.path))) return false;
  const leavesDirectory = values.includes("PARENT_SCOPE") && (caller === directory.call || caller?.name === "include");
  return appends || (command === "set" && !values.includes("CACHE") && !leavesDirectory);
}

/** Projects set a second spelling on purpose, for their users or for a template. */
function isOtherSpelling(name: string, other: string): boolean {
  const stem = (text: string): string => lowerCase(text).replace(/^_+|s$/g, "");
  return stem(name) === stem(other);
}

/** A word that several names share, as in `zlib_VERSION` and `zlib_SOVERSION`, is no slip of the finger. */
function hasSibling(model: Model, name: string, other: string): boolean {
  const word = name.split("_").find((each) => !other.split("_").includes(each));
  if (word === undefined || isOtherSpelling(name, other)) return false;
  const whole = `_${word}_`;
  for (const each of setters(model).keys())
    if (each.includes(word) && each !== name && `_${each}_`.includes(whole)) return true;
  return false;
}

/** As `partA` and `partB` beside `part`. */
function isOneOfSeries(model: Model, name: string, other: string): boolean {
  if (name.slice(0, -1) !== other) return false;
  return [...setters(model).keys()].some((each) => each !== name && each.slice(0, -1) === other);
}

/** Nobody means to overwrite what the line before has set. */
function followsSetOf(model: Model, call: Call, other: string): boolean {
  const [previous] = commandsBefore(model, call.node);
  return call.name === "set" && previous?.name === "set" && previous.args[0]?.text === other;
}

function meantBySetter(model: Model, name: string, call: Call): string | undefined {
  const isMeant = (other: string): boolean =>
    model.configuration.variables.wasRead(other) &&
    (call.name !== "set" || !isOtherSpelling(name, other)) &&
    isInScope(model, other, call) &&
    !isOneOfSeries(model, name, other) &&
    (alsoReads(call, other) || !(hasSibling(model, name, other) || followsSetOf(model, call, other)));
  return similarVariables(model, name).find(isMeant) ?? similarCMakeVariable(name);
}

function couldBeRead(model: Model, name: string): boolean {
  const { references, others } = mentionsOf(model, name);
  return references + others > 0 || fitsComputedName(model, "read", name);
}

function* slipsInAssignments(model: Model): Generator<Report> {
  for (const [name, call] of setters(model)) {
    if (
      !call ||
      model.configuration.variables.wasRead(name) ||
      !assignsLocally(call, name) ||
      isSurelyCMakeVariable(name)
    )
      continue;
    const meant = meantBySetter(model, name, call);
    const isAlias =
      meant !== undefined &&
      call.name === "set" &&
      call.node.args.length === 2 &&
      /^\$\{\w+\}$/.test(call.node.args[1]?.text ?? "") &&
      alsoReads(call, meant);
    if (meant === undefined || isAlias || couldBeRead(model, name) || couldBelongToGap(model, name, meant)) continue;
    yield {
      at: call.args.find(({ value }) => value === name) ?? call,
      message: `${quote(name)} is never read, so this has no effect; ${quote(meant)} is spelled almost the same.`,
      related: whereSet(model, meant),
      help: `Write ${quote(meant)}.`,
    };
  }
}

export const misspelledVariable = defineRule({
  id: "misspelled-variable",
  severity: "warning",
  precision: "high",
  summary: "A variable that is never set, or never read, is one slip away from one that is.",
  evidence: "project",

  *check(model): Iterable<Report> {
    yield* slipsInReads(model);
    yield* slipsInAssignments(model);
  },

  /** Another configuration may reach the template or the computed name that reads it. */
  *acquit(model): Iterable<ReportPlace> {
    if (model.configuration.kind === "sweep") return;
    for (const [name, call] of setters(model)) {
      const isRead = call && model.configuration.variables.wasRead(name) && assignsLocally(call, name);
      const span = isRead ? call.node.args.find(({ text }) => text === name) : undefined;
      if (span) yield { span, call };
    }
  },
});

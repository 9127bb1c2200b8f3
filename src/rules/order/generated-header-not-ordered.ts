import { groupsOf } from "../../core/graphs.js";
import { joinFixes } from "../../edits/edits.js";
import { graphOf, type HeaderRead, type UnawaitedHeader, unawaitedExternalHeaders } from "../../graph/index.js";
import { exists, holdersOf } from "../../queries/targets/index.js";
import {
  defectsFor,
  defineLintRule,
  hasGuess,
  type Model,
  quote,
  quoteName,
  type Report,
  type StepDefect,
  show,
  withSteps,
} from "../shared/index.js";
import { awaitHeader, awaitStep } from "./fixes.js";

function remedy(model: Model, { user, step, only }: StepDefect<HeaderRead>): string {
  const name = show(user.name);
  const holders = holdersOf(model, step);
  const holder = holders.find(({ type }) => type === "UTILITY") ?? holders[0];
  if (only === "ninja" && step.kind === "rule") return "Put the header in a PUBLIC file set of the library.";
  if (only === "ninja") return `Make ${name} wait for a custom target that depends on ${show(holder?.name ?? "")}.`;
  if (holder && (holder.type === "UTILITY" || step.directory !== user.directory))
    return `Add add_dependencies(${name} ${show(holder.name)}).`;
  return holder === undefined && step.directory === user.directory
    ? `List the header as a source of ${name}.`
    : `Add a custom target beside the rule that DEPENDS on the header, and name it in add_dependencies(${name} ...).`;
}

function report(model: Model, defect: StepDefect<HeaderRead>): Report {
  const { read, path, user, step, writer, only, premises } = defect;
  const [isCheckedIn, isNinjaOnly] = [exists(model, path), only === "ninja"];
  const fault = isNinjaOnly ? "which Ninja does not wait for before compiling it" : "but does not wait for it";
  const alone = isNinjaOnly && ({ source: read.source.path, generator: "Ninja" } as const);
  return {
    at: user.nameArgument,
    message: `${isCheckedIn ? "A build after 'clean'" : "A clean build"} works only by luck: ${quote(user.name)} includes the generated ${quoteName(path)}, ${fault}.`,
    related: [
      { at: read.at, label: `included here, while compiling ${quoteName(read.source.path)}` },
      { at: writer.at, label: "generated here" },
    ],
    help: remedy(model, defect),
    about: [path],
    shownBy: isCheckedIn ? undefined : { kind: "fails-alone", goal: user, lacks: path, ...alone },
    premises,
    harm: { needs: isCheckedIn ? "clean" : isNinjaOnly ? "ninja" : undefined },
    fix: isNinjaOnly || graphOf(model).makers(path).length > 1 ? undefined : awaitHeader(model, user, step, path),
  };
}

function reportOnExternal(model: Model, { user, project, folder, inclusion, premises }: UnawaitedHeader): Report {
  const { name, span, source } = inclusion;
  const path = `${folder}/${name}`;
  return {
    at: user.nameArgument,
    message: `A clean build works only by luck: ${quote(user.name)} includes ${quote(name)} from a folder that the external project ${quote(project.name)} fills, but does not wait for it.`,
    related: [
      { at: { span, call: undefined }, label: `included here, while compiling ${quoteName(source.path)}` },
      { at: project.nameArgument, label: "the folder is filled here" },
    ],
    help: `Add add_dependencies(${show(user.name)} ${show(project.name)}).`,
    about: [path],
    shownBy: { kind: "fails-alone", goal: user, lacks: path },
    premises,
    fix: project.step && !hasGuess({ premises }) ? awaitStep(model, user, project.step) : undefined,
  };
}

export const generatedHeaderNotOrdered = defineLintRule({
  id: "generated-header-not-ordered",
  harm: "races",
  precision: "high",
  evidence: "project",
  variesByCaller: true,
  summary: "A source includes a generated header that its target does not wait for.",

  *check(model) {
    for (const defects of groupsOf(withSteps(defectsFor(model, this.id, "included")), ({ user }) => user)) {
      const reports = defects.map((defect) => report(model, defect));
      const fix = joinFixes(reports.filter((each) => !hasGuess(each) && each.harm?.needs !== "clean"));
      for (const each of reports) yield { ...each, fix: hasGuess(each) ? undefined : fix };
    }
    for (const header of unawaitedExternalHeaders(model)) yield reportOnExternal(model, header);
  },
});

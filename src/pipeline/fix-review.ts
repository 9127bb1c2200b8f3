import type { Finding, OfferedFix } from "../core/findings.js";
import type { Span } from "../core/source.js";
import type { Recipe } from "../explorer/recipes.js";
import { differencesIn } from "../findings/fixes/differences.js";
import { type Comparison, type Objection, objectionsTo, objectionToText, worseOf } from "../findings/fixes/vetting.js";
import { commandAt } from "../findings/identity.js";
import type { Model } from "../model/model.js";
import { withBuffers } from "../workspace/buffers.js";
import type { Sources } from "../workspace/sources.js";
import type { Workspace } from "../workspace/workspace.js";
import { evaluate } from "./evaluation.js";

const NOT_RUN: Objection = { isWrong: false, reason: "No configuration runs this code, so the result is not known." };

/** In commands. A plain run repeats no larger configuration for an edit whose text already shows that it is not safe. */
const CHEAP_RUN = 5000;

interface Analysed {
  readonly workspace: Workspace;
  readonly sources: Sources;
  readonly recipes: readonly Recipe[];
}

function comparisonIn(recipe: Recipe, { workspace, sources }: Analysed): Comparison {
  const replayed = (texts: ReadonlyMap<string, string>): Model => {
    const edited = { ...withBuffers(workspace, texts), discovery: sources.discovery };
    return evaluate(edited, { trees: new Map(sources.parsed) }).replay(recipe);
  };
  const before = replayed(new Map());
  return (texts, fixes) =>
    differencesIn({ before, after: replayed(texts), about: fixes.flatMap(({ about }) => about) });
}

/**
 * Analyses each fix, and marks it safe, gives it its risk, or withholds it. That is done in the configuration that
 * showed its finding, or with `isThorough` in all that run an edited file. It pauses after each.
 */
export function* reviewFixes(
  findings: readonly Finding[],
  analysed: Analysed,
  isThorough: boolean,
): Generator<void, Finding[]> {
  const { workspace, sources, recipes } = analysed;
  const fixes = findings.flatMap(({ fix }) => fix ?? []);
  const objections = new Map(fixes.map((fix) => [fix, recipes[fix.configuration] ? undefined : NOT_RUN]));
  const commandAround = (span: Span): object | undefined => {
    const command = commandAt(sources.parsed.get(span.file.path), span);
    return command && command.start < span.end ? command : undefined;
  };
  for (const [index, recipe] of fixes.length > 0 ? recipes.entries() : []) {
    const files = new Set(isThorough ? recipe.files.map((path) => workspace.realPath(path)) : []);
    const isDue = (fix: OfferedFix): boolean =>
      (fix.configuration === index && (isThorough || recipe.cost <= CHEAP_RUN || !objectionToText(fix))) ||
      fix.edits.some(({ span }) => files.has(span.file.path));
    const due = fixes.filter((fix) => isDue(fix) && !objections.get(fix)?.isWrong);
    if (due.length === 0) continue;
    for (const [fix, objection] of objectionsTo(due, comparisonIn(recipe, analysed), commandAround))
      objections.set(fix, worseOf(objections.get(fix), objection));
    yield;
  }
  return findings.map(({ fix, ...finding }) => {
    const objection = fix && (objections.get(fix) ?? objectionToText(fix));
    if (objection?.isWrong) return { ...finding, whyNoFix: objection.reason };
    return fix ? { ...finding, fix: { ...fix, risk: objection?.reason } } : finding;
  });
}

import type { Finding, LabelledSpan } from "../core/findings.js";
import { type Span, spanKey } from "../core/source.js";
import type { Recipe } from "../explorer/recipes.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";
import { needsEveryConfiguration } from "../pipeline/known-rules.js";
import type { Outcome } from "../pipeline/options.js";
import { Drift } from "./drift.js";

type Files = ReadonlyMap<string, ListFile>;

/** What a whole analysis leaves for the previews that follow it. */
export interface Settlement {
  readonly findings: readonly Finding[];
  readonly files: Files;
  readonly recipes: readonly Recipe[];
  /** The description of the first configuration that ran each command. */
  readonly firstToReach: ReadonlyMap<CommandNode, string>;
}

/** The first configuration that ran the command at the edit, or else any of the file. */
export function recipeFor(
  { files, recipes, firstToReach }: Settlement,
  path: string,
  text: string,
): Recipe | undefined {
  const before = files.get(path);
  const offset = before ? new Drift(before.source.text, { path, text }).prefix : 0;
  const edited = before?.commands.findLast(({ start }) => start <= offset);
  const reaching = recipes.filter((recipe) => recipe.files.includes(path));
  return reaching.find(({ description }) => edited && description === firstToReach.get(edited)) ?? reaching[0];
}

/** Nothing for a place that was edited. */
function carrier(from: Files, to: Files): (span: Span) => Span | undefined {
  const drifts = new Map<string, Drift>();
  return (span) => {
    const { path } = span.file;
    const [before, after] = [from.get(path)?.source, to.get(path)?.source];
    if (!before || !after || before === after) return span;
    const drift = drifts.get(path) ?? new Drift(before.text, after);
    drifts.set(path, drift);
    return drift.carry(span);
  };
}

/** The findings of one replayed configuration, and those of the last whole analysis on which it has no say. */
export function previewFindings(settled: Settlement, recipe: Recipe, { findings, sources }: Outcome): Finding[] {
  const [forward, back] = [carrier(settled.files, sources.parsed), carrier(sources.parsed, settled.files)];
  // Another configuration may show these to be fine, which is unlikely only where the text is new.
  const fresh = findings.filter(({ rule, span }) => !needsEveryConfiguration(rule) || !back(span));
  const shown = new Set(fresh.map(({ rule, span }) => `${rule} ${spanKey(span)}`));
  const isJudged = ({ rule, span, conditions, seenIn }: Finding): boolean =>
    recipe === settled.recipes[0] &&
    recipe.files.includes(span.file.path) &&
    conditions.length === 0 &&
    seenIn !== "sweep" &&
    !needsEveryConfiguration(rule);
  const carried = (places: readonly LabelledSpan[]): LabelledSpan[] =>
    places.flatMap(({ span: old, label }) => {
      const span = forward(old);
      return span ? { span, label } : [];
    });
  const kept = settled.findings.flatMap(({ fix: _outdated, ...finding }) => {
    const span = forward(finding.span);
    if (!span || isJudged(finding) || shown.has(`${finding.rule} ${spanKey(span)}`)) return [];
    return { ...finding, span, related: carried(finding.related), callStack: carried(finding.callStack) };
  });
  return [...fresh, ...kept];
}

import { suggestion } from "../../../core/suggest.js";
import type { Form } from "../../../knowledge/signatures.js";
import { asHole, type Call, type KeywordGroup, partsOf } from "../../shared/index.js";
import { anyOf, type Problem, refused } from "./problem.js";

/** Keywords that are missing, lack a value, or do not go together. */
export function* keywordProblems(call: Call, form: Form): Generator<Problem> {
  const { groups, leading } = partsOf(call);
  const needsValue = (name: string): boolean | undefined =>
    (form.needsValues && form.keywords.get(name)?.values === 1) || form.filled?.split(" ").includes(name);
  const bare = groups.find(({ keyword, values }) => values.length === 0 && needsValue(keyword.value));
  if (bare) yield withoutValue(form, bare);
  yield* combinationProblems(call, form);
  if (form.startsWithList && leading.length === 0) return;
  for (const needed of form.needs?.split(" ") ?? []) yield* missingProblems(call, form, needed.split("|"));
}

function withoutValue({ title }: Form, { keyword }: KeywordGroup): Problem {
  return refused(keyword, `${title} gets no value for ${keyword.value}.`, `Give ${keyword.value} a value.`);
}

function hasUnknownStray(call: Call): boolean {
  return partsOf(call).rest.some(({ value }) => asHole(value));
}

function* missingProblems(call: Call, form: Form, needed: readonly string[]): Generator<Problem> {
  const given = partsOf(call).filter(...needed);
  if (given.some(({ values }) => values.length > 0)) return;
  if (given[0]) yield withoutValue(form, given[0]);
  else if (!hasUnknownStray(call)) {
    const meant = call.values.map((word) => suggestion(word, needed)).find(Boolean) ?? "";
    yield refused(call, `${form.title} needs ${anyOf(needed)}.${meant}`, `Add ${anyOf(needed)} with its value.`);
  }
}

function* combinationProblems(call: Call, { title, exclusive, once, requires }: Form): Generator<Problem> {
  const parts = partsOf(call);
  for (const group of exclusive?.split(" ") ?? []) {
    const [first, ...others] = parts.filter(...group.split("|")).map(({ keyword }) => keyword);
    const second = others.find(({ value }) => value !== first?.value);
    if (first && second)
      yield refused(second, `${title} cannot take both ${first.value} and ${second.value}.`, "Remove one of the two.");
  }
  for (const name of once?.split(" ") ?? []) {
    const [, second] = parts.filter(name);
    if (second) yield refused(second.keyword, `${title} takes ${name} only once.`, "Remove one of the two.");
  }
  for (const [name, other] of Object.entries(requires ?? {})) {
    const given = parts.find(name);
    if (!given || parts.has(other) || hasUnknownStray(call)) continue;
    yield refused(
      given.keyword,
      `${title} takes ${name} only together with ${other}.`,
      `Add ${other}, or remove ${name}.`,
    );
  }
}

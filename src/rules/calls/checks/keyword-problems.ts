import { suggestion } from "../../../core/suggest.js";
import type { Form } from "../../../knowledge/signatures.js";
import { asHole, type Call } from "../../shared/index.js";
import type { Clause, Reading } from "./keywords.js";
import { anyOf, type Problem, placeAt, refused } from "./problem.js";

/** Keywords that are missing, lack a value, or do not go together. */
export function* keywordProblems(call: Call, form: Form, reading: Reading): Generator<Problem> {
  const filled = form.filled?.split(" ") ?? [];
  const bare = reading.clauses.find(
    ({ name, keyword, valueCount }) =>
      valueCount === 0 && ((form.needsValues && keyword.values === 1) || filled.includes(name)),
  );
  if (bare) yield withoutValue(call, form, bare);
  yield* combinationProblems(call, form, reading);
  if (form.startsWithList && reading.listed === 0) return;
  for (const needed of form.needs?.split(" ") ?? []) yield* missingProblems(call, form, reading, needed.split("|"));
}

function withoutValue(call: Call, { title }: Form, { name, index }: Clause): Problem {
  return refused(placeAt(call, index), `${title} gets no value for ${name}.`, `Give ${name} a value.`);
}

function hasUnknownStray({ values }: Call, { strays }: Reading): boolean {
  return strays.some((index) => asHole(values[index] ?? ""));
}

function* missingProblems(call: Call, form: Form, reading: Reading, needed: readonly string[]): Generator<Problem> {
  const given = reading.clauses.filter(({ name }) => needed.includes(name));
  if (given.some(({ valueCount }) => valueCount > 0)) return;
  if (given[0]) yield withoutValue(call, form, given[0]);
  else if (!hasUnknownStray(call, reading)) {
    const meant = call.values.map((word) => suggestion(word, needed)).find(Boolean) ?? "";
    yield refused(call, `${form.title} needs ${anyOf(needed)}.${meant}`, `Add ${anyOf(needed)} with its value.`);
  }
}

function* combinationProblems(call: Call, form: Form, reading: Reading): Generator<Problem> {
  const { title, exclusive, once, requires } = form;
  const { clauses } = reading;
  for (const group of exclusive?.split(" ") ?? []) {
    const [first, ...others] = clauses.filter(({ name }) => group.split("|").includes(name));
    const second = others.find(({ name }) => name !== first?.name);
    if (!first || !second) continue;
    const message = `${title} cannot take both ${first.name} and ${second.name}.`;
    yield refused(placeAt(call, second.index), message, "Remove one of the two.");
  }
  for (const name of once?.split(" ") ?? []) {
    const [, second] = clauses.filter((clause) => clause.name === name);
    if (second)
      yield refused(placeAt(call, second.index), `${title} takes ${name} only once.`, "Remove one of the two.");
  }
  for (const [name, other] of Object.entries(requires ?? {})) {
    const given = clauses.find((clause) => clause.name === name);
    if (!given || clauses.some((clause) => clause.name === other) || hasUnknownStray(call, reading)) continue;
    const message = `${title} takes ${name} only together with ${other}.`;
    yield refused(placeAt(call, given.index), message, `Add ${other}, or remove ${name}.`);
  }
}

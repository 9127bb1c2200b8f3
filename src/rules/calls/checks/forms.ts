import { suggestion } from "../../../core/suggest.js";
import { type Form, type FormMatch, matchForm, titleOf } from "../../../knowledge/signatures.js";
import { type Call, hasHole, partsOf, quote } from "../../shared/index.js";
import { keywordProblems } from "./keyword-problems.js";
import { anyOf, isCountKnown, orTypo, type Problem, placeAt, refused } from "./problem.js";

/** Holds a call against the table of signatures. */
export function formProblems(call: Call): Iterable<Problem> {
  const match = matchForm(call.name, call.values);
  const { form } = match;
  if (!form) return subCommandProblems(call, match);
  const hasOnlyCount = !form.removedBy && !form.hasKeywordChecks;
  return hasOnlyCount && hasRightCount(call, form) ? [] : problemsWith(call, form);
}

function hasRightCount({ values }: Call, { skipped, least, most = Infinity }: Form): boolean {
  return values.length - skipped >= least && values.length - skipped <= most;
}

function* problemsWith(call: Call, form: Form): Generator<Problem> {
  if (form.removedBy && call.policies.isNew(form.removedBy)) {
    const message = `${form.title} is obsolete, and refused under policy ${form.removedBy}.`;
    const help = `Use the replacement that 'cmake --help-policy ${form.removedBy}' names.`;
    yield { ...refused(call, message, help), group: { key: form.title, label: "also called here" } };
  }
  if (!isCountKnown(call)) return;
  if (!hasRightCount(call, form)) yield* countProblems(call, form);
  if (!form.hasKeywordChecks) return;
  yield* choiceProblems(call, form);
  yield* strayProblems(call, form);
  yield* keywordProblems(call, form);
}

function* subCommandProblems(call: Call, { key, next }: FormMatch): Generator<Problem> {
  const index = key.split(" ").length - 1;
  const word = call.values[index];
  if (!next || (word !== undefined && hasHole(word))) return;
  const help = `Use one of the sub-commands that 'cmake --help-command ${call.name}' lists.`;
  const fault = word === undefined ? "needs a sub-command" : `has no sub-command ${quote(word)}`;
  yield orTypo(refused(placeAt(call, index), `${titleOf(key)} ${fault}.`, help), word ?? "", next);
}

function* countProblems(call: Call, { title, skipped, least, most = Infinity, surplus }: Form): Generator<Problem> {
  const count = call.values.length - skipped;
  const limit = count < least ? least : most;
  const bound = least === most ? "" : count < least ? "at least " : "at most ";
  const message = `${title} takes ${bound}${limit} argument${limit === 1 ? "" : "s"}, and gets ${count}`;
  if (count < least)
    yield refused(call, `${message}.`, `Give the arguments that 'cmake --help-command ${call.name}' shows.`);
  else {
    yield {
      effect: surplus ?? "refused",
      at: placeAt(call, skipped + most),
      message:
        surplus === "ignored" ? `CMake drops ${quote(call.values[skipped + most] ?? "")}: ${message}.` : `${message}.`,
      help: "Put quotes around what is meant as one argument, or remove what is left over.",
    };
  }
}

function* choiceProblems(call: Call, form: Form): Generator<Problem> {
  for (const [key, list] of Object.entries(form.choices ?? {})) {
    const words = list.split(" ");
    for (const at of /^\d/.test(key) ? [call.args[form.skipped + Number(key)]] : partsOf(call).all(key)) {
      if (!at?.value || hasHole(at.value) || words.includes(at.value)) continue;
      const message = `${form.title} does not accept ${quote(at.value)} in this position.`;
      yield orTypo(refused(at, message, `Write ${anyOf(words)} here.`), at.value, words);
    }
  }
}

function* strayProblems(call: Call, form: Form): Generator<Problem> {
  const { rest, groups } = partsOf(call);
  const at = rest.find(({ value }) => value !== "" && !value.match(form.tolerated ?? "^$"));
  // An unknown word could be a keyword that takes the others.
  if (!form.strays || !at || hasHole(at.value) || hasHole(rest[0]?.value ?? "")) return;
  const word = at.value;
  const previous = groups.findLast(({ keyword }) => call.args.indexOf(keyword) < call.args.indexOf(at))?.keyword.value;
  const meant = suggestion(word, form.keywords.keys());
  const fault = form.strays === "refused" ? "does not know" : "drops";
  yield {
    effect: form.strays,
    harm: { isTypo: meant !== "" },
    at,
    message: `${form.title} ${fault} the argument ${quote(word)}, which belongs to none of its keywords.${meant}`,
    help:
      form.keywords.get(previous ?? "")?.values === 1 && meant === ""
        ? `Remove it, or put quotes around the value of ${previous}, which takes one argument.`
        : "Correct or remove it.",
  };
}

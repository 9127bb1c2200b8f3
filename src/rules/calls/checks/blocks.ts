import { upperCase } from "../../../core/bytes.js";
import { suggestion } from "../../../core/suggest.js";
import { commandsAfter } from "../../../queries/code/index.js";
import { type Call, harmless, hasHole, type Model, partsOf, quote } from "../../shared/index.js";
import {
  anyOf,
  type CallChecks,
  ignored,
  isBareWord,
  isCountKnown,
  isSurelyOld,
  type Problem,
  placeAt,
  refused,
  unseenBefore,
} from "./problem.js";

const SCOPES = ["VARIABLES", "POLICIES", "DIAGNOSTICS"];
const LIST_KEYWORD = /^(?:LISTS|ITEMS|ZIP_LISTS)$/;

function* foreachProblems(call: Call, model: Model): Generator<Problem> {
  const [, mode, first] = call.args;
  if (!mode) return;
  if (mode.value === "RANGE" && !call.values.includes("IN")) yield* rangeProblems(call);
  else if (mode.value === "IN" && first && !hasHole(first.value) && !LIST_KEYWORD.test(first.value)) {
    const message = `foreach(IN) needs LISTS or ITEMS before ${quote(first.value)}.${suggestion(first.value, ["LISTS", "ITEMS"])}`;
    yield refused(first, message, "Write IN LISTS before the names of lists, or IN ITEMS before values.");
  } else if (isBareWord(mode) && isMeantAsKeyword(call, mode.value)) {
    const message = `foreach() takes ${quote(mode.value)} for the first item of the loop, not for a keyword.`;
    const help =
      upperCase(mode.value) === "RANGE"
        ? "Write RANGE."
        : "Write IN LISTS before the names of lists, or IN ITEMS before values.";
    const losesNoItem = call.values.slice(1, 3).includes("ITEMS");
    const harm = harmless(losesNoItem && onlyComparesItem(model, call) && "The stray items match no test in the loop.");
    yield { ...ignored(mode, message, help), harm };
  }
}

/** Whether all that the loop does, apart from leaving it, stands under a test of its variable for some word. */
function onlyComparesItem(model: Model, { node, values: [variable] }: Call): boolean {
  const matched: boolean[] = [];
  for (const { name, args } of commandsAfter(model, node)) {
    const [left, operator] = args.map(({ text }) => text.replace(/["${}]/g, ""));
    const matches = args.length === 3 && left === variable && operator === "STREQUAL";
    if (/^(?:else|elseif|endif)$/.test(name)) matched.pop();
    if (/^(?:if|elseif|else)$/.test(name)) matched.push(matches);
    else if (!matched.includes(true) && !/^(?:endif|break|continue)$/.test(name)) return name === "endforeach";
  }
  return false;
}

/** A loop over plain words may well have "in" among them. */
function isMeantAsKeyword({ node, values }: Call, word: string): boolean {
  if (/^[Rr]ange$/.test(word)) return values.length > 2 && values.slice(2).every((value) => /^\d+$/.test(value));
  if (word === "LISTS" || word === "ITEMS") return node.args.length > 2 && !values.includes("IN");
  return /^(?:in|In)$/.test(word) && node.args.slice(2).some(({ text }) => /\$\{|^(?:lists|items)$/i.test(text));
}

function* rangeProblems(call: Call): Generator<Problem> {
  const limits = call.args.slice(2);
  const word = limits.find(({ value }) => !hasHole(value) && !/^\s*[-+]?\d/.test(value));
  if (word && limits.length <= 3) {
    yield refused(
      word,
      `foreach(RANGE) needs whole numbers, and gets ${quote(word.value)}.`,
      "Give a number, such as the value of a variable.",
    );
  }
}

function* directionProblems(call: Call): Generator<Problem> {
  const [start = 0, stop = 0, step = 0] = call.values.slice(2).map((value) => Number.parseInt(value, 10));
  if (call.values.length !== 5 || !((stop - start) * step < 0)) return;
  const message = `foreach(RANGE) cannot get from ${start} to ${stop} in steps of ${step}.`;
  yield refused(placeAt(call, 4), message, "Test first that the range is not empty, or turn the step round.");
}

/** The variables before IN must fit the lists after it. */
function* variableProblems(call: Call): Generator<Problem> {
  const count = call.values.indexOf("IN");
  const keywords = call.args.slice(count + 1).filter(({ value }) => LIST_KEYWORD.test(value));
  const [first] = keywords;
  if (count < 1 || !first || first !== call.args[count + 1] || !isCountKnown(call)) return;
  const zips = first.value === "ZIP_LISTS";
  const other = keywords.find(({ value }) => (value === "ZIP_LISTS") !== zips);
  const lists = call.values.length - count - 2;
  if (other) {
    yield refused(other, `foreach() cannot take both ${first.value} and ${other.value}.`, "Write two loops.");
  } else if (count > 1 && (!zips || (lists > 0 && lists !== count))) {
    const message = `foreach() has ${count} variables, which takes ZIP_LISTS with as many lists.`;
    yield refused(first, message, "Name one variable, or one for each list of ZIP_LISTS.");
  }
}

function* blockProblems(call: Call): Generator<Problem> {
  const parts = partsOf(call);
  const [scopes, propagated] = [parts.find("SCOPE_FOR"), parts.find("PROPAGATE")];
  if (!scopes || call.values.some(hasHole)) return;
  if (!parts.has(...SCOPES))
    yield refused(scopes.keyword, "block() gets no scope after SCOPE_FOR.", `Name ${anyOf(SCOPES)}.`);
  else if (propagated?.values.length && !parts.has("VARIABLES")) {
    const message = "block() has no scope for variables, so it cannot PROPAGATE any.";
    yield refused(propagated.keyword, message, "Add VARIABLES, or remove PROPAGATE.");
  }
}

function* conditionProblems(call: Call, model: Model): Generator<Problem> {
  if (call.name === "while" && call.node.args.length === 0)
    yield refused(call, "while() has no condition.", "Give it one, such as TRUE.");
  const called = call.args.find(
    (word, at) =>
      /^(?:DEFINED|EXISTS|TARGET|COMMAND|POLICY|IS_DIRECTORY)$/.test(word.value) &&
      isBareWord(word) &&
      call.values[at + 1] === "(",
  );
  if (called) {
    const message = `${called.value} is always false here: CMake first works out the parentheses, and then asks about their result, 0 or 1.`;
    yield { ...ignored(called, message, `Remove the parentheses after ${called.value}.`), isWrongAsWritten: true };
  }
  const index = call.values.indexOf("PATH_EQUAL", 1);
  const operator = index > 0 && index < call.values.length - 1 ? call.args[index] : undefined;
  if (!operator || !isBareWord(operator) || call.name === "while" || !isSurelyOld(model, call, "CMP0139")) return;
  const message = `${call.name}() knows PATH_EQUAL only with policy CMP0139 set to NEW.`;
  const problem = refused(operator, message, "Require CMake 3.24, or set the policy.");
  yield { ...problem, premises: unseenBefore(model, call, "set the policy") };
}

export const blockChecks: CallChecks = {
  *foreach(call, model) {
    yield* foreachProblems(call, model);
    yield* call.values[1] === "RANGE" && !call.values.includes("IN") ? directionProblems(call) : variableProblems(call);
  },
  block: blockProblems,
  if: conditionProblems,
  elseif: conditionProblems,
  while: conditionProblems,
};

import { type Call, hasHole, type Model, quote } from "../../shared/index.js";
import { anyOf, type CallChecks, isCountKnown, type Problem, placeAt, refused } from "./problem.js";

const OPTIONS = ["DIRECTORY", "ID", "ID_VAR"];
/** The least and the most arguments after each. */
const OPERATIONS: ReadonlyMap<string, readonly [number, number]> = new Map([
  ["CALL", [1, Infinity]],
  ["CANCEL_CALL", [0, Infinity]],
  ["GET_CALL", [2, 2]],
  ["GET_CALL_IDS", [1, 1]],
]);
const CANNOT_WAIT = /^(?:return|else(?:if)?|(?:end)?(?:if|while|foreach|function|macro|block))$/i;
const HELP = "Write cmake_language(DEFER [DIRECTORY <dir>] [ID <id>] CALL <command> <argument>...).";

function* deferProblems(call: Call): Generator<Problem> {
  const { values } = call;
  const given = new Set<string>();
  let index = 1;
  for (; OPTIONS.includes(values[index] ?? ""); index += 2) {
    const [option = "", value] = values.slice(index);
    if (given.has(option) || !value || (option === "ID" && /^[A-Z]/.test(value)))
      yield refused(placeAt(call, index), `${option} takes one value, once, and an id starts with no capital.`, HELP);
    given.add(option);
  }
  const [operation = "", ...operands] = values.slice(index);
  const [least, most = Infinity] = OPERATIONS.get(operation) ?? [];
  const at = placeAt(call, index);
  if (hasHole(operation)) return;
  if (least === undefined)
    yield refused(at, `cmake_language(DEFER) needs ${anyOf([...OPERATIONS.keys()])} here.`, HELP);
  else if (operands.length < least || operands.length > most)
    yield refused(at, `${operation} gets too ${operands.length < least ? "few" : "many"} arguments.`, HELP);
  else if (operation !== "CALL" && (given.has("ID") || given.has("ID_VAR")))
    yield refused(at, `${operation} takes neither ID nor ID_VAR.`, "Remove it.");
  else if (operation === "CALL" && CANNOT_WAIT.test(operands[0] ?? ""))
    yield refused(
      placeAt(call, index + 1),
      `A call of ${quote(operands[0] ?? "")} cannot be deferred.`,
      "Defer a function.",
    );
}

function* exitProblems(call: Call, { configuration }: Model): Generator<Problem> {
  if (configuration.kind !== "project") return;
  yield refused(
    placeAt(call, 0),
    "cmake_language(EXIT) works only in a script.",
    "Use return() or message(FATAL_ERROR).",
  );
}

export const cmakeLanguageChecks: CallChecks = {
  *cmake_language(call, model) {
    if (call.values[0] === "DEFER" && isCountKnown(call)) yield* deferProblems(call);
    else if (call.values[0] === "EXIT") yield* exitProblems(call, model);
  },
};

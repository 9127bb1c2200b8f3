import { isOff, isOn } from "../../../core/truth.js";
import { type Call, hasHole, partsOf, quote } from "../../shared/index.js";
import { type CallChecks, isCountKnown, type Problem, placeAt, refused } from "./problem.js";

/** How many words must follow each option: its value, or a pattern, or both. */
const AFTER_GLOB_OPTION: ReadonlyMap<string, number> = new Map([
  ["LIST_DIRECTORIES", 1],
  ["CONFIGURE_DEPENDS", 1],
  ["FOLLOW_SYMLINKS", 1],
  ["RELATIVE", 2],
]);

function* globProblems(call: Call): Generator<Problem> {
  const { values } = call;
  for (const [index, option] of values.entries()) {
    const needed = index > 1 ? AFTER_GLOB_OPTION.get(option) : undefined;
    if (needed === undefined || (option === "FOLLOW_SYMLINKS" && values[0] === "GLOB")) continue;
    const next = values[index + 1] ?? "";
    if (index + needed >= values.length) {
      const message = `file(${values[0]}) ends too soon after ${option}.`;
      yield refused(placeAt(call, index), message, "Put the options, with their values, before the patterns.");
    } else if (option === "LIST_DIRECTORIES" && !hasHole(next) && !isOn(next) && !isOff(next)) {
      const message = `LIST_DIRECTORIES takes true or false, and gets ${quote(next)}.`;
      yield refused(placeAt(call, index + 1), message, "Write true or false before the patterns.");
    }
  }
}

function* generateProblems(call: Call): Generator<Problem> {
  const { values } = call;
  const index = values[1] === "OUTPUT" ? 3 : 1;
  const word = values[index];
  if (word !== undefined && !hasHole(word) && (index === 1 || !/^(?:INPUT|CONTENT)$/.test(word))) {
    const message = `file(GENERATE) must start with OUTPUT and then INPUT or CONTENT, and has ${quote(word)} there.`;
    yield refused(placeAt(call, index), message, "Put the other keywords after those two.");
  }
  for (const {
    keyword,
    values: [at],
  } of partsOf(call).filter("CONDITION", "TARGET"))
    if (at?.value === "")
      yield refused(at, `The ${keyword.value} of file(GENERATE) is empty.`, "Give it a value, or remove it.");
}

function* configureProblems(call: Call): Generator<Problem> {
  const output = partsOf(call).one("OUTPUT");
  if (!output || !/[<>]/.test(output.value)) return;
  const message = "file(CONFIGURE) refuses an OUTPUT with '<' or '>' in it.";
  yield refused(output, message, "Use file(GENERATE) for a name with a generator expression.");
}

function* hashProblems(call: Call): Generator<Problem> {
  const hash = partsOf(call).all("EXPECTED_HASH")[0];
  if (!hash || hasHole(hash.value) || /^(?:MD5|SHA(?:1|(?:3_)?(?:224|256|384|512)))=/.test(hash.value)) return;
  const message = `EXPECTED_HASH needs the name of an algorithm before the value, and gets ${quote(hash.value)}.`;
  yield refused(hash, message, "Write it like SHA256=<value>.");
}

export const fileChecks: CallChecks = {
  *file(call) {
    const [operation] = call.values;
    if (!isCountKnown(call)) return;
    if (operation === "GLOB" || operation === "GLOB_RECURSE") yield* globProblems(call);
    else if (operation === "GENERATE") yield* generateProblems(call);
    else if (operation === "DOWNLOAD") yield* hashProblems(call);
    else if (operation === "CONFIGURE") yield* configureProblems(call);
  },
};

import { quote } from "../../../core/display.js";
import { hasHole } from "../../../core/holes.js";
import { suggestion } from "../../../core/suggest.js";
import type { Call } from "../../../model/call.js";
import { type CallChecks, ignored, isCountKnown, type Problem, placeAt, refused } from "./problem.js";

/** An old form of set_source_files_properties names these without PROPERTIES. */
const OLD_SOURCE_OPTION = /^(?:ABSTRACT|GENERATED|WRAP_EXCLUDE|COMPILE_FLAGS|OBJECT_DEPENDS)$/;

const QUOTE_VALUES = "Put quotes around each value that is a list or can be empty.";

/** A list of an odd length keeps the count even, and its second element becomes the name of a property. */
function* misreadPairs({ name, args }: Call, start: number): Generator<Problem> {
  const at = args.find(({ value }, index) => index > start && (index - start) % 2 === 1 && /^[-/]/.test(value));
  if (at) yield ignored(at, `${name}() takes ${quote(at.value)} for the name of a property.`, QUOTE_VALUES);
}

function* pairProblems(call: Call): Generator<Problem> {
  const { name, values } = call;
  if (!isCountKnown(call)) return;
  const start = name === "set_directory_properties" ? 0 : values.indexOf("PROPERTIES");
  if (start < 0) {
    if (name === "set_source_files_properties" || values.some((value) => value.length === 1 && hasHole(value))) return;
    const meant = values.includes("PROPERTY") ? " It is not spelled PROPERTY here." : "";
    const slip = values.map((value) => suggestion(value, ["PROPERTIES"])).find(Boolean) ?? meant;
    yield refused(
      call,
      `${name}() needs the keyword PROPERTIES.${slip}`,
      "Write PROPERTIES before the names and values.",
    );
  } else if (
    (values.length - start) % 2 === 0 &&
    !values.slice(0, start).some((value) => OLD_SOURCE_OPTION.test(value))
  ) {
    const message = `${name}() takes pairs of a property and one value, and ${quote(values.at(-1) ?? "")} is left over.`;
    yield refused(placeAt(call, values.length - 1), message, QUOTE_VALUES);
  } else if ((values.length - start) % 2 === 1) yield* misreadPairs(call, start);
}

export const propertyChecks: CallChecks = {
  set_directory_properties: pairProblems,
  set_source_files_properties: pairProblems,
  set_target_properties: pairProblems,
  set_tests_properties: pairProblems,
};

import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { suggestion } from "../../core/suggest.js";
import type { Call } from "../call.js";
import { type CallChecks, isCountKnown, type Problem, placeAt, refused } from "./problem.js";

/** An old form of set_source_files_properties names these without PROPERTIES. */
const OLD_SOURCE_OPTION = /^(?:ABSTRACT|GENERATED|WRAP_EXCLUDE|COMPILE_FLAGS|OBJECT_DEPENDS)$/;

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
    yield refused(
      placeAt(call, values.length - 1),
      message,
      "Put quotes around each value that is a list or can be empty.",
    );
  }
}

export const propertyChecks: CallChecks = {
  set_directory_properties: pairProblems,
  set_source_files_properties: pairProblems,
  set_target_properties: pairProblems,
  set_tests_properties: pairProblems,
};

import type { Invocation } from "./invocations.js";
import { hasTrait, toolCallOf } from "./tool-calls.js";

const QUESTION_FLAG = /^(?:--?version|-dump\w+|--?print-[\w=.+-]+|--show-sdk-[\w-]+|--help|-query)$/;
const WRITES_FILES =
  /open\s*\(|mkdir|makedirs|shutil|subprocess|system|write_|writeFile|generate|(?<!\bre\.)compile|extract/;

/** Whether the program is only asked something, and so leaves all files as they are. */
export function onlyAnswers(invocation: Invocation): boolean {
  const values = invocation.words.map(({ value }) => value);
  if (toolCallOf(invocation)?.values.some(({ role }) => role === "writes")) return false;
  if (hasTrait(invocation, "only-prints") || values.some((value) => QUESTION_FLAG.test(value))) return true;
  if (hasTrait(invocation, "version-control")) return !hasTrait(invocation, "changes-checkout");
  const isOneLiner = hasTrait(invocation, "interpreter") && (values[0] === "-c" || values[0] === "-e");
  return isOneLiner && !WRITES_FILES.test(values.join(" "));
}

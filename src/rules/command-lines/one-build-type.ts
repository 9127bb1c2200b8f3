import { commandsOf } from "../../queries/commands/index.js";
import { type Call, type Guard, guardsOf, type Model, type Step } from "../shared/index.js";

const BINARY_UTILITY = /\bCMAKE_(?:OBJCOPY|OBJDUMP|STRIP|READELF|NM)\b/;
const POSIX_PROGRAM = /^(?:(?:\/usr)?\/bin\/)?(?:(?:ba)?sh|cp|mv|rm|ln|chmod|strip|objcopy)$|\.sh$/;

function asksForBuildType({ holds, node, values }: Guard): boolean {
  const isNarrowing = holds && !values.includes("NOT") && !values.includes("OR");
  return isNarrowing && node.args.some(({ text }) => text.includes("CMAKE_BUILD_TYPE"));
}

function needsUnix(model: Model, step: Step): boolean {
  const words = step.commands.flatMap((command) => command.words);
  return (
    words.some(({ node }) => BINARY_UTILITY.test(node.text)) ||
    // The shell of Windows knows no single quotes.
    (!step.flags.has("VERBATIM") && words.some(({ value }) => value.startsWith("'"))) ||
    commandsOf(model, step).some(({ program }) => POSIX_PROGRAM.test(program.value))
  );
}

/** `littleHarm` for a command that is written for Make or Ninja in other ways too, whatever the rest of the project is. */
export function whyOneBuildType(model: Model, call: Call, step: Step | undefined): string | undefined {
  if ([...guardsOf(call.guard)].some(asksForBuildType))
    return "It stands behind a test of CMAKE_BUILD_TYPE, which a generator with several build types leaves empty.";
  return step && needsUnix(model, step) && !isForApple(call)
    ? "The command needs Unix tools, so Visual Studio could not run it anyway."
    : undefined;
}

/** Xcode has the Unix tools. */
function isForApple({ node, guard }: Call): boolean {
  const isAsked = [...guardsOf(guard)].some(({ holds, values }) => holds && values[0] === "APPLE");
  return isAsked || /\bXCODE|MACOSX_BUNDLE/.test(node.file.text);
}

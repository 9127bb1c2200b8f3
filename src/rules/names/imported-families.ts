import { isTypingError } from "../../core/typing-errors.js";
import { matchesWildcard } from "../../core/wildcards.js";
import { answeredFromText, type Model } from "../shared/index.js";

/** As wildcards, the computed names under which loops import targets. Each starts with some fixed text. */
const namesImportedInLoops = answeredFromText((listFiles): readonly string[] =>
  listFiles.flatMap(({ commands }) => {
    let depth = 0;
    return commands.flatMap(({ name, args: [first, ...rest] }) => {
      depth += Number(name === "foreach") - Number(name === "endforeach");
      const isImport = depth > 0 && name === "add_library" && rest.some(({ text }) => text === "IMPORTED");
      return isImport && first && /^\w[\w:.+-]+\$\{/.test(first.text) ? first.text.replace(/\$\{.*\}/, "*") : [];
    });
  }),
);

/** Whether a loop imports targets of such names, and this is no typing error for one that it has made. */
export function couldBeImportedByLoop(model: Model, name: string): boolean {
  return (
    namesImportedInLoops(model).some((pattern) => matchesWildcard(pattern, name)) &&
    ![...model.configuration.targetsByName.keys()].some((known) => isTypingError(name, known))
  );
}

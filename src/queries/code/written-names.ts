import { lowerCase } from "../../core/bytes.js";
import { answeredFromText } from "../../model/answers.js";
import type { ArgumentNode, ListFile } from "../../parser/syntax.js";

function firstWordsOf(listFiles: readonly ListFile[], command: RegExp): ArgumentNode[] {
  return listFiles.flatMap(({ commands }) =>
    commands.flatMap(({ name, args }) => (command.test(name) && args[0]) || []),
  );
}

/** The names in the heads of the project's functions and macros, in lower case, whether or not they ever run. */
export const writtenDefinitions = answeredFromText(
  (listFiles): ReadonlyMap<string, ArgumentNode> =>
    new Map(
      firstWordsOf(listFiles, /^(?:function|macro)$/)
        .reverse()
        .map((word) => [lowerCase(word.text), word]),
    ),
);

/** The names that the project spells out for targets of its own, in any configuration. */
export const writtenTargetNames = answeredFromText(
  (listFiles): ReadonlySet<string> =>
    new Set(
      listFiles.flatMap(({ commands }) =>
        commands.flatMap(({ name, args: [first, ...rest] }) =>
          /^add_(?:library|executable|custom_target)$/.test(name) &&
          first &&
          !rest.some(({ text }) => text === "IMPORTED")
            ? first.text
            : [],
        ),
      ),
    ),
);

const ONLY_USES_TARGETS =
  /^(?:target_\w+|[gs]et_(?:target_)?propert\w+|add_dependencies|link_libraries|add_test|install|export|add_custom_command)$/;

/** The words that the project gives to any command that could make, find or test for a target of that name. */
export const possibleTargetNames = answeredFromText((listFiles): ReadonlySet<string> => {
  const words = new Set<string>();
  for (const { commands } of listFiles) {
    for (const { name, args } of commands) {
      const namesFile = args.some(({ text }) => text.includes("OUTPUT_NAME"));
      if (namesFile || !ONLY_USES_TARGETS.test(name)) for (const { text } of args) words.add(text);
    }
  }
  return words;
});

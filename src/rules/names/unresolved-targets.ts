import { groupBy } from "../../core/graphs.js";
import { fixOf, rewrite } from "../../edits/edits.js";
import { isKnown, writersOf } from "../../graph/index.js";
import { isWellKnownSystemName } from "../../knowledge/system-names.js";
import { callsNamed, writtenTargetNames } from "../../queries/code/index.js";
import { isSupplied, suppliersOf } from "../../queries/suppliers/index.js";
import { targetFile } from "../../queries/targets/index.js";
import { hasHole, type Model, parentOf, propertyValue, quote, type Report, type Target } from "../shared/index.js";

/** The linker may find the file by that name if it is told where to look. */
function hasLinkFolders({ properties }: Target): boolean {
  return ["LINK_DIRECTORIES", "LINK_OPTIONS", "LINK_FLAGS", "LINK_LIBRARIES"].some((name) => {
    const value = propertyValue(properties, name) ?? "";
    return name === "LINK_DIRECTORIES" ? value !== "" : /(?:^|[; ])-L/.test(value);
  });
}

/** Link items that spell the name of a library's file, which CMake does not take for the library. */
export function* linkedByOutputName(model: Model): Generator<Report> {
  const { targets, targetsByName } = model.configuration;
  const renamed = targets.filter(
    ({ type, isImported, properties }) =>
      !isImported && /^(?:STATIC|SHARED)_/.test(type) && properties.has("OUTPUT_NAME"),
  );
  const byOutputName = groupBy(renamed, ({ properties }) => propertyValue(properties, "OUTPUT_NAME"));
  for (const call of renamed.length > 0 ? callsNamed(model, "target_link_libraries") : []) {
    const user = targetsByName.get(call.values[0] ?? "");
    for (const at of call.args.slice(1)) {
      const { value: name } = at;
      const libraries = targetsByName.has(name) ? undefined : byOutputName.get(name);
      if (!user || !libraries || libraries.includes(user) || hasLinkFolders(user)) continue;
      const [library] = libraries;
      const absence = { kind: "absent", what: "target", name, by: call, isDueAtEnd: true } as const;
      if (isWellKnownSystemName(name) || writtenTargetNames(model).has(name) || isSupplied(model, absence)) continue;
      yield {
        at,
        message: `The linker looks for a library ${quote(name)} on the machine, because that is only the OUTPUT_NAME of the target ${quote(library.name)}.`,
        related: [{ at: library.nameArgument, label: `${quote(library.name)} is created here` }],
        help: `Write ${quote(library.name)}.`,
        about: [name],
        harm: { isTypo: true, form: "output-name" },
        premises: suppliersOf(model, absence).every(({ source }) => source === "package") ? [] : [absence],
        group: { key: name, label: "it is named here too" },
        fix:
          libraries.length === 1 && at.node.text === name
            ? fixOf("Link the target", rewrite(at.node, library.name))
            : undefined,
      };
    }
  }
}

/** Without NAME and COMMAND, `add_test` replaces no target, and CTest looks only in the test's folder and along PATH. */
export function* testsOfUnfoundTargets(model: Model): Generator<Report> {
  const { tests, targetsByName, files } = model.configuration;
  for (const { isNamed, words, call, properties, name } of tests) {
    const [at] = words;
    const target = at && !isNamed && !call.isEmulated ? targetsByName.get(at.value) : undefined;
    if (!at || target?.type !== "EXECUTABLE" || target.isImported) continue;
    if ([...properties.keys()].some((property) => /^(?:WORKING_DIRECTORY|ENVIRONMENT|DISABLED)/.test(property)))
      continue;
    const [file, sought] = [targetFile(model, target).replace(/\.exe$/, ""), `${call.directory.binary}/${at.value}`];
    const isFound = file.replace(/\/(?:Debug|Release|RelWithDebInfo|MinSizeRel)(?=\/[^/]*$)/, "") === sought;
    if (isFound || hasHole(file) || files.kind(sought) !== "missing" || writersOf(model, sought).some(isKnown))
      continue;
    if (model.configuration.platform !== "linux" && parentOf(file) === call.directory.binary) continue;
    yield {
      at,
      message: `The test ${quote(name)} cannot find ${quote(at.value)}: this form of add_test replaces no target, and the program is built as ${quote(file)}.`,
      related: [{ at: target.nameArgument, label: "the target is created here" }],
      help: "Write add_test(NAME ... COMMAND ...).",
      about: [target.name],
      harm: { form: "old-test" },
    };
  }
}

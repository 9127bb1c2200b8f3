import { addTo } from "../../core/graphs.js";
import { compiledSourcesOf, graphOf, scannedFile } from "../../graph/index.js";
import { isNamedNowhere, wordNaming } from "../../queries/code/index.js";
import {
  answeredFromText,
  defineLintRule,
  extensionOf,
  isWithin,
  type Model,
  parentOf,
  quote,
  quoteName,
  SOURCE_ROOT,
} from "../shared/index.js";

/** Fewer do not show that the folder is meant to be built whole. */
const FEWEST_SIBLINGS = 3;
const SIBLINGS_FOR_EACH = 3;

/** By folder and extension. */
function listedSources(model: Model): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const target of model.configuration.targets)
    for (const { path } of compiledSourcesOf(model, target))
      addTo(groups, `${parentOf(path)}/*${extensionOf(path)}`, path);
  return groups;
}

function hasMain(model: Model, path: string): boolean {
  return /^(?:int\s+)?main\s*\(/m.test(scannedFile(model, path)?.file.text ?? "");
}

/** A program among the parts of a library is a tool that is compiled by hand. */
function isLoneProgram(model: Model, path: string, siblings: ReadonlySet<string>): boolean {
  return hasMain(model, path) && [...siblings].filter((each) => hasMain(model, each)).length < FEWEST_SIBLINGS;
}

/** The answer comes from the text of the whole project, so a folder that had nothing to report is not looked at again. */
const soundFolders = answeredFromText(() => new Set<string>());

export const sourceInNoTarget = defineLintRule({
  id: "source-in-no-target",
  harm: "wrong-value",
  precision: "medium",
  evidence: "project",
  summary: "A source file is in no target, while the files beside it are listed one by one.",

  *check(model) {
    const { kind, files, globs } = model.configuration;
    if (kind !== "project") return;
    for (const [pattern, all] of listedSources(model)) {
      if (soundFolders(model).has(pattern)) continue;
      const [folder, listed] = [parentOf(pattern), new Set(all)];
      if (listed.size < FEWEST_SIBLINGS || !isWithin(folder, SOURCE_ROOT)) continue;
      const others = files
        .list(folder)
        .map((name) => `${folder}/${name}`)
        .filter((path) => extensionOf(path) === extensionOf(pattern) && !listed.has(path))
        .filter((path) => !model.isCopy(path) && !globs.some(({ matches }) => matches.includes(path)))
        .filter((path) => model.isInCheckout(path) && graphOf(model).writers(path).length === 0);
      const left = others.filter((path) => isNamedNowhere(model, path) && !isLoneProgram(model, path, listed));
      const [first] = left;
      if (!first) soundFolders(model).add(pattern);
      const words = first ? [...listed].flatMap((path) => wordNaming(model, path) ?? []) : [];
      const [word] = words;
      if (!first || !word || words.length < Math.max(FEWEST_SIBLINGS, left.length * SIBLINGS_FOR_EACH)) continue;
      const rest = left.length > 1 ? ` Nor does any have ${left.slice(1).map(quoteName).join(", ")}.` : "";
      yield {
        at: { span: word, call: undefined },
        message: `${quote(first)} is never compiled: no target has it, although the files beside it are listed one by one.${rest}`,
        help: "Add it to the list, or delete it.",
        about: left,
        parts: left,
      };
    }
  },
});

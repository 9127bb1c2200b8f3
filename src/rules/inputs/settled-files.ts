import { VENDOR_FOLDER } from "../../core/roles.js";
import { type Model, nameOf, parentOf, SOURCE_ROOT } from "../shared/index.js";

const PREBUILT = /\.(?:dll|so(?:\.\d+)*|dylib|lib|a|pdb|framework|exe)$/i;
const PATCH = /\.(?:patch|diff)$/i;
const PAPER =
  /^(?:readme|licen[cs]e|copying|copyright|authors|notice|credits|changelog|changes|news|contribut(?:ing|ors))(?:[-_]\w+)?(?:\.(?:txt|md|rst|rtf|html))?$/i;
const ICON = /\.(?:ico|icns)$/i;
const ARCHIVE_PLACEHOLDER = /\$Format:.*\$/;

/** Each line of it, comments aside, is one that `git archive` fills in. */
function isFilledByGit({ configuration }: Model, path: string): boolean {
  const content = configuration.files.read(path);
  if (content.status !== "read" || !content.text.includes("$Format:")) return false;
  const lines = content.text.split("\n").filter((line) => !/^\s*(?:#\s|#?$)/.test(line));
  return lines.length > 0 && lines.every((line) => ARCHIVE_PLACEHOLDER.test(line));
}

export function isPrebuilt(path: string): boolean {
  return PREBUILT.test(path);
}

/** `littleHarm` for an input that the project's people do not edit as they work. */
export function whyNotEdited(model: Model, path: string): string | undefined {
  if (model.isCopy(path) || VENDOR_FOLDER.test(path))
    return "It comes from another project, and changes only with an upgrade.";
  if (isPrebuilt(path)) return "It is a prebuilt file, which is replaced rather than edited.";
  if (isFilledByGit(model, path)) return "It holds only placeholders, which git archive fills in.";
  return PATCH.test(path) ? "It is a patch, which is applied once." : undefined;
}

/** `littleHarm` for a file whose old copy makes no program behave differently. */
export function whyOnlyShown(path: string): string | undefined {
  const isTopPage = parentOf(path) === SOURCE_ROOT && path.endsWith(".md");
  return isTopPage || PAPER.test(nameOf(path)) || ICON.test(path) ? "It is only for people to look at." : undefined;
}

import { addTo } from "../../core/graphs.js";
import { VENDOR_FOLDER } from "../../core/roles.js";
import {
  buildFoldersOf,
  foldersFromPackages,
  type InstalledHeader,
  installedHeadersOf,
  type LostInclude,
  lostIncludesOf,
} from "../../graph/index.js";
import {
  exportedNameOf,
  installedExportOf,
  installTreeOf,
  packagesOf,
  useOf,
  usersFoldersOf,
} from "../../queries/install/index.js";
import {
  answeredOnce,
  defineLintRule,
  doubtIf,
  hasHole,
  isWithin,
  type Model,
  normalize,
  quote,
  type Report,
  type Target,
} from "../shared/index.js";
import { addInstalledFolder } from "./fixes.js";
import { notInstalledUnseen } from "./premises.js";

export const installedHeaderUnusable = defineLintRule({
  id: "installed-header-unusable",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "Users of an exported target cannot include one of its installed headers.",

  *check(model) {
    const byTarget = new Map<Target, InstalledHeader[]>();
    for (const header of installedHeadersOf(model)) addTo(byTarget, header.target, header);
    for (const [target, headers] of byTarget) {
      const folders = usersFoldersOf(model, target);
      if (folders.some(hasHole)) continue;
      const isReached = (folder: string): boolean =>
        folder === "." || headers.some(({ path }) => isWithin(path, folder));
      if (!folders.some(isReached) && !foldersFromPackages(model).some((folder) => folder !== "." && isReached(folder)))
        yield* outOfReach(model, target, headers);
      else for (const header of headers) for (const lost of lostIncludesOf(model, header)) yield notFound(model, lost);
    }
  },
});

function* outOfReach(model: Model, target: Target, [header]: readonly InstalledHeader[]): Generator<Report> {
  const each = installedExportOf(model).get(target);
  const uses = packagesOf(model).map((found) => useOf(model, found));
  const isLoaded = each && uses.some((use) => use?.loaded.includes(each.path) && !use.isOpen && !use.stop);
  const folder = header && buildFoldersOf(target).find(({ value }) => isWithin(header.source, normalize(value)));
  if (!isLoaded || !folder) return;
  yield {
    at: folder,
    message: `Users of ${quote(exportedNameOf(each, target))} cannot include ${quote(header.path)}, because the export gives no include directory that leads to it.`,
    related: [{ at: header.argument, label: "the header is installed here" }],
    help: "Add the folder that the headers are installed to, in $<INSTALL_INTERFACE:...>.",
    about: [`headers of ${target.name}`],
    harm: { form: "no-include-directory" },
    group: { key: `folders ${each.path}`, label: "this is only for the build too" },
    fix: addInstalledFolder(model, folder),
  };
}

const installedBySource = answeredOnce(
  (model: Model) => new Map([...installTreeOf(model).values()].map((file) => [file.source, file])),
);

function notFound(model: Model, { header, name, directive, meant, tried }: LostInclude): Report {
  const astray = installedBySource(model).get(meant);
  const isOthers = [header.source, meant].some((path) => model.isCopy(path) || VENDOR_FOLDER.test(path));
  return {
    at: header.argument,
    message: `Users cannot compile ${quote(header.path)}, because it includes ${quote(name)}, which is ${astray ? `installed as ${quote(astray.path)}` : "not installed"}.`,
    related: [
      { at: { span: directive, call: undefined }, label: "it is included here" },
      ...(astray ? [{ at: astray.argument, label: "this installs it" }] : []),
    ],
    help: astray
      ? "Install the headers in the folders that their #include lines name, or give users that include directory."
      : `Install ${quote(meant)} too, or keep it out of the installed headers.`,
    about: [`installed ${meant}`],
    harm: { form: astray ? "other-folder" : "not-installed" },
    group: { key: installedExportOf(model).get(header.target)?.path ?? "", label: "a header of these is unusable too" },
    premises: [
      ...notInstalledUnseen(model, tried),
      ...doubtIf(
        isOthers,
        "unseen-code",
        "The header is another project's, which users may not need or may have from elsewhere.",
      ),
    ],
  };
}

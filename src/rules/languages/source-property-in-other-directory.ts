import { addTo } from "../../core/graphs.js";
import { isKnownProperty } from "../../knowledge/cmake-names.js";
import { isCompiled, type SourceUse, sourceProperty, sourcesOf } from "../../queries/targets/index.js";
import {
  type Argument,
  answeredOnce,
  type Directory,
  defineLintRule,
  doubtIf,
  hasHole,
  isWithin,
  type Model,
  nameOf,
  quote,
  type Target,
} from "../shared/index.js";

/** GENERATED has rules of its own; the others concern the file's rule, or say nothing to the build. */
const NOT_FOR_TARGETS = new Set(["GENERATED", "SYMBOLIC", "LABELS", "LOCATION"]);

interface Use {
  readonly target: Target;
  readonly source: SourceUse;
}

/** One property of one file, as one call set it, perhaps for several directories. */
interface Setting {
  readonly subject: Argument;
  readonly property: string;
  readonly path: string;
  readonly directories: Directory[];
}

interface Uses {
  readonly byPath: ReadonlyMap<string, readonly Use[]>;
  /** Directories that may have a target with any file among its sources. */
  readonly open: ReadonlySet<Directory>;
}

const usesOf = answeredOnce((model: Model): Uses => {
  const byPath = new Map<string, Use[]>();
  const open = new Set<Directory>();
  for (const target of model.configuration.targets) {
    for (const source of sourcesOf(model, target)) {
      addTo(byPath, source.path, { target, source });
      if (hasHole(nameOf(source.path))) open.add(target.directory);
    }
  }
  for (const { call, targets, paths } of model.configuration.gaps)
    if (call && targets && paths) open.add(call.directory);
  return { byPath, open };
});

const settingsOf = answeredOnce(({ configuration }: Model): readonly Setting[] => {
  const settings = new Map<string, Setting>();
  for (const { source, subject, name } of configuration.propertyWrites) {
    if (!source || !subject || subject.call.isEmulated || hasHole(source.path)) continue;
    const property = name.value;
    if (NOT_FOR_TARGETS.has(property) || !isKnownProperty("source", property)) continue;
    const key = `${subject.call.order}:${property}:${source.path}`;
    const setting = settings.get(key) ?? { subject, property, path: source.path, directories: [] };
    setting.directories.push(source.directory);
    settings.set(key, setting);
  }
  return [...settings.values()];
});

function isUsedWhereSet(model: Model, { path, directories }: Setting): boolean {
  const uses = usesOf(model).byPath.get(path) ?? [];
  return uses.some(({ target }) => directories.includes(target.directory));
}

/** A target that compiles the file, and whose directory has no such property for it. */
function userWithout(model: Model, { path, property }: Setting): Use | undefined {
  const uses = usesOf(model).byPath.get(path);
  return uses?.find(
    ({ target }) => isCompiled(target) && sourceProperty(target.directory, path, property) === undefined,
  );
}

/** A directory that sets a property of somebody else's file means a target of its own, even one that it then leaves out. */
function concernsOwnFile({ subject, path }: Setting, { source }: Use): boolean {
  const { directory } = subject.call;
  return (
    source.argument.call.directory === directory || isWithin(path, directory.source) || isWithin(path, directory.binary)
  );
}

export const sourcePropertyInOtherDirectory = defineLintRule({
  id: "source-property-in-other-directory",
  harm: "wrong-value",
  precision: "high",
  summary: "A source property is set in another directory than that of the target that uses the file.",
  evidence: "project",

  *check(model) {
    for (const setting of settingsOf(model)) {
      const use = userWithout(model, setting);
      if (!use || isUsedWhereSet(model, setting)) continue;
      const isOpen = setting.directories.some((directory) => usesOf(model).open.has(directory));
      const [file, target] = [quote(nameOf(setting.path)), quote(use.target.name)];
      yield {
        at: setting.subject,
        message: `${quote(setting.property)} of ${file} has no effect on ${target}, which was created in another directory.`,
        help: `Set the property in the directory that creates ${target}, or name that directory with TARGET_DIRECTORY (CMake 3.18).`,
        related: [{ at: use.target.nameArgument, label: "sees only the source properties of this directory" }],
        about: [setting.path],
        premises: doubtIf(
          isOpen || !concernsOwnFile(setting, use),
          isOpen ? "unseen-code" : "on-purpose",
          "The property may be meant for a target of this directory that was not seen.",
        ),
      };
    }
  },

  // The property may be meant for a target of its own directory that only some configurations have.
  *placesKnownCorrect(model) {
    for (const setting of settingsOf(model)) {
      if (userWithout(model, setting) && isUsedWhereSet(model, setting)) yield setting.subject;
    }
  },
});

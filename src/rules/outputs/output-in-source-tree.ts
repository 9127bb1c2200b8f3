import { groupBy } from "../../core/graphs.js";
import { graphOf, isPlaceholder } from "../../graph/index.js";
import { callsNamed } from "../../queries/code/index.js";
import { declaredBy, effectsOf, lastingWrites } from "../../queries/commands/index.js";
import { holdersOf, isCompiled, targetDirectory } from "../../queries/targets/index.js";
import {
  type Argument,
  type Call,
  defineLintRule,
  isWithin,
  type Model,
  normalize,
  quote,
  type Report,
  SOURCE_ROOT,
  type Step,
} from "../shared/index.js";

export const outputInSourceTree = defineLintRule({
  id: "output-in-source-tree",
  harm: "races",
  precision: "high",
  summary: "The build writes into the source tree.",
  evidence: "project",

  *check(model) {
    yield* writtenWhileConfiguring(model);
    yield* builtInSourceTree(model);
    for (const step of model.configuration.steps) {
      const effects = effectsOf(model, step);
      const declared = declaredBy(model, step).filter(({ path }) => isWithin(path, SOURCE_ROOT));
      const files = [
        ...declared.filter((use) => !isPlaceholder(model, step, use)),
        ...[...lastingWrites(effects), ...effects.writtenFolders].filter(({ path }) => isWithin(path, SOURCE_ROOT)),
      ];
      const [first] = files;
      if (!first || !isPartOfBuild(model, step)) continue;
      const deletion = declared.includes(first) ? ", and 'clean' deletes it" : "";
      yield {
        at: first.argument,
        message: `All build trees share ${quote(first.path)}${deletion}, because the build writes it in the source tree.`,
        help: "Write it below CMAKE_CURRENT_BINARY_DIR.",
        about: files.map(({ path }) => path),
      };
    }
  },
});

function isPartOfBuild(model: Model, step: Step): boolean {
  return graphOf(model).goalOf(step) === "default" || (step.kind === "rule" && holdersOf(model, step).some(isCompiled));
}

const WRITES_TEXT = /^(?:WRITE|CONFIGURE)$/;

function* writtenWhileConfiguring({ configuration }: Model): Generator<Report> {
  const { fileAccesses, generatedFiles, kind } = configuration;
  if (kind !== "project") return;
  const written = fileAccesses.filter(({ action, path, argument: { call } }) => {
    if (!action.startsWith("write") || !isWithin(path, SOURCE_ROOT)) return false;
    return call.name === "configure_file" || (call.name === "file" && WRITES_TEXT.test(call.values[0] ?? ""));
  });
  const generated = generatedFiles.map(({ output }) => ({ path: output.value, argument: output }));
  for (const { path, argument } of [...written, ...generated]) {
    // A file that is the same for every build tree, or is gone again, does no harm.
    if (!isWithin(path, SOURCE_ROOT) || argument.call.values.includes("COPYONLY")) continue;
    if (fileAccesses.some((access) => access.action === "remove" && access.path === path)) continue;
    yield {
      at: argument,
      message: `All build trees share ${quote(path)}, because configuring writes it in the source tree.`,
      help: "Write it below CMAKE_CURRENT_BINARY_DIR.",
      about: [path],
      harm: { form: "configuring" },
    };
  }
}

const SETS_FOLDER = /^(?:CMAKE_)?(?:RUNTIME|LIBRARY|ARCHIVE)_OUTPUT_DIRECTORY|^(?:EXECUTABLE|LIBRARY)_OUTPUT_PATH$/;

function* builtInSourceTree(model: Model): Generator<Report> {
  const namesSourceFolder = ({ values }: Call): boolean =>
    values.some((value, at) => SETS_FOLDER.test(value) && isWithin(values[at + 1] ?? "", SOURCE_ROOT));
  const settings = callsNamed(model, "set", "set_target_properties", "set_property").filter(namesSourceFolder);
  const built =
    settings.length > 0
      ? model.configuration.targets.filter((each) => isCompiled(each) && each.type !== "OBJECT_LIBRARY")
      : [];
  for (const [folder, [target]] of groupBy(built, (each) => targetDirectory(model, each))) {
    const leadsThere = ({ value }: Argument): boolean =>
      isWithin(value, SOURCE_ROOT) && isWithin(folder, normalize(value));
    const at = settings.flatMap(({ args }) => args).find(leadsThere);
    if (!at) continue;
    yield {
      at,
      message: `All build trees share the file of ${quote(target.name)}, because its output directory ${quote(folder)} is in the source tree.`,
      related: [{ at: target.nameArgument, label: "the target is created here" }],
      help: "Use a folder below CMAKE_BINARY_DIR.",
      harm: { form: "output-directory" },
      group: { key: at.value, label: "more targets are built there" },
    };
  }
}

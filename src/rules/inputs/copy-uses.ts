import { isCFamily, isHeader } from "../../graph/index.js";
import { effectsOf } from "../../queries/commands/index.js";
import { dependenciesOf, sourcesOf } from "../../queries/targets/index.js";
import { answeredOnce, BUILD_ROOT, hasHole, isWithin, type Model, normalize, SOURCE_ROOT } from "../shared/index.js";

const TAKES_INPUTS =
  /^(?:install|add_custom_\w+|(?:target_)?(?:include|link)_\w+|add_subdirectory|externalproject_\w+)$/;
const LINKED = /\.(?:ld|lds|def|map|a|o|lib|rc|qrc)$/;

/** Every path of the build tree that a command of the build, an installation or a later read is given. */
const placesInUse = answeredOnce((model: Model): readonly string[] => {
  const { calls, steps, fileAccesses, directories } = model.configuration;
  const words = [
    ...calls.filter(({ name }) => TAKES_INPUTS.test(name)).flatMap(({ values }) => values),
    ...steps.flatMap((step) => effectsOf(model, step).reads).map(({ path }) => path),
    ...steps.flatMap((step) => effectsOf(model, step).mentions).map(({ path }) => path),
    ...steps.flatMap((step) => dependenciesOf(model, step)).flatMap((each) => (each.kind === "file" ? each.path : [])),
    ...model.configuration.targets.flatMap((target) => sourcesOf(model, target)).map(({ path }) => path),
    ...fileAccesses.filter(({ action }) => action === "read" || action === "track").map(({ path }) => path),
  ];
  const paths = words
    .flatMap((word) => word.split(/[;=>]/))
    .flatMap((part) => {
      const start = Math.max(part.indexOf(BUILD_ROOT), part.indexOf(SOURCE_ROOT));
      return start < 0 ? [] : normalize(part.slice(start));
    });
  // Every command is given the folders of the project itself.
  const ownFolders = new Set(directories.flatMap(({ source, binary }) => [source, binary]));
  return [...new Set(paths)].filter((path) => !ownFolders.has(path));
});

/** A step that watches the original shows that the build is made from it. */
function isBuiltFrom(model: Model, original: string): boolean {
  return model.configuration.steps.some((step) =>
    dependenciesOf(model, step).some((entry) => entry.kind === "file" && isWithin(entry.path, original)),
  );
}

/** Whether a copy, of a file or a folder, may go into what is built or installed. */
export function shapesBuild(model: Model, original: string, copy: string): boolean {
  if (hasHole(copy) || isHeader(copy) || isCFamily(copy) || LINKED.test(copy)) return true;
  const { files } = model.configuration;
  if (files.kind(copy) === "directory" && files.list(copy).some(isHeader)) return true;
  return (
    placesInUse(model).some((path) => isWithin(copy, path) || isWithin(path, copy)) || isBuiltFrom(model, original)
  );
}

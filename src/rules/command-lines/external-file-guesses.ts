import { splitList } from "../../core/lists.js";
import { commandsOfExternal, externalProjects } from "../../graph/index.js";
import { isMultiConfig } from "../../knowledge/generators.js";
import { locationsOf } from "../../queries/targets/index.js";
import {
  type Argument,
  concerns,
  doubtIf,
  type Model,
  nameOf,
  originsOf,
  parentOf,
  propertyValue,
  quote,
  type Report,
  type Step,
  type Target,
  Topic,
} from "../shared/index.js";

/** With these, the other build need not lay its files out as this one's generator does. */
const CHOOSES_LAYOUT =
  /^(?:CMAKE_GENERATOR|CONFIGURE_COMMAND|BUILD_COMMAND|-G)|OUTPUT_(?:DIRECTORY_|PATH)|OUTPUT_DIRECTORY.*\$</;
const GIVES_FOLDER = /^-DCMAKE_\w+_OUTPUT_DIRECTORY(?::\w+)?=(.*)/;
const MAY_MOVE_FILES = /OUTPUT_(?:DIRECTORY|PATH)/;

interface Word {
  readonly at: Argument;
  readonly step?: Step;
}

/** A test decides on it. To use CMAKE_EXECUTABLE_SUFFIX is no test. */
function isChosen({ call, origin }: Argument): boolean {
  const topics = Topic.generator | Topic.multiConfig;
  if (concerns(call.guard, topics | Topic.platform) || concerns(origin, topics)) return true;
  return [...originsOf(origin, Topic.platform)].some(({ kind }) => kind === "guard");
}

/** The words of commands, and the locations of imported libraries that have one for all build types. */
function wordsOf(model: Model): Word[] {
  const { steps, targets } = model.configuration;
  const locations = targets.map((target) => locationsOf(model, target)).filter(({ length }) => length === 1);
  return [
    ...steps.flatMap((step) =>
      step.call.isEmulated ? [] : step.commands.flatMap(({ words }) => words.map((at) => ({ at, step }))),
    ),
    ...locations.flat().map(({ argument }) => ({ at: argument })),
  ];
}

function* guessesAt(model: Model, project: Target, words: readonly Word[]): Generator<Report> {
  const settings = [...project.properties.keys()]
    .filter((name) => name.startsWith("_EP_"))
    .flatMap((name) => [name.slice("_EP_".length), ...splitList(propertyValue(project.properties, name) ?? "")]);
  const commands = commandsOfExternal(model, project);
  const movesFiles = commands?.some(({ args }) => args.some(({ text }) => MAY_MOVE_FILES.test(text)));
  if (movesFiles || settings.some((word) => CHOOSES_LAYOUT.test(word))) return;
  const given = settings.flatMap((word) => GIVES_FOLDER.exec(word)?.[1] ?? []);
  const folders = given.length > 0 ? given : [project.externalProject?.binaryDirectory];
  const built = commands?.flatMap(({ name, args }) =>
    /^add_(?:executable|library)$/.test(name) ? (args[0]?.text ?? []) : [],
  );
  const related = [{ at: project.call, label: "the external project is added here" }];
  const help = "Install the external project, and take the file from its INSTALL_DIR.";
  for (const { at, step } of words) {
    if (folders.some((folder) => at.value.startsWith(`${folder}/$<CONFIG>/`)) && !isChosen(at)) {
      const message = `Make and Ninja do not find ${quote(at.value)}: it is a guess at a file of ${quote(project.name)}, and they make no folder for the build type.`;
      const mayChoose = !commands || commands.some(({ name }) => name === "include");
      const premises = doubtIf(
        mayChoose,
        "unseen-code",
        `${quote(project.name)} may choose such a folder itself.`,
        project.call,
      );
      yield { at, message, related, help, premises, harm: { in: [step] } };
    } else if (folders.includes(parentOf(at.value)) && built?.includes(targetNameOf(at.value)) && !isChosen(at)) {
      const message = `Visual Studio and Xcode do not find ${quote(at.value)}: it is a guess at a file of ${quote(project.name)}, which they put in a folder for the build type.`;
      yield { at, message, related, help, harm: { in: [step], needs: "multi-config" } };
    }
  }
}

function targetNameOf(path: string): string {
  return nameOf(path).replace(/^lib(.+)\.(?:a|so|dylib)$|^(.+)\.(?:exe|lib)$/, "$1$2");
}

/** Paths into the build tree of an external project that are right under only one kind of generator. */
export function* guessesAtExternalFiles(model: Model): Generator<Report> {
  const projects = isMultiConfig(model.configuration.generator) ? [] : externalProjects(model);
  const words = projects.length > 0 ? wordsOf(model) : [];
  for (const project of projects) yield* guessesAt(model, project, words);
}

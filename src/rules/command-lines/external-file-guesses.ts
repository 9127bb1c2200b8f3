import { isGuardedBy } from "../../queries/commands/index.js";
import {
  doubtIf,
  type Model,
  propertyValue,
  quote,
  type Report,
  resolve,
  type Target,
  Topic,
} from "../shared/index.js";

/** With these, the other build need not lay its files out as this one's generator does. */
const CHOOSES_LAYOUT = /^(?:CMAKE_GENERATOR|CONFIGURE_COMMAND|BUILD_COMMAND|-G)|OUTPUT_(?:DIRECTORY|PATH)/;

function topFileOf({ configuration }: Model, { externalProject, properties }: Target): string | undefined {
  const folder = `${externalProject?.sourceDirectory}${propertyValue(properties, "_EP_SOURCE_SUBDIR") ?? ""}`;
  const content = configuration.files.read(resolve(folder, "CMakeLists.txt"));
  return content.status === "read" ? content.text : undefined;
}

/** Commands that seek a file of an external project in a folder for the build type, under a generator that makes none. */
export function* guessesAtExternalFiles(model: Model): Generator<Report> {
  const { targets, steps } = model.configuration;
  for (const target of targets) {
    if (!target.externalProject) continue;
    const settings = [...target.properties.keys()].filter((name) => name.startsWith("_EP_"));
    const words = settings.flatMap((name) => [name.slice("_EP_".length), propertyValue(target.properties, name) ?? ""]);
    const folder = `${target.externalProject.binaryDirectory}/$<CONFIG>/`;
    for (const step of words.some((word) => CHOOSES_LAYOUT.test(word)) ? [] : steps) {
      const at = step.commands.flatMap(({ words }) => words).find(({ value }) => value.startsWith(folder));
      if (!at || step.call.isEmulated || isGuardedBy(at, Topic.generator | Topic.multiConfig | Topic.platform))
        continue;
      const text = topFileOf(model, target);
      const mayChoose = text === undefined || /OUTPUT_(?:DIRECTORY|PATH)|include\s*\(/i.test(text);
      yield {
        at,
        message: `${quote(at.value)} is a guess at a file of ${quote(target.name)}, but Make and Ninja put it into no folder for the build type.`,
        related: [{ at: target.call, label: "the external project is added here" }],
        help: "Install the external project, and take the file from its INSTALL_DIR.",
        harm: { in: [step] },
        premises: [
          ...doubtIf(mayChoose, "unseen-code", `${quote(target.name)} may choose such a folder itself.`, target.call),
        ],
      };
    }
  }
}

import { splitList } from "../../core/lists.js";
import { isMultiConfig } from "../../knowledge/generators.js";
import { hasExpression } from "../../parser/expressions.js";
import { isGuardedBy } from "../../queries/commands/index.js";
import { evaluateExpressions, placed } from "../../queries/expressions/index.js";
import { mayPinFolders } from "../command-lines/pinned-folders.js";
import {
  type Argument,
  concerns,
  defineLintRule,
  doubtIf,
  type GeneratedFile,
  hasHole,
  hasUnknownLength,
  type Model,
  partsOf,
  quote,
  replaceHoles,
  resolve,
  Topic,
  unknownIf,
  withValue,
} from "../shared/index.js";

const USUAL_BUILD_TYPES = "Debug;Release;RelWithDebInfo;MinSizeRel";

function contentOf({ configuration }: Model, { call, content, input }: GeneratedFile): Argument | undefined {
  if (!input) return content;
  const file = configuration.files.read(resolve(call.directory.source, input.value));
  return file.status === "read" ? withValue(input, file.text) : undefined;
}

/** A platform that no configuration has, such as Android, is cross-compiled for, with one build type at a time. */
function isForOtherPlatform({ configuration }: Model, { call }: GeneratedFile): boolean {
  return configuration.kind === "sweep" && concerns(call.guard, Topic.platform);
}

/** Two build types that write different text to one path. */
function clashOf(model: Model, file: GeneratedFile, content: Argument): [string, string] | undefined {
  const { directory } = file.call;
  const target = model.configuration.targetsByName.get(partsOf(file.call).value("TARGET") ?? "");
  const evaluate = (argument: Argument, buildType: string): string =>
    placed(argument, (value) => evaluateExpressions(model, value, { directory, target, buildType }));
  const textFor = (buildType: string): string => replaceHoles(evaluate(content, buildType), () => "");
  const firstWriters = new Map<string, { buildType: string; text?: string }>();
  for (const buildType of splitList(directory.variable("CMAKE_CONFIGURATION_TYPES") || USUAL_BUILD_TYPES)) {
    if (hasHole(buildType) || (file.condition && evaluate(file.condition, buildType) !== "1")) continue;
    const path = evaluate(file.output, buildType);
    if (hasHole(path) && hasExpression(file.output.value)) return undefined;
    const first = firstWriters.get(path);
    if (!first) firstWriters.set(path, { buildType });
    else {
      first.text ??= textFor(first.buildType);
      if (first.text !== textFor(buildType)) return [first.buildType, buildType];
    }
  }
  return undefined;
}

export const fileGenerateNotPerConfig = defineLintRule({
  id: "file-generate-not-per-config",
  harm: "stops",
  precision: "high",
  summary: "file(GENERATE) writes different text for each configuration to one file.",
  evidence: "one-command",

  *check(model) {
    if (!model.support.generators.some((family) => family === "visual-studio" || family === "xcode")) return;
    for (const file of model.configuration.generatedFiles) {
      const content = contentOf(model, file);
      if (!content || !hasExpression(content.value)) continue;
      if ([file.output, content].some((argument) => isGuardedBy(argument, Topic.multiConfig | Topic.generator)))
        continue;
      const clash = clashOf(model, file, content);
      if (!clash) continue;
      const mayBePinned = !content.value.includes("$<CONFIG") && !isMultiConfig(model.configuration.generator);
      yield {
        at: file.output,
        message: `Visual Studio, Xcode and Ninja Multi-Config refuse to generate, because ${quote(file.output.value)} gets different text for ${clash.map(quote).join(" and ")}.`,
        help: "Put $<CONFIG> in the OUTPUT path.",
        related: [{ at: content, label: "this depends on the configuration" }],
        premises: [
          ...unknownIf(hasUnknownLength(file.output.value), "list"),
          ...doubtIf(
            isForOtherPlatform(model, file),
            "other-configuration",
            "It is for a platform that is built for with one build type at a time.",
          ),
          ...(mayBePinned ? mayPinFolders(model) : []),
        ],
        harm: { needs: "multi-config" },
        shownBy: { kind: "refused", generator: "Ninja Multi-Config" },
      };
    }
  },
});

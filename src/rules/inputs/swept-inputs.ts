import { premisesOfStaleRule } from "../../graph/index.js";
import { commandsOf, declaredBy, effectsOf } from "../../queries/commands/index.js";
import { type Dependency, dependenciesOf, producersOf } from "../../queries/targets/index.js";
import type { Read } from "../../shell/effect-log.js";
import {
  asHole,
  hasHole,
  isWithin,
  type Model,
  nameOf,
  type Premise,
  quote,
  type Report,
  replaceHoles,
  SOURCE_ROOT,
  type Step,
  unknownIf,
} from "../shared/index.js";

const NAMES_A_TARGET = /_(?:target|executable)\}"?$/i;
const NAMES_A_FILE = /(?:\b|_)(?:files?|schemas?|inputs?|in|src|sources?|protos?|script|template|shader)\}"?$/i;

/**
 * What a rule that no run reached reads and does not depend on. Its inputs are holes, so this is sure only if each
 * entry of DEPENDS is accounted for as another word of the command or another file.
 */
function unlistedReads(model: Model, rule: Step): { read: Read; premises: Premise[] }[] {
  if (rule.kind !== "rule" || rule.call.isEmulated || rule.depfile || rule.implicitDepends.length > 0) return [];
  const { reads, writes } = effectsOf(model, rule);
  const words = commandsOf(model, rule).flatMap(({ program, words }) => [program, ...words]);
  const spelled = new Set(words.map(({ value }) => nameOf(value)));
  const dependencies = dependenciesOf(model, rule);
  const isAccountedFor = (each: Dependency): boolean => {
    if (each.kind === "target" || NAMES_A_TARGET.test(each.argument.node.text)) return true;
    if (each.kind === "file" && producersOf(model, each.path).length > 0) return false;
    return spelled.has(nameOf(each.argument.value)) || (each.kind === "file" && isSourceFile(model, rule, each.path));
  };
  const open = dependencies.find((each) => !isAccountedFor(each))?.argument;
  const taken = new Set([
    ...dependencies.map(({ argument }) => identityOf(argument.value)),
    ...[...declaredBy(model, rule), ...writes].map(({ path }) => identityOf(path)),
  ]);
  const unlisted = reads.filter((read) => isInput(model, rule, read) && !taken.has(identityOf(read.path)));
  const stale = unlisted.length > 0 && premisesOfStaleRule(model, rule);
  if (!stale) return [];
  return unlisted.map((read) => ({
    read,
    premises: [...stale, ...unknownIf(open, "dependency", { name: read.path, at: open })],
  }));
}

export function* sweptReports(model: Model): Generator<Report> {
  for (const { read, premises } of model.configuration.steps.flatMap((step) =>
    unlistedReads(model, step).slice(0, 1),
  )) {
    const message = `The output goes stale when ${quote(read.argument.node.text)} changes: the command reads it, but it is not in DEPENDS.`;
    yield { at: read.argument, message, help: "Add the file to DEPENDS.", about: [read.path], premises };
  }
}

/** The same for two spellings of one file, such as a parameter before and after it is made absolute. */
function identityOf(path: string): string {
  const name = nameOf(path);
  return replaceHoles(name, ({ variable = "" }) => `{${variable}}`);
}

function isSourceFile({ configuration }: Model, { directory }: Step, path: string): boolean {
  if (!hasHole(path)) return isWithin(path, SOURCE_ROOT) && configuration.files.kind(path) === "file";
  return isWithin(path, directory.source) && /\.\w+$/.test(path);
}

/** An unknown word is as often a list of flags, so there is a claim only where its name says that it is a file. */
function isInput(model: Model, rule: Step, { path, argument, inScript }: Read): boolean {
  if (inScript) return false;
  const isParameter = asHole(nameOf(path))?.kind === "text" && NAMES_A_FILE.test(argument.node.text);
  return isParameter || isSourceFile(model, rule, path);
}

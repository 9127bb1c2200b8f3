import { commandsOf, declaredBy, effectsOf, type Read } from "../../queries/commands/index.js";
import { type Dependency, dependenciesOf, producersOf } from "../../queries/graph/index.js";
import { runsAtEveryBuild } from "../../queries/inputs/index.js";
import {
  asHole,
  doubtIf,
  type Guess,
  hasHole,
  isWithin,
  type Model,
  nameOf,
  replaceHoles,
  SOURCE_ROOT,
  type Step,
} from "../shared/index.js";

const NAMES_A_TARGET = /_(?:target|executable)\}"?$/i;
const NAMES_A_FILE = /(?:\b|_)(?:files?|schemas?|inputs?|in|src|sources?|protos?|script|template|shader)\}"?$/i;

/**
 * What a rule that no run reached reads and does not depend on. Its inputs are holes, so this is sure only if each
 * entry of DEPENDS is accounted for as another word of the command or another file.
 */
export function unlistedSweptReads(model: Model, rule: Step): { read: Read; premises: Guess[] }[] {
  if (rule.kind !== "rule" || rule.depfile || rule.implicitDepends.length > 0) return [];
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
  if (unlisted.length > 0 && runsAtEveryBuild(model, rule)) return [];
  const premises = doubtIf(open, "unknown-value", "An entry of DEPENDS that is not known may lead to it.", open);
  return unlisted.map((read) => ({ read, premises }));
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

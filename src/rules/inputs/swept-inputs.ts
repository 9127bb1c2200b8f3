import { commandsOf, declaredBy, effectsOf, type Read } from "../../queries/commands/index.js";
import { dependenciesOf, producersOf } from "../../queries/graph/index.js";
import { runsAtEveryBuild } from "../../queries/inputs/index.js";
import {
  asHole,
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
 * What a rule that no run reached is sure to read and not to depend on. Its inputs are holes, so this holds only if
 * each entry of DEPENDS is accounted for as another word of the command or another file.
 */
export function unlistedSweptReads(model: Model, rule: Step): Read[] {
  if (rule.kind !== "rule" || rule.depfile || rule.implicitDepends.length > 0) return [];
  const { reads, writes } = effectsOf(model, rule);
  const words = commandsOf(model, rule).flatMap(({ program, words }) => [program, ...words]);
  const spelled = new Set(words.map(({ value }) => nameOf(value)));
  const dependencies = dependenciesOf(model, rule);
  const isAccountedFor = dependencies.every((each) => {
    if (each.kind === "target" || NAMES_A_TARGET.test(each.argument.node.text)) return true;
    if (each.kind === "file" && producersOf(model, each.path).length > 0) return false;
    return spelled.has(nameOf(each.argument.value)) || (each.kind === "file" && isSourceFile(model, rule, each.path));
  });
  if (!isAccountedFor) return [];
  const taken = new Set([
    ...dependencies.map(({ argument }) => identityOf(argument.value)),
    ...[...declaredBy(model, rule), ...writes].map(({ path }) => identityOf(path)),
  ]);
  const unlisted = reads.filter((read) => isInput(model, rule, read) && !taken.has(identityOf(read.path)));
  return unlisted.length > 0 && runsAtEveryBuild(model, rule) ? [] : unlisted;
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

function isInput(model: Model, rule: Step, { path, argument, inScript }: Read): boolean {
  if (inScript) return false;
  const isParameter = asHole(nameOf(path))?.kind === "text" && NAMES_A_FILE.test(argument.node.text);
  return isParameter || isSourceFile(model, rule, path);
}

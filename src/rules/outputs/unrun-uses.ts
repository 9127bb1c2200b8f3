import { textOf } from "../../core/source.js";
import { withoutComments } from "../../parser/list-file.js";
import type { CommandNode } from "../../parser/syntax.js";
import { outputsOf } from "../../queries/targets/index.js";
import { answeredFromText, answeredOnce, type Call, type Model, nameOf, type Step } from "../shared/index.js";

const USES_FILES = /^(?:add_(?:custom_\w+|executable|library)|target_sources|set_\w*propert\w+)$/;

const nodesRun = answeredOnce(
  ({ configuration }: Model) => new Set(configuration.calls.flatMap(({ node, caller }) => [node, caller?.node])),
);

const commandsByFile = answeredFromText(
  (listFiles) => new Map(listFiles.map(({ source, commands }) => [source.path, commands])),
);

function commandsAround(model: Model, { call, directory }: Step): CommandNode[] {
  const files = new Set<string>();
  for (let at: Call | undefined = call; at?.directory === directory; at = at.caller) files.add(at.node.file.path);
  return [...files].flatMap((file) => commandsByFile(model).get(file) ?? []);
}

const wordsIn = answeredOnce((node: CommandNode) => new Set(withoutComments(textOf(node)).match(/[\w.+-]+/g)));

/** The variable that a command puts its arguments in. */
function variableSetBy({ name, args: [first, second] }: CommandNode): string | undefined {
  if (name === "set" || name === "foreach") return first?.text;
  return name === "list" ? second?.text : undefined;
}

/**
 * Whether a command near the rule that this configuration did not run could ask for an output: it spells the file's
 * name, or a variable that the name was put in. Such code may be for a machine that no configuration stands for.
 */
export function isNamedByUnrunCode(model: Model, rule: Step): boolean {
  const names = new Set(outputsOf(model, rule).map(({ path }) => nameOf(path)));
  for (const { node } of rule.outputs) {
    const variable = /^\$\{([\w.+-]+)\}$/.exec(nameOf(node.text))?.[1];
    if (variable !== undefined) names.add(variable);
  }
  const spellings = rule.outputs.map(({ node }) => node.text);
  const namesOutput = (node: CommandNode): boolean =>
    [...names].some((name) => wordsIn(node).has(name)) || node.args.some(({ text }) => spellings.includes(text));
  for (const node of commandsAround(model, rule)) {
    if (!namesOutput(node)) continue;
    const variable = variableSetBy(node);
    if (variable !== undefined) names.add(variable);
    if (nodesRun(model).has(node)) continue;
    if (variable !== undefined || USES_FILES.test(node.name) || model.configuration.definedCommands.has(node.name))
      return true;
  }
  return false;
}

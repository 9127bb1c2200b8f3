import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { guardsOf } from "../../model/origins.js";
import type { CommandNode } from "../../parser/syntax.js";
import { callChainOf, commandsAfter } from "../code/index.js";

const firstRuns = answeredOnce(({ configuration }: Model) => {
  const orders = new Map<CommandNode, number>();
  for (const call of configuration.calls) {
    for (const { node, order } of callChainOf(call)) {
      if (orders.has(node)) break;
      orders.set(node, order);
    }
  }
  return orders;
});

/** Whether the text of a command reads the variable: by a reference, or by its name in a condition. */
export function readsVariable({ name: command, args }: CommandNode, name: string): boolean {
  const isCondition = command === "if" || command === "elseif" || command === "while";
  return args.some(({ text }) => (isCondition && text === name) || text.includes(`{${name}}`));
}

export const namesInTemplate = answeredOnce(
  ({ text }: { readonly text: string }): ReadonlySet<string> =>
    new Set([...text.matchAll(/(?:cmakedefine(?:01)?[ \t]+|@|\$\{)(\w+)/g)].map(([, name = ""]) => name)),
);

/** Whether the project's own code or one of its templates reads the variable, other than before `setting`. */
export function isReadAfter(model: Model, name: string, setting: Call): boolean {
  const tests = new Set([...guardsOf(setting.guard)].map(({ node }) => node));
  const isLaterRead = (node: CommandNode): boolean =>
    !/^(?:message|set)$/.test(node.name) || (node.name === "set" && node.args[0]?.text !== name)
      ? !tests.has(node) && readsVariable(node, name) && (firstRuns(model).get(node) ?? Infinity) > setting.order
      : false;
  if (model.listFiles.some(({ source, commands }) => source.text.includes(name) && commands.some(isLaterRead)))
    return true;
  const { fileAccesses, files } = model.configuration;
  return fileAccesses.some(({ action, path, argument: { call } }) => {
    const template = action === "track" && call.name !== "include" && call.order > setting.order && files.read(path);
    return template && template.status === "read" && namesInTemplate(template).has(name);
  });
}

/** The commands that follow a call in the text of its directory, and that this configuration did not run. */
export function* skippedCommandsAfter(model: Model, call: Call): Generator<CommandNode> {
  for (const { node, directory } of callChainOf(call)) {
    if (directory !== call.directory) return;
    for (const command of commandsAfter(model, node)) if (!firstRuns(model).has(command)) yield command;
  }
}

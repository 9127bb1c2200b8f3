import { quote } from "../../core/display.js";
import { isOff } from "../../core/truth.js";
import { answeredFromText } from "../../model/answers.js";
import { guardsOf } from "../../model/origins.js";
import { defineDoubt } from "../shared/doubt.js";

const ONLY_TESTS = /^(?:if|elseif|else|endif|message)$/;

/** The variables that the project's text sets to a false constant, and to which no other command gives a value. */
const switchedOff = answeredFromText((listFiles): ReadonlySet<string> => {
  const [off, others] = [new Set<string>(), new Set<string>()];
  for (const { name, args } of listFiles.flatMap(({ commands }) => commands)) {
    const [variable, value] = args;
    if (name === "set" && variable && value && args.length === 2 && isOff(value.text)) off.add(variable.text);
    else if (!ONLY_TESTS.test(name)) for (const { text } of args) others.add(text);
  }
  return new Set([...off].filter((name) => !others.has(name)));
});

export const deadBranch = defineDoubt({
  code: "dead-branch",
  settle: "Remove the branch, or make its switch an option.",

  find({ model, calls: [call] }) {
    if (model.configuration.kind !== "sweep") return undefined;
    for (const { holds, node } of guardsOf(call?.guard)) {
      const name = holds && node.args.length === 1 ? node.args[0]?.text : undefined;
      if (name !== undefined && switchedOff(model).has(name))
        return { reason: `It runs only with ${quote(name)}, which the project only ever switches off.` };
    }
    return undefined;
  },
});

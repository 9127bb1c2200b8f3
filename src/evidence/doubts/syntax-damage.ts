import { nameOf } from "../../core/paths.js";
import { textOf } from "../../core/source.js";
import { withoutComments } from "../../parser/list-file.js";
import { defineDoubt } from "../shared/doubt.js";

export const syntaxDamage = defineDoubt({
  code: "syntax-damage",
  settle: "Correct the syntax error.",

  find({ model, rule, report, calls }) {
    if (rule.evidence !== "project") return undefined;
    const gap = model.configuration.gaps.find(({ call, commands }) => {
      if (!call?.node.isDamaged) return false;
      const names = [...(report.about ?? []).map(nameOf), ...calls.flatMap(({ node }) => node.args[0]?.text ?? [])];
      const words = new Set(withoutComments(textOf(call.node)).split(/[\s()"/]+/));
      return commands === true || names.some((name) => words.has(name));
    });
    return gap && { reason: "The text that could not be parsed may make it right.", at: gap.call };
  },
});

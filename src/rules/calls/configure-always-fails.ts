import { isAlwaysReached, isFatalMessage, stopsOf } from "../../queries/configuring/index.js";
import { answeredFromText, defineLintRule, isWithin, quote, REFUSED } from "../shared/index.js";

const fatalMessages = answeredFromText((listFiles) =>
  listFiles.flatMap(({ commands }) => commands.filter(isFatalMessage)),
);

export const configureAlwaysFails = defineLintRule({
  id: "configure-always-fails",
  harm: "stops",
  precision: "high",
  summary: "A fatal error stops CMake in every configuration.",
  evidence: "project",
  shownBy: REFUSED,

  *check(model) {
    if (model.configuration.kind !== "project") return;
    for (const call of stopsOf(model)) {
      const [at] = call.args;
      if (!at || call.isEmulated || !isAlwaysReached(model, call)) continue;
      const test = call.guard?.node;
      yield {
        at,
        message: `CMake stops in every configuration, with the message ${quote(call.values.slice(1).join("").trim())}.`,
        related: test ? [{ at: { span: test, call: undefined }, label: "no setting changes this test" }] : [],
        help: test ? "Correct the test, or what it reads." : "Remove the message, or give it the mode STATUS.",
      };
    }
  },

  *placesKnownCorrect(model) {
    const { kind, root } = model.configuration;
    if (kind !== "project") return;
    const met = new Set(stopsOf(model).map(({ node }) => node));
    for (const node of fatalMessages(model))
      if (node.args[0] && !met.has(node) && isWithin(node.file.path, root))
        yield { span: node.args[0], call: undefined };
  },
});

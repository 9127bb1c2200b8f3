import { quote, show } from "../../core/display.js";
import { isOn } from "../../core/truth.js";
import { searchFolderOf } from "../../edits/order.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { holdingOf } from "../../queries/graph/holders.js";
import { isCompiled } from "../../queries/graph/links.js";
import { hasUnseenOrder, runsOrAwaits } from "../../queries/graph/order.js";
import { type Producer, producersOf } from "../../queries/graph/products.js";
import { couldBeMadeUnseen, fillersOf } from "../../queries/graph/undeclared.js";
import { includePathOf } from "../../queries/headers/compile-settings.js";
import { builtFilesNamed, generatesHeaders, type Inclusion, strayIncludesOf } from "../../queries/headers/includes.js";
import { defineRule } from "../rule.js";

/** Where the system keeps its own headers, which a project's copies only stand in for. */
const SYSTEM_FOLDER = /^(?:sys|linux|asm|bits|net|netinet|arpa|mach|machine)\//;

/** The compiler may find a header of the same name on the machine, so the target must show that it means this one. */
function isMeant(model: Model, target: Target, { name, isQuoted }: Inclusion, { step }: Producer): boolean {
  if (!isQuoted && SYSTEM_FOLDER.test(name)) return false;
  if (holdingOf(model, target).rules.has(step)) return true;
  return (isQuoted || name.includes("/")) && runsOrAwaits(model, target, step) === "yes";
}

/** Whether something unseen, or a step that fills a folder, could put a copy where the compiler does look. */
function couldAppearOnPath(model: Model, target: Target, { name }: Inclusion): boolean {
  return [...includePathOf(model, target).folders].some((folder) => {
    const path = `${folder}/${name}`;
    return couldBeMadeUnseen(model, path) || fillersOf(model, path).length > 0;
  });
}

/** An unseen module may have added folders or set CMAKE_INCLUDE_CURRENT_DIR, as those of frameworks do. */
function followsUnseenModule({ configuration }: Model, target: Target): boolean {
  return configuration.gaps.some(({ call }) => call?.name === "include" && call.order < target.call.order);
}

/** AUTOUIC and AUTOMOC write their own copy, into a folder that they put on the path. */
function isMadeByAutogen({ properties }: Target, { name }: Inclusion): boolean {
  const tool = /(?:^|\/)ui_[^/]+\.h$/.test(name) ? "AUTOUIC" : /moc_[^/]+\.cpp$|\.moc$/.test(name) ? "AUTOMOC" : "";
  return isOn(propertyValue(properties, tool));
}

export const generatedHeaderNotOnIncludePath = defineRule({
  id: "generated-header-not-on-include-path",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "A source includes a generated header whose folder the compiler does not search.",

  *check(model) {
    if (!generatesHeaders(model)) return;
    for (const target of model.configuration.targets.filter(isCompiled)) {
      if (hasUnseenOrder(model, target) || followsUnseenModule(model, target)) continue;
      for (const inclusion of strayIncludesOf(model, target)) {
        const { name, span } = inclusion;
        const producer = builtFilesNamed(model, name)
          .flatMap((path) => producersOf(model, path))
          .find((candidate) => isMeant(model, target, inclusion, candidate));
        if (!producer || isMadeByAutogen(target, inclusion) || couldAppearOnPath(model, target, inclusion)) continue;
        const { path, argument } = producer.use;
        const lastListed = target.properties.get("INCLUDE_DIRECTORIES")?.at(-1);
        const folder = path.slice(0, -name.length - 1);
        yield {
          at: target.nameArgument,
          message: `${quote(target.name)} includes the generated ${quote(name)}, but ${quote(folder)} is not on its include path, so compiling fails.`,
          related: [
            { at: { span, call: undefined }, label: "included here" },
            { at: argument, label: "generated here" },
            ...(lastListed ? [{ at: lastListed, label: "the target's own include directories end here" }] : []),
          ],
          help: `Add that folder with target_include_directories(${show(target.name)} PRIVATE ...).`,
          about: [path],
          fix: searchFolderOf(model, target, producer.use, inclusion),
        };
      }
    }
  },
});

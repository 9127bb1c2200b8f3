import { isCFamily, premisesOfStaleRule, unknownEntryAmong, upstreamOf } from "../../graph/index.js";
import { toolNamed } from "../../knowledge/tools/index.js";
import { effectsOf, programsRunBy } from "../../queries/commands/index.js";
import { type Dependency, isCompiled, namesAsDependency, outputsOf, producersOf } from "../../queries/targets/index.js";
import { changesWith } from "../../shell/checkout-files.js";
import { hasTrait } from "../../shell/tool-calls.js";
import {
  type Argument,
  answeredOnce,
  defineLintRule,
  doubtIf,
  harmless,
  type Model,
  nameOf,
  quote,
  type Report,
  type Step,
  unknownIf,
} from "../shared/index.js";

interface Question {
  readonly about: "revision" | "branch" | "time";
  readonly argument: Argument;
  /** Only the text of a script shows it, so it may stand in a part that this command does not use. */
  readonly isInText?: true;
}

const NAMES_STAMP = /date|time|stamp|version|build/i;
const CLOCK_IN_TEXT =
  /\bdatetime\.(?:utc)?now\(|\bdate\.today\(|\btime\.strftime\([^,()]*\)|(?:\$\(|`)date\b(?! -[dru] )/;
const COMMAND_IN_TEXT = /\b([a-z]+)(?=["',\s]+(?:-C["',\s]+[^\s,]+["',\s]+)?([a-z-]+))/g;

export const versionRuleRunsOnce = defineLintRule({
  id: "version-rule-runs-once",
  harm: "stale",
  precision: "high",
  summary: "A rule asks git or the clock, and nothing makes it run again.",
  evidence: "project",

  *check(model): Iterable<Report> {
    for (const rule of model.configuration.steps) {
      const questions = rule.kind === "rule" && !rule.call.isEmulated && !rule.depfile ? questionsOf(model, rule) : [];
      const stale = questions.length > 0 && premisesOfStaleRule(model, rule);
      if (!stale || isRemovedByBuild(model, rule) || outdatesItself(model, rule)) continue;
      const upstream = upstreamOf(model, rule);
      const inputs = dataAmong(model, rule, upstream);
      const [output] = outputsOf(model, rule);
      // The template of a file that is named for its date only gives that date a form.
      const dated = NAMES_STAMP.test(nameOf(output?.path ?? ""))
        ? inputs.filter((path) => !path.endsWith(".in"))
        : inputs;
      const question = questions.find((each) => !isAskedAgain(each, upstream, dated));
      // A custom target or a build event may write its byproducts anew at any build.
      const makers = upstream.flatMap((each) => (each.kind === "file" ? producersOf(model, each.path) : []));
      if (!question || !output || makers.some(({ step }) => step.kind !== "rule")) continue;
      const unknown = unknownEntryAmong(
        model,
        upstream.filter(({ argument }) => !changesWith("branch", argument.value)),
      );
      const followsCode = upstream.some((each) =>
        each.kind === "target" ? isCompiled(each.target) : each.kind === "file" && isCFamily(each.path),
      );
      // Most generators that ask for the time only date what they make from their own tables.
      const isSideline =
        question.isInText &&
        (question.about === "time"
          ? !NAMES_STAMP.test(nameOf(output.path))
          : inputs.some((path) => !path.endsWith(".in") && !changesWith("branch", path)));
      yield {
        at: question.argument,
        message: `${quote(output.path)} keeps the ${question.about} of the first build: its rule asks for the ${question.about}, but a new one does not make it run again.`,
        help: "Run the command in a custom target with BYPRODUCTS, and let it write the file only when the answer changes.",
        about: [output.path],
        harm: harmless(followsCode && "It does run again when the code changes.") ?? { in: [rule] },
        premises: [
          ...stale,
          ...unknownIf(unknown, "dependency", { name: `the ${question.about}`, at: unknown }),
          ...doubtIf(
            isSideline,
            "unknown-program",
            "The script makes its result from other inputs, and may not ask in this use.",
          ),
        ],
      };
    }
  },
});

/** What the text of a script, or of a shell's command substitution, asks for. */
function topicIn(text: string): Question["about"] | undefined {
  const code = text.replace(/(?<![$\w{])#.*|"""[\s\S]*?"""/g, "");
  const asksRevision = [...code.matchAll(COMMAND_IN_TEXT)].some(([, program = "", word = ""]) =>
    toolNamed(program)?.subcommands.get(word)?.traits.has("asks-revision"),
  );
  return asksRevision ? "revision" : CLOCK_IN_TEXT.test(code) ? "time" : undefined;
}

const topicOfScript = answeredOnce(({ text }: { readonly text: string }) => topicIn(text));

function questionsOf(model: Model, rule: Step): Question[] {
  const questions = programsRunBy(model, rule).flatMap(({ invocation, argument, calls }): Question[] => {
    if (hasTrait(invocation, "asks-revision"))
      return [{ about: hasTrait(invocation, "asks-branch") ? "branch" : "revision", argument }];
    const stamps = calls.some(({ name, values }) => name === "string" && values[0] === "TIMESTAMP");
    return stamps || hasTrait(invocation, "asks-clock") ? [{ about: "time", argument }] : [];
  });
  for (const { isRun, path, argument } of effectsOf(model, rule).reads) {
    const content = isRun && !path.endsWith(".cmake") ? model.configuration.files.read(path) : undefined;
    const about = content?.status === "read" ? topicOfScript(content) : undefined;
    if (about) questions.push({ about, argument, isInText: true });
  }
  for (const { words } of rule.commands) {
    const at = words.findIndex(({ value }) => value.includes("$(") || value.includes("`"));
    const [argument, about] =
      at < 0
        ? []
        : [
            words[at],
            topicIn(
              words
                .slice(at)
                .map(({ value }) => value)
                .join(" "),
            ),
          ];
    if (argument && about) questions.push({ about, argument });
  }
  return questions;
}

/** The files in DEPENDS that are not the rule's scripts. */
function dataAmong(model: Model, rule: Step, upstream: readonly Dependency[]): string[] {
  const scripts = new Set(effectsOf(model, rule).reads.flatMap(({ isRun, path }) => (isRun ? [path] : [])));
  return upstream.flatMap((each) => {
    if (each.kind === "target") return isCompiled(each.target) ? [each.target.name] : [];
    return each.kind === "file" && !scripts.has(each.path) ? [each.path] : [];
  });
}

function isAskedAgain({ about }: Question, upstream: readonly Dependency[], inputs: readonly string[]): boolean {
  // The time only dates a result that is made from these.
  if (about === "time") return inputs.length > 0;
  return upstream
    .map((each) => (each.kind === "file" ? each.path : each.argument.value))
    .some((path) => changesWith("revision", path) || changesWith(about, path));
}

/** Some projects delete the result after each build, so that the next one makes it anew. */
function isRemovedByBuild(model: Model, rule: Step): boolean {
  const outputs = new Set(outputsOf(model, rule).map(({ path }) => path));
  return model.configuration.steps.some(
    (step) => step !== rule && effectsOf(model, step).removes.some(({ path }) => outputs.has(path)),
  );
}

/** It touches one of its own dependencies last. Ninja overlooks that after a run that left the output as it was. */
function outdatesItself(model: Model, rule: Step): boolean {
  const { writes } = effectsOf(model, rule);
  const ofOutputs = writes.filter(({ path }) => outputsOf(model, rule).some((output) => output.path === path));
  return writes.some(
    (write) =>
      write.manner === "always" &&
      namesAsDependency(model, rule, write.path) &&
      ofOutputs.every(({ manner, order }) => manner === "always" && order < write.order),
  );
}

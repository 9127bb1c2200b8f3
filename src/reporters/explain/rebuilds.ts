import { show } from "../../core/display.js";
import { InputError } from "../../core/input-error.js";
import { type Rebuild, type Repetition, rebuildsOf } from "../../graph/index.js";
import type { Model } from "../../model/model.js";
import { describeStep } from "../../rules/shared/step-names.js";
import type { LintLocation } from "../shared/location.js";
import { ownLocationOf } from "../shared/location.js";
import { configurationLine, type LineStyle, section } from "./lines.js";
import type { Question } from "./questions.js";

interface RepetitionFacts {
  readonly name: string;
  /** The file whose new time stamp leads there. */
  readonly after?: string;
  readonly isCertain: boolean;
}

interface RebuildFacts {
  readonly step: string;
  readonly location: LintLocation;
  readonly cause: Rebuild["cause"]["kind"];
  readonly file?: string;
  readonly rules: readonly RepetitionFacts[];
  readonly compiled: readonly RepetitionFacts[];
  readonly linked: readonly RepetitionFacts[];
}

const CAUSES: Readonly<Record<RebuildFacts["cause"], (file?: string) => string>> = {
  "custom-target": () => "the commands of a custom target are never up to date",
  "build-always": () => "it has BUILD_ALWAYS",
  symbolic: (file) => `its output ${file} is marked SYMBOLIC`,
  unwritten: (file) => `no command writes its output ${file}`,
  "own-source": (file) => `it rewrites ${file}, which its own target compiles`,
};

function factsOf(model: Model, { step, cause, rules, compiled, linked }: Rebuild): RebuildFacts {
  const named = (name: string, { rewrite, isCertain }: Repetition<unknown>): RepetitionFacts => {
    return { name, ...(rewrite && { after: show(rewrite.path) }), isCertain };
  };
  return {
    step: describeStep(model, step),
    location: ownLocationOf(step.call),
    cause: cause.kind,
    ...(cause.file && { file: show(cause.file.path) }),
    rules: rules.map((each) => named(describeStep(model, each.subject), each)),
    compiled: compiled.map((each) => named(show(each.subject.name), each)),
    linked: linked.map((each) => named(show(each.subject.name), each)),
  };
}

function linesOf({ step, location, cause, file, rules, compiled, linked }: RebuildFacts, style: LineStyle): string[] {
  const list = (title: string, items: readonly RepetitionFacts[], namesFile = true): string[] => {
    const line = ({ name, after, isCertain }: RepetitionFacts): string =>
      `${name}${after && namesFile ? `, after ${after} is written` : ""}${isCertain ? "" : " (perhaps)"}`;
    return section(title, items.map(line), style);
  };
  const results = [
    ...list("Runs again", rules),
    ...list("Compiled again", compiled),
    ...list("Linked again", linked, false),
  ];
  const details = [
    `Why: ${CAUSES[cause](file)}.`,
    ...(results.length > 0 ? results : ["Nothing is seen to be compiled again because of it."]),
  ];
  return [`T${step.slice(1)} runs at every build (${style.place(location)})`, ...details.map((line) => `  ${line}`)];
}

/** The first configuration answers, since it is the build that the user has pinned or gets by default. */
export function aboutRebuilds(): Question {
  let [configuration, rebuilds] = ["", [] as RebuildFacts[]];
  return {
    look(model, description) {
      [configuration, rebuilds] = [description, rebuildsOf(model).map((rebuild) => factsOf(model, rebuild))];
      return true;
    },
    answer() {
      if (configuration === "") throw new InputError("no configuration reaches that path");
      const lines = (style: LineStyle): string[] => [
        ...rebuilds.flatMap((facts) => linesOf(facts, style)),
        ...(rebuilds.length === 0 ? ["No command of the project is seen to run at every build."] : []),
        configurationLine(configuration),
      ];
      return { json: { configuration, rebuilds }, lines };
    },
  };
}

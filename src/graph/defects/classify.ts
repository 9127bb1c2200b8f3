import { groupBy } from "../../core/graphs.js";
import { answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { isCompiled } from "../../queries/targets/index.js";
import { generatesHeaders } from "../headers/includes.js";
import { type ConfigureInput, configureInputs } from "../reads/configure-inputs.js";
import { type Input, inputsAndGuessesOf } from "../reads/inputs.js";
import { type InstalledPath, installedPaths } from "../reads/installed-paths.js";
import { allNeeds, type Need } from "../reads/needs.js";
import {
  type HeaderRead,
  headerReadsOf,
  type ImportRead,
  importReadsOf,
  type OptionRead,
  optionReadsOf,
} from "../reads/reads.js";
import { isKnown } from "../writes/writers.js";
import type { Defect } from "./defect.js";
import { defectOfInstalled } from "./of-installs.js";
import { awaitsAllHeaders, defectOfHeader, defectOfLinkOption, defectOfNeed } from "./of-targets.js";
import { defectOfConfigureInput, defectOfInput, untracked } from "./staleness.js";

/** Each group of reads is looked at only when it is asked for. */
export interface Reads {
  named: Need;
  included: HeaderRead;
  "link-options": OptionRead;
  commands: Input;
  imported: ImportRead;
  installed: InstalledPath;
  configuring: ConfigureInput;
}

/** What a module of CMake's does on the project's behalf is not the project's to change. */
function ownSteps({ configuration }: Model): Step[] {
  return configuration.steps.filter(({ call }) => !call.isEmulated);
}

function* defectsOfImports(model: Model): Generator<Defect<ImportRead> | undefined> {
  // A script that is itself missed is the first mistake.
  const missed = groupBy(
    defectsOf(model, "commands").filter(({ read }) => isKnown(read)),
    ({ read }) => read.action,
  );
  for (const rule of ownSteps(model).filter(({ kind, depfile }) => kind === "rule" && !depfile)) {
    const roots = new Set(missed.get(rule)?.map(({ path }) => path));
    for (const read of importReadsOf(model, rule)) if (!roots.has(read.first.path)) yield untracked(model, read);
  }
}

const CLASSIFIERS: { readonly [Group in keyof Reads]: (model: Model) => Iterable<Defect<Reads[Group]> | undefined> } = {
  *named(model) {
    for (const need of allNeeds(model)) yield need.user && defectOfNeed(model, need, need.user);
  },
  *included(model) {
    for (const target of generatesHeaders(model) ? model.configuration.targets.filter(isCompiled) : [])
      for (const read of awaitsAllHeaders(model, target) ? [] : headerReadsOf(model, target))
        yield defectOfHeader(model, read);
  },
  "link-options": (model) =>
    model.configuration.targets
      .flatMap((target) => optionReadsOf(model, target))
      .map((read) => defectOfLinkOption(model, read)),
  commands: (model) =>
    ownSteps(model).flatMap((step) =>
      inputsAndGuessesOf(model, step).map((input) => defectOfInput(model, step, input)),
    ),
  imported: defectsOfImports,
  installed: (model) => installedPaths(model).map((read) => defectOfInstalled(model, read)),
  configuring: (model) => configureInputs(model).map((read) => defectOfConfigureInput(model, read)),
};

const classified = answeredPer((model, group: keyof Reads): readonly Defect[] => {
  const defects: Defect[] = [];
  for (const defect of CLASSIFIERS[group](model)) if (defect) defects.push(defect);
  return defects;
});

/** Each read has at most one. */
export function defectsOf<Group extends keyof Reads>(model: Model, group: Group): readonly Defect<Reads[Group]>[] {
  return classified(model, group) as readonly Defect<Reads[Group]>[];
}

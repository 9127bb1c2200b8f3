import { hasHole, replaceHoles } from "../../core/holes.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { concerns, Topic } from "../../model/origins.js";
import type { Absence } from "../../model/premises.js";
import { fitsComputedName } from "../code/index.js";
import { CMAKE_ITSELF, type Supplier, weak } from "./supplier.js";

/** Targets that CMake adds while it generates. */
const MADE_BY_GENERATOR =
  /^(?:all|install|test|package|clean|codegen|ALL_BUILD|ZERO_CHECK|INSTALL|RUN_TESTS|PACKAGE)$|_(?:autogen(?:_timestamp_deps)?|automoc|verify_\w+_header_sets)$/;

/** For each target whose name is partly unknown, the known text at its start and end. */
const partlyKnownNames = answeredOnce(({ configuration }: Model) =>
  configuration.targets
    .filter(({ name }) => hasHole(name))
    .map(({ name, call }) => {
      const pieces = replaceHoles(name, () => "\0").split("\0");
      return { start: pieces[0] ?? "", end: pieces.at(-1) ?? "", call };
    }),
);

/** What could create a target, apart from the gaps. */
export function* suppliersOfTarget(model: Model, { name, by }: Absence): Generator<Supplier> {
  if (MADE_BY_GENERATOR.test(name)) yield CMAKE_ITSELF;
  if (model.configuration.targetsByName.has(name)) return;
  if (by && concerns(by.guard, Topic.unknown))
    yield weak("code", "whatever makes the assumed condition around it hold");
  for (const { start, end, call } of partlyKnownNames(model))
    if (name.startsWith(start) && name.endsWith(end)) yield weak("code", "a command with a partly unknown name", call);
}

/** What could set a variable, apart from the gaps. */
export function* suppliersOfVariable(model: Model, { name }: Absence): Generator<Supplier> {
  if (fitsComputedName(model, "set", name)) yield weak("code", "a command that puts a name together");
}

import { quote } from "../../core/display.js";
import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import { modulesDefining } from "../../knowledge/cmake-names.js";
import type { Model } from "../../model/model.js";
import { variableOf } from "../../model/origins.js";
import type { Absence } from "../../model/premises.js";
import { outsideSwitchOf } from "../code/index.js";
import type { Supplier } from "./supplier.js";

/** Whatever sets a variable that the project only tests, such as a parent project, may bring other things along. */
export function outsideSwitchesBehind({ configuration }: Model, { what, name, by, isDueAtEnd }: Absence): Supplier[] {
  // A project that uses a standard module includes it itself.
  if (what === "command" && modulesDefining(name).length > 0) return [];
  const choice = by && outsideSwitchOf(configuration, by);
  if (!choice) return [];
  // It can declare rules and set variables, but it puts no source among the project's own.
  const isOwnSource = isWithin(name, SOURCE_ROOT) || !by?.values.includes(name);
  if (what === "file" && isDueAtEnd && isOwnSource) return [];
  const description = `whatever sets ${quote(variableOf(choice) ?? "")}`;
  return [{ source: "setup", strength: "weak", description }];
}

import { quote } from "../../core/display.js";
import { modulesDefining } from "../../knowledge/cmake-names.js";
import type { Model } from "../../model/model.js";
import { subjectOfChoice } from "../../model/origins.js";
import type { Absence } from "../../model/premises.js";
import { outsideSwitchOf } from "../gaps.js";
import type { Supplier } from "./supplier.js";

/** Whatever sets a variable that the project only tests, such as a parent project, may bring other things along. */
export function outsidersBehind({ configuration }: Model, { what, name, by }: Absence): Supplier[] {
  // A project that uses a standard module includes it itself.
  if (what === "command" && modulesDefining(name).length > 0) return [];
  const choice = by && outsideSwitchOf(configuration, by);
  if (!choice) return [];
  const description = `whatever sets ${quote(subjectOfChoice(choice.id))}`;
  return [{ source: "setup", strength: "weak", description }];
}

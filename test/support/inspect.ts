import { show } from "../../src/core/display.js";
import type { Configuration } from "../../src/model/configuration.js";
import { propertyValue } from "../../src/model/targets.js";

/** A variable at the end of the top directory, as a message would show it. */
export function variableOf({ directories }: Configuration, name: string): string | undefined {
  const value = directories[0]?.variable(name);
  return value === undefined ? undefined : show(value);
}

/** The targets that the project builds. */
export function targetNamesOf({ targets }: Configuration): string[] {
  return targets.filter(({ isImported }) => !isImported).map(({ name }) => name);
}

export function propertyOf({ targetsByName }: Configuration, target: string, name: string): string {
  return show(propertyValue(targetsByName.get(target)?.properties, name) ?? "");
}

/** What the steps declare, as it was given to them. */
export function declaredFilesOf({ steps }: Configuration): string[] {
  return steps.flatMap(({ outputs, byproducts }) => [...outputs, ...byproducts]).map(({ value }) => show(value));
}

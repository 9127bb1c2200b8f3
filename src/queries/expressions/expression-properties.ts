import { lazy } from "../../core/lazy.js";
import { OLDEST_VERSION, readVersions } from "../../knowledge/cmake-names.js";
import properties from "../../knowledge/data/expression-properties.json" with { type: "json" };
import type { PropertyWrite } from "../../model/configuration.js";

/** `since` is the first CMake that evaluates the property's expressions; none if every release takes them literally. */
interface ExpressionSupport {
  readonly since: string | undefined;
}

interface Table {
  readonly exact: ReadonlyMap<string, ExpressionSupport>;
  readonly patterns: readonly (readonly [RegExp, ExpressionSupport])[];
}

/** A name that starts with a placeholder is matched narrowly, since a project may well invent one like it. */
function patternOf(name: string): RegExp {
  const source = name
    .replace(/^<CONFIG>/, "(?:DEBUG|RELEASE|RELWITHDEBINFO|MINSIZEREL)")
    .replace(/^<LANG>/, "(?:C|CXX|OBJC|OBJCXX|CUDA|HIP|ISPC|Fortran|Swift|ASM)")
    .replace(/<[^>]*>/g, ".+");
  return new RegExp(`^${source}$`);
}

function readTable({ evaluated, literal }: { evaluated: string; literal: string }): Table {
  const entries = [
    ...[...readVersions(evaluated)].map(([name, since]): [string, ExpressionSupport] => [name, { since }]),
    ...literal.split(" ").map((name): [string, ExpressionSupport] => [name, { since: undefined }]),
  ];
  const patterns = entries.filter(([name]) => name.includes("<"));
  return { exact: new Map(entries), patterns: patterns.map(([name, support]) => [patternOf(name), support]) };
}

const tables = lazy(() => new Map(Object.entries(properties).map(([scope, lists]) => [scope, readTable(lists)])));

/** Nothing for a property that the project invented. */
export function expressionSupport(scope: PropertyWrite["scope"], name: string): ExpressionSupport | undefined {
  if (scope === "test" || scope === "install") return { since: OLDEST_VERSION };
  const table = tables().get(scope);
  return table?.exact.get(name) ?? table?.patterns.find(([pattern]) => pattern.test(name))?.[1];
}

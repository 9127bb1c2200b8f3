import { lowerCase } from "../../core/bytes.js";
import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT } from "../../core/paths.js";
import { moduleNamespaces } from "../../knowledge/cmake-names.js";
import { COMMON_DEPENDENCIES, packageKnowledge } from "../../knowledge/packages.js";
import type { Gap } from "../../model/configuration.js";

/** What a package that cannot be seen may bring. */
export interface PackageTraits {
  /** What its variables start with, in lower case and before an underscore. */
  readonly prefixes: readonly string[];
  readonly supply: Omit<Gap, "call" | "description">;
  readonly extendsModulePath: boolean;
}

function prefixesOf(name: string, components: readonly string[]): string[] {
  const folded = lowerCase(name);
  return [
    ...new Set([folded, folded.replace(/^(?:lib|unofficial-)(?=..)/, ""), folded.replaceAll("-", "_")]),
    // Each component is often a package of its own.
    ...components.map((component) => folded + lowerCase(component)),
    ...packageKnowledge(name).prefixes,
  ];
}

/** For a package that one of CMake's own Find modules looks for. */
export function standardPackageTraits(name: string): PackageTraits {
  const { prefixes: others, triesConfig } = packageKnowledge(name);
  const prefixes = [lowerCase(name), ...others];
  const targets = [...prefixes, ...moduleNamespaces(`Find${name}`), ...(triesConfig ? COMMON_DEPENDENCIES : [])];
  return { prefixes, supply: { targets, variables: prefixes }, extendsModulePath: false };
}

/** The user's own stub is taken to tell all but the names that carry the package's. */
export function stubbedPackageTraits(name: string): PackageTraits {
  const folded = lowerCase(name);
  const supply = { targets: [`${folded}::`], variables: [`${folded}_`] };
  return { prefixes: [folded], supply, extendsModulePath: false };
}

export function configPackageTraits(name: string, components: readonly string[]): PackageTraits {
  const { kind, commands, targets, variables } = packageKnowledge(name);
  const prefixes = prefixesOf(name, components);
  if (commands && targets && variables) {
    const supply = { commands, targets: [...targets, ...COMMON_DEPENDENCIES], variables };
    return { prefixes, supply, extendsModulePath: false };
  }
  const anyName = { commands: true, targets: true, variables: true } as const;
  if (hasHole(name) || kind === "framework")
    return { prefixes, supply: { ...anyName, paths: [BUILD_ROOT] }, extendsModulePath: true };
  if (kind === "toolkit") return { prefixes, supply: anyName, extendsModulePath: true };
  const stems = prefixes.map((prefix) => prefix.replace(/(?<=\D)\d+$/, ""));
  const supply = { commands: kind === "library" ? stems : true, targets: true, variables: stems } as const;
  return { prefixes, supply, extendsModulePath: false };
}

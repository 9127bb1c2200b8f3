import type { FileSystem } from "../../core/file-system.js";
import type { RuleInfo, Severity } from "../../core/findings.js";
import type { RoleKind } from "../../core/roles.js";
import { didYouMean } from "../../core/suggest.js";
import type { ToolDescriptions } from "../../knowledge/tools/description.js";
import type { Ban } from "../../model/bans.js";
import type { Support } from "../../model/model.js";
import type { PackageSources } from "../../model/packages.js";
import type { NamedPreset, Setup } from "../../model/setups.js";
import type { OtherFolder } from "../disk/other-folders.js";
import type { PathTest } from "../disk/patterns.js";
import { suggestion } from "../disk/text-files.js";

export const THRESHOLDS = ["error", "warning", "note", "never"] as const;
export const LEVELS = ["error", "warning", "note", "off"] as const;
export const PLATFORMS = ["linux", "windows", "macos"] as const;
export const GENERATORS = ["make", "ninja", "visual-studio", "xcode"] as const;

export type Threshold = (typeof THRESHOLDS)[number];

/** The settings file and the flags together. */
export interface Settings {
  /** Only the rules whose level was changed. */
  readonly levels: ReadonlyMap<string, Severity | "off">;
  readonly failOn: Threshold;
  readonly showsDoubtful: boolean;
  /** Whether the user has named the rules to report. */
  readonly selectsRules: boolean;
  readonly isExcluded: PathTest;
  readonly defaultExcludes: boolean;
  readonly roleAt: (path: string) => RoleKind | undefined;
  readonly isIgnoredAt: (rule: string, path: string) => boolean;
  /** As bytes. */
  readonly pinned: ReadonlyMap<string, string>;
  readonly generator: string | undefined;
  readonly preset?: NamedPreset | undefined;
  readonly support: Support;
  /** Those of the setting `configurations`. */
  readonly listedSetups: readonly Setup[];
  /** Whether the project's presets and toolchain files are tried. They are not once the user has picked one. */
  readonly triesOfferedSetups: boolean;
  readonly isQuick: boolean;
  readonly isCommitHook: boolean;
  /** Adds the files outside the boundary that the named toolchain file needs. */
  readonly withToolchainFiles: (files: FileSystem) => FileSystem;
  readonly packages?: PackageSources;
  /** Those outside the boundary that `--package-path` and `--build-dir` lead to. */
  readonly otherFolders?: readonly OtherFolder[];
  /** Whether a file in the project is a stub or an installed package's, and so runs only where it is asked for. */
  readonly isOthersFile?: PathTest;
  readonly externalCommands: readonly string[];
  readonly externalTargets: readonly string[];
  /** As bytes. */
  readonly tools: ToolDescriptions;
  readonly bans: readonly Ban[];
}

export const DEFAULT_SETTINGS: Settings = {
  levels: new Map(),
  failOn: "warning",
  showsDoubtful: false,
  selectsRules: false,
  isExcluded: () => false,
  defaultExcludes: true,
  roleAt: () => undefined,
  isIgnoredAt: () => false,
  pinned: new Map(),
  generator: undefined,
  support: { platforms: PLATFORMS, generators: GENERATORS },
  listedSetups: [],
  triesOfferedSetups: true,
  isQuick: false,
  isCommitHook: false,
  withToolchainFiles: (files) => files,
  externalCommands: [],
  externalTargets: [],
  tools: {},
  bans: [],
};

/** Whether they keep the analysis from configurations that it would try without them. */
export function narrowsConfigurations({ pinned, generator, support, triesOfferedSetups }: Settings): boolean {
  const isSupportNarrowed =
    support.platforms.length < PLATFORMS.length || support.generators.length < GENERATORS.length;
  return pinned.size > 0 || generator !== undefined || isSupportNarrowed || !triesOfferedSetups;
}

/** The rules that are switched on, with their levels. */
export function enabledRules(rules: readonly RuleInfo[], { levels }: Settings): RuleInfo[] {
  return rules.flatMap(({ id, severity, precision, summary }) => {
    const level = levels.get(id) ?? severity;
    return level === "off" ? [] : [{ id, severity: level, precision, summary }];
  });
}

export function unknownRule(id: string, rules: readonly string[]): string {
  const meant = didYouMean(id, rules) ?? rules.find((rule) => rule === id.replaceAll("_", "-"));
  return `there is no rule '${id}'; ${suggestion(meant, "'cmake-lint explain' lists the rules")}`;
}

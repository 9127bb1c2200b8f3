import { releaseNumber } from "../../core/versions.js";
import { hasWildcard } from "../../core/wildcards.js";
import { couldRerunCMake, fixedFolderOf } from "../../graph/index.js";
import { configuredUseOf, usesOfGlob } from "../../queries/code/index.js";
import { defineLintRule, hasHole, isWithin, quote, type Report, SOURCE_ROOT } from "../shared/index.js";
import { watchGlob } from "./configure-fixes.js";

const KEYWORD_SINCE = releaseNumber("3.12");

export const globWithoutConfigureDepends = defineLintRule({
  id: "glob-without-configure-depends",
  harm: "stale",
  precision: "very-high",
  summary: "Sources are globbed without CONFIGURE_DEPENDS, so the build misses files that are added or removed.",
  evidence: "project",

  *check(model): Iterable<Report> {
    const { globs } = model.configuration;
    const watched = new Set(
      globs.flatMap((glob) => (glob.hasConfigureDepends ? glob.patterns.map(({ value }) => value) : [])),
    );
    const isUnwatched = (pattern: string): boolean =>
      isWithin(pattern, SOURCE_ROOT) &&
      hasWildcard(pattern) &&
      !hasHole(pattern) &&
      !watched.has(pattern) &&
      !couldRerunCMake(model, fixedFolderOf(pattern));

    for (const glob of globs) {
      const { call } = glob;
      const pattern = glob.patterns.find(({ value }) => isUnwatched(value));
      if (!pattern || call.isEmulated || releaseNumber(call.minimumVersion ?? "0") < KEYWORD_SINCE) continue;
      const use =
        usesOfGlob(model, glob).find(({ command }) => command !== "install" && command !== "target_link_libraries") ??
        configuredUseOf(model, glob);
      if (!use) continue;
      yield {
        at: call,
        message: `The build does not notice when a file that matches ${quote(pattern.value)} is added or removed.`,
        related: [{ at: { span: use.node, call: use.call }, label: "this keeps the list from the last configure" }],
        help:
          call.name === "file"
            ? "Add CONFIGURE_DEPENDS after the variable's name, or list the files."
            : "Use file(GLOB ... CONFIGURE_DEPENDS ...), or list the files.",
        fix: watchGlob(model, glob),
      };
    }
  },
});

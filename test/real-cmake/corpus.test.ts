import { describe, expect, test } from "vitest";
import { CASES, inScratch, runCheck } from "./cases.js";
import { askFileApi, differencesFromFileApi } from "./file-api.js";
import { expectVerdict, reproductionsOf } from "./reproducing.js";

const LEAST_REPRODUCED_RULES = 35;

/** They configure only as their check.sh does it, with a package that it installs or with a preset. */
const NEED_THEIR_CHECK = new Set([
  "configure-always-fails/user-must-say-something",
  "missing-source/moved-file-after-package-command",
  "unknown-target/alias-in-other-letter-case-beside-package",
  "minimum-too-old/floor-set-by-preset",
  "missing-source/slip-after-package-command",
  "unknown-command/command-from-package",
]);

/** It is only for adding to other projects. */
const NEVER_CONFIGURES = "configure-always-fails/needs-a-submodule-and-a-parent";

/** Where the first configuration cannot know what CMake finds, and the only differences that this may make. */
const UNKNOWABLE: Record<string, RegExp> = {
  // The build type is left open.
  "genex-in-output/allowed-since-3-20": /^\w+ output stage_settings: settings-.*-full\.ini$/,
  // Which checks fail depends on the C library.
  "missing-source/many-fallbacks-behind-failed-checks": /^missing source support: portable\//,
  // The command of a package that is not seen makes the target.
  "unknown-command/command-from-package": /^missing target headline UTILITY$/,
  // An optional package or program is taken to be found, and this machine lacks it.
  "missing-dependency-file/target-made-only-where-program-is-found": /^extra output diagrams: /,
  "missing-dependency-file/tool-is-found-or-built": /^missing \w+ tabgen\b/,
  "notfound-value-used/absent-package-leaves-empty-lists": /^extra definitions chime: HAVE_/,
  "notfound-value-used/optional-library-always-linked": /^extra definitions monitor: HAVE_CHIRPLOG$/,
  "notfound-value-used/skipped-program-is-run-anyway": /^extra \w+ manual\b/,
  "unknown-command/builtin-misspelled-after-package": /^extra definitions app: WITH_TRACER$/,
  "unknown-target/absent-names-behind-expressions": /^extra definitions scope: HAVE_WAVELET=1$/,
  "unknown-target/made-only-where-program-is-found": /^extra \w+ translations\b/,
  "unknown-target/stand-in-where-package-is-absent": /^missing .*\bbundled_inilite\b/,
  "unknown-target/target-of-optional-package-always-linked": /^extra definitions poster: HAVE_GLYPHKIT$/,
  // The stub of Qt makes these targets without Qt's own flags.
  "unknown-target/qt-static-plugin-has-init-target": /^missing \w+ codec(?:_init)?: (?:QT_|\/)/,
  "unknown-target/qt5-big-resources-create-targets": /^missing \w+ rcc_object_sounds: (?:QT_|\/)/,
  // The command of a package that is not seen may add sources.
  "missing-source/moved-file-after-package-command": /^extra source records: .*strict_enable/,
  // The fetched project makes the target, which is only an interface.
  "invalid-arguments/fetched-directory-added-without-binary-directory": /^extra linkItems demo: format$/,
  // What SWIG writes is one unknown source.
  "unknown-target/swig-module-without-proxy-keeps-its-name": /^extra source gauge: \$\{SWIG sources\}$/,
};

const REPRODUCIBLE = CASES.filter(({ canRun, title }) => canRun && !NEED_THEIR_CHECK.has(title));
const REPRODUCTIONS = new Map(REPRODUCIBLE.map((each) => [each, reproductionsOf(each)]));

test(`findings of at least ${LEAST_REPRODUCED_RULES} rules say how to reproduce them`, () => {
  const rules = new Set([...REPRODUCTIONS].flatMap(([{ rule }, found]) => (found.length > 0 ? rule : [])));
  expect(rules.size).toBeGreaterThanOrEqual(LEAST_REPRODUCED_RULES);
});

for (const each of CASES) {
  const reproductions = REPRODUCTIONS.get(each) ?? [];
  describe.skipIf(!each.canRun).concurrent(each.title, () => {
    if (each.hasBad && !each.advice)
      test.skipIf(each.failsWith.length === 0)("bad/ fails its check with the symptom", async () => {
        expect(each.symptom, "check.sh needs '# symptom:' or '# advice:'").toBeDefined();
        let last = { passed: true, output: "" };
        for (const generator of each.failsWith) if (last.passed) last = await runCheck(each, "bad", generator);
        expect(last.passed, "it passes everywhere").toBe(false);
        expect(last.output.replace(/\s+/g, " ")).toMatch(new RegExp(each.symptom ?? ""));
      });

    if (reproductions.length > 0)
      test("the reproduce line shows the fault in bad/", async () => {
        for (const one of reproductions)
          await inScratch(each, "bad", (scratch) => expectVerdict(scratch, one, "shown"));
      });

    // A line that configures with the defaults serves the comparison too.
    const shared = reproductions.find(({ command }) => !/ -D|--preset|Multi-Config/.test(command));
    const others = reproductions.filter((one) => one !== shared);
    if (others.length > 0)
      test("the reproduce line shows nothing in good/", async () => {
        for (const one of others) await inScratch(each, "good", (scratch) => expectVerdict(scratch, one, "absent"));
      });

    test.skipIf(each.title === NEVER_CONFIGURES)(
      `good/ has the model's targets, flags and outputs${shared ? ", and its reproduce line shows nothing" : ""}`,
      () =>
        inScratch(each, "good", async (scratch) => {
          askFileApi(scratch);
          if (shared) await expectVerdict(scratch, shared, "absent");
          else {
            const { passed, output } = await (NEED_THEIR_CHECK.has(each.title)
              ? scratch.runCheck("Ninja")
              : scratch.run('"$CMAKE" -S "$SRC" -B "$BUILD" -G Ninja'));
            expect(passed, output).toBe(true);
          }
          const differences = differencesFromFileApi(each, scratch);
          expect(differences.filter((fact) => !UNKNOWABLE[each.title]?.test(fact))).toEqual([]);
        }),
    );
  });
}

import { execFile, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compareVersions } from "../../src/core/versions.js";
import { CORPUS, foldersIn, readSide } from "../support/corpus.js";
import { CMAKE } from "./compare.js";
import { seed } from "./detection.js";

const VERSION = /\d+\.\d+/.exec(spawnSync(CMAKE, ["--version"], { encoding: "utf8" }).stdout)?.[0] ?? "0";
const LIBRARY = fileURLToPath(new URL("check-lib.sh", import.meta.url));
/** A project that picks its own system or compilers must detect them itself. */
const CHOOSES_TOOLS = /CMAKE_SYSTEM_NAME|TOOLCHAIN_FILE|toolchainFile|set\(CMAKE_\w+_COMPILER\b/;

/** A case may bring stand-ins for programs such as npm, whose real ones must not run. */
const PRELUDE = `exec 2>&1
if [ -d "$SRC/stand-in" ]; then chmod +x "$SRC"/stand-in/*; PATH="$SRC/stand-in:$PATH"; fi
`;

export const GENERATORS = ["Ninja", "Unix Makefiles"];

export type Case = ReturnType<typeof caseAt>;
export type Side = "bad" | "good";

function isInstalled(program: string) {
  return spawnSync("sh", ["-c", 'command -v "$0"', program]).status === 0;
}

function caseAt(rule: string, name: string) {
  const folder = join(CORPUS, rule, name);
  const check = join(folder, "check.sh");
  const script = existsSync(check) ? readFileSync(check, "utf8") : "";
  const header = (key: string) => new RegExp(`^# ${key}: *(.+)$`, "m").exec(script)?.[1];
  const [tried = "", failed = ""] = header("proof")?.split("; bad/ fails on ") ?? [];
  const nearest = tried.match(/\d+\.\d+/g)?.findLast((version) => compareVersions(version, VERSION) <= 0);
  return {
    title: `${rule}/${name}`,
    rule,
    folder,
    check,
    script,
    symptom: header("symptom"),
    advice: header("advice"),
    hasBad: existsSync(join(folder, "bad")),
    canRun:
      script !== "" &&
      compareVersions(VERSION, header("needs") ?? "0") >= 0 &&
      (header("uses")?.split(" ") ?? []).every(isInstalled),
    /** Those with which bad/ is known to fail. None if it takes another release of CMake. */
    failsWith: GENERATORS.filter((generator) => !nearest || failed.includes(`${nearest} ${generator}`)),
  };
}

export const CASES = foldersIn(CORPUS).flatMap((rule) =>
  foldersIn(join(CORPUS, rule)).map((name) => caseAt(rule, name)),
);

export interface Outcome {
  readonly passed: boolean;
  readonly output: string;
}

export interface Scratch {
  readonly source: string;
  readonly build: string;
  /** Runs shell code in a folder, and gives all that it prints. */
  run(code: string, cwd?: string): Promise<Outcome>;
  runCheck(generator: string): Promise<Outcome>;
}

/** Works on a copy of one side, with a build folder of its own. */
export async function inScratch<Result>(each: Case, side: Side, work: (scratch: Scratch) => Promise<Result>) {
  const top = realpathSync(mkdtempSync(join(tmpdir(), "cmake-lint-")));
  const [source, build] = [join(top, "src"), join(top, "build")];
  const env = {
    ...process.env,
    SRC: source,
    BUILD: build,
    LOG: join(top, "log"),
    CMAKE,
    LIBRARY,
    CHECK: each.check,
    LC_ALL: "C",
  };
  const run: Scratch["run"] = (code, cwd = top) =>
    new Promise((resolve) => {
      execFile("bash", ["-c", PRELUDE + code], { cwd, env }, (error, output) => resolve({ passed: !error, output }));
    });
  try {
    cpSync(join(each.folder, side), source, { recursive: true });
    mkdirSync(build);
    const texts = [each.script, ...Object.values(readSide(source).files).map(String)];
    if (!texts.some((text) => CHOOSES_TOOLS.test(text))) seed(build);
    return await work({
      source,
      build,
      run,
      runCheck: (generator) => run(`GENERATOR='${generator}'; . "$LIBRARY"; . "$CHECK"`),
    });
  } finally {
    await rm(top, { recursive: true, force: true });
  }
}

/** Runs the case's check.sh on one side, with these files changed. */
export function runCheck(each: Case, side: Side, generator: string, changes: Record<string, string> = {}) {
  return inScratch(each, side, ({ source, runCheck }) => {
    for (const [name, text] of Object.entries(changes)) writeFileSync(join(source, name), text, "latin1");
    return runCheck(generator);
  });
}

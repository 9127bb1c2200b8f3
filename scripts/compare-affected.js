// Holds `explain --affected` against Ninja. It touches random files of the project, one at a time, asks `ninja -n` what it
// would do, and gives each file its time back. The build folder must have been built, and configured after
// .cmake/api/v1/query/codemodel-v2 was created in it.
// usage: [FILES=50] [SEED=1] [ONLY=regex] node scripts/compare-affected.js BUILD...
import { execFileSync } from "node:child_process";
import { rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import glob from "fast-glob";
import { fileApiOf } from "./compare-build.js";

const COMMAND = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
const { FILES = 50, SEED = 1, ONLY = "" } = process.env;
const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 30 });

/** The targets that Ninja would compile or link. Before it can tell more, it may have to run CMake. */
function dirtyTargets(build, targets) {
  const plan = run("ninja", "-C", build, "-n");
  if (plan.includes("Re-running CMake")) return undefined;
  const linked = Array.from(plan.matchAll(/Linking .*?(?:executable|library|module) (.+)/g), ([, file]) => file);
  const isLinked = (file) => linked.some((other) => other.replace(/(?<=\.so)\.\d[^/]*$/, "") === file);
  const isDirty = ({ name, files }) => plan.includes(`CMakeFiles/${name}.dir/`) || files.some(isLinked);
  return targets.filter(isDirty).map(({ name }) => name);
}

function whileTouched(path, keeper, work) {
  // `touch -r` keeps the nanoseconds, which Ninja compares.
  writeFileSync(keeper, "");
  run("touch", "-r", path, keeper);
  try {
    utimesSync(path, new Date(), new Date());
    return work();
  } finally {
    run("touch", "-r", keeper, path);
    rmSync(keeper);
  }
}

for (const build of process.argv.slice(2)) {
  const { source, targets } = fileApiOf(build);
  const compiled = targets.filter(({ flags }) => flags);
  if (dirtyTargets(build, compiled)?.length !== 0) throw new Error(`${build} is not up to date`);
  const files = glob.sync("**", { cwd: source }).filter((name) => new RegExp(ONLY).test(name));
  const count = Math.min(Number(FILES), files.length);
  const [picked] = fc.sample(fc.shuffledSubarray(files.sort(), { minLength: count, maxLength: count }), {
    seed: Number(SEED),
    numRuns: 1,
  });
  const sums = {
    everything: 0,
    rebuilt: 0,
    leftOut: 0,
    named: 0,
    needless: 0,
    namedIfFollowed: 0,
    needlessIfFollowed: 0,
  };
  for (const name of picked) {
    const path = join(source, name);
    const args = ["explain", "--format", "json", "--build-dir", build, "--affected", path, source];
    const { affected } = JSON.parse(run(process.execPath, COMMAND, ...args));
    const dirty = whileTouched(path, join(build, "time-of-touched"), () => dirtyTargets(build, compiled));
    const rebuilt = dirty ?? compiled.map((target) => target.name);
    const named = affected.targets.filter((each) => compiled.some((target) => target.name === each));
    const leftOut = rebuilt.filter((each) => !named.includes(each));
    const needless = named.filter((each) => !rebuilt.includes(each)).length;
    if (leftOut.length > 0) console.log(`  ${name}: left out ${leftOut.join(", ")}`);
    if (leftOut.length > 0) process.exitCode = 1;
    sums.everything += Number(affected.isEverything);
    sums.rebuilt += rebuilt.length;
    sums.leftOut += leftOut.length;
    sums.named += named.length;
    sums.needless += needless;
    sums.namedIfFollowed += affected.isEverything ? 0 : named.length;
    sums.needlessIfFollowed += affected.isEverything ? 0 : needless;
  }
  console.log(`${build}: ${count} files, ${JSON.stringify(sums)}`);
}

// Times this tool beside its peers, and prints Markdown tables. docs/performance.md explains the method.
// usage: npm run bench -- [--only PART,...] [--cmake PROGRAM] [--cmakelang PROGRAM] [--release CLI.JS]
//   [--replay REPOSITORY]... [--commits N] [FOLDER[,FILE][,-DOPTION...]]...
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { INPUTS, writeInput } from "../stress/index.js";
import {
  EMPTY_NODE,
  inScratchFolder,
  lintCommand,
  secondsOf,
  timeCmakelang,
  timeConfigure,
  warmUp,
} from "./measure.js";
import { builtRelease, RELEASE } from "./release.js";
import { replayCommits, timeReruns } from "./reruns.js";
import { timeEdits } from "./server.js";

const EXAMPLE = fileURLToPath(new URL("../../examples/pitfalls", import.meta.url));
const VALID_INPUTS = INPUTS.filter(({ kind }) => kind === "valid");
const PARTS = ["example", "wide", "projects", "release", "reruns", "replay", "scaling"];

const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const inSeconds = (seconds) => `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;
const inMegabytes = (megabytes) => `${megabytes.toFixed(0)} MB`;
const ratio = (larger, smaller) => `${(larger / smaller).toFixed(1)}x`;

function printHeader(...titles) {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

function printComparison(name, folder, { cmakelang, configure }) {
  const { megabytes } = warmUp(folder);
  const [own, empty] = secondsOf(lintCommand(folder), EMPTY_NODE);
  const peers = [cmakelang, configure].map((time) => {
    const result = time?.(folder) ?? "";
    return typeof result === "number" ? `${inSeconds(result)} (${ratio(result, own)})` : result;
  });
  printRow(name, inSeconds(own), inMegabytes(megabytes), ratio(own, empty), ...peers);
}

function withInput(name, scale, work) {
  return inScratchFolder((scratch) => work(writeInput(name, join(scratch, name), scale)));
}

function printComparisons(parts, programs, projects) {
  const cmakelang = (folder) => timeCmakelang(programs.cmakelang, folder);
  printHeader("work", "time", "peak memory", "times `node -e ''`", "cmakelang (times ours)", "configure (times ours)");
  if (parts.has("example")) printComparison("the example", EXAMPLE, {});
  if (parts.has("wide")) withInput("wide", undefined, (folder) => printComparison("`wide`", folder, { cmakelang }));
  for (const { path, options } of parts.has("projects") ? projects : []) {
    const configure = (folder) => timeConfigure(programs.cmake, folder, options);
    printComparison(basename(path), path, { cmakelang, configure });
  }
}

/** A full run, `--quick` on one file, and an edit of that file in the server, each against a full run of the release. */
async function printGains(projects, release) {
  printHeader("project", RELEASE, "full run", "`--quick`", "edit to finding", "peak memory");
  const print = (name, [old, ...own], memory) =>
    printRow(
      name,
      inSeconds(old),
      ...own.map((seconds) => `${inSeconds(seconds)} (${(old / seconds).toFixed(2)}x)`),
      memory,
    );
  let totals = [0, 0, 0, 0];
  for (const { path, file } of projects) {
    const { megabytes } = warmUp(path);
    const runs = secondsOf(
      [process.execPath, release, path],
      lintCommand(path),
      lintCommand("--quick", join(path, file)),
    );
    const times = [...runs, await timeEdits(path, file)];
    totals = totals.map((total, at) => total + times[at]);
    print(basename(path), times, inMegabytes(megabytes));
  }
  if (projects.length > 1) print("together", totals, "");
}

/** A cold run fills an empty cache. Each peer is set against the slower of the two reruns. */
function printReruns(projects, programs, release) {
  printHeader(
    "project",
    RELEASE,
    "cold",
    "rerun",
    "rerun after an edit",
    "cmakelang (times a rerun)",
    "configure (times a rerun)",
  );
  const totals = { old: 0, cold: 0, unchanged: 0, edited: 0 };
  const cellsOf = ({ old, cold, unchanged, edited }) => [
    inSeconds(old),
    ...[cold, unchanged, edited].map((seconds) => `${inSeconds(seconds)} (${(old / seconds).toFixed(2)}x)`),
  ];
  for (const { path, options } of projects) {
    const times = timeReruns(path, release);
    const peers = [timeCmakelang(programs.cmakelang, path), timeConfigure(programs.cmake, path, options)].map((time) =>
      typeof time === "number" ? `${inSeconds(time)} (${ratio(time, Math.max(times.unchanged, times.edited))})` : time,
    );
    printRow(basename(path), ...cellsOf(times), ...peers);
    for (const name of Object.keys(totals)) totals[name] += times[name];
  }
  if (projects.length > 1) printRow("together", ...cellsOf(totals), "", "");
}

function printReplays(repositories, count, release) {
  printHeader("repository", "commits", RELEASE, "with the cache", "without", "hits", "same bytes");
  for (const repository of repositories) {
    const { commits, old, cached, uncached, hits, differing } = replayCommits(resolve(repository), count, release);
    const own = [cached, uncached].map((seconds) => `${inSeconds(seconds)} (${(old / seconds).toFixed(2)}x)`);
    printRow(repository, commits, inSeconds(old), ...own, hits, commits - differing.length);
    if (differing.length > 0) throw new Error(`the cache gave another report at ${differing.join(", ")}`);
  }
}

function projectOf(word) {
  const [path, ...rest] = word.split(",");
  const file = rest.find((part) => !part.startsWith("-")) ?? "CMakeLists.txt";
  return { path: resolve(path), file, options: rest.filter((part) => part.startsWith("-")) };
}

function costOf(name, scale) {
  return withInput(name, scale, (folder) => {
    const { megabytes, hasFindings } = warmUp(folder);
    if (hasFindings) throw new Error(`the valid input ${name} has findings at scale ${scale}`);
    return { megabytes, seconds: secondsOf(lintCommand(folder))[0] };
  });
}

function printScaling() {
  printHeader("input", "scale", "time", "at 10 times the scale", "peak memory", "at 10 times the scale");
  for (const { name, scale } of VALID_INPUTS) {
    const [small, large] = [costOf(name, scale), costOf(name, 10 * scale)];
    printRow(
      `\`${name}\``,
      scale,
      inSeconds(small.seconds),
      `${inSeconds(large.seconds)} (${ratio(large.seconds, small.seconds)})`,
      inMegabytes(small.megabytes),
      `${inMegabytes(large.megabytes)} (${ratio(large.megabytes, small.megabytes)})`,
    );
  }
}

try {
  const text = (byDefault) => ({ type: "string", default: byDefault });
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: text(PARTS.join()),
      cmake: text("cmake"),
      cmakelang: text("cmake-lint"),
      release: text(),
      replay: { ...text([]), multiple: true },
      commits: text("100"),
    },
  });
  const parts = new Set(values.only.split(","));
  const unknown = [...parts].find((part) => !PARTS.includes(part));
  if (unknown !== undefined) throw new Error(`--only takes ${PARTS.join(", ")}, and not '${unknown}'`);
  if (!/^[1-9]\d*$/.test(values.commits))
    throw new Error(`--commits takes a number above 0, and not '${values.commits}'`);
  const projects = positionals.map(projectOf);
  const release = () => (values.release === undefined ? builtRelease() : resolve(values.release));
  if (["example", "wide", "projects"].some((part) => parts.has(part))) printComparisons(parts, values, projects);
  if (parts.has("release") && projects.length > 0) await printGains(projects, release());
  if (parts.has("reruns") && projects.length > 0) printReruns(projects, values, release());
  if (parts.has("replay") && values.replay.length > 0) printReplays(values.replay, values.commits, release());
  if (parts.has("scaling")) printScaling();
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
}

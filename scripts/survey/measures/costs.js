// Does the language server, `explain` or `graph` cost much more than a plain run?
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { timeCommand, timeServer } from "../cpu-time.js";
import { readProjects } from "../tables.js";
import { treeOf } from "../trees.js";

const MOST_RATIO = 3;
const USES = ["server", "variable", "options", "target", "file", "graph"];

function topFileOf(folder) {
  const names = readdirSync(folder, { recursive: true });
  const lists = names.filter((name) => basename(name) === "CMakeLists.txt");
  const [top] = (lists.length > 0 ? lists : names.filter((name) => name.endsWith(".cmake"))).sort(
    (a, b) => a.length - b.length,
  );
  return join(folder, top);
}

/** The last target tends to wait for the most others, and a generated source has the most to tell. */
export function subjectsOf({ configurations }) {
  const targets = configurations.flatMap(({ targets }) => targets).filter(({ name }) => !name.includes("$"));
  const sources = targets.flatMap(({ sources }) => sources).filter((path) => !path.includes("$"));
  return { target: targets.at(-1)?.name, file: sources.find((path) => path.startsWith("<build>")) ?? sources[0] };
}

/** The seconds of a plain run, and each use's cost as a multiple of that. A use that lacks a subject is left out. */
export async function costsOf(linter, folder) {
  const { target, file } = subjectsOf(await linter.json(folder, ["model"]));
  const time = (...args) => timeCommand(linter.program, folder, args);
  const plain = await time();
  const seconds = {
    server: await timeServer(linter.program, folder, topFileOf(folder)),
    variable: await time("explain", "--variable", "PROJECT_NAME", "--at", `${topFileOf(folder)}:1`),
    options: await time("explain", "--options"),
    ...(target && { target: await time("explain", `--target=${target}`) }),
    ...(file && { file: await time("explain", `--file=${file}`) }),
    graph: await time("graph"),
  };
  return { plain, ratios: Object.fromEntries(Object.entries(seconds).map(([use, own]) => [use, own / plain])) };
}

export function tooCostly(ratios) {
  return USES.filter((use) => ratios[use] > MOST_RATIO);
}

export async function costs(linter, words, { table }) {
  const projects = readProjects(table, words);
  let [measured, over] = [0, 0];
  console.log(["plain", ...USES, "project"].join("\t"));
  for await (const [project, { plain, ratios }] of linter.each(projects, (each) => costsOf(linter, treeOf(each)))) {
    const costly = tooCostly(ratios);
    const cells = USES.map((use) => ratios[use]?.toFixed(2) ?? "-");
    const verdict = costly.length > 0 ? [`too costly: ${costly.join(", ")}`] : [];
    console.log([`${plain.toFixed(2)} s`, ...cells, project.repository, ...verdict].join("\t"));
    measured++;
    over += verdict.length;
  }
  console.log(`measured ${measured} of ${projects.length} projects: ${over} above ${MOST_RATIO} times a plain run`);
  if (over > 0) process.exitCode = 1;
}

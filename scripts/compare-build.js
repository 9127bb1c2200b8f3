// Holds the model that --build-dir gives against CMake's file API. The build folder must have been configured after
// .cmake/api/v1/query/codemodel-v2 was created in it.
// usage: node scripts/compare-build.js BUILD...
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const COMMAND = fileURLToPath(new URL("../dist/cli.js", import.meta.url));
/** What CMake adds for its own bookkeeping, which no project declares. */
const BOOKKEEPING = /(?:^|\/)CMakeFiles\/|\.rule$|_autogen\//;
/** The rules of custom targets, external projects and Qt's generators. */
const OWN_RULE = /CMakeFiles\/[^/]*$|-stamp\/|_autogen\//;
const DASHBOARD = /^(?:Nightly|Continuous|Experimental)|_autogen(?:_timestamp_deps)?$/;
/** CMake puts these among the libraries itself. */
const OWN_LINK_FLAG = /^-Wl,(?:-rpath|-Bstatic|-Bdynamic|--(?:push|pop)-state)/;
/** CMake leaves out the folders in which the compiler looks anyway. */
const IMPLICIT_FOLDER = /^\/usr(?:\/local)?\/include(?:\/\w+-linux-gnu)?$/;

/** The targets, each with its sources and the name of the first output of each rule that it holds. */
export function fileApiOf(folder) {
  const reply = join(folder, ".cmake/api/v1/reply");
  const read = (name) => JSON.parse(readFileSync(join(reply, name), "utf8"));
  const { paths, configurations } = read(readdirSync(reply).find((name) => name.startsWith("codemodel-v2")));
  const asInModel = ({ path }) => {
    const full = resolve(paths.source, path);
    if (full === paths.source || full === paths.build) return full === paths.source ? "." : "<build>";
    if (full.startsWith(`${paths.build}/`)) return `<build>/${relative(paths.build, full)}`;
    return full.startsWith(`${paths.source}/`) ? relative(paths.source, full) : full;
  };
  const inModel = (text) =>
    text.replaceAll(paths.build, "<build>").replaceAll(`${paths.source}/`, "").replaceAll(paths.source, ".");
  const nameOfFile = new Map(
    configurations[0].targets.flatMap(({ name, jsonFile }) =>
      (read(jsonFile).artifacts ?? []).map(({ path }) => [resolve(paths.build, path), name]),
    ),
  );
  const linkItemsOf = ({ link, paths: { build } }) =>
    link?.commandFragments
      ?.filter(({ role, fragment }) => role === "libraries" && !OWN_LINK_FLAG.test(fragment))
      .map(({ fragment }) => fragment.replace(/^"(.*)"$/, "$1"))
      .map((item) => {
        // A link line names a versioned library by its full name, and the list of artifacts may not.
        const files = [".", build].map((folder) => resolve(paths.build, folder, item));
        const name = files.map(
          (file) => nameOfFile.get(file) ?? nameOfFile.get(file.replace(/(?<=\.so)\.\d[^/]*$/, "")),
        );
        return name.find(Boolean) ?? inModel(item.startsWith("-") ? item : files[0]);
      });
  const targets = configurations[0].targets
    .filter(({ name }) => !DASHBOARD.test(name))
    .map(({ name, jsonFile }) => {
      const target = read(jsonFile);
      const { type, sources = [], compileGroups = [] } = target;
      const paths = sources.map(asInModel);
      const rules = paths.filter((path) => path.endsWith(".rule") && !OWN_RULE.test(path));
      const outputs = rules.map((path) => basename(path, ".rule"));
      const files = (target.artifacts ?? []).map(({ path }) => path);
      const flags = compileGroups.length > 0 && {
        includeDirectories: compileGroups.flatMap(({ includes = [] }) => includes.map(asInModel)),
        definitions: compileGroups.flatMap(({ defines = [] }) => defines.map(({ define }) => inModel(define))),
        ...(/^(?:EXECUTABLE|SHARED|MODULE)/.test(type) && { linkItems: linkItemsOf(target) ?? [] }),
      };
      return { name, type, sources: paths.filter((path) => !BOOKKEEPING.test(path)), outputs, flags, files };
    });
  return { source: paths.source, targets };
}

/** A link item by the library that it means, since CMake writes `m` as `-lm`. */
const plainItem = (item) => item.replace(/^-l/, "");

/**
 * How a target of the model differs from that of the file API, and how many of its values it leaves open. An item under a
 * condition may be there or not. An unknown value stands for what it could be, and so does an unread package's target.
 */
export function compareFlags(real, { flags, conditionalFlags, unreadLibraries }, targets) {
  const built = new Set(targets.map(({ name }) => name));
  const result = { differences: [], unknown: [] };
  for (const [kind, given] of Object.entries(real.flags || {})) {
    const spell = kind === "linkItems" ? plainItem : (item) => item;
    const theirs = new Set(given.map(spell));
    const [certain, possible] = [flags[kind], conditionalFlags[kind] ?? []].map((items) => items.map(spell));
    const ours = new Set([...certain, ...possible]);
    const open = [...ours].filter((item) => /\$[{<]/.test(item));
    const extra = certain.filter(
      (item) =>
        !theirs.has(item) && !open.includes(item) && !unreadLibraries.includes(item) && !IMPLICIT_FOLDER.test(item),
    );
    const patterns = open.map((item) => item.split(/\$[{<].*[}>]/));
    for (const item of [...theirs].filter((each) => !ours.has(each))) {
      const isOpen =
        (unreadLibraries.length > 0 && (kind !== "includeDirectories" || item.startsWith("/")) && !built.has(item)) ||
        patterns.some(([start, end]) => item.startsWith(start) && item.endsWith(end ?? ""));
      result[isOpen ? "unknown" : "differences"].push(`missing ${kind} ${real.name}: ${item}`);
    }
    result.differences.push(...extra.map((item) => `extra ${kind} ${real.name}: ${item}`));
  }
  return result;
}

/** The targets, and the sources as "target: path", that only one side has. */
export function compareBuild(folder) {
  const { source, targets } = fileApiOf(folder);
  const printed = execFileSync(process.execPath, [COMMAND, "model", "--no-cache", "--build-dir", folder, source], {
    maxBuffer: 2 ** 30,
  });
  const modelled = JSON.parse(printed).configurations[0].targets;
  const compare = (itemsOf) => {
    const [real, ours] = [targets, modelled].map((side) => new Set(side.flatMap(itemsOf)));
    const lacking = (from, other) => [...from].filter((item) => !other.has(item));
    return { total: real.size, missing: lacking(real, ours), extra: lacking(ours, real) };
  };
  const compared = targets
    .filter(({ flags }) => flags)
    .map((real) => {
      const ours = modelled.find(({ name }) => name === real.name);
      return ours ? compareFlags(real, ours, targets) : { differences: [`missing ${real.name}`], unknown: [] };
    });
  const differing = compared.map(({ differences, unknown }) => [
    ...differences,
    ...unknown.map((item) => `${item} (left open)`),
  ]);
  return {
    "targets with the same flags": {
      total: compared.length,
      missing: differing
        .filter(({ length }) => length > 0)
        .map((items) =>
          items
            .slice(0, 4)
            .join("; ")
            .replace(/^missing /, ""),
        ),
      extra: [],
    },
    targets: compare(({ name }) => name),
    sources: compare(({ name, sources }) => sources.map((path) => `${name}: ${path}`)),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const folder of process.argv.slice(2)) {
    for (const [kind, { total, missing, extra }] of Object.entries(compareBuild(folder))) {
      console.log(`${folder}: ${total - missing.length} of ${total} ${kind}, ${extra.length} extra`);
      for (const item of missing.slice(0, 10)) console.log(`  missing ${item}`);
      for (const item of extra.slice(0, 10)) console.log(`  extra ${item}`);
    }
  }
}

import type { Fix } from "../../core/findings.js";
import { isOn } from "../../core/truth.js";
import { allOf, allows, fixOf, isAsWritten } from "../../edits/edits.js";
import { commandAfter } from "../../edits/layout.js";
import { runsOnce } from "../../edits/runs.js";
import { spellFrom } from "../../edits/source-paths.js";
import { spellTarget } from "../../edits/spelling.js";
import { compiledSourcesOf, headersReachedBy, isHeader, scannedFile } from "../../graph/index.js";
import { dependenciesOf, isCompiled, sourceProperty, sourcesOf } from "../../queries/targets/index.js";
import {
  answeredOnce,
  defineLintRule,
  doubtIf,
  hasHole,
  isWithin,
  type Model,
  nameOf,
  type Premise,
  propertyValue,
  quote,
  type Report,
  SOURCE_ROOT,
  type Target,
  withoutExtension,
} from "../shared/index.js";

const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*|^[ \t]*#[ \t]*if[ \t]+0\b[\s\S]*?#[ \t]*endif/gm;
const META_OBJECT = /^[ \t]*\{?[ \t]*Q_OBJECT\b/m;

const declaresMetaObject = answeredOnce(
  ({ text }: { readonly text: string }) => text.includes("Q_OBJECT") && META_OBJECT.test(text.replace(COMMENT, "")),
);

export const automocSkipsHeader = defineLintRule({
  id: "automoc-skips-header",
  harm: "stops",
  precision: "high",
  summary: "A header with Q_OBJECT is one that AUTOMOC never scans.",
  evidence: "project",

  *check(model): Iterable<Report> {
    const reported = new Set<string>();
    for (const target of model.configuration.targets.filter(usesAutomoc)) {
      const skipped = skippedHeadersOf(model, target).filter((path) => !reported.has(path));
      for (const path of skipped) reported.add(path);
      const [first] = skipped;
      if (first !== undefined) yield reportOn(model, target, first, skipped);
    }
  },
});

function usesAutomoc(target: Target): boolean {
  return isOn(propertyValue(target.properties, "AUTOMOC")) && isCompiled(target);
}

/** The name that a header shares with the source that implements it. */
function stemOf(path: string): string {
  return withoutExtension(nameOf(path)).replace(/_p$/, "");
}

function ignoresExtension({ directory }: Target, path: string): boolean {
  return path.endsWith(".hh") && !directory.policies.isNew("CMP0100");
}

/** The targets with AUTOMOC that list a path. A source also stands, without its extension, for the headers beside it. */
const scanners = answeredOnce((model: Model) => {
  const index = new Map<string, Target>();
  for (const target of model.configuration.targets.filter(usesAutomoc)) {
    for (const { path } of sourcesOf(model, target)) index.set(isHeader(path) ? path : withoutExtension(path), target);
  }
  return index;
});

/** The files that rules take in, as those of `qt_wrap_cpp` do. */
const wrappedFiles = answeredOnce((model: Model) => {
  const dependencies = model.configuration.steps.flatMap((step) =>
    step.kind === "rule" ? dependenciesOf(model, step) : [],
  );
  return new Set(dependencies.flatMap((dependency) => (dependency.kind === "file" ? [dependency.path] : [])));
});

function scannerOf(model: Model, header: string): Target | undefined {
  const base = withoutExtension(header);
  const index = scanners(model);
  return index.get(header) ?? index.get(base) ?? index.get(base.replace(/_p$/, ""));
}

function isScanned(model: Model, header: string): boolean {
  const scanner = scannerOf(model, header);
  return scanner !== undefined && !ignoresExtension(scanner, header);
}

/** The classes that the target implements: their headers are listed, or named like one of its sources. */
function skippedHeadersOf(model: Model, target: Target): string[] {
  const { files } = model.configuration;
  const sources = compiledSourcesOf(model, target);
  const stems = new Set(sources.map(({ path }) => stemOf(path)));
  const candidates = new Set([
    ...sourcesOf(model, target)
      .map(({ path }) => path)
      .filter(isHeader),
    ...headersReachedBy(model, target).keys(),
  ]);
  const includesMocFile = (header: string): boolean =>
    sources.some(({ path }) =>
      scannedFile(model, path)?.directives.includes.some(
        ({ name }) => nameOf(name) === `moc_${withoutExtension(nameOf(header))}.cpp`,
      ),
    );
  return [...candidates].filter((header) => {
    if (!isWithin(header, SOURCE_ROOT) || isScanned(model, header)) return false;
    const content = files.read(header);
    if (content.status !== "read" || !declaresMetaObject(content)) return false;
    const hasOwnSource = [".cpp", ".cc", ".cxx"].some(
      (ending) => files.kind(withoutExtension(header) + ending) === "file",
    );
    if (!stems.has(stemOf(header)) && (hasOwnSource || implementedStems(model).has(stemOf(header)))) return false;
    if (headersReachedBy(model, target).get(header)?.isCertain === false) return false;
    const isLeftOut = ["SKIP_AUTOMOC", "SKIP_AUTOGEN"].some((name) =>
      isOn(sourceProperty(target.directory, header, name)),
    );
    return !isLeftOut && !wrappedFiles(model).has(header) && !includesMocFile(header);
  });
}

const implementedStems = answeredOnce(
  (model: Model) =>
    new Set(
      model.configuration.targets.flatMap((target) => compiledSourcesOf(model, target)).map(({ path }) => stemOf(path)),
    ),
);

function guessesOn(model: Model, target: Target, header: string): Premise[] {
  const guess = (reason: string): Premise[] => doubtIf(true, "unseen-code", reason);
  const name = nameOf(header);
  const unseen = model.configuration.gaps.find(({ call }) => call?.values.some((value) => value.includes(name)));
  if (unseen) return guess(`The header is given to ${unseen.description}, which could wrap it.`);
  if (sourcesOf(model, target).some(({ path }) => hasHole(path)))
    return guess("Some of the target's sources are not known.");
  const isOwn =
    scannerOf(model, header) || compiledSourcesOf(model, target).some(({ path }) => stemOf(path) === stemOf(header));
  const linksFiles = target.properties.get("LINK_LIBRARIES")?.some(({ value }) => !/^(?:-|Qt\d*::)/.test(value));
  return !isOwn && linksFiles ? guess("A library that the target links could hold the class.") : [];
}

function reportOn(model: Model, target: Target, header: string, all: readonly string[]): Report {
  const isPolicy = ignoresExtension(target, header);
  const why = isPolicy
    ? "it ends in .hh and CMP0100 is not NEW"
    : "it is neither listed nor beside a source of its name";
  const inclusion = headersReachedBy(model, target).get(header);
  const others = all.length > 1 ? ` The same holds for ${all.length - 1} more.` : "";
  return {
    at: target.nameArgument,
    message: `The Q_OBJECT class in ${quote(header)} does not link: AUTOMOC never scans the header, since ${why}.${others}`,
    related: inclusion ? [{ at: { span: inclusion.span, call: undefined }, label: "it is included here" }] : [],
    help: isPolicy ? "Set the policy CMP0100 to NEW." : `Add the header to the sources of ${quote(target.name)}.`,
    about: all,
    parts: all,
    harm: { in: [target] },
    premises: [...guessesOn(model, target, header)],
    fix: all.some((path) => ignoresExtension(target, path)) ? undefined : listHeaders(model, target, all),
  };
}

function listHeaders(model: Model, target: Target, headers: readonly string[]): Fix | undefined {
  const { call } = target;
  if (!isAsWritten(call) || !runsOnce(model, call) || !allows(call, "3.1")) return undefined;
  const words = allOf([spellTarget(model, target, call), "PRIVATE", ...headers.map((path) => spellFrom(call, path))]);
  return words && fixOf("List the header as a source", commandAfter(call.node, "target_sources", words));
}

import { fixOf, rewrite } from "../../edits/edits.js";
import { type TemplateValue, valuesInTemplate } from "../../parser/template-values.js";
import { respelledResultsOf } from "../../queries/code/index.js";
import { looksLikeOtherProject } from "../../queries/commands/index.js";
import { suppliersOf } from "../../queries/suppliers/index.js";
import {
  Call,
  defineLintRule,
  type Model,
  nameOf,
  partsOf,
  quote,
  type Report,
  type UnsetRead,
  unknownIf,
} from "../shared/index.js";
import { isSetOrTested } from "./variables/reads.js";
import { type Cause, causeInOtherBranch, causeOfUnset, unreadNamesake } from "./variables/unset-causes.js";

const LEFTOVER = "CMake drops the empty word, and no value of the project goes unused in its place.";
const MOST_UNSET_NAMES = 3;
const NEEDS_INTERPRETER = /^-|\.(?:py|pl|rb|lua|js|jar|tcl|awk|cmake|in|txt|json|xml|proto|[chly])$/;

function reportOf(at: Report["at"], name: string, outcome: string, place: string, cause: Cause): Report {
  const { because, form, ...rest } = cause;
  return {
    ...rest,
    at,
    message: `${outcome}, because ${because}.`,
    about: [name],
    parts: [name],
    harm: { form: `${place}-${form}` },
  };
}

/** What the reference would have been to its command, and what comes of its loss. */
function roleOf({ node, call }: UnsetRead): readonly [place: string, outcome: string] | undefined {
  const { name, expansions, args } = call;
  const at = expansions.findIndex((each) => each.node === node);
  const before = expansions[at - 1]?.node.text;
  if (before === "COMMAND" && /^(?:add_custom_\w+|add_test|execute_process)$/.test(name)) {
    const next = args.find((each) => each.node.start > node.start)?.value ?? "-";
    // Before a program, it is a launcher.
    const isLost = node.style === "quoted" || NEEDS_INTERPRETER.test(next) || /^[A-Z_]+$/.test(next);
    return isLost ? ["program", "The command has lost its program"] : undefined;
  }
  if (at < 1) return undefined;
  if (name === "target_link_libraries") return ["link", "Nothing is linked for this item"];
  if (/^(?:add_executable|add_library|target_sources)$/.test(name))
    return ["source", "No source is added for this item"];
  const keyword = partsOf(call).groups.findLast((group) => group.keyword.node.start < node.start);
  const isFile = name === "install" && /^(?:FILES|PROGRAMS)$/.test(keyword?.keyword.value ?? call.values[0] ?? "");
  return isFile ? ["install", "Nothing is installed for this item"] : undefined;
}

function* inCommands(model: Model): Generator<Report> {
  for (const read of model.configuration.variables.unsetReads) {
    const { name, node, call } = read;
    if (read.isComputed || call.isEmulated || node.text !== `\${${name}}`) continue;
    const role = roleOf(read);
    const cause = role && causeOfUnset(model, name, call);
    if (!cause) continue;
    const [place, outcome] = role;
    const report = reportOf({ span: node, call }, name, outcome, place, cause);
    const isItem = cause.form === "never-set" && (place === "link" || place === "source");
    const meant = isItem ? unreadNamesake(model, name, call) : undefined;
    if (meant) yield { ...report, related: [{ at: meant, label: "this sets a variable that nothing reads" }] };
    else yield isItem ? { ...report, harm: { effect: "none", because: LEFTOVER } } : report;
  }
}

function isLive({ configuration }: Model, { needs }: TemplateValue, call: Call): boolean {
  if (needs.length === 0) return true;
  const path = configuration.fileAccesses.findLast(({ argument }) => argument.call === call)?.path;
  const result = path === undefined ? undefined : configuration.files.read(path);
  const lines = result?.status === "read" ? result.text.split("\n").map((line) => line.trim()) : [];
  return needs.every((macro) => lines.includes(`#define ${macro}`) || lines.includes(`#define ${macro} 1`));
}

function* inTemplates(model: Model): Generator<Report> {
  for (const { call, template, names } of model.configuration.variables.unsetInTemplates) {
    const at = call.name === "configure_file" ? call.args[0] : undefined;
    if (call.isEmulated && call.node.name !== "configure_package_config_file") continue;
    for (const value of valuesInTemplate(template)) {
      const { name, breaksSyntax, isMacroBody } = value;
      if (!names.has(name) || !isLive(model, value, call)) continue;
      // A template that lacks many values serves another build system too, and a feature's macro needs none.
      const isOptional =
        !breaksSyntax && (names.size > MOST_UNSET_NAMES || /^(?:HAVE|HAS|USE|WITH|ENABLE)_/.test(name));
      if (isOptional) continue;
      const cause =
        causeOfUnset(model, name, call) ??
        (breaksSyntax || isMacroBody ? causeInOtherBranch(model, name, call, !breaksSyntax) : undefined);
      const outcome = `A value in ${at ? quote(nameOf(at.value)) : "the template"} is left empty`;
      if (!cause) continue;
      // A copy is often trimmed of the code that sets what it does not need.
      const folder = call.directory.source;
      const ofCopy = unknownIf(!breaksSyntax && looksLikeOtherProject(model, folder), "owner", { name: folder });
      yield reportOf(at ?? call, name, outcome, "template", { ...cause, premises: [...cause.premises, ...ofCopy] });
    }
  }
}

function* inOtherSpelling(model: Model): Generator<Report> {
  for (const { name, meant, node, call, search } of respelledResultsOf(model)) {
    if (model.configuration.variables.wasAssigned(name) || isSetOrTested(model, name)) continue;
    const absence = { kind: "absent", what: "variable", name, by: call } as const;
    const isOpen = suppliersOf(model, absence).some(
      ({ at }) => at !== search && !(at instanceof Call && at.values[0] === search.values[0]),
    );
    yield {
      at: { span: node, call },
      message: `The reference expands to nothing, because find_package(${search.values[0]}) sets ${quote(meant)}, and not ${quote(name)}.`,
      related: [{ at: search, label: "the package is looked for here" }],
      help: `Write ${quote(meant)}.`,
      about: [name],
      parts: [name],
      harm: { form: "other-spelling" },
      premises: isOpen ? [absence] : [],
      group: { key: name, label: "it is read here too" },
      fix: fixOf(`Write ${quote(meant)}`, rewrite(node, node.text.replaceAll(`{${name}}`, `{${meant}}`))),
    };
  }
}

export const unsetVariable = defineLintRule({
  id: "unset-variable",
  harm: "wrong-value",
  precision: "medium",
  summary:
    "A variable without a value stands for a program, a link item, a source, an installed file or a template's value.",
  evidence: "project",

  *check(model) {
    if (model.configuration.kind !== "project") return;
    yield* inOtherSpelling(model);
    yield* inCommands(model);
    yield* inTemplates(model);
  },
});

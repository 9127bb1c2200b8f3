import { textOf } from "../../../core/source.js";
import { isOtherSpelling, isTypingError } from "../../../core/typing-errors.js";
import {
  isParsedArgument,
  isSurelyCMakeVariable,
  mentionsOf,
  similarWrittenVariable,
} from "../../../queries/code/index.js";
import {
  type Argument,
  type Call,
  doubtIf,
  type Model,
  quote,
  type Report,
  type ReportPlace,
  type UnsetRead,
} from "../../shared/index.js";
import { alsoReads, meantByReader, pairOf, premisesOfUnset, setters, spelledOnPurpose, whereSet } from "./scope.js";

/** Global properties whose names look like those of variables. */
const PROPERTY =
  /^(?:CMAKE_)?(GENERATOR_IS_MULTI_CONFIG|ENABLED_LANGUAGES|TARGET_SUPPORTS_SHARED_LIBS)$|^(CMAKE_ROLE)$/;
/** The word after one of these is no variable. */
const TAKES_TEXT = /^(?:TARGET|COMMAND|POLICY|TEST|EXISTS|IS_\w+|MATCHES|\w*(?:EQUAL|LESS|GREATER))$/;

export function isSetOrTested(model: Model, name: string): boolean {
  const { assignments, others } = mentionsOf(model, name);
  return assignments + others > 0 || isParsedArgument(model, name);
}

function placeOfName({ name, node, call }: UnsetRead): ReportPlace {
  const at = textOf(node).indexOf(`\${${name}}`);
  const start = node.start + at;
  return { span: at < 0 ? node : { file: node.file, start, end: start + name.length + 3 }, call };
}

/** `set(Z_DIRS ${Z_DIR})` takes over what a package or the user gives under the other spelling. */
function respells({ name: command, node: { args } }: Call, name: string, meant: string): boolean {
  const onlyCopies = args.slice(1).every(({ text }) => /^\$\{\w+\}$/.test(text));
  const copiesIt = onlyCopies && args.some(({ text }) => text === `\${${name}}`);
  return command === "set" && args[0]?.text === meant && copiesIt && isOtherSpelling(name, meant);
}

function neverSet(model: Model, at: ReportPlace, name: string, meant: string, outcome: string): Report {
  return {
    at,
    message: `${outcome}, because ${quote(name)} is never set. Did you mean ${quote(meant)}?`,
    related: whereSet(model, meant),
    help: `Write ${quote(meant)}.`,
    parts: [name],
  };
}

function* propertyAsVariable(model: Model, at: ReportPlace, name: string): Generator<Report> {
  const property = PROPERTY.exec(name)?.slice(1).find(Boolean);
  if (!property || model.configuration.variables.wasAssigned(name) || mentionsOf(model, name).assignments > 0) return;
  yield {
    at,
    message: `${quote(name)} never has a value, because ${quote(property)} is a global property, and no variable.`,
    help: `Read it with get_property(<variable> GLOBAL PROPERTY ${property}).`,
  };
}

/** In swept code no value is known, so the text alone must show that the name is never set. */
function referencesIn({ configuration }: Model): readonly UnsetRead[] {
  if (configuration.kind !== "sweep") return configuration.variables.unsetReads;
  return configuration.calls.flatMap((call) =>
    call.node.args.flatMap((node) =>
      node.style === "bracket"
        ? []
        : [...node.text.matchAll(/(?<!\\)\$\{(\w+)\}/g)].map(([, name = ""]) => ({
            name,
            node,
            call,
            isComputed: false,
          })),
    ),
  );
}

export function* typosInReferences(model: Model): Generator<Report> {
  const { variables, kind } = model.configuration;
  for (const read of referencesIn(model)) {
    const { name, call } = read;
    if (read.isComputed || variables.wasAssigned(name)) continue;
    if (kind !== "sweep") yield* propertyAsVariable(model, placeOfName(read), name);
    const meant =
      (kind === "sweep" ? undefined : meantByReader(model, name, call)) ?? similarWrittenVariable(model, name);
    if (meant === undefined || isSetOrTested(model, name)) continue;
    // A loop's variable has no value in another file.
    const setter = setters(model).get(meant);
    if (setter?.name === "foreach" && setter.node.file !== call.node.file && mentionsOf(model, meant).assignments <= 1)
      continue;
    const premises = premisesOfUnset(model, name, meant, call);
    if (!premises) continue;
    const hasSigns =
      (alsoReads(call, meant) && !isSurelyCMakeVariable(meant)) ||
      [call, setters(model).get(meant) ?? call].some((each) => respells(each, name, meant));
    yield {
      ...neverSet(model, placeOfName(read), name, meant, "The reference expands to nothing"),
      premises: [...premises, ...spelledOnPurpose(hasSigns, name, meant)],
      group: pairOf(name, meant),
    };
  }
}

function bareNamesIn({ name, args, values }: Call): Argument[] {
  if (name !== "if" && name !== "elseif") return [];
  return args.filter(
    ({ value, node }, at) =>
      node.style === "unquoted" &&
      node.text === value &&
      /^[A-Za-z]\w*_\w+$/.test(value) &&
      !TAKES_TEXT.test(value) &&
      !TAKES_TEXT.test(values[at - 1] ?? "") &&
      values[at + 1] !== "IN_LIST",
  );
}

/** A condition may well test a switch that only users set, so it takes a typing error or the other spelling of an option. */
export function* typosInConditions(model: Model): Generator<Report> {
  const { calls, variables } = model.configuration;
  for (const at of calls.flatMap((call) => (call.name.endsWith("if") ? bareNamesIn(call) : []))) {
    const { value: name, call } = at;
    if (variables.wasAssigned(name)) continue;
    yield* propertyAsVariable(model, at, name);
    const meant = meantByReader(model, name, call);
    if (meant === undefined || isParsedArgument(model, name)) continue;
    const { references, assignments, others } = mentionsOf(model, name);
    const premises = assignments === 0 ? premisesOfUnset(model, name, meant, call) : undefined;
    if (!premises) continue;
    const isOfOption = setters(model).get(meant)?.name === "option" && isOtherSpelling(name, meant);
    const isSwitch = !isTypingError(name, meant) && (!isOfOption || call.values.includes(meant));
    const isMeant = isSwitch || references + others > 1;
    yield {
      ...neverSet(model, at, name, meant, "The test never sees a value"),
      premises: [...premises, ...doubtIf(isMeant, "spelling", "It may be a switch of its own, which users set.")],
    };
  }
}

export function* typosInTemplates(model: Model): Generator<Report> {
  const { fileAccesses, files, variables } = model.configuration;
  const seen = new Set<string>();
  for (const { action, path, argument } of fileAccesses) {
    const { call } = argument;
    if (action !== "track" || call.name !== "configure_file" || call.values.includes("COPYONLY")) continue;
    if (seen.has(path) || call.isEmulated) continue;
    seen.add(path);
    const content = files.read(path);
    if (content.status !== "read") continue;
    for (const name of new Set(content.text.match(/(?<=@)\w+(?=@)/g))) {
      const meant = variables.wasAssigned(name) ? undefined : meantByReader(model, name, call);
      const premises =
        meant === undefined || isSetOrTested(model, name) ? undefined : premisesOfUnset(model, name, meant, call);
      if (meant === undefined || !premises) continue;
      yield {
        ...neverSet(model, argument, name, meant, `@${name}@ in ${quote(path)} becomes nothing`),
        // A template often serves another build system too, which has names of its own.
        premises: [...premises, ...spelledOnPurpose(true, name, meant)],
      };
    }
  }
}

import type * as Sarif from "sarif";
import { fromBytes } from "../../core/bytes.js";
import { type Finding, isDoubtful, type LabelledSpan, type OfferedFix } from "../../core/findings.js";
import { groupBy } from "../../core/graphs.js";
import { BUILD_ROOT, relative, SOURCE_ROOT } from "../../core/paths.js";
import { lineOf } from "../../core/positions.js";
import { type Span, spanKey } from "../../core/source.js";
import { inertMarkdown } from "../shared/escape.js";
import { anchorOf, isInRepository, regionOf } from "../shared/places.js";
import { type LintReproduction, spellReproduction } from "../shared/reproduction.js";
import { messageWithConditions } from "../shared/wording.js";
import { lineHash } from "./line-hash.js";

/** GitHub keeps 100 locations of a result, the first one included, and 1,000 steps of a flow. */
const MOST_RELATED = 99;
const MOST_CALLS = 999;

/** GitHub reads a message as Markdown, and SARIF reads braces in it as placeholders. */
export function messageText(text: string): string {
  return inertMarkdown(text).replace(/[{}]/g, "$&$&");
}

function artifactOf(span: Span): Sarif.ArtifactLocation {
  const { path } = span.file;
  const bytes = isInRepository(span) ? relative(SOURCE_ROOT, path) : path.replace(BUILD_ROOT, "<build>");
  const percent = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return { uri: bytes.replace(/[^\w./~-]/g, percent) };
}

export function locationOf(span: Span): Sarif.Location {
  return { physicalLocation: { artifactLocation: artifactOf(span), region: regionOf(span) } };
}

function labelledLocation({ span, label }: LabelledSpan): Sarif.Location {
  return { ...locationOf(span), message: { text: messageText(label) } };
}

function relatedPlaces({ related }: Finding): LabelledSpan[] {
  const distinct = new Map(related.map((place) => [`${spanKey(place.span)} ${place.label}`, place]));
  return [...distinct.values()].filter(({ span }) => isInRepository(span)).slice(0, MOST_RELATED);
}

/** The calls from the outermost inwards, and then the finding itself. */
function flowOf({ span, message, callStack }: Finding): Sarif.CodeFlow {
  const steps = [{ span, label: message }, ...callStack.slice(0, MOST_CALLS)]
    .filter((step) => isInRepository(step.span))
    .reverse();
  const locations = steps.map((step, nestingLevel) => ({ location: labelledLocation(step), nestingLevel }));
  return { threadFlows: [{ locations }] };
}

function fixOf({ title, edits, risk }: OfferedFix): Sarif.Fix {
  const byFile = groupBy(edits, ({ span }) => artifactOf(span).uri);
  return {
    description: { text: messageText(risk === undefined ? title : `${title} (needs a review). ${risk}`) },
    properties: { isSafe: risk === undefined },
    artifactChanges: [...byFile].map(([uri, inFile]) => ({
      artifactLocation: { uri },
      replacements: inFile.map(({ span, text }) => ({
        deletedRegion: regionOf(span),
        insertedContent: { text: fromBytes(text) },
      })),
    })),
  };
}

/** An escape would change what a shell gets, so a command that needs one is left to the result's properties. */
function reproductionText({ command, expected }: LintReproduction): string {
  return messageText(command) === command ? `Reproduce: \`${command}\` ${messageText(expected)}` : "";
}

export function resultOf(finding: Finding, ruleIndex: number | undefined): Sarif.Result {
  const anchor = anchorOf(finding);
  const related = relatedPlaces(finding);
  const reproduce = spellReproduction(finding);
  const doubts = isDoubtful(finding)
    ? finding.doubts.map(({ code, reason, settle }) => ({ code, reason, settle }))
    : undefined;
  const paragraphs = [
    messageText(messageWithConditions(finding)),
    // GitHub shows a related location only where the message links to it.
    related.map(({ label }, at) => `- [${messageText(label)}](${at + 1})`).join("\n"),
    messageText(finding.help),
    reproduce && reproductionText(reproduce),
  ];
  return {
    ruleId: finding.rule,
    ruleIndex,
    level: finding.severity,
    message: { text: paragraphs.filter(Boolean).join("\n\n") },
    locations: [locationOf(anchor)],
    relatedLocations:
      related.length > 0 ? related.map((place, at) => ({ id: at + 1, ...labelledLocation(place) })) : undefined,
    codeFlows: finding.callStack.some(({ span }) => isInRepository(span)) ? [flowOf(finding)] : undefined,
    partialFingerprints: {
      primaryLocationLineHash: lineHash(anchor.file, lineOf(anchor.file, anchor.start)),
      "cmakeLint/v1": finding.fingerprint,
    },
    properties: doubts || reproduce ? { doubts, reproduce } : undefined,
    fixes: finding.fix ? [fixOf(finding.fix)] : undefined,
  };
}

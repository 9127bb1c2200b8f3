import { quote } from "../../core/display.js";
import { NEWEST_CMAKE, releaseNumber } from "../../core/versions.js";
import { Call, callOf, type Expansion, type Place } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { concerns, guardsOf, originsOf, Topic, variableOf } from "../../model/origins.js";
import type { KnownValue } from "../../model/premises.js";
import { soleReferenceIn } from "../../parser/references.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import { runsByOutsideSwitch } from "../../queries/code/index.js";
import {
  awaitsUserValue,
  MOST_STEPS,
  missesValueSetElsewhere,
  namesBlankSetting,
  partLeftToSetup,
  variableSetUnseen,
} from "../../queries/configuring/index.js";
import { premisesOf } from "../shared/claim.js";
import { defineDoubt, type Objection } from "../shared/doubt.js";

const RELEASE_TEST = /CMAKE_(?:M[AI][JN]OR_)?VERSION|^POLICY$/;

function wordsAt(place: Place): readonly Expansion[] {
  const { expansions } = callOf(place);
  return place instanceof Call ? expansions : expansions.filter(({ node }) => node === place.node);
}

function objectionToEmptiness(model: Model, call: Call, words: readonly Expansion[]): Objection | undefined {
  const vanished = words.filter(({ count }) => count === 0);
  if (!vanished[0]) return undefined;
  const isEmpty = `${quote(vanished[0].node.text)} is empty here`;
  const gap = model.configuration.gaps.findLast(
    (each) => each.variables === true && each.call && each.call.order < call.order,
  );
  if (gap) return { reason: `${isEmpty}, but ${gap.description} could set it.`, at: gap.call };
  if (vanished.some(({ origin }) => concerns(origin, Topic.unknown)))
    return { reason: `${isEmpty} only by what a check, a search or a program is assumed to give.` };
  if (runsByOutsideSwitch(model.configuration, call) || missesValueSetElsewhere(model, call))
    return { reason: `${isEmpty}, but may come with the choice that leads here.` };
  return undefined;
}

/** An undeclared variable whose trial value is a whole part of this argument. */
function variableWithMadeUpValue({ configuration: { flips } }: Model, at: Place): string | undefined {
  if (at instanceof Call || flips.size === 0) return undefined;
  const parts = at.value.split("/");
  for (const found of originsOf(at.origin, Topic.choice, MOST_STEPS)) {
    if (found.kind !== "choice" || found.isDeclared) continue;
    const value = flips.get(found.id);
    if (value !== undefined && /^(?:\d+|ON|OFF)$/.test(value) && parts.includes(value)) return variableOf(found);
  }
  return undefined;
}

/** The fatal error, stepped over earlier, whose condition tests a variable of these words. */
function refusalOfValue({ configuration }: Model, call: Call, words: readonly Expansion[]): Call | undefined {
  const isRead = ({ text }: ArgumentNode): boolean =>
    words.some(({ node }) => node.text.includes(`\${${soleReferenceIn(text) ?? text}}`));
  return configuration.gaps.find(
    ({ call: error }) => error?.name === "message" && error.order < call.order && error.guard?.node.args.some(isRead),
  )?.call;
}

function objectionTo(model: Model, { at, reads }: KnownValue): Objection | undefined {
  const [call, words] = [callOf(at), wordsAt(at)];
  const variable = variableSetUnseen(model, call, words);
  if (variable) return { reason: `${quote(variable)} has no value here, but CMake or unseen code may give it one.` };
  const part = at instanceof Call ? undefined : partLeftToSetup(model, at);
  if (part) return { reason: `${quote(part)} has no value here, and is for the user or a toolchain file to give.` };
  if ((call.name === "list" || call.name === "string") && concerns(reads, Topic.unknown))
    return { reason: "The value depends on what a check, a search or a program is assumed to give." };
  if (awaitsUserValue(model, call) || namesBlankSetting(model, call, reads))
    return { reason: "It reads a cache entry that the user is to fill in along with the option that leads here." };
  const refusal = refusalOfValue(model, call, words);
  if (refusal) return { reason: "It reads a value that the project has refused with a fatal error.", at: refusal };
  const given = variableWithMadeUpValue(model, at);
  if (given) return { reason: `The value of ${quote(given)} was made up, only to pass a condition.` };
  return objectionToEmptiness(model, call, words);
}

export const assumedValue = defineDoubt({
  code: "assumed-value",
  settle: "Give the variable its real value with -D.",

  find: (claim) =>
    premisesOf(claim, "value")
      .map((premise) => objectionTo(claim.model, premise))
      .find(Boolean),
});

function isForAnotherRelease({ configuration }: Model, { guard }: Call): boolean {
  if (configuration.kind !== "sweep") return (guard?.versionFloor ?? 0) > releaseNumber(NEWEST_CMAKE);
  return [...guardsOf(guard)].some(({ node }) => node.args.some(({ text }) => RELEASE_TEST.test(text)));
}

export const otherRelease = defineDoubt({
  code: "other-release",
  settle: "Configure with the release of CMake that the condition asks for.",

  find(claim) {
    if (!premisesOf(claim, "value").some(({ at }) => isForAnotherRelease(claim.model, callOf(at)))) return undefined;
    return { reason: "The code is for a release of CMake other than those that cmake-lint knows." };
  },
});

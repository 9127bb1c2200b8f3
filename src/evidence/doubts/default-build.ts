import { answeredOnce } from "../../model/answers.js";
import { Call, callOf } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { KnownValue } from "../../model/premises.js";
import { flippedChoicesAt } from "../../queries/configuring/index.js";
import { isEvidentTypo, likeliestSupplierOf, sourceOf } from "../../queries/suppliers/index.js";
import { premisesOf } from "../shared/claim.js";
import { defineDoubt } from "../shared/doubt.js";

/** FetchContent_Populate() runs none of the fetched code; the add_subdirectory() after it does. */
const firstFetchedProject = answeredOnce(({ configuration: { gaps } }: Model): Call | undefined => {
  const fetching = gaps.findIndex(({ call }) => call?.name.startsWith("fetchcontent_"));
  const later = fetching < 0 ? [] : gaps.slice(fetching);
  return later.find(({ call }) => /^(?:fetchcontent_makeavailable|add_subdirectory|include)$/.test(call?.name ?? ""))
    ?.call;
});

/** The first call that could have put files anywhere. */
const firstUnseenWriter = answeredOnce((model: Model): Call | undefined => {
  const { calls, gaps } = model.configuration;
  const download = calls.find(({ name, values }) => name === "file" && values[0] === "DOWNLOAD");
  const program = gaps.find((gap) => sourceOf(gap) === "program")?.call;
  return [download, program].flatMap((call) => call ?? []).sort((a, b) => a.order - b.order)[0];
});

/** A fetched project can change any cache entry, but no word that is written out. */
function isComputed({ at, reads }: KnownValue): boolean {
  const nodes = at instanceof Call ? at.node.args : [at.node];
  return reads !== undefined || callOf(at).name === "list" || nodes.some(({ text }) => text.includes("${"));
}

/** Maintainers would have noticed that their default build fails, so what the model could not follow weighs more. */
export const defaultBuild = defineDoubt({
  code: "default-build",
  settle: "Configure a clean checkout with no options: if the finding is true, that fails.",

  find(claim) {
    const { model, rule, calls } = claim;
    const [call] = calls;
    if (rule.severity !== "error" || !call || flippedChoicesAt(model, { call }).length > 0) return undefined;
    const absences = premisesOf(claim, "absent");
    if (absences.some((absence) => isEvidentTypo(absence) || likeliestSupplierOf(model, absence))) return undefined;
    const file = absences.find(({ what }) => what === "file");
    const value = premisesOf(claim, "value").find(isComputed);
    const [writer, fetched] = [file && firstUnseenWriter(model), value && firstFetchedProject(model)];
    const reason = "It would stop the default build, and";
    if (file && writer && (file.isDueAtEnd || writer.order < call.order))
      return { reason: `${reason} a download or a program that runs first could prevent it.`, at: writer };
    if (value && fetched && fetched.order < callOf(value.at).order)
      return { reason: `${reason} a project that is fetched first could prevent it.`, at: fetched };
    return undefined;
  },
});

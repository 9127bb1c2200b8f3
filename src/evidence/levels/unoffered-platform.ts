import { answeredPer } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import { concerns, Topic } from "../../model/origins.js";
import { isLeftOutOfManual } from "../../queries/configuring/index.js";
import type { Lowering } from "../shared/level.js";

const restsOnPlatform = answeredPer(
  (_, { guard, expansions }: Call): boolean =>
    concerns(guard, Topic.platform) || expansions.some(({ origin }) => concerns(origin, Topic.platform)),
);

/** The first configuration comes first, so a claim that holds there too keeps its level. */
export const unofferedPlatform: Lowering = ({ model, calls }) =>
  calls.some((call) => restsOnPlatform(model, call)) && isLeftOutOfManual(model)
    ? "It shows only on a platform that the project's README leaves out."
    : undefined;

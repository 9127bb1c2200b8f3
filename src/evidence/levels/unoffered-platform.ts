import { concerns, Topic } from "../../model/origins.js";
import { isLeftOutOfManual } from "../../queries/configuring/index.js";
import type { Lowering } from "../shared/level.js";

/** The first configuration comes first, so a claim that holds there too keeps its level. */
export const unofferedPlatform: Lowering = ({ model, calls }) => {
  const restsOnPlatform = calls.some(
    ({ guard, expansions }) =>
      concerns(guard, Topic.platform) || expansions.some(({ origin }) => concerns(origin, Topic.platform)),
  );
  return restsOnPlatform && isLeftOutOfManual(model)
    ? "It shows only on a platform that the project's README leaves out."
    : undefined;
};

import { releaseNumber } from "../../core/versions.js";
import type { Argument } from "../../model/call.js";
import { concerns, Topic } from "../../model/origins.js";

/** Whether the project promises that a CMake older than `version` can run this argument, and tests no version. */
export function reachesOlderCMake({ call, origin }: Argument, version: string): boolean {
  if (call.minimumVersion === undefined || releaseNumber(call.minimumVersion) >= releaseNumber(version)) return false;
  return !concerns(call.guard, Topic.cmakeVersion) && !concerns(origin, Topic.cmakeVersion);
}

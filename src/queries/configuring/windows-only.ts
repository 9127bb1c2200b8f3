import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { concerns, Topic } from "../../model/origins.js";

const WINDOWS_LIBRARY =
  /^(?:[\w-]+\.lib|d3d\d+|d3dcompiler|dxgi|dxguid|(?:kernel|user|gdi|shell|ole|advapi|comctl|comdlg|ws2_)32|shlwapi|winmm|ntdll)$/i;
const MICROSOFT_OPTION = /^\/(?:W[0-4X]|MP|EHsc|std:c\+\+\w+|permissive-|utf-8|bigobj)$/;

function needsWindows({ targetsByName }: Configuration, call: Call): boolean {
  const { name, values, guard } = call;
  const isLink = name === "target_link_libraries" || name === "link_libraries";
  if (!isLink && name !== "target_compile_options" && name !== "add_compile_options") return false;
  if (concerns(guard, Topic.platform | Topic.choice)) return false;
  const sign = isLink ? WINDOWS_LIBRARY : MICROSOFT_OPTION;
  const isCertain = (at: number): boolean => !concerns(call.args[at]?.origin, Topic.platform | Topic.choice);
  // A generator expression that spans several words may hold the condition.
  const isSplit = values.some((value) => value.includes("$<") && !value.endsWith(">"));
  return !isSplit && values.some((value, at) => sign.test(value) && !targetsByName.has(value) && isCertain(at));
}

/** Whether the project asks for a library or compiler option of Windows under no condition, and so builds nowhere else. */
export const buildsOnlyOnWindows = answeredOnce(({ configuration }: Model): boolean =>
  configuration.calls.some((call) => needsWindows(configuration, call)),
);

import { groupBy } from "../../core/graphs.js";
import type { Model } from "../../model/model.js";
import { type Premise, unknownIf } from "../../model/premises.js";
import type { Target } from "../../model/targets.js";
import { isCompiled } from "../../queries/targets/index.js";
import { includePathOf } from "../headers/compile-settings.js";
import { type ExternalFolder, externalFoldersOf } from "../headers/external-headers.js";
import { externalIncludesOf, type Inclusion } from "../headers/includes.js";
import { isNamedAfter, outsideSuppliersOf } from "../headers/outside-headers.js";
import { waitsFor } from "../order/order.js";
import { externalProjects } from "../reads/external-projects.js";
import { writersOf } from "../writes/writers.js";
import { defectsOf } from "./classify.js";
import { unordered } from "./defect.js";

export interface UnawaitedHeader extends ExternalFolder {
  readonly user: Target;
  readonly inclusion: Inclusion;
  readonly premises: readonly Premise[];
}

/** Which files an external project brings is not known, so an include is tied to it by name, or by nothing else having it. */
function* unawaitedBy(model: Model, user: Target): Generator<UnawaitedHeader> {
  const folders = externalFoldersOf(model, user);
  const isAwaited = ({ project }: ExternalFolder): boolean => waitsFor(model, user, project) === "yes";
  if (folders.every(isAwaited)) return;
  const inclusions = externalIncludesOf(model, user).filter(({ name }) =>
    includePathOf(model, user).search.paths.every((folder) => writersOf(model, `${folder}/${name}`).length === 0),
  );
  const outside = outsideSuppliersOf(model, user);
  const isOfAny = ({ name }: Inclusion): boolean =>
    [...folders.map(({ project }) => project.name), ...outside].some((supplier) => isNamedAfter(name, supplier));
  const byProject = groupBy(folders, ({ project }) => project);
  for (const [project, [first]] of byProject) {
    // A library that it takes from there shows the same missing order.
    const isTold = defectsOf(model, "named").some(
      (defect) => defect.kind === "unordered" && defect.user === user && defect.writer?.action === project.step,
    );
    if (isAwaited(first) || isTold) continue;
    const named = inclusions.find(({ name }) => isNamedAfter(name, project.name));
    const inclusion = named ?? (folders.some(isAwaited) ? undefined : inclusions.find((each) => !isOfAny(each)));
    if (!inclusion) continue;
    const isOpen = !named && (outside.length > 0 || byProject.size > 1);
    const premises = [...unordered(model, user), ...unknownIf(isOpen, "machine-header", { name: inclusion.name })];
    yield { ...first, user, inclusion, premises };
  }
}

/** For each target and each external project that it does not wait for, the first header that it takes from there. */
export function unawaitedExternalHeaders(model: Model): UnawaitedHeader[] {
  if (externalProjects(model).length === 0) return [];
  return model.configuration.targets.filter(isCompiled).flatMap((target) => [...unawaitedBy(model, target)]);
}

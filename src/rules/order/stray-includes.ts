import { isOn } from "../../core/truth.js";
import { graphOf, type Inclusion, includePathOf, unseenOrderOf, unwrittenBy } from "../../graph/index.js";
import { couldBeMadeUnseen, notMadeUnseen } from "../../queries/suppliers/index.js";
import { unseenSetterOf } from "../../queries/targets/index.js";
import { type Model, type Premise, propertyValue, type Target, unknownIf } from "../shared/index.js";

/** That nothing unseen puts the folder on the path, or a copy where the compiler does look. */
export function premisesOfStray(model: Model, target: Target, { name }: Inclusion): Premise[] {
  const places = includePathOf(model, target).search.paths.map((folder) => `${folder}/${name}`);
  const fillers = places.flatMap((path) =>
    graphOf(model)
      .fillers(path)
      .map(({ action }) => action),
  );
  const hidden = places.find((path) => couldBeMadeUnseen(model, path));
  const unseen = unseenSetterOf(model, target);
  const link = unseenOrderOf(model, target);
  return [
    ...unwrittenBy(fillers, name),
    ...(hidden === undefined ? [] : notMadeUnseen(model, hidden)),
    ...unknownIf(unseen ?? link, "include-path", { at: unseen?.call ?? link }),
  ].slice(0, 1);
}

/** AUTOUIC and AUTOMOC write their own copy, into a folder that they put on the path. */
export function isMadeByAutogen({ properties }: Target, { name }: Inclusion): boolean {
  const tool = /(?:^|\/)ui_[^/]+\.h$/.test(name) ? "AUTOUIC" : /moc_[^/]+\.cpp$|\.moc$/.test(name) ? "AUTOMOC" : "";
  return isOn(propertyValue(properties, tool));
}

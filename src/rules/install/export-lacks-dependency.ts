import { addTo } from "../../core/graphs.js";
import {
  type ExportedLink,
  exportedLinksOf,
  exportsOf,
  openExporterOf,
  unseenInstallerOf,
} from "../../queries/install/index.js";
import {
  answeredOnce,
  defineLintRule,
  type Export,
  type Model,
  notDoneBy,
  partsOf,
  quote,
  REFUSED,
  type Report,
  show,
  surestOf,
  type Target,
  unknownIf,
} from "../shared/index.js";

const exportsByTarget = answeredOnce((model: Model) => {
  const index = new Map<Target, Export[]>();
  for (const each of exportsOf(model))
    for (const target of new Set(each.members.map((member) => member.target))) addTo(index, target, each);
  return index;
});

interface Need extends ExportedLink {
  readonly user: Target;
  readonly needed: Target;
}

function needsOf(model: Model, { members, isInstalled }: Export): Need[] {
  const own = new Set(members.map(({ target }) => target));
  return [...own].flatMap((user) =>
    exportedLinksOf(model, user, isInstalled).flatMap((link) => {
      const needed = model.configuration.targetsByName.get(link.argument.value);
      const isChecked = link.way !== "nested";
      return isChecked && needed && !needed.isImported && !own.has(needed) ? [{ ...link, user, needed }] : [];
    }),
  );
}

function helpFor({ set, isInstalled }: Export, { needed, way }: Need): string {
  const name = show(needed.name);
  const add = set ? `Export it too, with install(TARGETS ${name} EXPORT ${show(set.value)})` : "List it in TARGETS too";
  return isInstalled && way === "interface"
    ? `${add}, or link it as $<BUILD_INTERFACE:${name}> if users do not need it.`
    : `${add}.`;
}

function reportOn(model: Model, each: Export, need: Need): Report | undefined {
  const { user, needed, argument, way } = need;
  const others = (exportsByTarget(model).get(needed) ?? []).filter((other) => other.isInstalled === each.isInstalled);
  const spellings = new Set(others.map(({ set, namespace, path }) => `${set?.value ?? path} ${namespace}`));
  if (spellings.size === 1) return undefined;
  const place = each.isInstalled ? "export set that is installed" : "export() call";
  const fault =
    others.length > 0 ? "is exported in several ways, between which CMake cannot choose" : `is in no ${place}`;
  const openCall = openExporterOf(model) ?? exportsOf(model).find(({ isOpen, set }) => isOpen && !set)?.call;
  return {
    at: each.set ?? each.call,
    message: `CMake stops: the exported ${quote(user.name)} needs ${quote(needed.name)}, which ${fault}.`,
    related: [
      {
        at: argument,
        label: `${quote(user.name)} ${way === "property" ? "asks about" : "links"} ${quote(needed.name)} here`,
      },
      { at: needed.nameArgument, label: `${quote(needed.name)} is created here` },
      ...others.map(({ call }) => ({ at: call, label: "it is exported here" })),
    ],
    help: others.length > 0 ? "Export it in one set, under one namespace." : helpFor(each, need),
    about: [`export of ${needed.name}`],
    group: { key: needed.name, label: "this export needs it too" },
    premises: [
      ...unknownIf(openCall, "list", { at: openCall }),
      ...notDoneBy(unseenInstallerOf(model, needed.name, argument.value), "export it"),
    ],
  };
}

export const exportLacksDependency = defineLintRule({
  id: "export-lacks-dependency",
  harm: "stops",
  precision: "high",
  evidence: "project",
  shownBy: REFUSED,
  summary: "An exported target needs a target of the project that is not exported.",

  *check(model) {
    for (const each of exportsOf(model)) {
      // A file that is built up piece by piece is not checked.
      if (partsOf(each.call).has("APPEND")) continue;
      const [report, ...rest] = needsOf(model, each).flatMap((need) => reportOn(model, each, need) ?? []);
      if (!report) continue;
      const [first, ...others] = surestOf([report, ...rest]);
      const links = others.flatMap(({ related = [] }) => related.slice(0, 1));
      const more = new Map(links.map((link) => [link.label, link]));
      more.delete(first.related?.[0]?.label ?? "");
      yield { ...first, related: [...(first.related ?? []), ...more.values()] };
    }
  },
});

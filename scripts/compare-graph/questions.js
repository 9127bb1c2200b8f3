// Each question is put about all that either side knows, so that a difference shows in both directions.
import { show } from "../../src/core/display.js";
import { BUILD_ROOT, foldersUpFrom, isInSourceOrBuildTree, isWithin, SOURCE_ROOT } from "../../src/core/paths.js";
import { CONFIGURE } from "../../src/graph/order/actions.js";
import { outputsOf } from "../../src/queries/targets/index.js";
import { forGoal, forOrder, forReconfigure, forRerun, forWriter } from "./excuses.js";

/** The name under which CMake runs a custom target. No such file is written. */
const HANDLE = /\/CMakeFiles\/[^/]+$/;

const answerOf = (isSo) => (isSo ? "yes" : "no");

function nameOf(model, action) {
  return `${action.timing ?? action.kind} '${show(action.target?.name ?? outputsOf(model, action)[0]?.path ?? "")}'`;
}

/** The files that Ninja's statements make, objects aside, or that the graph knows a writer of. */
function writtenFiles({ graph, ninja }) {
  const outputs = [...ninja.work].flatMap(({ outputs, isCompile }) => (isCompile ? [] : outputs));
  const made = outputs.filter((file) => !HANDLE.test(file)).map((file) => ninja.toVirtual(file));
  return new Set([...made, ...graph.writtenFiles()]);
}

function knownFiles(sides, inputs) {
  const paths = [...inputs.map((file) => sides.ninja.toVirtual(file)), ...sides.graph.readFiles()];
  return [...new Set(paths)].filter(isInSourceOrBuildTree);
}

/** Whether a step or a link is declared to make the file, and whether both sides mean the same one. */
function* writers(sides) {
  const { graph, ninja } = sides;
  for (const path of writtenFiles(sides)) {
    const maker = ninja.makerOf(path);
    const declarers = graph
      .writers(path)
      .flatMap(({ action, basis }) => (basis === "declared" && action !== CONFIGURE ? action : []))
      .filter((action) => graph.goalOf(action) !== "none");
    const isSame = declarers.some((action) => ninja.statements.get(action)?.includes(maker));
    const real = isSame || ninja.work.has(maker);
    yield {
      ours: answerOf(real ? isSame : declarers.length > 0),
      real,
      about: () => `this step or link makes ${show(path)}`,
      excuse: () => forWriter(sides, path, declarers),
    };
  }
}

/** Every pair of actions that have commands. An event and its link are one statement, with no order to read. */
function* order(sides) {
  const { model, graph, ninja } = sides;
  const working = [...ninja.statements].filter(([, statements]) => statements.some((each) => ninja.work.has(each)));
  for (const [reader, statements] of working) {
    const done = statements.map((statement) => ninja.before(statement));
    for (const [writer, theirs] of working) {
      if (writer.kind === "compile" || theirs.some((each) => statements.includes(each))) continue;
      yield {
        ours: graph.runsBefore(writer, reader, "ninja"),
        real: done.every((before) => theirs.some((each) => before.has(each))),
        about: () => `${nameOf(model, writer)} runs before ${nameOf(model, reader)}`,
        excuse: () => forOrder(sides, writer, reader),
      };
    }
  }
}

/** Every action and file. A generated file changes when its statement runs, and a folder when a file in it does. */
function* reruns(sides) {
  const { model, graph, ninja } = sides;
  const inputs = [...ninja.work].flatMap(({ inputs }) => inputs.filter((file) => !file.includes("/CMakeFiles/")));
  const paths = knownFiles(sides, [...inputs, ...Array.from(writtenFiles(sides), (path) => ninja.toReal(path))]);
  for (const [reader, statements] of ninja.statements) {
    const triggers = ninja.triggersOf(statements);
    const makers = ninja.makersOf(triggers);
    const folders = new Set([...triggers].flatMap((file) => foldersUpFrom(ninja.toVirtual(file))));
    const behind = new Set([...statements, ...makers]);
    for (const path of paths) {
      const maker = ninja.makerOf(path);
      if (statements.includes(maker)) continue;
      const real = folders.has(path) || (makers.has(maker) && ninja.work.has(maker));
      yield {
        ours: graph.rerunsOn(reader, path),
        real,
        about: () => `${nameOf(model, reader)} reruns on ${show(path)}`,
        excuse: () => forRerun(sides, { reader, path, real, triggers, behind }),
      };
    }
  }
}

/** Every checked-in file. */
function* reconfigures(sides) {
  const { graph, ninja } = sides;
  const { inputs } = ninja.makerOf(`${BUILD_ROOT}/build.ninja`) ?? {};
  const watched = new Set(inputs);
  for (const path of inputs ? knownFiles(sides, inputs).filter((each) => isWithin(each, SOURCE_ROOT)) : []) {
    const real = watched.has(ninja.toReal(path));
    const about = () => `CMake reruns on ${show(path)}`;
    yield { ours: graph.rerunsOn(CONFIGURE, path), real, about, excuse: () => forReconfigure(path) };
  }
}

function* goals(sides) {
  const { model, graph, ninja } = sides;
  const usual = ninja.makersOf(ninja.graph.filesBefore([`${ninja.build}/all`]));
  for (const action of ninja.actions) {
    const statements = ninja.statements.get(action) ?? [];
    // A target may have nothing but the objects of others.
    if (action.kind === "compile" && statements.length === 0) continue;
    const goal = graph.goalOf(action);
    const answer = (ours, real, who) => {
      const about = () => `${who} runs ${nameOf(model, action)}`;
      return { ours: answerOf(ours), real, about, excuse: () => forGoal(sides, action) };
    };
    yield answer(goal !== "none", statements.length > 0, "some goal");
    yield answer(
      goal === "default",
      statements.some((each) => usual.has(each)),
      "the default build",
    );
  }
}

export const QUESTIONS = { writers, order, reruns, reconfigures, goals };

// How many of the labelled findings were false, or not worth a look? It runs no linter.
import { groupBy } from "../figures.js";
import { readLabels } from "../labels.js";

/** Percentages among the labels, and among all the findings that they were drawn from. */
export function sharesOf(labels) {
  const percent = (verdicts, weightOf) => {
    const sum = (rows) => rows.reduce((total, row) => total + weightOf(row), 0);
    return Math.round((1000 * sum(labels.filter(({ verdict }) => verdicts.includes(verdict)))) / sum(labels)) / 10;
  };
  const [once, byWeight] = [() => 1, ({ weight }) => Number(weight || 1)];
  return {
    labels: labels.length,
    "% false": percent(["false"], once),
    "% false or noise": percent(["false", "noise"], once),
    "% false, weighted": percent(["false"], byWeight),
    "% false or noise, weighted": percent(["false", "noise"], byWeight),
  };
}

export function shares(words, { table, ignore = "" }) {
  const labels = readLabels(table, words).filter(({ rule }) => !ignore.split(",").includes(rule));
  const levels = groupBy(labels, ({ level }) => level && `all ${level}s`);
  const groups = [...groupBy(labels, ({ rule }) => rule), ...[...levels].filter(([name]) => name), ["all", labels]];
  console.table(Object.fromEntries(groups.map(([name, rows]) => [name, sharesOf(rows)])));
}

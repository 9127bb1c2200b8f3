// Runs Microsoft's validator with GitHub's rules on. The validator itself exits 0 whatever it finds.
// usage: node validate-sarif.js FILE
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import validator from "@microsoft/sarif-multitool";

const file = process.argv[2];
const report = `${file}.validation.sarif`;
const policy = fileURLToPath(new URL("sarif-policy.xml", import.meta.url));
execFileSync(validator, ["validate", file, "--rule-kind", "Sarif;Ghas", "-c", policy, "-o", report]);

const [{ results, tool, invocations }] = JSON.parse(readFileSync(report, "utf8")).runs;
const levelOf = ({ level, ruleIndex }) => level ?? tool.driver.rules[ruleIndex].defaultConfiguration?.level;
const errors = results.filter((result) => levelOf(result) === "error");
for (const { ruleId, message } of errors) console.log(ruleId, message.id, ...(message.arguments ?? []));
console.log(`${errors.length} errors`);
process.exitCode = errors.length === 0 && invocations.every(({ executionSuccessful }) => executionSuccessful) ? 0 : 1;

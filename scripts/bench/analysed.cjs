// Loaded before the command, to leave the file `analysed` in the working directory if the cache had no answer.
// The launcher exports the script of the main bundle only once it has loaded that.
process.on("exit", () => {
  if (process.mainModule.exports.script) require("node:fs").writeFileSync("analysed", "");
});

import type { ToolDescriptions } from "./description.js";

export const INTERPRETERS: ToolDescriptions = {
  "sh bash dash zsh ksh ash": { includes: "shell", traits: ["shell", "takes-code"] },
  "csh tcsh fish cmd powershell pwsh": { traits: ["shell", "takes-code"] },
  "python py pypy pypy3": { includes: "python", traits: ["interpreter", "takes-code"] },
  perl: { "search-path": "-I", includes: "perl", traits: ["interpreter", "takes-code"] },
  "ruby node nodejs lua luajit tclsh php rscript": { traits: ["interpreter", "takes-code"] },
  java: { traits: ["takes-code"] },
  xargs: { traits: ["takes-code", "o-is-no-output"] },

  env: {},
  "exec time nice nohup call ccache sccache xcrun": { traits: ["wrapper"] },
  "wine wine64": { traits: ["wrapper", "emulator"] },
  ssh: { traits: ["passes-to-shell", "o-is-no-output"] },
  "adb wsl docker podman su eval watch parallel": { traits: ["passes-to-shell"] },
};

import { isInFolderAddedTwice } from "../../queries/configuring/flipped-choices.js";
import { defineDoubt } from "../doubt.js";

export const folderAddedTwice = defineDoubt({
  code: "folder-added-twice",
  settle: "Pin the options that go together with -D or --preset.",

  find({ model, calls }) {
    const call = calls.find((each) => isInFolderAddedTwice(model, each));
    return (
      call && {
        reason: "Two options each add this folder, and are probably not meant together.",
        at: call.directory.call,
      }
    );
  },
});

import { defineCommand } from "inkblock";
import { ALONE } from "../host.ts";

/** `relay` and its subcommands, whose code is loaded only when they run. */
export default defineCommand((relay, tools) => {
  relay.allowExcessArguments(false).action(() =>
    tools.serve({
      only: ({ id, kind }) => id === "relay" || kind === "transport",
      flags: ["relay", ALONE],
    })
  );
});

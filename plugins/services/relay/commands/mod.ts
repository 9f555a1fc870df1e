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

  relay.command("import")
    .description("add the events of an export to the store")
    .argument("<source>", "a .jsonl or .json file, plain or compressed, or - for standard input")
    .action(async (source: string) => {
      const { runImport } = await import("./import.ts");
      await runImport(source, tools.dataDir());
    });

  relay.command("export")
    .description("write every stored event to a file")
    .argument(
      "<file>",
      "a name that ends in .jsonl or .json, then .gz or .xz; - for standard output",
    )
    .action(async (file: string) => {
      const { runExport } = await import("./export.ts");
      await runExport(file, tools.dataDir());
    });
});

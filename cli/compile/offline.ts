import { randomBytes } from "node:crypto";
import { dirname, join } from "node:path";
import type { Label } from "../kiosk/embedded.ts";
import { runProgram } from "./program.ts";

/** Packs a staged folder and this machine's Deno behind a shell script that unpacks and starts them. */
export async function packOffline(app: string, out: string, label: Label): Promise<void> {
  const work = dirname(app);
  const name = `kiosk-${randomBytes(8).toString("hex")}`;
  await Deno.mkdir(join(work, name));
  await Deno.rename(app, join(work, name, "app"));
  await Deno.copyFile(Deno.execPath(), join(work, name, "deno"));
  await runProgram("tar", ["-czf", "payload.tgz", name], work);

  const template = await Deno.readTextFile(new URL("launcher.sh", import.meta.url));
  const launcher = template
    .replace("@LABEL@", JSON.stringify(label))
    .replace("@NAME@", name)
    .replace("@FIRST_PAYLOAD_LINE@", String(template.split("\n").length));
  await Deno.writeTextFile(out, launcher, { mode: 0o755 });
  await Deno.writeFile(out, (await Deno.open(join(work, "payload.tgz"))).readable, {
    append: true,
  });
}

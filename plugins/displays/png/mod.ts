import { basename, dirname, join } from "node:path";
import { defineDisplay, type Depth, encodePng, fileErrorOf } from "inkblock";

export default defineDisplay<{ depth: Depth }>({
  open: ({ target, options }) => ({
    async show({ bitmap }): Promise<void> {
      const png = await encodePng(bitmap, options.depth);
      await (target === "-" ? writeToStdout(png) : replaceFile(target, png)).catch((error) => {
        throw new Error(`Cannot write ${target}: ${fileErrorOf(error)}`);
      });
    },
  }),
});

async function writeToStdout(bytes: Uint8Array): Promise<void> {
  for (let sent = 0; sent < bytes.length;) sent += await Deno.stdout.write(bytes.subarray(sent));
}

/** By a rename, so that a reader finds the old picture or the new one, and never half of either. */
async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const existing = await Deno.stat(path).catch(() => undefined);
  if (existing && !existing.isFile) throw new Error("it is not a plain file");
  const draft = join(dirname(path), `.${basename(path)}.new`);
  await Deno.writeFile(draft, bytes);
  await Deno.rename(draft, path);
}

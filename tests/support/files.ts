import { dirname, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname!, "../..");

/** A temporary folder, holding the given files. */
export function tempDir(files: Record<string, string | Uint8Array> = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "inkblock-" }));
  const write = (name: string, content: string | Uint8Array) => {
    const file = join(path, name);
    Deno.mkdirSync(dirname(file), { recursive: true });
    Deno.writeFileSync(
      file,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    return file;
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { path, write, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

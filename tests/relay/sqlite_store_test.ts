import assert from "node:assert/strict";
import { join } from "node:path";
import { tempDir } from "../support/files.ts";
import { runRelay } from "./support/relay.ts";
import { storeSuite } from "./support/store_suite.ts";

Deno.test("the SQLite store", async (t) => {
  using folder = tempDir();
  await storeSuite(
    t,
    () => Promise.resolve({ kind: "sqlite", path: join(folder.path, crypto.randomUUID()) }),
  );
});

Deno.test("a damaged store refuses the start, and is left as it is", async () => {
  using folder = tempDir();
  const [path, junk] = [join(folder.path, "relay.sqlite"), "not a database ".repeat(100)];
  await Deno.writeTextFile(path, junk);
  await assert.rejects(runRelay({}, { dataDir: folder.path }), /relay\.sqlite: .*not a database/);
  assert.equal(await Deno.readTextFile(path), junk);
});

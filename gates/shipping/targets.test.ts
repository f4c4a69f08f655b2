// The other forms in which TypeScript is shipped.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { build as vite } from "vite";
import { shownByPage } from "./browser.ts";
import { build, repository, run, shop, work, write } from "./support.ts";

const checkout = join(shop, "checkout");
const expected = readFileSync(join(shop, "expected.txt"), "utf8");

function website(library: string): string {
  const text = readFileSync(join(shop, "website/main.ts"), "utf8");
  return text.replace('"checkout"', JSON.stringify(library));
}

test("sources run with no build", () => {
  build(checkout, "ts-zero-build", "sources");
  write({ "sources/main.ts": website("checkout") });
  run(["tsc"], { in: "sources" });
  for (const host of [["node"], ["deno", "run", "--no-prompt"], ["bun"]]) {
    assert.equal(run([...host, "main.ts"], { in: "sources" }), expected);
  }
});

test("JSR would take the package", () => {
  const kit = join(repository, "fixtures/libraries/kit.mochi");
  for (const [name, source] of Object.entries({ checkout, kit })) {
    build(source, "jsr", `jsr/${name}`);
    const command = ["deno", "publish", "--dry-run"];
    const printed = run(command, { in: `jsr/${name}` });
    assert.match(printed, /Dry run complete/);
    assert.doesNotMatch(printed, /warning|mochi-manifest/);
  }
});

test("a bundle is one module, which a browser runs", async () => {
  build(checkout, "browser-bundle", "page");
  write({
    "page/main.ts": website("./checkout.js"),
    "page/index.html": `<meta charset="utf-8"><pre></pre>
      <script>console.log = (line) => document.querySelector("pre").append(line, "\\n");</script>
      <script type="module" src="./main.ts"></script>`,
  });
  const bundle = readFileSync(join(work, "page/checkout.js"), "utf8");
  assert.equal(bundle.trimEnd().split("\n").length, 2);
  assert.doesNotMatch(bundle, /\bimport\b/);
  assert.equal(await shownByPage("page"), expected);
});

/** Agents, tasks, the network, models, `extern` and the math functions. */
const OPTIONAL_FILES =
  /^(agent|async|cassette|channel|context|events|fetch|foreign|http|listeners|math|model|network|outside|queue|scheduler|tasks)/;
const runtime = join(repository, "runtime-ts/src");

test("a page that uses all the core of the runtime is under 30 KiB gzipped", async (t) => {
  const files = readdirSync(runtime).filter((it) => !OPTIONAL_FILES.test(it));
  const size = await pageSize("core", files);
  t.diagnostic(`core: ${size} bytes`);
  assert.ok(size < 30 * 1024, `${size} bytes`);
});

test("a page that uses the whole runtime is under 55 KiB gzipped", async (t) => {
  const size = await pageSize("all", readdirSync(runtime));
  t.diagnostic(`everything: ${size} bytes`);
  assert.ok(size < 55 * 1024, `${size} bytes`);
});

async function pageSize(name, files) {
  const lines = await Promise.all(
    files.sort().map(async (file) => {
      const path = join(runtime, file);
      const names = Object.keys(await import(pathToFileURL(path).href)).join();
      return `import {${names}} from ${JSON.stringify(path)}; use(${names});`;
    }),
  );
  write({ [`${name}/all.js`]: lines.join("\n") });
  const input = join(work, name, "all.js");
  const external = (path) =>
    path.endsWith(".ts") && !files.includes(basename(path));
  await vite({
    root: join(work, name),
    logLevel: "warn",
    build: {
      rolldownOptions: {
        input,
        external,
        output: { entryFileNames: "all.js" },
      },
    },
  });
  // Node's own zlib packs differently from one processor to the next.
  run(["gzip", "-9", "-n", `${name}/dist/all.js`]);
  return statSync(join(work, name, "dist/all.js.gz")).size;
}

// Executables and packages for Linux, under the system's own tools.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { promisify } from "node:util";
import { binary, run, work, write } from "./support.ts";

const machine = run(["uname", "-m"]).trim();
const debianMachine = run(["dpkg", "--print-architecture"]).trim();
const asRoot = process.getuid?.() === 0 ? [] : ["unshare", "--map-root-user"];
const GREETING = "hello 1.5 [1, 2]\n";

write({
  "hello/main.mochi": 'print("hello", 1.5, [1, 2])\n',
  "hello/LICENSE": "Ours.\n",
  "hello/mochi.toml": `version = "1.0.0-rc.1"
description = "Greets\\nEssential: yes"
author = "Zoë <zoe@example.com>"
license = "MIT"
`,
});

function build(cache: string, ...args: string[]): string {
  const env = { MOCHI_CACHE: join(work, cache) };
  return run([binary, "build", "hello", ...args], { env });
}

function ship(form: string, folder = form, cache = "cache"): void {
  const flags = ["--target", "swift-linux", "--static", "--output", form];
  build(cache, ...flags, "-o", folder);
}

/** In a root that has `/proc`, and nothing else of the system. */
function runAlone(root: string, command: string): string {
  mkdirSync(join(work, root, "proc"), { recursive: true });
  const isolation = ["--pid", "--fork", `--root=${root}`, "--mount-proc"];
  return run([...asRoot, "unshare", ...isolation, command]);
}

test("a static hello is small, and needs nothing installed", (t) => {
  assert.match(
    build("cache", "-o", "alone/hello"),
    /static, with (musl|glibc)/,
  );
  const { size } = statSync(join(work, "alone/hello"));
  t.diagnostic(`hello: ${size} bytes`);
  assert.ok(size < 12_000_000, `${size} bytes`);
  assert.equal(runAlone("alone", "/hello"), GREETING);
});

test("the deb installs, runs and goes", () => {
  ship("deb");
  const deb = `deb/hello_1.0.0~rc.1_${debianMachine}.deb`;
  write({ "debian/var/lib/dpkg/status": "" });
  const dpkg = [...asRoot, "dpkg", "--root=debian", "--log=dpkg.log"];
  assert.doesNotMatch(run([...dpkg, "--install", deb]), /warning/);
  assert.equal(runAlone("debian", "/usr/bin/hello"), GREETING);
  const description = run(["dpkg-deb", "--field", deb, "Description"]);
  assert.equal(description, "Greets Essential: yes\n");
  run([...dpkg, "--remove", "hello"]);
  run(["test", "!", "-e", "debian/usr/bin/hello"]);
});

test("rpm reads, installs and verifies the rpm", () => {
  ship("rpm");
  const file = join(work, `rpm/hello-1.0.0~rc.1-1.${machine}.rpm`);
  const rpm = [...asRoot, "rpm", `--root=${join(work, "fedora")}`];
  assert.match(run([...rpm, "--checksig", file]), /digests OK/);
  assert.match(run([...rpm, "-qpi", file]), /License +: MIT/);
  run([...rpm, "--install", file]);
  assert.equal(run([...rpm, "--verify", "hello"]), "");
  assert.equal(runAlone("fedora", "/usr/bin/hello"), GREETING);
});

test("the tarball and the folder for Docker hold the program", () => {
  ship("tar");
  run(["tar", "-xzf", `hello-linux-${machine}.tar.gz`], { in: "tar" });
  assert.equal(runAlone("tar/hello", "/hello"), GREETING);
  assert.equal(run(["cat", "tar/hello/LICENSES/LICENSE"]), "Ours.\n");
  ship("docker");
  assert.match(
    run(["cat", "docker/Dockerfile"]),
    /\$TARGETARCH\/hello \/hello/,
  );
  assert.equal(runAlone(`docker/${debianMachine}`, "/hello"), GREETING);
});

test("a second build, in another folder, gives the same bytes", () => {
  for (const form of ["deb", "rpm", "tar"]) {
    ship(form, `again/${form}`, "another cache");
    const hashes = (folder: string) =>
      readFileSync(join(work, folder, ".mochi-manifest"), "utf8");
    assert.equal(hashes(`again/${form}`), hashes(form));
  }
});

test("without --static it takes the system's C library", () => {
  build("cache", "--target", "swift-linux", "-o", "shared");
  const program = join(work, `shared/hello-linux-${machine}`);
  assert.equal(run([program]), GREETING);
  const needed = run(["readelf", "--dynamic", program]);
  assert.match(needed, /libc\.so/);
  assert.doesNotMatch(needed, /libswift/);
});

test("a program that makes requests needs libcurl, and says so", async (t) => {
  write({ "asks.mochi": "print(fetch input() as string)\n" });
  const asks = (args: string[], status = 0) =>
    run([binary, "build", "asks.mochi", ...args], {
      env: { MOCHI_CACHE: join(work, "cache") },
      status,
    });
  const linux = ["--target", "swift-linux", "-o", "asks-deb"];
  asks([...linux, "--output", "deb"]);
  const [deb] = readdirSync(join(work, "asks-deb")).filter((x) =>
    x.endsWith(".deb")
  );
  const needs = run(["dpkg-deb", "--field", `asks-deb/${deb}`, "Depends"]);
  assert.match(needs, /^ca-certificates, libc6, libcurl4, /);
  if (!asks(["-o", "asks"]).includes("static, with musl")) {
    assert.match(
      asks([...linux, "--static"], 1),
      /needs Swift's static Linux SDK/,
    );
  }

  const server = createServer((_, response) => response.end("a reply"));
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close());
  const running = promisify(execFile)(join(work, "asks"));
  const { port } = server.address() as AddressInfo;
  running.child.stdin?.end(`http://127.0.0.1:${port}\n`);
  assert.equal((await running).stdout, "a reply\n");
});

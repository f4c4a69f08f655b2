// Builds a Mochi program or its baseline as its users would, and gives the command that runs it.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { run, type Settings, type Target } from "./measure.ts";

export const TARGET_NAMES: Readonly<Record<Target, string>> = {
  node: "Node",
  bun: "Bun",
  swift: "Swift",
};

export function transpiled(
  source: string,
  name: string,
  target: Target,
  { mochi, work }: Settings,
): string[] {
  const language = target === "swift" ? "swift" : "ts";
  const folder = join(work, name, language);
  run({
    command: [mochi, "transpile", source, "--to", language, "--output", folder],
  });
  if (target !== "swift") return script(join(folder, "src", "main.ts"), target);
  return swiftProduct(folder);
}

export function swiftProduct(folder: string): string[] {
  run({
    command: [
      "swift",
      "build",
      "--configuration",
      "release",
      "--package-path",
      folder,
    ],
    limitSeconds: 600,
  });
  const manifest = readFileSync(join(folder, "Package.swift"), "utf8");
  const product = /name: "(.+?)"/.exec(manifest)?.[1] ?? "";
  return [join(folder, ".build", "release", product)];
}

export function baseline(
  workload: string,
  name: string,
  target: Target,
  { work }: Settings,
): string[] {
  const folder = join(work, name, "baseline");
  mkdirSync(folder, { recursive: true });
  // Workloads that differ only in their input share the one beside their folders.
  const source = (file: string): string =>
    join(workload, existsSync(join(workload, file)) ? "." : "..", file);
  if (target === "swift") {
    const binary = join(folder, "baseline");
    run({
      command: ["swiftc", "-O", source("baseline.swift"), "-o", binary],
    });
    return [binary];
  }
  // Without this, Node would lose time in finding out what kind of module it is.
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
  copyFileSync(source("baseline.ts"), join(folder, "baseline.ts"));
  return script(join(folder, "baseline.ts"), target);
}

export function script(path: string, runtime: "node" | "bun"): string[] {
  return runtime === "node"
    ? ["node", "--no-warnings", path]
    : ["bun", "run", path];
}

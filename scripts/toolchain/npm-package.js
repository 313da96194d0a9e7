// Builds the npm package from bindings/js, and the wasm modules as they stand.
import { copyFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runNpm, runPackage } from "./packages.js";
import { ROOT, say } from "./shell.js";
import { GENERATED } from "./wasm.js";

const PACKAGE = join(ROOT, "bindings", "js");
const SOURCE = join(PACKAGE, "src");

/** In the site, Vite makes the worker and serves the modules. Others' programs may have no Vite. */
const STANDALONE = new Map([
  ["./worker?worker&inline", join(SOURCE, "standalone", "spawn.ts")],
  ["./bytes", join(SOURCE, "standalone", "bytes.ts")],
]);

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

async function bundle({ build: options, ...config }) {
  // Imported only now, because it needs the npm packages.
  const { build } = await import("vite");
  const common = { root: PACKAGE, configFile: false, logLevel: "warn" };
  return build({ ...common, ...config, build: { target: "es2022", ...options } });
}

async function writeScripts(folder) {
  const lib = { entry: join(SOURCE, "worker.ts"), formats: ["iife"], name: "worker" };
  const [{ output }] = await bundle({ build: { lib, write: false } });
  const entry = ["index.ts", "engine.ts"].map((name) => join(SOURCE, name));
  await bundle({
    define: { WORKER_SCRIPT: JSON.stringify(output[0].code) },
    plugins: [{ name: "standalone", enforce: "pre", resolveId: (id) => STANDALONE.get(id) }],
    build: { lib: { entry, formats: ["es"] }, minify: false, outDir: folder, emptyOutDir: true },
  });
}

function writeTypes(folder) {
  runPackage("tsc", ["--project", PACKAGE, "--noCheck", "--outDir", folder]);
  const filter = (path) => path === GENERATED || path.endsWith(".d.ts");
  cpSync(GENERATED, join(folder, "generated"), { recursive: true, filter });
  for (const name of readdirSync(folder, { recursive: true }).filter(filter)) {
    const declared = readFileSync(join(folder, name), "utf8");
    // Node's rules want an extension on each import, and wasm-bindgen's classes can be disposed of.
    const exact = declared.replace(/(?<=(?:from |import\()"\.[^"]*)(?<!\.js)(?="[;)])/g, ".js");
    writeFileSync(join(folder, name), `/// <reference lib="esnext.disposable" />\n${exact}`);
  }
}

/** Writes the package into a folder, as it is once installed. */
export async function assembleNpmPackage(folder) {
  rmSync(folder, { recursive: true, force: true });
  await writeScripts(join(folder, "dist"));
  writeTypes(join(folder, "types"));
  const { version } = readJson(join(ROOT, "package.json"));
  const manifest = { ...readJson(join(PACKAGE, "package.json")), version };
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
  copyFileSync(join(ROOT, "docs", "javascript.md"), join(folder, "README.md"));
}

export async function buildTarball(folder) {
  say("Building npm's tarball");
  const assembled = join(ROOT, "target", "npm");
  await assembleNpmPackage(assembled);
  runNpm(["pack", "--loglevel=warn", "--pack-destination", folder], { cwd: assembled });
}

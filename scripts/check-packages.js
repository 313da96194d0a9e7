// npm run check:packages [-- CHECK...]: uses what `npm run package` left, outside the checkout, as the
// manual says. The git check builds the last commit.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ensureChromium, launchOptions } from "./toolchain/browser.js";
import { runNpm, scriptOf } from "./toolchain/packages.js";
import { makeEnvironment } from "./toolchain/python.js";
import { choose, executableName, main, ROOT, run, StepError, say } from "./toolchain/shell.js";

const PACKAGES = join(ROOT, "target", "packages");
/** It catches a hang. */
const PAGE_MILLISECONDS = 180_000;

function built(extension) {
  mkdirSync(PACKAGES, { recursive: true });
  const name = readdirSync(PACKAGES).find((each) => each.endsWith(extension));
  if (!name) throw new StepError(`There is no ${extension} file yet. Run: npm run package`);
  return join(PACKAGES, name);
}

function examples(page, language) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  const blocks = [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))];
  if (blocks.length === 0) throw new StepError(`docs/${page} has no examples.`);
  return blocks.map(([, code]) => code);
}

function installInPython(source, folder) {
  const python = makeEnvironment(join(folder, "environment"));
  run(python, ["-m", "pip", "install", "--quiet", "--no-compile", source], { cwd: folder });
  return python;
}

function useFromPython(source, cwd) {
  const python = installInPython(source, cwd);
  for (const code of examples("python.md", "python")) {
    writeFileSync(join(cwd, "example.py"), `import spherebox\n${code}`);
    run(python, ["example.py"], { cwd });
  }
  const command = join(dirname(python), executableName("spherebox"));
  run(command, ["read", "bed.data", "--container", "cylinder", "--diameter", "30"], {
    cwd,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

function installInNode(cwd) {
  writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, type: "module" }));
  runNpm(["install", "--no-audit", "--no-fund", built(".tgz")], { cwd });
}

function useFromNode(cwd) {
  installInNode(cwd);
  const all = examples("javascript.md", "js");
  for (const code of all) run(process.execPath, ["--input-type=module", "--eval", code], { cwd });
  const misspelt = "// @ts-expect-error\nsolve({ lenght: 6 });\n";
  writeFileSync(join(cwd, "typed.ts"), all[0] + misspelt);
  const strictly = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  run(process.execPath, [scriptOf("tsc"), ...strictly, "typed.ts"], { cwd });
}

/** The first example as a page, under Vite's server and as built. Each must give Node's centres. */
async function useFromVite(root) {
  installInNode(root);
  const [code] = examples("javascript.md", "js");
  writeFileSync(join(root, "main.js"), `${code}\nglobalThis.centres = String(answer.centres);`);
  writeFileSync(join(root, "index.html"), '<script type="module" src="main.js"></script>');
  await import(pathToFileURL(join(root, "main.js")).href);

  ensureChromium();
  const { build, createServer, preview } = await import("vite");
  const { chromium } = await import("@playwright/test");
  const config = { root, configFile: false, logLevel: "error" };
  await build(config);
  const browser = await chromium.launch(launchOptions());
  const servers = [await (await createServer(config)).listen(), await preview(config)];
  try {
    for (const server of servers) {
      const page = await browser.newPage();
      page.on("pageerror", (error) => console.error(error));
      await page.goto(server.resolvedUrls.local[0], { timeout: PAGE_MILLISECONDS });
      const found = await page.waitForFunction("window.centres", 0, { timeout: PAGE_MILLISECONDS });
      if ((await found.jsonValue()) !== globalThis.centres) {
        throw new StepError("The browser's packing is not Node's.");
      }
    }
  } finally {
    await Promise.all([browser, ...servers].map((each) => each.close()));
  }
}

function timeBeds(folder) {
  const python = installInPython(built(".whl"), folder);
  const example = ["--package", "spherebox-python", "--example", "beds"];
  run("cargo", ["build", "--locked", "--release", ...example], { env: { PYO3_PYTHON: python } });
  const program = join(ROOT, "target", "release", "examples", executableName("beds"));
  run(python, [join(ROOT, "bindings", "python", "examples", "beds.py"), program]);
}

const CHECKS = {
  wheel: (folder) => useFromPython(built(".whl"), folder),
  git: (folder) => useFromPython(`git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`, folder),
  node: useFromNode,
  vite: useFromVite,
  beds: timeBeds,
};

await main(async () => {
  const chosen = choose(process.argv.slice(2), CHECKS, "check");
  for (const name of chosen) {
    say(`Check: ${name}`);
    const folder = mkdtempSync(join(tmpdir(), "spherebox-user-"));
    try {
      await CHECKS[name](folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }
  console.log(`${chosen.length} passed, 0 failed`);
});

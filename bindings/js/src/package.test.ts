// The package as it is installed, with Node's real threads, against the native command.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test, vi } from "vitest";
import { assembleNpmPackage } from "../../../scripts/toolchain/npm-package.js";
import { commandForTests } from "../../../scripts/toolchain/rust.js";

const folder = mkdtempSync(join(tmpdir(), "spherebox-"));
afterAll(() => rmSync(folder, { recursive: true }));
const installed = join(folder, "node_modules", "spherebox");
await assembleNpmPackage(installed);
const spherebox = await import(pathToFileURL(join(installed, "dist", "index.js")).href);
const { solve, fit, fill, read, verify, AbortError, InputError, MissedGoalError } = spherebox;

const program = commandForTests();
const command = (line, input) => spawnSync(program, line.split(" "), { input, encoding: "utf8" });
const text = (bytes) => new TextDecoder().decode(bytes);

const radii = [2.1, 1.5, 1.5];
const brief = { seed: 3, work: 30_000 };
const box = { length: 6, width: 5, ...brief };
const endless = { radii: "1..20", container: "ball", seed: 1, work: 1e15 };

test.each([
  ["solve", { length: 6, width: 5, threads: 2 }, "valid"],
  ["solve", { container: "ball", gap: 0.1 + 0.2, target: 7.4 }, "impossible"],
  ["fit", { container: "cube", side: 8 }, "fits"],
  ["fill", { container: "cube", side: 9, periodic: "xyz" }, "count"],
  ["fill", { length: 20, width: 15, height: 15, porosity: "70%" }, "bed"],
  ["pour", { container: "cylinder", diameter: 9, friction: 0.3, work: 1e7 }, "bed"],
  ["solve", { vessel: "0:4,6:16,14:16", rod: "8,8,2,6" }, "valid"],
  ["solve", { container: "carton" }, "valid"],
])("%s %j has the command's bits and verdict", async (verb, own, verdict) => {
  const keywords = { ...brief, ...own };
  const answer = await spherebox[verb]({ radii, strict: false, ...keywords });
  const flags = Object.entries(keywords).map(([name, value]) => `--${name} ${value}`);
  const { stdout, stderr } = command(`${verb} - ${flags.join(" ")} --output -`, `[${radii}]`);
  const timeless = (file) => ({ ...file, run: { ...file.run, seconds: 0 } });
  const native = JSON.parse(stdout);
  expect([...answer.centres]).toEqual(native.spheres.flatMap(({ x, y, z }) => [x, y, z]));
  expect(timeless(JSON.parse(text(await answer.export("json"))))).toEqual(timeless(native));
  expect(answer.verdict).toBe(verdict);
  expect(answer.summary).not.toEqual([]);
  for (const line of answer.summary) expect(stderr).toContain(line);
});

test("a program that imports it by name ends by itself", () => {
  const script = `import { solve } from "spherebox";
    console.log((await solve({ radii: [1], length: 2, width: 2 })).size);`;
  const words = ["--input-type=module", "--eval", script];
  expect(Number(execFileSync(process.execPath, words, { cwd: folder, timeout: 100_000 }))).toBe(2);
});

test("more calls than cores, made at once, each get their own answer", async () => {
  const sizes = new Float64Array(1);
  const calls = Array.from({ length: 6 }, (_, index) =>
    solve({ diameters: sizes.fill(index + 1), container: "cube", ...brief }),
  );
  const answers = await Promise.all(calls);
  expect(answers.map((answer) => 2 * answer.radii[0])).toEqual([1, 2, 3, 4, 5, 6]);
});

test("a missed goal is an error with the best answer, and a bound needs no search", async () => {
  const error = await fit({ radii, height: 4.3, ...box }).catch((it) => it);
  expect(error).toBeInstanceOf(MissedGoalError);
  expect(error.answer).toMatchObject({ verdict: "impossible", isMissed: true, run: undefined });
  expect(error.answer.centres).toHaveLength(0);
});

test("an abort keeps the best, and a listener's error ends the search", async () => {
  const controller = new AbortController();
  const progress = vi.fn(({ size }) => size && controller.abort("enough"));
  const error = await solve({ ...endless, progress, signal: controller.signal }).catch((it) => it);
  expect(error).toBeInstanceOf(AbortError);
  expect(error).toMatchObject({ cause: "enough", answer: { run: { stopped: "interrupted" } } });
  expect(error.answer.size).toBeLessThanOrEqual(progress.mock.lastCall[0].size);
  await expect(solve({ ...endless, signal: controller.signal })).rejects.toThrow(AbortError);
  await expect(solve({ ...endless, progress: () => JSON.parse("{") })).rejects.toThrow(SyntaxError);
});

test("a fill adds to an answer in its unit, and its files open again", async () => {
  const cube = { container: "cube", side: 12, strict: false, ...brief };
  const bed = await fill({ sieve: { 2: 60, 1.5: 0, 4: 100 }, unit: "mm", count: 20, ...cube });
  const more = await fill({ radii: "400 um", from: bed, count: 22, ...brief });
  expect([...more.radii]).toEqual([...bed.radii, 0.4, 0.4]);
  const file = await more.export("json");
  expect((await verify(file)).centres).toEqual(more.centres);
  expect(await read(new Blob([file]))).toMatchObject({ centres: more.centres, unit: "mm" });
  expect(await more.figures()).toEqual(JSON.parse(command("stats -", file).stdout));
  expect(await more.link("https://example.org/")).toMatch(/^https:\/\/example\.org\/#/);
});

test("a mesh keeps its own coordinates, and rods come one or several", async () => {
  const corners = "v 50 0 0\nv 70 0 0\nv 50 20 0\nv 50 0 20\n";
  const mesh = new Blob([`${corners}f 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\n`]);
  const answer = await solve({ radii, mesh, inside: [52, 2, 2], ...brief });
  expect(answer.centres[0]).toBeGreaterThan(50);
  expect((await verify(await answer.export("json"))).centres).toEqual(answer.centres);
  const rods = async (rod) => (await solve({ radii: [1], rod, ...box })).container.rods.length;
  expect(await rods([1, 1, 1])).toBe(1);
  expect(await rods([[1, 1, 1], "5,4,1"])).toBe(2);
});

test("arrays are verified in a container", async () => {
  const tube = { length: 2, width: 2, height: 5 };
  const pair = (z) => verify({ centres: [1, 1, 1, 1, 1, z], radii: 1 }, tube);
  expect((await pair(3)).size).toBe(5);
  await expect(pair(2.9)).rejects.toThrow(/invalid.*overlap/);
});

test.each([
  [{ radii: "1\n-2" }, command("solve - --length 6 --width 5", "1\n-2").stderr.match(/line .*/)[0]],
  [{ radii: ["1"] }, "one row of numbers"],
  [{ sizes: [1] }, "given twice"],
  [{ length: [6, 5] }, "--length: it cannot take"],
  [{ lenght: 6 }, "there is no --lenght"],
  [{ porosity: 0.5 }, "not for solve"],
  [{ from: "best.json" }, "--from: it takes"],
  [{ from: { centres: [1, 1, 1], radii: 1 } }, /./],
])("%j is refused", async (given, message) => {
  const error = await solve({ radii, ...box, ...given }).catch((it) => it);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

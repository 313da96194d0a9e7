// Runs Rust's tests in a headless browser's worker, under wasm-bindgen-test.
import { realpathSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ensureTestRunner } from "./bindgen.js";
import { chromiumFlags, findChromeDriver, findChromium, findFirefox } from "./browser.js";
import { WASM_TARGET, wasmCargo } from "./compiler.js";
import { ROOT } from "./shell.js";
import { ensureGeckodriver } from "./tools.js";

/** For one file of tests. It is there to end a hang; no test is about speed. */
const TIMEOUT_SECONDS = 900;
/** The runner's own five seconds for a driver to start are too few on a busy machine. */
const DRIVER_TIMEOUT_SECONDS = 60;
/** `usize` has 32 bits in wasm, so a sum that is safe natively may wrap there. */
const OVERFLOW_CHECKS = "profile.wasm-quick.package.spherebox.overflow-checks=true";

async function testInBrowser(driver, capabilities, parameters) {
  // The runner reads this file. It is generated because paths and flags depend on the machine.
  writeFileSync(join(ROOT, "webdriver.json"), JSON.stringify(capabilities));
  // Given as an array, because Cargo would split a string at each space in the path.
  const runner = `target.${WASM_TARGET}.runner=${JSON.stringify([await ensureTestRunner()])}`;
  const settings = ["--config", OVERFLOW_CHECKS, "--config", runner];
  wasmCargo("test", ["--profile", "wasm-quick", ...settings, ...parameters], {
    // The runner takes the first driver that is named, so one of the user's must not outrank ours.
    CHROMEDRIVER: undefined,
    GECKODRIVER: undefined,
    ...driver,
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER: undefined,
    WASM_BINDGEN_USE_DEDICATED_WORKER: "1",
    WASM_BINDGEN_TEST_DRIVER_TIMEOUT: String(DRIVER_TIMEOUT_SECONDS),
    WASM_BINDGEN_TEST_TIMEOUT: String(TIMEOUT_SECONDS),
  });
}

export function testInChromium(parameters = ["--tests"]) {
  const options = { binary: findChromium(), args: chromiumFlags() };
  return testInBrowser(
    { CHROMEDRIVER: findChromeDriver() },
    { "goog:chromeOptions": options },
    parameters,
  );
}

export function testInFirefox(parameters = ["--tests"]) {
  return testInBrowser(
    { GECKODRIVER: ensureGeckodriver() },
    { "moz:firefoxOptions": { binary: realpathSync(findFirefox()) } },
    parameters,
  );
}

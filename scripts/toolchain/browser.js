// Finds or installs the browsers that tests and benchmarks drive.
import { adviceFor } from "./advice.js";
import { ensurePackages, isDebian } from "./debian.js";
import { usualPlaces } from "./places.js";
import { findOnPath, isExecutable, isRoot, MissingError, output } from "./shell.js";

export function findChromium() {
  return (
    process.env.CHROMIUM ??
    findOnPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome") ??
    usualPlaces("chromium").find(isExecutable)
  );
}

export function findChromeDriver() {
  return process.env.CHROMEDRIVER ?? findOnPath("chromedriver");
}

export function findFirefox() {
  return (
    process.env.FIREFOX ??
    findOnPath("firefox-esr", "firefox") ??
    usualPlaces("firefox").find(isExecutable)
  );
}

function works(program) {
  if (!program) return false;
  // On Windows, `chrome --version` opens a window.
  if (process.platform === "win32") return isExecutable(program);
  return output(program, ["--version"]) !== undefined;
}

function ensure(name, find, debianPackage) {
  if (works(find())) return;
  if (isDebian()) ensurePackages([debianPackage], "the browser tests");
  if (!works(find())) throw new MissingError(adviceFor(name));
}

export const ensureChromium = () => ensure("chromium", findChromium, "chromium");
export const ensureChromeDriver = () => ensure("chromedriver", findChromeDriver, "chromium-driver");
export const ensureFirefox = () => ensure("firefox", findFirefox, "firefox-esr");

/**
 * Keeps Chromium off the network, and gives it WebGL on a machine with no graphics card. The rest of
 * the page is composited in software, as on such a machine, unless the emulated card is to do it.
 */
export function chromiumFlags({ compositor = "software" } = {}) {
  return [
    "--no-first-run",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--use-angle=swiftshader",
    "--enable-unsafe-swiftshader",
    ...(compositor === "software" ? ["--disable-gpu-compositing"] : []),
    ...(isRoot() ? ["--no-sandbox"] : []),
  ];
}

/** Options for Playwright's `chromium.launch`. */
export function launchOptions(choices) {
  return { executablePath: findChromium(), args: chromiumFlags(choices) };
}

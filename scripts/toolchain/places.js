// Where macOS and Windows keep browsers, which they do not put on PATH.
import { posix, win32 } from "node:path";

const ON_MACOS = {
  chromium: [
    "Chromium.app/Contents/MacOS/Chromium",
    "Google Chrome.app/Contents/MacOS/Google Chrome",
  ],
  firefox: ["Firefox.app/Contents/MacOS/firefox"],
};

const ON_WINDOWS = {
  chromium: ["Chromium/Application/chrome.exe", "Google/Chrome/Application/chrome.exe"],
  firefox: ["Mozilla Firefox/firefox.exe"],
};

function combine({ join }, folders, programs) {
  return folders.filter(Boolean).flatMap((folder) => programs.map((path) => join(folder, path)));
}

/** The paths at which to look for "chromium" or "firefox". */
export function usualPlaces(browser, platform = process.platform, environment = process.env) {
  const { HOME, ProgramFiles, LOCALAPPDATA } = environment;
  if (platform === "darwin") {
    return combine(posix, ["/Applications", HOME && `${HOME}/Applications`], ON_MACOS[browser]);
  }
  if (platform === "win32") {
    const folders = [ProgramFiles, environment["ProgramFiles(x86)"], LOCALAPPDATA];
    return combine(win32, folders, ON_WINDOWS[browser]);
  }
  return [];
}

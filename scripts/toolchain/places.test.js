import { expect, test } from "vitest";
import { usualPlaces } from "./places.js";

test("macOS keeps browsers in the system's Applications and in the user's", () => {
  const environment = { HOME: "/Users/ada" };
  expect(usualPlaces("firefox", "darwin", environment)).toEqual([
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    "/Users/ada/Applications/Firefox.app/Contents/MacOS/firefox",
  ]);
  expect(usualPlaces("chromium", "darwin", environment)).toContain(
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  );
});

test("Windows keeps them in three folders", () => {
  const environment = {
    ProgramFiles: "C:\\Program Files",
    "ProgramFiles(x86)": "C:\\Program Files (x86)",
    LOCALAPPDATA: "C:\\Users\\Ada L\\AppData\\Local",
  };
  for (const folder of Object.values(environment)) {
    expect(usualPlaces("chromium", "win32", environment)).toContain(
      `${folder}\\Google\\Chrome\\Application\\chrome.exe`,
    );
    expect(usualPlaces("firefox", "win32", environment)).toContain(
      `${folder}\\Mozilla Firefox\\firefox.exe`,
    );
  }
});

test("an unset variable gives no place, nor does Linux", () => {
  expect(usualPlaces("firefox", "win32", {})).toEqual([]);
  expect(usualPlaces("firefox", "darwin", {})).toHaveLength(1);
  expect(usualPlaces("firefox", "linux", { HOME: "/home/ada" })).toEqual([]);
});

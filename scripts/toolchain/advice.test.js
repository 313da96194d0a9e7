import { expect, test } from "vitest";
import { adviceFor } from "./advice.js";

test.each([
  ["linker", "darwin", /\n {4}xcode-select --install$/],
  ["linker", "win32", /\n {4}winget install .*VCTools/],
  ["linker", "linux", /C compiler/],
  ["chromium", "win32", /\n {4}winget install Google.Chrome$/],
  ["chromedriver", "darwin", /\n {4}npx .*\nThen .* CHROMEDRIVER/],
  ["firefox", "freebsd", /^Firefox is missing\. .* FIREFOX\.$/],
])("the advice for %s on %s is that system's", (missing, platform, advice) => {
  expect(adviceFor(missing, platform)).toMatch(advice);
});

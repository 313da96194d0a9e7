// How to install what is missing, where Debian's packages cannot: a command, or else a sentence.

const FETCH_CHROMEDRIVER = "npx @puppeteer/browsers install chromedriver@stable --path .tools";

const ADVICE = {
  linker: {
    name: "A linker for Rust",
    darwin: "xcode-select --install",
    win32:
      "winget install Microsoft.VisualStudio.2022.BuildTools --override " +
      '"--passive --wait --add Microsoft.VisualStudio.Workload.VCTools --includeRecommended"',
    elsewhere:
      "Install the system's C compiler, as with `dnf install gcc`, `zypper install gcc`, " +
      "`pacman -S gcc` or `apk add build-base`.",
  },
  chromium: {
    name: "Chromium or Chrome",
    darwin: "brew install --cask google-chrome",
    win32: "winget install Google.Chrome",
    elsewhere: "Install either, and put it on PATH or give its path in CHROMIUM.",
  },
  chromedriver: {
    name: "ChromeDriver",
    darwin: FETCH_CHROMEDRIVER,
    win32: FETCH_CHROMEDRIVER,
    afterwards: "Then give the path that it prints in CHROMEDRIVER.",
    elsewhere:
      "Install the one of your browser's version, and put it on PATH or give its path in CHROMEDRIVER.",
  },
  firefox: {
    name: "Firefox",
    darwin: "brew install --cask firefox",
    win32: "winget install Mozilla.Firefox",
    elsewhere: "Install it, and put it on PATH or give its path in FIREFOX.",
  },
};

export function adviceFor(missing, platform = process.platform) {
  const { name, [platform]: command, afterwards, elsewhere } = ADVICE[missing];
  if (!command) return `${name} is missing. ${elsewhere}`;
  return [`${name} is missing. Run:`, `    ${command}`, afterwards].filter(Boolean).join("\n");
}

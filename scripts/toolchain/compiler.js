// Finds or installs a Rust compiler for wasm32: rustup's target first, else Debian's compiler.
import { existsSync, readdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { ensurePackages, isDebian, isInstalled, programIn } from "./debian.js";
import { ensureRust } from "./rust.js";
import { MissingError, output, ROOT, run, say } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy", "lld-22"];

function hasWasmTarget() {
  const folder = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  if (!folder || !existsSync(folder)) return false;
  return readdirSync(folder).some((name) => name.startsWith("libstd-"));
}

function addWasmTarget() {
  say(`Installing Rust's ${WASM_TARGET} target with rustup`);
  return output("rustup", ["target", "add", WASM_TARGET]) !== undefined && hasWasmTarget();
}

/** Debian's compiler has no wasm32 library, so it builds one from source. */
function debianCompiler() {
  const clippy = programIn("rust-web-clippy", "cargo-clippy");
  return {
    cargo: programIn("cargo-web", "cargo"),
    clippy: [clippy, "clippy"],
    // The two compilers differ in version, and would undo each other's work in one folder.
    folder: join(ROOT, "target", "wasm-debian"),
    env: {
      CARGO: programIn("cargo-web", "cargo"),
      PATH: `${dirname(process.execPath)}${delimiter}${dirname(clippy)}${delimiter}${process.env.PATH}`,
      RUSTC: programIn("rustc-web", "rustc"),
      RUSTDOC: programIn("rustc-web", "rustdoc"),
      RUSTC_BOOTSTRAP: "1",
      CARGO_UNSTABLE_BUILD_STD: "std,panic_abort",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22",
    },
  };
}

function chooseCompiler() {
  const rustup = {
    cargo: "cargo",
    clippy: ["cargo", "clippy"],
    folder: join(ROOT, "target", "wasm"),
    env: {},
  };
  if (hasWasmTarget()) return rustup;
  if (DEBIAN_PACKAGES.every(isInstalled)) return debianCompiler();
  if (addWasmTarget()) return rustup;
  if (!isDebian()) {
    throw new MissingError(
      `Rust's wasm target is missing. Run:\n    rustup target add ${WASM_TARGET}`,
    );
  }
  console.log(
    `\`rustup target add ${WASM_TARGET}\` failed, so Debian's compiler is tried instead.`,
  );
  ensurePackages(DEBIAN_PACKAGES, "building WebAssembly");
  return debianCompiler();
}

let chosen;

export function ensureWasmCompiler() {
  if (!chosen) ensureRust();
  chosen ??= chooseCompiler();
  return chosen;
}

/** A cargo subcommand for wasm32 with SIMD, as the arguments of `run`. */
export function wasmCommand(subcommand, parameters, extraEnvironment = {}) {
  const { cargo, clippy, folder, env } = ensureWasmCompiler();
  const [program, ...first] = subcommand === "clippy" ? clippy : [cargo, subcommand];
  const target = ["--target", WASM_TARGET, "--no-default-features"];
  const environment = {
    ...env,
    CARGO_TARGET_DIR: folder,
    // Set here because it outranks a user's RUSTFLAGS, which are meant for native code.
    CARGO_ENCODED_RUSTFLAGS: "-Ctarget-feature=+simd128",
    ...extraEnvironment,
  };
  return [program, [...first, ...target, ...parameters], { env: environment }];
}

export function wasmCargo(...command) {
  run(...wasmCommand(...command));
}

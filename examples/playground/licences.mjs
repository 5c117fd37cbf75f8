// Prints the licences of all the code by others that the programs and the playground contain.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { getLicenseFileText } from "generate-license-file";

const here = dirname(fileURLToPath(import.meta.url));
const project = join(here, "../..");
const tools = join(project, "target/tools");
const bundler = join(tools, "bin", `cargo-bundle-licenses${process.platform === "win32" ? ".exe" : ""}`);
const RULE = "\n\n-----------\n\n";

/** @type {(program: string, ...words: string[]) => string} */
const output = (program, ...words) =>
  execFileSync(program, words, { cwd: project, encoding: "utf8", maxBuffer: 1e8, stdio: "pipe" });

if (!existsSync(bundler))
  output("cargo", "install", "--debug", "--locked", "--root", tools, "cargo-bundle-licenses@5.0.0");

/**
 * The tool knows the usual names of licence files. For a crate that has another, we take all of its own.
 * @type {(name: string, version: string) => string}
 */
function ownFiles(name, version) {
  /** @type {{ name: string, version: string, manifest_path: string }[]} */
  const crates = JSON.parse(output("cargo", "metadata", "--locked", "--format-version", "1")).packages;
  const folder = dirname(crates.find((crate) => crate.name === name && crate.version === version)?.manifest_path ?? "");
  const files = readdirSync(folder).filter((file) => /^(LICEN[CS]E|COPYING|AUTHORS)/.test(file));
  return (
    files.map((file) => readFileSync(join(folder, file), "utf8")).join("\n") || "The crate comes with no licence file."
  );
}

/** @type {Map<string, string[]>} */
const cratesByText = new Map();
const bundle = JSON.parse(output(bundler, "bundle-licenses", "--format", "json", "--prefer", "MIT"));
for (const { package_name: name, package_version: version, licenses } of bundle.third_party_libraries) {
  for (const { license, text } of licenses) {
    const whole = (text === "NOT FOUND" ? ownFiles(name, version) : text).trim();
    cratesByText.set(whole, [...(cratesByText.get(whole) ?? []), ` - ${name} ${version} (${license})`]);
  }
}

const sections = [
  `tinyc\n\n${readFileSync(join(project, "LICENSE"), "utf8").trim()}`,
  "Rust's standard library is by the Rust Project Contributors, under the MIT licence or the Apache License 2.0.",
  ...[...cratesByText].map(([text, crates]) => `Rust crates:\n\n${crates.join("\n")}\n\n${text}`),
  await getLicenseFileText(join(here, "package.json")),
];
console.log(sections.join(RULE));

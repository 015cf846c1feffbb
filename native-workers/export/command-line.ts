// The `plumescope export` line that repeats a request. Free of Node.
import type { Plane } from "../field/model.ts";
import { flagName, FLAGS, OPTION_NAMES } from "./flags.ts";
import type { ExportOptions, ExportRequest } from "./options.ts";

export type Shell = "posix" | "windows";

/** Stands for an empty list. */
export const NONE = "none";
export const PERCENT = "percent";

// No quoting holds in both cmd and PowerShell, which starts us through cmd; a pasted control character steers a
// terminal. Such characters are spelled as codes instead.
const UNQUOTABLE: Record<Shell, RegExp> = {
  posix: /\p{Cc}/gu,
  windows: /[\p{Cc}"“”„%$`!^&|<>]|\\$/gu,
};

/** Undoes the codes of `--escaped`: "{25}" is "%". */
export function unescapeText(text: string): string {
  return text.replace(/\{([\da-f]{1,4})\}/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function valuesOf(name: keyof ExportOptions, value: unknown): string[] {
  switch (FLAGS[name].type) {
    case "span":
      return [(value as unknown[]).join(":")];
    case "plane":
      return [`${"xyz"[(value as Plane).axis]}=${(value as Plane).position}`];
    case "points":
    case "texts":
      return (value as unknown[]).map(String);
    case "units":
      return [
        Object.values(value as object)
          .filter(Boolean)
          // No quoting keeps a % from the shells of Windows.
          .map((unit) => (unit === "%" ? PERCENT : unit))
          .join(),
      ];
    case "colours":
      return [String(value).replaceAll("#", "")];
    case "edges":
    case "choices":
      return [String(value) || NONE];
    default:
      return [String(value)];
  }
}

/** The arguments after `plumescope`. */
export function commandArguments({ datasets, options }: ExportRequest, out: string): string[] {
  // After a blank, a value that starts with a dash would be taken for a flag.
  const pair = (flag: string, value: string): string[] => (/^-|^$/.test(value) ? [`${flag}=${value}`] : [flag, value]);
  const { run } = datasets[0];
  const changeOfRun = datasets.findIndex((each) => each.run !== run);
  const own = changeOfRun < 0 ? datasets : datasets.slice(0, changeOfRun);
  const flags = [
    ...datasets
      .slice(own.length)
      .flatMap((each) => [
        ...pair("--and", each.run),
        ...(each.dataset.startsWith("-") ? pair("--and", each.dataset) : [each.dataset]),
      ]),
    ...OPTION_NAMES.flatMap((name) => {
      if (options[name] === undefined || options[name] === false) return [];
      if (name === "obstruction" && options[name] === null) return ["--walls"];
      if (FLAGS[name].type === "switch") return [flagName(name)];
      return valuesOf(name, options[name]).flatMap((value) => pair(flagName(name), value));
    }),
    ...pair("--out", out),
  ];
  const named = [run, ...own.map(({ dataset }) => dataset)];
  return named.some((text) => text.startsWith("-"))
    ? ["export", ...flags, "--", ...named]
    : ["export", ...named, ...flags];
}

/** As one word that the shell does not act on. For Windows it must be free of the unquotable characters. */
export function quoted(argument: string, shell: Shell): string {
  if (shell === "windows") return /^[\w\-./\\:]+$/.test(argument) && argument !== "--" ? argument : `"${argument}"`;
  return /^[\w\-./:,+][\w\-./:,+=]*$/.test(argument) ? argument : `'${argument.replaceAll("'", `'\\''`)}'`;
}

const shellOf = (path: string): Shell => (/^([a-z]:|\\\\)/i.test(path) ? "windows" : "posix");

/** Any other command, whose first argument is a run's path. Null if the shell of that system cannot be given it safely. */
export function plainCommandLine(args: readonly string[]): string | null {
  const shell = shellOf(args[1]);
  if (args.some((argument) => argument.search(UNQUOTABLE[shell]) >= 0)) return null;
  return `plumescope ${args.map((argument) => quoted(argument, shell)).join(" ")}`;
}

/** By default for the system that the run's path belongs to. The Windows line suits both cmd and PowerShell. */
export function commandLine(request: ExportRequest, out: string, shell?: Shell): string {
  const target = shell ?? shellOf(request.datasets[0].run);
  let [command, ...rest] = commandArguments(request, out);
  if (rest.some((argument) => argument.search(UNQUOTABLE[target]) >= 0)) {
    const coded = new RegExp(`\\{|${UNQUOTABLE[target].source}`, "gu");
    rest = rest.map((argument) => argument.replace(coded, (sign) => `{${sign.charCodeAt(0).toString(16)}}`));
    command += " --escaped";
  }
  return `plumescope ${command} ${rest.map((argument) => quoted(argument, target)).join(" ")}`;
}

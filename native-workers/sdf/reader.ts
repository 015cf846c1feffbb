// One dump, or a series of them, as a run.
import { basename, dirname, join, parse } from "node:path";
import type { JsonValue, Run, Warning } from "../field/model.ts";
import { InputError, isBadInput } from "../io/errors.ts";
import { FileFinder, fileStatus, listFolder } from "../io/folders.ts";
import { readText, splitLines } from "../io/text.ts";
import { listBlocks } from "./datasets.ts";
import { type Dump, readDump, UnfinishedDump } from "./dump.ts";
import { SERIES_SUFFIX, seriesAmong } from "./find.ts";
import { collectHistories } from "./history.ts";

const MOST_LIST_BYTES = 2 ** 24;
/** An unfinished dump that has not been written to for this long was abandoned. */
const ABANDONED_AFTER_MS = 10 * 60_000;

interface Members {
  folder: string;
  name: string;
  paths: string[];
}

/** The dumps that a `.visit` file lists, one on each line. */
function listedIn(path: string): string[] {
  const finder = new FileFinder(dirname(path));
  const names = splitLines(readText(path, MOST_LIST_BYTES)).map((line) => line.trim());
  const dumps = new Set(names.filter((name) => /^[^!#].*\.sdf$/i.test(name)));
  return [...dumps].map((name) => finder.find(name) ?? join(dirname(path), name));
}

function membersOf(path: string): Members {
  const status = fileStatus(path);
  if (status && !status.isFolder) {
    return { folder: dirname(path), name: parse(path).name, paths: /\.visit$/i.test(path) ? listedIn(path) : [path] };
  }
  const folder = status ? path : dirname(path);
  const series = seriesAmong(listFolder(folder).files);
  const prefix = status ? ([...series.keys()][0] ?? "") : basename(path).slice(0, -SERIES_SUFFIX.length);
  const name = status || prefix === "" ? basename(folder) : `${basename(folder)} ${prefix.replace(/[-_. ]+$/, "")}`;
  return { folder, name, paths: (series.get(prefix) ?? []).map((file) => join(folder, file)) };
}

function seriesWarnings(dumps: readonly Dump[]): Warning[] {
  const jobs = [...Map.groupBy(dumps, ({ header }) => header.jobId.join()).values()];
  const warnings = dumps.flatMap(({ name, faults }) => faults.map((message) => ({ message, file: name })));
  if (jobs.length > 1) {
    const firsts = jobs.slice(0, 5).map(([first]) => first.name);
    const message =
      `The dumps come from ${jobs.length} different jobs (beginning with ${firsts.join(", ")}). ` +
      "Unless these are restarts of one simulation, they are not one series.";
    warnings.push({ message, file: firsts[1] });
  }
  for (const [i, { name, header }] of dumps.entries()) {
    if (dumps[i - 1]?.header.time !== header.time) continue;
    const message = `${dumps[i - 1].name} and ${name} have the same time; a block that both hold is read from ${name}.`;
    warnings.push({ message, file: name });
  }
  return warnings;
}

/** Of the last dump, as the blocks' details are. */
function runDetails(dumps: readonly Dump[]): Record<string, JsonValue> {
  const { header, blocks } = dumps[dumps.length - 1];
  const { code, time, step, jobId, restart, version, revision, littleEndian } = header;
  const info = [...blocks.values()].find((block) => block.kind === "run-info")?.info;
  return {
    ...{ code, time, step, jobId, restart, littleEndian },
    format: `SDF ${version}.${revision}`,
    runInfo: info ? { ...info } : null,
    dumps: dumps.map(({ name, header }) => ({ file: name, time: header.time, step: header.step })),
  };
}

export function open(path: string): Run {
  const { folder, name, paths } = membersOf(path);
  const dumps: Dump[] = [];
  const failures: InputError[] = [];
  for (const member of paths) {
    try {
      dumps.push(readDump(member));
    } catch (error) {
      if (!isBadInput(error)) throw error;
      failures.push(error);
    }
  }
  if (dumps.length === 0) throw failures[0] ?? new InputError(`${path} names no SDF dumps.`, { file: path });
  dumps.sort((a, b) => a.header.time - b.header.time);
  const warnings = [
    ...failures.map(({ message, file }) => ({ message, file: file && basename(file) })),
    ...seriesWarnings(dumps),
  ];
  const { datasets, others } = listBlocks(collectHistories(dumps, warnings), warnings);
  const unfinished = failures.find((error) => error instanceof UnfinishedDump && error.file === paths.at(-1))?.file;
  const release = (): void => dumps.forEach(({ file }) => file.close());
  release();
  return {
    kind: "sdf",
    path,
    folder,
    name,
    datasets,
    details: { ...runDetails(dumps), otherBlocks: others },
    warnings: () => warnings,
    release,
    // Dumps do not tell the planned end, so only an unfinished one says anything about progress.
    ...(unfinished && {
      progress: () => ({
        state: Date.now() - (fileStatus(unfinished)?.modified ?? 0) < ABANDONED_AFTER_MS ? "running" : "stopped",
        time: dumps[dumps.length - 1].header.time,
        endTime: null,
      }),
    }),
  };
}

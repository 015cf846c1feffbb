// An input file with the files that its &CATF lines name, joined as READ_CATF in FDS's read.f90 joins them.
const CATF_LINE = /^ *&CATF\b((?:'[^'\n]*'|"[^"\n]*"|![^\n]*\n|[^/&'"!])*)\//gm;
const QUOTED_OR_COMMENT = /'([^'\n]*)'|"([^"\n]*)"|![^\n]*/g;

export interface JoinedDeck {
  text: string;
  /** The files that &CATF names and that could not be read. */
  missing: string[];
}

const beforeTail = (text: string): string => text.split(/^&TAIL/m, 1)[0];

/** `readOther` answers with null for a file that is not there. The lines of the first file keep their numbers. */
export function joinDeck(text: string, readOther: (name: string) => string | null): JoinedDeck {
  const names = [...text.matchAll(CATF_LINE)].flatMap(([, body]) =>
    [...body.matchAll(QUOTED_OR_COMMENT)].flatMap(([, single, double]) => (single ?? double)?.trimEnd() || []),
  );
  if (names.length === 0) return { text, missing: [] };
  const others = names.map(readOther);
  const parts = [
    beforeTail(text).replace(CATF_LINE, (line) => line.replace(/[^\r\n]/g, "")),
    ...others.map((other) => beforeTail(other ?? "").replace(/^&(HEAD|CATF).*/gm, "")),
  ];
  return { text: parts.join("\n"), missing: names.filter((_, i) => others[i] === null) };
}

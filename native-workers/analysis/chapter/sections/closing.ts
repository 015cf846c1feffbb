// The end of the chapter: every caveat in one place, the sources, and room to sign.
import type { DesignResult } from "../../design/model.ts";
import { counted } from "../../presenting.ts";
import { fileName } from "../../study.ts";
import { type Block, heading, type Heading, list, paragraph, type Table } from "../document.ts";
import type { ScenarioFacts } from "../facts.ts";
import type { MapCollector } from "../maps/collect.ts";
import { ownWords } from "./summary.ts";

const LIMITS = [
  "The results hold for the simulated fires, geometry and times only. They say nothing of conditions after the end of a run.",
  "Conditions are judged at the stated heights and at the frames that FDS wrote. A shorter event between two frames is not seen.",
  "The limits must be checked against the edition of the code or standard that applies to the project.",
];

export function caveatsSection(title: Heading, warnings: readonly string[]): Block[] {
  const table: Table = {
    type: "table",
    name: "caveats",
    caption: "Caveats and limitations",
    columns: [{ name: "Caveat" }],
    rows: [...warnings, ...LIMITS].map((value) => [{ value }]),
    only: "workbook",
  };
  return [
    title,
    paragraph(
      warnings.length > 0
        ? "These caveats arise from the runs and the study:"
        : "The assessment raised no caveat on the data of these runs.",
    ),
    ...list([...warnings]),
    paragraph("These limitations hold for every assessment of this kind:"),
    ...list(LIMITS),
    table,
  ];
}

export function closingSections(result: DesignResult, facts: readonly ScenarioFacts[], maps: MapCollector): Block[] {
  const { conclusion, preparedBy = "", checkedBy = "", approvedBy = "" } = result.settings.chapter ?? {};
  const runs = result.scenarios.map((scenario, i) => {
    const own = facts.find((each) => each.scenario === scenario);
    const files = new Set([...result.sources[i].files, ...(own?.heatRelease?.files ?? []), ...maps.filesOf(scenario)]);
    return { scenario, own, files: [...files] };
  });
  const table: Table = {
    type: "table",
    name: "sources",
    caption: "Simulation files",
    columns: [
      { name: "Scenario" },
      { name: "Results" },
      { name: "Input file" },
      { name: "FDS version" },
      { name: "Data read" },
    ],
    rows: runs.map(({ scenario, own, files }) =>
      [
        scenario.name,
        scenario.run,
        own?.deck.file ?? null,
        own ? own.version || "Not recorded" : null,
        counted(files.length, "file"),
      ].map((value) => ({ value })),
    ),
  };
  const files: Table = {
    type: "table",
    name: "files",
    caption: "The data files that were read",
    columns: [{ name: "Scenario" }, { name: "File" }],
    rows: runs.flatMap(({ scenario, files }) => files.map((value) => [{ value: scenario.name }, { value }])),
    only: "workbook",
  };
  const words = ownWords(conclusion);
  return [
    ...(words.length > 0 ? [heading(1, "Conclusion"), ...words] : []),
    heading(1, "Sources"),
    paragraph(
      `All numbers and figures were made by Plumescope ${result.version} from the files in `,
      table,
      result.file === null ? "." : `, with the study file ${fileName(result.file)}.`,
    ),
    ...list(result.criteriaSources.map((source) => `Criteria: ${source}`)),
    table,
    files,
    heading(1, "Approval"),
    {
      type: "signatures",
      rows: [
        { role: "Prepared by", name: preparedBy },
        { role: "Checked by", name: checkedBy },
        { role: "Approved by", name: approvedBy },
      ],
    },
  ];
}

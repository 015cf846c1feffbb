// Every study. Each is loaded when it is asked for, which keeps start-up short.
export const STUDIES = {
  sight: () => import("./sight/study.ts"),
  tenability: () => import("./tenability/study.ts"),
  storeys: () => import("./storeys/study.ts"),
  aset: () => import("./design/study.ts"),
  review: () => import("./review/study.ts"),
  layer: () => import("./layer/study.ts"),
  flow: () => import("./flow/study.ts"),
  member: () => import("./member/study.ts"),
  formula: () => import("./formula/study.ts"),
  "compare.runs": () => import("./compare/runs/study.ts"),
  "compare.measurement": () => import("./compare/measured/study.ts"),
  "compare.experiment": () => import("./compare/experiment/study.ts"),
  "compare.instrument": () => import("./compare/instrument/study.ts"),
};

export type StudyId = keyof typeof STUDIES;

export const STUDY_IDS = Object.keys(STUDIES) as StudyId[];

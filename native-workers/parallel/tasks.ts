// What other threads can be asked to do. Each module exports functions `(item, common) => result` on plain data.
export const TASK_MODULES = {
  campaign: () => import("../analysis/campaign/parallel-tasks.ts"),
  field: () => import("../field/statistics/parallel-tasks.ts"),
  photos: () => import("../ledsa/pipeline/parallel-tasks.ts"),
  solvers: () => import("../ledsa/solvers/parallel-tasks.ts"),
};

export type TaskModules = { [M in keyof typeof TASK_MODULES]: Awaited<ReturnType<(typeof TASK_MODULES)[M]>> };

// The public library. What is exported here must keep working in every later release.
/// <reference types="node" preserve="true" />
import "./library/older-node.ts";

export * from "./library/campaigns.ts";
export * from "./library/design.ts";
export * from "./library/exports.ts";
export * from "./library/ledsa.ts";
export * from "./library/runs.ts";
export * from "./library/sdf.ts";
export * from "./library/studies.ts";
export { Cancelled, InputError } from "./io/errors.ts";

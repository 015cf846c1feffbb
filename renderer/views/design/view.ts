import ShieldCheck from "@lucide/svelte/icons/shield-check";
import { defineView } from "../../app/view.ts";
import { designState } from "./state.ts";

export default defineView({
  id: "design",
  name: "Design study",
  icon: ShieldCheck,
  state: designState,
  wide: true,
  component: () => import("./DesignView.svelte"),
  projectEntries: (runs) => (runs.some(({ kind }) => kind === "fds") ? [{ title: "Design study" }] : []),
});

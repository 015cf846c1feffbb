// The host of `npm run dev`, from its sources. It ends when scripts/dev.ts lets go of it.
import { type ServerOptions, startServer } from "../main/server/server.ts";

const server = await startServer(JSON.parse(process.argv[2]) as ServerOptions);
process.once("disconnect", () => void server.close().finally(() => process.exit()));
process.send?.("ready");

import "./app/without-eval.ts";
import "@fontsource-variable/inter/wght.css";
import { mount } from "svelte";
import { logUncaughtFaults } from "./app/faults.ts";
import App from "./shell/App.svelte";
import "./styles/tokens.css";
import "./styles/base.css";

logUncaughtFaults();
mount(App, { target: document.body });

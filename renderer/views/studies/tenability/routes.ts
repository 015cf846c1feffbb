// The routes of a panel. One that is still being drawn is kept, but is not judged and has no number.
import type { EscapeRoute } from "../../../../preload/contract/study-results.ts";
import type { TenabilityPanel } from "../state.ts";

type State = TenabilityPanel["state"];
export type DrawnRoute = State["moreRoutes"][number];

/** The first route lies in the state itself, where layouts with a single route have it. */
export const drawnRoutes = (state: State): DrawnRoute[] => [state, ...state.moreRoutes];

export const chosenRoute = (state: State): DrawnRoute => drawnRoutes(state)[state.chosenRoute] ?? state;

export const isWalkable = ({ route }: DrawnRoute): boolean => new Set(route.map(String)).size > 1;

/** Its place among the routes of a result, from 0, or -1 if it is not judged. */
export const judgedIndex = (state: State, route: DrawnRoute): number =>
  drawnRoutes(state).filter(isWalkable).indexOf(route);

export function routesToJudge(state: State): EscapeRoute[] {
  return drawnRoutes(state)
    .filter(isWalkable)
    .map(({ route, speed, start }) => ({ points: route, speed: speed ?? undefined, start: start ?? undefined }));
}

export function routeOptions(state: State): { value: number; label: string }[] {
  return drawnRoutes(state).map((route, value) => ({
    value,
    label: isWalkable(route) ? `Route ${judgedIndex(state, route) + 1}` : "New route",
  }));
}

export function setRoutes(state: State, routes: DrawnRoute[], chosen = 0): void {
  const [first = { route: [], speed: null, start: null }, ...moreRoutes] = routes.map(({ route, speed, start }) => ({
    route,
    speed,
    start,
  }));
  Object.assign(state, first, { moreRoutes, chosenRoute: Math.min(chosen, moreRoutes.length) });
}

/** The new route begins with the speed and start of the one before it. */
export function addRoute(state: State): void {
  const { speed, start } = chosenRoute(state);
  state.moreRoutes.push({ route: [], speed, start });
  state.chosenRoute = state.moreRoutes.length;
}

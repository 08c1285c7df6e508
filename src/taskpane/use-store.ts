import { useSyncExternalStore } from "react";
import type { Store } from "../excel/store";

export function useStore<State extends object>(store: Store<State>): State {
  return useSyncExternalStore(store.subscribe, store.get);
}

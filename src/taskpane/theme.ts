import { teamsHighContrastTheme, webDarkTheme, webLightTheme, type Theme } from "@fluentui/react-components";
import { useSyncExternalStore } from "react";

const forcedColours = matchMedia("(forced-colors: active)");
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** Office's own theme where it tells it, which on the web it may not. */
function isDark(): boolean {
  const background = Office.context?.officeTheme?.bodyBackgroundColor;
  const channels = /^#(..)(..)(..)$/.exec(background ?? "")?.slice(1);
  return channels ? channels.reduce((sum, hex) => sum + parseInt(hex, 16), 0) < 3 * 128 : prefersDark.matches;
}

/** Under forced colours the browser paints with the user's palette, and the theme need only agree on light or dark. */
function currentTheme(): Theme {
  if (forcedColours.matches) return prefersDark.matches ? teamsHighContrastTheme : webLightTheme;
  return isDark() ? webDarkTheme : webLightTheme;
}

function subscribe(listener: () => void): () => void {
  const listening = new AbortController();
  for (const query of [forcedColours, prefersDark]) query.addEventListener("change", listener, listening);
  // Excel has no event for a change of theme.
  window.addEventListener("focus", listener, listening);
  return () => listening.abort();
}

export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, currentTheme);
}

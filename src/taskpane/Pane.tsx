import { FluentProvider, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { QuestionCircle20Regular } from "@fluentui/react-icons";
import { Activity, useState, type ReactNode } from "react";
import { session } from "../excel/session";
import { activity } from "./activity";
import { keepFocusInView } from "./keep-focus-in-view";
import { Guard } from "./parts/Guard";
import { HelpLink } from "./parts/HelpLink";
import { PreviewDock } from "./revising/PreviewDock";
import { revising } from "./revising/revising";
import { StatusBar } from "./StatusBar";
import { FIRST_TAB, TABS } from "./tabs";
import { useTheme } from "./theme";
import { trial } from "./trial/trial";
import { TrialDock } from "./trial/TrialDock";
import { useStore } from "./use-store";
import { following } from "./what-if/following";

const useStyles = makeStyles({
  // Only the middle scrolls, so the tabs and the status never cover what has the focus.
  pane: { height: "100vh", display: "flex", flexDirection: "column", overflowWrap: "anywhere" },
  header: {
    display: "flex",
    alignItems: "center",
    padding: "2px 4px 0",
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  tabs: { flexGrow: 1, flexShrink: 1, minWidth: 0, maxWidth: "420px" },
  tab: {
    flexGrow: 1,
    paddingInline: 0,
    "& .fui-Tab__content": { fontSize: "13px", paddingInline: 0 },
    "::before": { left: "2px", right: "2px" },
    "::after": { left: "2px", right: "2px" },
  },
  help: { display: "flex", marginLeft: "auto", padding: "2px" },
  main: { flexGrow: 1, minHeight: 0 },
  panel: { height: "100%", overflowY: "auto", scrollPaddingBlock: "8px", position: "relative" },
  sections: { display: "flex", flexDirection: "column", gap: "16px", padding: "12px 16px 16px" },
});

export function Pane(): ReactNode {
  const styles = useStyles();
  const [shown, setShown] = useState(FIRST_TAB);
  const { input, failure } = useStore(session);
  const [{ doing }, { busy: isFollowing }] = [useStore(activity), useStore(following)];
  const [{ outcome }, { preview }] = [useStore(trial), useStore(revising)];
  const isTrying = outcome !== undefined && !outcome.plan && !outcome.failure;
  const busy = doing !== undefined || isFollowing || isTrying || !(input || failure);
  const help = `Help with ${TABS[shown].title}`;
  return (
    <FluentProvider theme={useTheme()} applyStylesToPortals={false} className={styles.pane} data-busy={busy}>
      <header className={styles.header}>
        <TabList
          className={styles.tabs}
          size="small"
          reserveSelectedTabSpace={false}
          selectedValue={shown}
          onTabSelect={(_, { value }) => setShown(value as number)}
        >
          {TABS.map(({ title }, i) => (
            <Tab key={title} value={i} className={styles.tab}>
              {title}
            </Tab>
          ))}
        </TabList>
        <HelpLink className={styles.help} topic={TABS[shown].help} aria-label={help} title={help}>
          <QuestionCircle20Regular />
        </HelpLink>
      </header>
      <main ref={keepFocusInView} className={styles.main}>
        {/* A hidden tab keeps what was typed in it, but is not drawn again until it is shown. */}
        {TABS.map(({ title, sections }, i) => (
          <div key={title} role="tabpanel" aria-label={title} hidden={i !== shown} className={styles.panel}>
            <Activity mode={i === shown ? "visible" : "hidden"}>
              <div className={styles.sections}>
                {sections.map((Section, j) => (
                  <Guard key={j}>
                    <Section />
                  </Guard>
                ))}
              </div>
            </Activity>
          </div>
        ))}
      </main>
      <Guard>{preview ? <PreviewDock key={preview.title} preview={preview} /> : <TrialDock />}</Guard>
      <StatusBar />
    </FluentProvider>
  );
}

import { FluentProvider, makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { session } from "../excel/session";
import { activity } from "./activity";
import { StatusBar } from "./StatusBar";
import { TABS } from "./tabs";
import { useTheme } from "./theme";
import { useStore } from "./use-store";
import { following } from "./what-if/following";

const useStyles = makeStyles({
  pane: { minHeight: "100vh", display: "flex", flexDirection: "column", overflowWrap: "anywhere" },
  tabs: { flexWrap: "wrap", padding: "4px 8px 0", borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  main: { flexGrow: 1 },
  sections: { display: "flex", flexDirection: "column", gap: "20px", padding: "12px 16px 16px" },
});

export function Pane(): ReactNode {
  const styles = useStyles();
  const [shown, setShown] = useState(0);
  const { input, failure } = useStore(session);
  const [{ doing }, { busy: isFollowing }] = [useStore(activity), useStore(following)];
  const busy = doing !== undefined || isFollowing || !(input || failure);
  return (
    <FluentProvider theme={useTheme()} applyStylesToPortals={false} className={styles.pane} data-busy={busy}>
      <TabList
        className={styles.tabs}
        size="small"
        selectedValue={shown}
        onTabSelect={(_, { value }) => setShown(value as number)}
      >
        {TABS.map(({ title }, i) => (
          <Tab key={title} value={i}>
            {title}
          </Tab>
        ))}
      </TabList>
      <main className={styles.main}>
        {/* Hidden tabs stay mounted, and so keep what was typed in them. */}
        {TABS.map(({ title, sections }, i) => (
          <div key={title} role="tabpanel" aria-label={title} hidden={i !== shown}>
            <div className={styles.sections}>
              {sections.map((Section, j) => (
                <Section key={j} />
              ))}
            </div>
          </div>
        ))}
      </main>
      <StatusBar />
    </FluentProvider>
  );
}

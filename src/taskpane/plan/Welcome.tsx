import type { ReactNode } from "react";
import { session } from "../../excel/session";
import { ExamplePicker } from "../data/Examples";
import { HelpLink } from "../parts/HelpLink";
import { Section } from "../parts/Section";
import { useStore } from "../use-store";

export function Welcome(): ReactNode {
  const { input } = useStore(session);
  if (!input || input.tables.length + input.questions.length > 0) return null;
  return (
    <Section title="Choose and schedule projects">
      <div>
        PPSS finds the projects and dates that earn most within your limits. List your own on sheets called
        Projects and Resources, point at them under Data, or start from an example. PPSS sends your data
        nowhere.
      </div>
      <HelpLink topic="tutorial">Read the tutorial</HelpLink>
      <ExamplePicker />
    </Section>
  );
}

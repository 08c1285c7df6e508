import { Link, type LinkProps } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { helpAddress, type Topic } from "../help";

type Props = { topic: Topic } & Pick<LinkProps, "aria-label" | "children" | "className" | "inline" | "title">;

/** Opens in the browser, as leaving this page would end the functions too. */
export function HelpLink({ topic, ...props }: Props): ReactNode {
  return <Link href={helpAddress(topic)} target="_blank" rel="noreferrer" {...props} />;
}

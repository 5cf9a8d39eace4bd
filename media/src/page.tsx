// The page of one study: its header, its tabs, and what is on each.
import type { VNode } from "preact";
import type { Status } from "../../server/src/host/protocol";
import type { Tab } from "../../server/src/report/document";
import { TABS, tabsOf } from "../../server/src/report/tabs";
import { awaitsRefit, Header } from "./header";
import type { ShownReport } from "./merge";
import { Sections } from "./sections";
import { SummaryTab } from "./summary";
import { TabList, TabPanel, useChosenTab } from "./tabs";

export interface PageProps {
  report?: ShownReport;
  status: Status;
  pinned: boolean;
  /** What runs only on command has been run for this very text. */
  hasRunAll: boolean;
}

interface FilledTab extends Tab {
  content: VNode;
}

/** The page's own tabs, and those that the report's sections name. */
function filledTabs(report: ShownReport): FilledTab[] {
  const ofSections = tabsOf(report.sections).map((tab) => ({
    ...tab,
    content: <Sections sections={report.sections.filter((section) => section.tab.id === tab.id)} />,
  }));
  const own = [{ ...TABS.summary, content: <SummaryTab report={report} /> }];
  return [...own, ...ofSections].sort((a, b) => a.order - b.order);
}

function freshness(status: Status): string {
  if (status.errors.length > 0) return "stale";
  return awaitsRefit(status) ? "outdated" : "";
}

export function Page(props: PageProps): VNode {
  const { report, status } = props;
  const tabs = report ? filledTabs(report) : [];
  const [chosen, choose] = useChosenTab(tabs);

  return (
    <>
      <Header {...props}>
        <TabList tabs={tabs} chosen={chosen} onChoose={choose} />
      </Header>
      <main class={freshness(status)}>
        {tabs.map(({ id, content }) => (
          <TabPanel key={id} id={id} isChosen={id === chosen}>
            {content}
          </TabPanel>
        ))}
      </main>
    </>
  );
}

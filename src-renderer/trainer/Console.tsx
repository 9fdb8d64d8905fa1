/** The trainer's window. */
import './trainer.css';
import { useEffect, useState, type ReactNode } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { LockButton } from '../assessors/Lock.tsx';
import { Authoring } from '../editor/Authoring.tsx';
import { Review, type Opening } from '../records/Review.tsx';
import { ClassResults } from './ClassResults.tsx';
import { Desks } from './Desks.tsx';
import { Report } from './Report.tsx';

export function Console(): ReactNode {
  const [tab, setTab] = useState('class');
  const [reviewed, setReviewed] = useState<Opening>();
  useEffect(() => {
    document.title = "Signal Desk: trainer's console";
  }, []);
  const review = (session: string): void => {
    setReviewed({ session });
    setTab('record');
  };
  return (
    <main className="console">
      <Tabs
        className="tabs"
        selectedKey={tab}
        onSelectionChange={(chosen) => {
          setTab(String(chosen));
          if (chosen !== 'record') setReviewed(undefined);
        }}
      >
        <header className="row">
          <h1>Trainer's console</h1>
          <TabList aria-label="The console">
            <Tab id="class">Desks</Tab>
            <Tab id="results">Class results</Tab>
            <Tab id="report">Trainee's report</Tab>
            <Tab id="record">Record</Tab>
            <Tab id="railways">Your own railways</Tab>
          </TabList>
          <LockButton />
        </header>
        <TabPanel id="class" className="desks">
          <Desks />
        </TabPanel>
        <TabPanel id="results" className="scrolls">
          <ClassResults onReview={review} />
        </TabPanel>
        <TabPanel id="report" className="tabs">
          <Report onReview={review} />
        </TabPanel>
        <TabPanel id="record" className="tabs">
          <Review first={reviewed} />
        </TabPanel>
        <TabPanel id="railways" className="tabs">
          <Authoring opened={{ notes: [] }} />
        </TabPanel>
      </Tabs>
    </main>
  );
}

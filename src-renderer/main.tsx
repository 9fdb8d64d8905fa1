import './no-eval.ts';
import '@fontsource/ibm-plex-mono/latin-400.css';
import '@fontsource/ibm-plex-mono/latin-600.css';
import '@fontsource/ibm-plex-sans/400.css';
import '@fontsource/ibm-plex-sans/600.css';
import './theme.css';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { BehindPassphrase } from './assessors/Lock.tsx';
import { IS_GUEST, openLine } from './bridge.ts';
import { DIAGRAM_HASH } from './desk/second-monitor/channel.ts';
import { DiagramWindow } from './desk/second-monitor/DiagramWindow.tsx';
import { FONT } from './diagram/palette.ts';
import { Join } from './Join.tsx';
import { keepFocus } from './keep-focus.ts';
import { LineTrouble } from './LineTrouble.tsx';
import { Console } from './trainer/Console.tsx';

const isDiagram = location.hash === DIAGRAM_HASH;
if (!IS_GUEST && !isDiagram) openLine();

// A canvas does not draw again when a font arrives.
await Promise.allSettled([400, 600].map((weight) => document.fonts.load(`${weight} 12px ${FONT}`)));

const root = document.querySelector('#root');
const page = isDiagram ? (
  <DiagramWindow />
) : IS_GUEST ? (
  <Join>
    <App />
  </Join>
) : location.hash === '#trainer' ? (
  <BehindPassphrase title="Trainer's console">
    <Console />
  </BehindPassphrase>
) : (
  <App />
);
if (root) keepFocus(root);
if (root)
  createRoot(root).render(
    <>
      {page}
      <LineTrouble />
    </>,
  );

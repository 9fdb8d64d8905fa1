import type { ReactNode } from 'react';
import { Button, Dialog, DialogTrigger, Popover } from 'react-aria-components';

const KEYS = [
  ['A letter', 'Takes the tool that has it'],
  ['Arrows', 'Move what is selected, or else the crosshair. Shift goes further'],
  ['Enter', 'Clicks at the crosshair, or goes to the fields of what is selected'],
  ['[ and ]', 'Select the thing before, and the next'],
  ['Esc', 'Back to the diagram; puts down the tool; selects nothing'],
  ['R', 'Turns round the piece in hand, or the selected signal'],
  ['Backspace', 'Takes back the last corner'],
  ['Delete', 'Deletes what is selected'],
  ['Ctrl+C, Ctrl+V', 'Copy, and paste where you click. Ctrl+D does both'],
  ['Ctrl+Z, Ctrl+Y', 'Undo and redo'],
  ['Ctrl+A', 'Selects everything'],
  ['Ctrl+Enter', 'Runs trains'],
  ['+, − and 0', 'Zoom in, zoom out, and fit'],
  ['Space', 'Hold it, and drag to pan'],
];

export function Keys(): ReactNode {
  return (
    <DialogTrigger>
      <Button>Keys</Button>
      <Popover className="popover">
        <Dialog aria-label="Keys" className="editor-keys">
          <table>
            <tbody>
              {KEYS.map(([keys, does]) => (
                <tr key={keys}>
                  <th scope="row">{keys}</th>
                  <td>{does}</td>
                </tr>
              ))}
            </tbody>
          </table>
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}

import type { ReactNode } from 'react';
import { TOOL_GROUPS, type Tool } from './tools.ts';

interface Props {
  tool: Tool;
  isFrozen: boolean;
  onTool: (tool: Tool) => void;
}

export function Palette({ tool: inHand, isFrozen, onTool }: Props): ReactNode {
  return TOOL_GROUPS.map(({ title, tools }) => (
    <div key={title} className="tool-group" role="group" aria-label={title}>
      <h3 className="caption">{title}</h3>
      {tools.map((tool) => (
        <button
          key={tool.label}
          aria-pressed={tool === inHand}
          aria-keyshortcuts={tool.key}
          disabled={isFrozen && tool.is !== 'select'}
          title={tool.hint}
          onClick={() => onTool(tool)}
        >
          <svg viewBox="0 0 40 20" aria-hidden>
            <path d={tool.there} className="there" />
            <path d={tool.made} />
          </svg>
          {tool.label}
          <kbd aria-hidden>{tool.key?.toUpperCase()}</kbd>
        </button>
      ))}
    </div>
  ));
}

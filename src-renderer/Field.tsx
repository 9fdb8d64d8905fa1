import type { ReactNode } from 'react';

/** A control with its name over it. */
export function Field({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <label className="field">
      <span>{label}</span>
      {children}
    </label>
  );
}

/** A form that hands over what was typed in it, by each control's name, and empties its boxes if asked. */
export function Typed({
  className = 'row',
  onSubmit,
  children,
}: {
  className?: string;
  onSubmit: (values: Partial<Record<string, string>>, reset: () => void) => void;
  children: ReactNode;
}): ReactNode {
  return (
    <form
      className={className}
      onSubmit={(event) => {
        const form = event.currentTarget;
        event.preventDefault();
        onSubmit(Object.fromEntries(new FormData(form, event.nativeEvent.submitter)) as Record<string, string>, () => {
          for (const input of form.querySelectorAll('input')) input.value = input.defaultValue;
        });
      }}
    >
      {children}
    </form>
  );
}
